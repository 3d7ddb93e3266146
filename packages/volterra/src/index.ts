export { stiffStability, type Stability } from "./grid/stability.js";
export { solveAutoConvolution } from "./solvers/auto-convolution.js";
export { solveImplicitVolterra, solveIntegroDifferential } from "./solvers/implicit.js";
export { solveVolterra } from "./solvers/integral.js";
export type * from "./types.js";
