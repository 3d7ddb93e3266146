export { chebyshevPoints, type ChebyshevPointsOptions } from "./points/chebyshev.js";
export { equispacedPoints } from "./points/equispaced.js";
export type { FiniteGaussRule, GaussRule, IntervalOptions, NodeSet } from "./types.js";
export {
  gaussChebyshev,
  gaussGegenbauer,
  gaussJacobi,
  gaussLegendre,
  gaussLobatto,
  gaussRadau,
  type GaussChebyshevOptions,
  type GegenbauerOptions,
  type JacobiOptions,
  type RadauOptions,
} from "./rules/finite.js";
export { gaussHermite, gaussLaguerre, type LaguerreOptions } from "./rules/infinite.js";
