// The entry @barykit/barycentric/generic.
export { doubleArithmetic, singleArithmetic, type Arithmetic } from "./generic/arithmetic.js";
export { decimalArithmetic } from "./generic/decimal.js";
export { doubleDoubleArithmetic } from "./generic/double-double.js";
export { genericInterpolant } from "./generic/interpolant.js";
export type { GenericDiagnosis, GenericInterpolant, GenericOptions } from "./generic/types.js";
