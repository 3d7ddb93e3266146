// The three functions of equation (32) in Fuda and Hormann, each of the form Σ |bᵢ| / |Σ bᵢ|.
// For Gamma their product must start at j = i, and their sum end at n − d.
import { timesPowerOfTwo } from "@barykit/core";
import { nearestIndex } from "../data/search.js";
import { expansionAt, sumWindows } from "../evaluation/first-form.js";
import { DEFAULT_SETTINGS, LEBESGUE_LIMIT, sumTerms } from "../evaluation/guarded.js";
import type { Basis } from "../weights/basis.js";

/** Λ(x), the factor by which errors in the data can grow. */
export function lebesgueAt(basis: Basis, x: number): number {
  const { nodes, degree } = basis;
  const nearest = nearestIndex(nodes, x);
  if (x === nodes[nearest]) return 1;
  const { size, denominator } = sumTerms(basis, nodes, x, x - nodes[nearest]);
  const lebesgue = size / Math.abs(denominator);
  if (lebesgue <= LEBESGUE_LIMIT || degree === undefined) return lebesgue;
  // The second form's denominator loses as many digits as Λ has.
  const windows = sumWindows(nodes, degree, expansionAt(nodes, x, nearest, 0), DEFAULT_SETTINGS);
  return timesPowerOfTwo(size / Math.abs(windows.series[0]), basis.exponent - windows.exponent);
}

/** Γ(x), the cancellation in the denominator of the first form. */
export function gammaAt(nodes: Float64Array, degree: number, x: number): number {
  const nearest = nearestIndex(nodes, x);
  const windows = sumWindows(nodes, degree, expansionAt(nodes, x, nearest, 0), DEFAULT_SETTINGS);
  return windows.size / Math.abs(windows.series[0]);
}

/** Columns on one scale, and the Euclidean length of the value at each node. */
export interface MeasuredColumns {
  readonly columns: readonly Float64Array[];
  readonly lengths: Float64Array;
}

/** κ(x), the factor by which relative errors in the data can grow. It is 1 for zero data. */
export function conditionAt(
  basis: Basis,
  { columns, lengths }: MeasuredColumns,
  x: number,
): number {
  const { nodes, weights } = basis;
  const gap = x - nodes[nearestIndex(nodes, x)];
  if (gap === 0) return 1;
  let size = 0;
  for (let index = 0; index < nodes.length; index++) {
    size += Math.abs(weights[index] * (gap / (x - nodes[index]))) * lengths[index];
  }
  let length = 0;
  for (const column of columns) {
    length = Math.hypot(length, sumTerms(basis, column, x, gap).numerator);
  }
  return size === 0 ? 1 : size / length;
}

/** The first gap whose two weights agree in sign, so that the denominator has a zero in it; or −1. */
export function gapWithPole({ weights }: Basis): number {
  return weights.findIndex((weight, gap) => Math.sign(weight) === Math.sign(weights[gap + 1]));
}
