import { BarykitError } from "@barykit/core";
import { differentiationMatrix } from "@barykit/finite-differences";
import { describePair, integers, type Pair } from "./rule.js";

/** Entry i holds the weights of the derivative at point i of one panel, for a unit step. */
export function differenceRows({ panel, degree }: Pair): Float64Array[] {
  const { data } = differentiationMatrix(integers(panel), { order: 1, degree });
  return Array.from({ length: panel + 1 }, (_, row) =>
    data.subarray(row * (panel + 1), (row + 1) * (panel + 1)),
  );
}

/** Whether the backward difference damps errors: every root of its polynomial but 1 lies inside the unit circle. */
export function isZeroStable(pair: Pair): boolean {
  if (pair.degree < 1) return false;
  // Partial sums divide out the root at 1. The Schur–Cohn test then lowers the degree step by step.
  let sum = 0;
  let coefficients = Array.from(
    differenceRows(pair)[pair.panel].subarray(0, pair.panel),
    (weight) => (sum += weight),
  );
  while (coefficients.length > 1) {
    const last = coefficients.length - 1;
    const reflection = coefficients[0] / coefficients[last];
    if (!(Math.abs(reflection) < 1)) return false;
    coefficients = coefficients
      .map((value, index, all) => value - reflection * all[last - index])
      .slice(1);
  }
  return true;
}

export function requireZeroStable(pair: Pair): Pair {
  if (isZeroStable(pair)) return pair;
  throw new BarykitError(
    "not-zero-stable",
    `Backward differences with ${describePair(pair)} are not zero-stable, so errors grow as the step shrinks. Use a degree from 1 to 5, or degree 6 with a panel other than 7, 8, 11 or 12.`,
  );
}

/** Adds Σ weightⱼ (yⱼ − y₀) over the points from `first` on. The weights sum to zero, so y₀ only spares rounding. */
export function addDifference(
  weights: Float64Array,
  values: Float64Array,
  first: number,
  factor: number,
  out: Float64Array,
): void {
  const dimension = out.length;
  for (let index = 0; index < dimension; index++) {
    const slot = first * dimension + index;
    let sum = 0;
    for (let point = 1; point < weights.length; point++) {
      sum += weights[point] * (values[slot + point * dimension] - values[slot]);
    }
    out[index] += factor * sum;
  }
}
