export {
  compositeWeights,
  rationalWeights,
  type CompositeWeightOptions,
  type RationalWeightOptions,
} from "./rational/weights.js";
export { gradedPanels, type GradedPanelOptions } from "./singular/graded-panels.js";
export type { Singularity } from "./singular/kernel.js";
export { productRule, type ProductPanel, type ProductRule } from "./singular/product-rule.js";
