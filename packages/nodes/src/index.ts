export { chebyshevPoints, type ChebyshevPointsOptions } from "./points/chebyshev.js";
export { equispacedPoints } from "./points/equispaced.js";
export type { FiniteGaussRule, GaussRule, IntervalOptions, NodeSet } from "./types.js";
