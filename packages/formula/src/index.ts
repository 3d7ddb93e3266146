export { compileComplexFormula, type ComplexFunction } from "./compile/complex.js";
export type { CompileOptions } from "./compile/program.js";
export { compileFormula, type RealFunction } from "./compile/real.js";
export { compileFormulaWithError, type RoundedValue } from "./compile/rounding.js";
export { differentiateFormula } from "./graph/differentiate.js";
export { pointAt } from "./syntax/errors.js";
export {
  parseEquation,
  parseFormula,
  type ParseEquationOptions,
  type ParseFormulaOptions,
} from "./syntax/parse.js";
export { printFormula } from "./syntax/print.js";
export type { Equation, Formula, FunctionName, Span } from "./syntax/tree.js";
export { freeNames, transformFormula } from "./syntax/walk.js";
