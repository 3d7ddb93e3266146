// Where in a panel the equation is imposed.
//
// At the Radau points, as a rule. But if a first-kind kernel vanishes on the diagonal like (t − s)ᵏ, each
// panel then multiplies the error of the one before. That factor is governed by the product of (1 − c)/c
// over the inner points c, so moving them to the right, to the zeros of a Jacobi polynomial, tames it.
import { gaussJacobi } from "@barykit/nodes";
import { allocatePoints } from "../model/functions.js";
import type { Implicit, Integral } from "./problem.js";
import type { Radau } from "./radau.js";

/** Shares of the interval at which the kernel is probed. Two, in case one is special. */
const PLACES = [0.41, 0.77];
/** Rounding leaves no digit of the solution beyond this order. */
const HIGHEST_ORDER = 5;

/** For each value of the kernel, how much it depends on y at one lag. */
function response(
  { kernel, terms }: Integral,
  { start, dimension }: Implicit,
  t: number,
  lag: number,
): Float64Array {
  const points = allocatePoints(2, dimension);
  points.times.fill(t - lag);
  points.weights.set([1, -1]);
  points.values.set(start);
  points.values.set(
    start.map((value, index) => value + (value || 1) / (8 + Math.sqrt(index))),
    dimension,
  );
  const out = new Float64Array(terms);
  kernel(t, points, 0, 2, out);
  return out;
}

/** The k in (t − s)ᵏ for one value of the kernel, from the shortest lags that show it clearly. */
function orderAt(integral: Integral, problem: Implicit, t: number, term: number): number {
  const length = problem.interval[1] - problem.interval[0];
  for (let lag = 1e-7 * length; lag < 0.02 * length; lag *= 10) {
    const [near, middle, far] = [1, 2, 4].map(
      (factor) => response(integral, problem, t, factor * lag)[term],
    );
    const order = Math.log2(middle / near);
    if (Math.abs(order - Math.log2(far / middle)) < 0.1) return order;
  }
  return 0;
}

function vanishingOrder(problem: Implicit): number {
  const [start, end] = problem.interval;
  const orders = problem.integrals.flatMap((integral) => {
    const { singularity, terms } = integral;
    const declared = singularity && "power" in singularity ? singularity.power : 0;
    return Array.from(
      { length: terms },
      (_, term) =>
        declared +
        Math.min(
          ...PLACES.map((place) => orderAt(integral, problem, start + place * (end - start), term)),
        ),
    );
  });
  return Math.min(Math.max(0, ...orders), HIGHEST_ORDER);
}

/** The collocation points of (0, 1], the last of them 1. */
export function stagePlaces(problem: Implicit, rule: Radau): Float64Array {
  const order = problem.isFirstKind ? vanishingOrder(problem) : 0;
  if (order < 0.1) return rule.nodes;
  const { nodes } = gaussJacobi(rule.size - 1, {
    alpha: 0,
    beta: Math.max(order, 3 * order - 2),
    interval: [0, 1],
  });
  return Float64Array.of(...nodes, 1);
}
