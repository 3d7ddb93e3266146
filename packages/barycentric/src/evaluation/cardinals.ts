// An interpolant at one point as a weighted sum of its samples.
import { timesPowerOfTwo } from "@barykit/core";
import { nearestIndex } from "../data/search.js";
import { isPolynomial, type Basis } from "../weights/basis.js";
import { divideSeries, multiplyByLine } from "./derivative.js";
import { expansionAt, sumWindows } from "./first-form.js";
import { DEFAULT_SETTINGS, LEBESGUE_LIMIT } from "./guarded.js";

/**
 * Σ shares[k] × sample[start + k] is a Taylor coefficient of the interpolant, with `step` as the unit
 * of x. The next call may overwrite `shares`.
 */
export interface Row {
  readonly start: number;
  readonly shares: Float64Array;
  readonly step: number;
}

/** The row of a value that is a sample. */
export function unitRow(start: number): Row {
  return { start, shares: Float64Array.of(1), step: 1 };
}

/** The second form with no series, or `undefined` where it cancels. */
function valueRow(
  { nodes, weights }: Basis,
  x: number,
  gap: number,
  shares: Float64Array,
): Row | undefined {
  let sum = 0;
  let size = 0;
  for (let index = 0; index < nodes.length; index++) {
    const term = weights[index] * (gap / (x - nodes[index]));
    shares[index] = term;
    sum += term;
    size += Math.abs(term);
  }
  if (!(size <= LEBESGUE_LIMIT * Math.abs(sum))) return undefined;
  const inverse = 1 / sum;
  for (let index = 0; index < nodes.length; index++) shares[index] *= inverse;
  return { start: 0, shares, step: 1 };
}

/** The row of a Floater–Hormann or polynomial basis at a finite `x`, written into `shares`. */
export function quotientRow(basis: Basis, x: number, order: number, shares: Float64Array): Row {
  const { nodes, weights, degree = 0 } = basis;
  const nearest = nearestIndex(nodes, x);
  const gap = x - nodes[nearest];
  const quick = order === 0 && (gap === 0 ? unitRow(nearest) : valueRow(basis, x, gap, shares));
  if (quick) return quick;
  if (isPolynomial(basis) && order >= nodes.length) {
    return { start: 0, shares: shares.fill(0), step: 1 };
  }

  // Every cardinal function but the nearest is its own pole times one common series.
  const expansion = expansionAt(nodes, x, nearest, order);
  const { step } = expansion;
  const windows = sumWindows(nodes, degree, expansion, DEFAULT_SETTINGS);
  const common = new Float64Array(order + 1);
  common[0] = 1;
  multiplyByLine(common, gap / step);
  divideSeries(common, windows.series);
  const factor = timesPowerOfTwo(1, basis.exponent - windows.exponent);
  let total = 0;
  for (let index = 0; index < nodes.length; index++) {
    if (index === nearest) continue;
    const ratio = step / (x - nodes[index]);
    let coefficient = 0;
    for (let power = 0; power <= order; power++) coefficient = common[power] - ratio * coefficient;
    shares[index] = weights[index] * factor * ratio * coefficient;
    total += shares[index];
  }
  shares[nearest] = (order === 0 ? 1 : 0) - total;
  return { start: 0, shares, step };
}
