// Francis's double-shift QR steps, with a limit. Those of ml-matrix have none, and run for ever on
// matrices as plain as [[0, 1, 0], [−1, 0, −1], [0, 1, 0]]. On a Schur form it needs no step.
import { BarykitError } from "@barykit/core";
import type { Matrix } from "../types.js";

/** After each run of this many steps without a split, other shifts break the symmetry. */
const STALL = 10;
/** An eigenvalue usually takes two or three steps, and a defective one a few dozen. */
const MOST_STEPS = 1000;

/** The `count` entries of a column, from `row` down. */
function columnPart({ rows, data }: Matrix, row: number, column: number, count: number): number[] {
  return Array.from({ length: count }, (_, k) => data[(row + k) * rows + column]);
}

function reflectLines(
  data: Float64Array,
  unit: number[],
  first: number,
  along: number,
  across: number,
  count: number,
): void {
  for (let line = 0; line < count; line++) {
    const start = first * along + line * across;
    let sum = 0;
    for (let k = 0; k < unit.length; k++) sum += unit[k] * data[start + k * along];
    for (let k = 0; k < unit.length; k++) data[start + k * along] -= 2 * sum * unit[k];
  }
}

/** The similarity by the reflection that takes `vector`, placed at index `first`, to that axis. */
function reflect(
  { rows, data }: Matrix,
  basis: Float64Array,
  first: number,
  vector: number[],
): void {
  if (vector.every((entry, k) => k === 0 || entry === 0)) return;
  const length = Math.hypot(...vector);
  const normal = vector.map((entry) => entry / length);
  normal[0] += normal[0] < 0 ? -1 : 1;
  const normalLength = Math.hypot(...normal);
  const unit = normal.map((entry) => entry / normalLength);
  reflectLines(data, unit, first, rows, 1, rows);
  reflectLines(data, unit, first, 1, rows, rows);
  reflectLines(basis, unit, first, 1, rows, rows);
}

/** Clears `count` − 1 entries of a column, below its subdiagonal. */
function clearColumn(matrix: Matrix, basis: Float64Array, column: number, count: number): void {
  reflect(matrix, basis, column + 1, columnPart(matrix, column + 1, column, count));
  for (let k = 2; k <= count; k++) matrix.data[(column + k) * matrix.rows + column] = 0;
}

/** Sets the lowest negligible subdiagonal entry above `last` to 0, and returns its row. */
function findSplit({ rows, data }: Matrix, last: number, floor: number): number {
  for (let row = last; row > 0; row--) {
    const at = row * (rows + 1) - 1;
    const neighbours = Math.abs(data[at + 1]) + Math.abs(data[at - rows]);
    if (Math.abs(data[at]) > Number.EPSILON * Math.max(neighbours, floor)) continue;
    data[at] = 0;
    return row;
  }
  return 0;
}

/** The first column of (H − s₁)(H − s₂), for the eigenvalues s of the block's last 2 × 2 corner. */
function startOfBulge(
  { rows, data }: Matrix,
  first: number,
  last: number,
  steps: number,
): number[] {
  const entry = (row: number, column: number): number => data[row * rows + column];
  let upper = entry(last - 1, last - 1);
  let lower = entry(last, last);
  let cross = entry(last - 1, last) * entry(last, last - 1);
  if (steps % STALL === 0) {
    const size = Math.abs(entry(last, last - 1)) + Math.abs(entry(last - 1, last - 2));
    upper = lower += size * Math.cos(steps);
    cross = -((size * Math.sin(steps)) ** 2);
  }
  const corner = entry(first, first);
  return [
    ((corner - upper) * (corner - lower) - cross) / entry(first + 1, first) +
      entry(first, first + 1),
    corner - upper + (entry(first + 1, first + 1) - lower),
    entry(first + 2, first + 1),
  ];
}

/**
 * Replaces A, whose entries are of size near 1, by Zᵀ A Z, triangular but for blocks of order 2.
 * Returns the orthogonal Z.
 */
export function reduceToSchur(matrix: Matrix): Matrix {
  const { rows } = matrix;
  const basis = new Float64Array(rows * rows);
  for (let k = 0; k < rows; k++) basis[k * (rows + 1)] = 1;
  for (let column = 0; column < rows - 2; column++) {
    clearColumn(matrix, basis, column, rows - column - 1);
  }
  let steps = 0;
  for (let last = rows - 1; last > 1;) {
    // Small eigenvalues keep their own digits while the steps converge; a stall settles for less.
    const first = findSplit(matrix, last, steps < STALL ? Number.EPSILON : 1);
    if (last - first < 2) {
      last = first - 1;
      steps = 0;
      continue;
    }
    if (++steps > MOST_STEPS) {
      const message = "The QR iteration did not converge. Try the transpose of the matrix.";
      throw new BarykitError("no-convergence", message);
    }
    reflect(matrix, basis, first, startOfBulge(matrix, first, last, steps));
    for (let column = first; column < last - 1; column++) {
      clearColumn(matrix, basis, column, Math.min(3, last - column));
    }
  }
  return { rows, columns: rows, data: basis };
}
