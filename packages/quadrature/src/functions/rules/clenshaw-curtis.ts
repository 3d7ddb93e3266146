import { checkInteger, checkOptions } from "@barykit/core";
import { chebyshevPoints, type FiniteGaussRule, type IntervalOptions } from "@barykit/nodes";
import { clenshawCurtisWeights } from "./clenshaw-curtis-weights.js";

/** The five arrays of a rule this large take 400 MB. */
const MOST_POINTS = 1e7;

/**
 * The Clenshaw–Curtis rule on `n` Chebyshev points, ends included, in O(n) time.
 * It is exact for polynomials of degree below n. One point gives the midpoint rule.
 */
export function clenshawCurtis(n: number, options: IntervalOptions = {}): FiniteGaussRule {
  checkInteger("n", n, 1, MOST_POINTS);
  checkOptions(options, ["interval"]);
  const { nodes, barycentricWeights, interval } = chebyshevPoints(n, options);
  const length = interval[1] - interval[0];
  const normalizedWeights = n === 1 ? Float64Array.of(1) : clenshawCurtisWeights(n - 1);
  const endDistances = new Float64Array(n).fill(length / 2);
  for (let node = 0; 2 * node < n - 1; node++) {
    endDistances[node] = length * Math.sin((Math.PI * node) / (2 * n - 2)) ** 2;
    endDistances[n - 1 - node] = endDistances[node];
  }
  const weights = normalizedWeights.map((weight) => weight * length);
  return {
    nodes,
    barycentricWeights,
    interval,
    weights,
    normalizedWeights,
    scaledWeights: weights,
    endDistances,
    warnings: [],
  };
}
