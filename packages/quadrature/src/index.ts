export * from "./functions/index.js";
export {
  integrationMatrix,
  type IntegrationMatrix,
  type IntegrationMatrixOptions,
} from "./matrices/integration-matrix.js";
export {
  optimalIntegrationMatrix,
  type OptimalMatrix,
  type OptimalMatrixOptions,
} from "./matrices/optimal-matrix.js";
export {
  compositeWeights,
  rationalWeights,
  type CompositeWeightOptions,
  type RationalWeightOptions,
} from "./rational/weights.js";
export { cumulativeIntegral, integrateSamples } from "./samples/integrals.js";
export type {
  CumulativeIntegral,
  CumulativeOptions,
  SampleIntegral,
  SampleMethod,
  SampleOptions,
} from "./samples/types.js";
export { sampleWeights } from "./samples/weights.js";
export { gradedPanels, type GradedPanelOptions } from "./singular/graded-panels.js";
export type { Singularity } from "./singular/kernel.js";
export { productRule, type ProductPanel, type ProductRule } from "./singular/product-rule.js";
