export { integrateCumulative, integrate } from "./integrate.js";
export { clenshawCurtis } from "./rules/clenshaw-curtis.js";
export { integrateWithRule } from "./rules/fixed-rule.js";
export type { CumulativeFunctionIntegral, FunctionIntegral, IntegrateOptions } from "./types.js";
