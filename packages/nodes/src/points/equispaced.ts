import { checkInteger, checkOptions } from "@barykit/core";
import { checkDistinct, intervalOrDefault, MOST_POINTS, place } from "../placement.js";
import type { IntervalOptions, NodeSet } from "../types.js";

/** Alternating binomial coefficients, formed outwards from the largest so that none overflows. */
function binomialWeights(n: number): Float64Array {
  const weights = new Float64Array(n);
  let size = 1;
  for (let index = (n - 1) >> 1; index >= 0 && size > 0; index--) {
    const mirror = n - 1 - index;
    weights[index] = mirror % 2 === 0 ? size : -size;
    weights[mirror] = index % 2 === 0 ? size : -size;
    size *= index / (n - index);
  }
  return weights;
}

/**
 * `n` evenly spaced points, both ends included; one point is the middle.
 * The polynomial through more than about 20 of them is ill-conditioned.
 */
export function equispacedPoints(n: number, options: IntervalOptions = {}): NodeSet {
  checkInteger("n", n, 1, MOST_POINTS);
  checkOptions(options, ["interval"]);
  const interval = intervalOrDefault(options.interval);
  const [start, end] = interval;
  const length = end - start;
  const steps = n - 1;
  // Dividing last makes whole-number grids exact, and tenths of [0, 1] correctly rounded.
  // Far from zero, or near overflow, stepping from the nearer end is the more accurate.
  const reach = Math.max(-start, end);
  const dividesLast = reach <= 2 * length && Number.isFinite(2 * steps * reach);
  const nodes = new Float64Array(n);
  for (let index = 1; index < steps; index++) {
    const rest = steps - index;
    if (dividesLast) nodes[index] = (start * rest + end * index) / steps;
    else if (index < rest) nodes[index] = start + (length / steps) * index;
    else nodes[index] = end - (length / steps) * rest;
  }
  nodes[0] = start;
  nodes[steps] = end;
  if (steps % 2 === 0) nodes[steps / 2] = place(0, 1, start, end);
  checkDistinct(nodes, interval);
  return { nodes, barycentricWeights: binomialWeights(n), interval };
}
