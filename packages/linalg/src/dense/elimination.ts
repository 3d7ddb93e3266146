// Gaussian elimination in plain loops, for small matrices. Nothing here allocates.
import type { Dense } from "../operands.js";
import { normalizer } from "../scaling.js";

/** P D A = L U, for a row scaling D. `data` holds L below its diagonal and U from there on. */
export interface Factors extends Dense {
  /** Step k exchanged row k with row `pivots[k]`. */
  readonly pivots: Int32Array;
  readonly rowScales: Float64Array;
}

/**
 * Copies each row to `factors`, scaled to a size near 1. Returns false if an entry is not finite.
 * Exact scaling, by powers of two, is slower and may allocate.
 */
export function equilibrate(
  { rows, width, data }: Dense,
  factors: Factors,
  isExact: boolean,
): boolean {
  const { data: target, rowScales } = factors;
  const length = rows * width;
  for (let row = 0; row < rows; row++) {
    const end = (row + 1) * length;
    let largest = 0;
    for (let at = end - length; at < end; at++) {
      const size = Math.abs(data[at]);
      if (!(size < Infinity)) return false;
      if (size > largest) largest = size;
    }
    rowScales[row] = Math.min(1 / largest, Number.MAX_VALUE);
    if (isExact) rowScales[row] = normalizer(largest);
    const scale = rowScales[row];
    for (let at = end - length; at < end; at++) target[at] = data[at] * scale;
  }
  return true;
}

function choosePivot({ rows, width, data, pivots }: Factors, step: number): void {
  const length = rows * width;
  let best = step;
  let largest = 0;
  for (let row = step; row < rows; row++) {
    const at = row * length + step * width;
    const size = Math.abs(data[at]) + (width === 2 ? Math.abs(data[at + 1]) : 0);
    if (size > largest) {
      largest = size;
      best = row;
    }
  }
  pivots[step] = best;
  if (best === step) return;
  for (let offset = 0; offset < length; offset++) {
    const kept = data[step * length + offset];
    data[step * length + offset] = data[best * length + offset];
    data[best * length + offset] = kept;
  }
}

/** Divides the complex number at `data[at]` by re + i im, without squaring either part. */
export function divideEntry(data: Float64Array, at: number, re: number, im: number): void {
  const size = Math.abs(re) + Math.abs(im);
  const unitRe = re / size;
  const unitIm = im / size;
  const divisor = re * unitRe + im * unitIm;
  const oldRe = data[at];
  data[at] = (oldRe * unitRe + data[at + 1] * unitIm) / divisor;
  data[at + 1] = (data[at + 1] * unitRe - oldRe * unitIm) / divisor;
}

function clearRealColumn({ rows, data }: Factors, step: number): void {
  const diagonal = step * rows + step;
  const pivot = data[diagonal];
  if (pivot === 0) return;
  const count = rows - step;
  for (let first = diagonal + rows; first < rows * rows; first += rows) {
    const multiplier = (data[first] /= pivot);
    for (let k = 1; k < count; k++) data[first + k] -= multiplier * data[diagonal + k];
  }
}

function clearComplexColumn({ rows, data }: Factors, step: number): void {
  const diagonal = 2 * (step * rows + step);
  if (data[diagonal] === 0 && data[diagonal + 1] === 0) return;
  for (let first = diagonal + 2 * rows; first < 2 * rows * rows; first += 2 * rows) {
    divideEntry(data, first, data[diagonal], data[diagonal + 1]);
    const re = data[first];
    const im = data[first + 1];
    for (let k = 2; k < 2 * (rows - step); k += 2) {
      data[first + k] -= re * data[diagonal + k] - im * data[diagonal + k + 1];
      data[first + k + 1] -= re * data[diagonal + k + 1] + im * data[diagonal + k];
    }
  }
}

/** Factorises equilibrated rows in place, with partial pivoting. */
export function eliminate(factors: Factors): void {
  for (let step = 0; step < factors.rows; step++) {
    choosePivot(factors, step);
    if (factors.width === 1) clearRealColumn(factors, step);
    else clearComplexColumn(factors, step);
  }
}

/** In rows of size 1, a larger pivot is no rounding residue, and needs no closer look. */
const SAFE_PIVOT = 1e-8;
/** A pivot this small beside the terms that cancelled to give it has no correct digit. */
export const CANCELLED = 4 * Number.EPSILON;

/** Whether a pivot is zero or mere rounding error. The scales of rows and columns play no part. */
export function hasLostPivot({ rows, width, data }: Factors): boolean {
  const last = width - 1;
  for (let step = 0; step < rows; step++) {
    const diagonal = (step * rows + step) * width;
    const pivot = Math.abs(data[diagonal]) + last * Math.abs(data[diagonal + last]);
    if (pivot > SAFE_PIVOT && pivot < Infinity) continue;
    let terms = 0;
    for (let k = 0; k < step; k++) {
      const left = (step * rows + k) * width;
      const above = (k * rows + step) * width;
      terms +=
        (Math.abs(data[left]) + last * Math.abs(data[left + last])) *
        (Math.abs(data[above]) + last * Math.abs(data[above + last]));
    }
    if (!(pivot > CANCELLED * terms && pivot < Infinity)) return true;
  }
  return false;
}

/** Overwrites b by the solution of A x = b, for real factors. */
export function solveReal({ rows, data, pivots, rowScales }: Factors, x: Float64Array): void {
  for (let row = 0; row < rows; row++) x[row] *= rowScales[row];
  for (let row = 0; row < rows; row++) {
    const first = row * rows;
    let sum = x[pivots[row]];
    x[pivots[row]] = x[row];
    for (let k = 0; k < row; k++) sum -= data[first + k] * x[k];
    x[row] = sum;
  }
  for (let row = rows - 1; row >= 0; row--) {
    const first = row * rows;
    let sum = x[row];
    for (let k = rows - 1; k > row; k--) sum -= data[first + k] * x[k];
    x[row] = sum / data[first + row];
  }
}
