import { checkChoice, checkInteger, checkOptions } from "@barykit/core";
import { checkDistinct, intervalOrDefault, MOST_POINTS, place } from "../placement.js";
import type { IntervalOptions, NodeSet } from "../types.js";

/** Options of {@link chebyshevPoints}. */
export interface ChebyshevPointsOptions extends IntervalOptions {
  /**
   * 1: the zeros of Tₙ. 2, the default: the extrema of Tₙ₋₁, ends included.
   * `"extended"`: the zeros of Tₙ, stretched to reach the ends.
   */
  readonly kind?: 1 | 2 | "extended";
}

/** `n` Chebyshev points, at which polynomial interpolation is well conditioned; one point is the middle. */
export function chebyshevPoints(n: number, options: ChebyshevPointsOptions = {}): NodeSet {
  checkInteger("n", n, 1, MOST_POINTS);
  checkOptions(options, ["interval", "kind"]);
  const { kind = 2 } = options;
  checkChoice("kind", kind, [1, 2, "extended"]);
  const interval = intervalOrDefault(options.interval);
  const [start, end] = interval;
  const nodes = new Float64Array(n);
  const barycentricWeights = new Float64Array(n);

  const halfStep = Math.PI / (2 * (kind === 2 ? n - 1 : n));
  const reach = kind === "extended" ? Math.cos(halfStep) : 1;
  const largestWeight = n % 2 === 0 ? Math.cos(halfStep) : 1;
  for (let index = 0; 2 * index < n - 1; index++) {
    const mirror = n - 1 - index;
    const point = Math.sin((mirror - index) * halfStep) / reach;
    // A difference of cosines, written as a product so that it does not cancel.
    const sine = Math.sin((kind === 1 ? index + 0.5 : index) * halfStep);
    const otherSine = kind === "extended" ? Math.sin((index + 1) * halfStep) : sine;
    const endDistance = (2 * sine * otherSine) / reach;
    nodes[index] = place(-point, endDistance, start, end);
    nodes[mirror] = place(point, endDistance, start, end);

    let size = index === 0 && n > 2 ? 0.5 : 1;
    if (kind !== 2) {
      size = mirror - index === 1 ? 1 : Math.sin((2 * index + 1) * halfStep) / largestWeight;
    }
    barycentricWeights[index] = mirror % 2 === 0 ? size : -size;
    barycentricWeights[mirror] = index % 2 === 0 ? size : -size;
  }
  if (n % 2 === 1) {
    const middle = (n - 1) / 2;
    nodes[middle] = place(0, 1, start, end);
    barycentricWeights[middle] = middle % 2 === 0 ? 1 : -1;
  }
  checkDistinct(nodes, interval);
  return { nodes, barycentricWeights, interval };
}
