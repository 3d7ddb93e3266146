export { differentiate, type Derivative, type DifferentiateOptions } from "./differentiate.js";
export type { StencilOptions } from "./input/settings.js";
export {
  partialDerivative,
  type PartialDerivative,
  type PartialDerivativeOptions,
} from "./partial.js";
export { exactStencil, type Fraction } from "./stencils/exact.js";
export { differentiationMatrix, stencil, type DifferentiationMatrix } from "./stencils/stencil.js";
