import type { Interval, Warning } from "@barykit/core";

/** Distinct points, with the weights of the polynomial that interpolates at them. */
export interface NodeSet {
  /** The points, ascending. */
  readonly nodes: Float64Array;
  /** Proportional to 1 / Π(xⱼ − xₖ): the largest has size 1, the last is positive. Some may underflow to 0. */
  readonly barycentricWeights: Float64Array;
  readonly interval: Interval;
}

/** A rule Σ wⱼ f(xⱼ) for the integral of f times a weight function. */
export interface GaussRule extends NodeSet {
  readonly weights: Float64Array;
  /** The weights divided by their sum, even where that sum is no double. */
  readonly normalizedWeights: Float64Array;
  /**
   * The weights with their decay divided out: w·eˣ for Laguerre, w·e^(x²) for Hermite, and
   * w / ((b − x)^alpha (x − a)^beta) on [a, b], where a fixed end keeps its own factor.
   */
  readonly scaledWeights: Float64Array;
  readonly warnings: readonly Warning[];
}

/** A Gauss rule on a finite interval. */
export interface FiniteGaussRule extends GaussRule {
  /** The distance from each node to the nearer end, with the digits that rounding the node loses. */
  readonly endDistances: Float64Array;
}

/** Where a point set or rule lies. */
export interface IntervalOptions {
  /** `[a, b]` with a < b. The default is `[-1, 1]`. */
  readonly interval?: Interval;
}
