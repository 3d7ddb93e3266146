// ml-matrix neither scales nor balances, and its iterations never end on NaN.
import { BarykitError, checkInteger } from "@barykit/core";
import { readMatrix, type Dense } from "../operands.js";
import { largestSize, normalizer } from "../scaling.js";
import type { Matrix } from "../types.js";

/** The unblocked iterations take tens of seconds at this order. */
const LARGEST_ORDER = 1000;

/** A checked copy with entries of size near 1, and the factor that brought them there. */
export function normalizedCopy(matrix: Matrix): Dense & { scale: number } {
  const dense = readMatrix("matrix", matrix);
  if (dense.width === 2) {
    const message = "The matrix is complex. Give a real one, as { rows, columns, data }.";
    throw new BarykitError("invalid-argument", message);
  }
  checkInteger("The order of the matrix", Math.min(dense.rows, dense.columns), 1, LARGEST_ORDER);
  const scale = normalizer(largestSize(dense.data));
  return { ...dense, data: dense.data.map((entry) => entry * scale), scale };
}

export function toRows({ rows, columns, data }: Matrix): Float64Array[] {
  return Array.from({ length: rows }, (_, row) =>
    data.subarray(row * columns, (row + 1) * columns),
  );
}

/** A scaling is applied only if it shrinks a row and its column to this fraction. */
const WORTHWHILE = 0.95;

/**
 * Replaces A by D⁻¹ A D, with rows about as large as their columns, and returns the powers of two
 * in D. The eigenvalues stay, and their errors no longer depend on the units of the unknowns.
 */
export function balance({ rows, data }: Matrix): Float64Array {
  const scales = new Float64Array(rows).fill(1);
  for (let isChanged = true; isChanged;) {
    isChanged = false;
    for (let index = 0; index < rows; index++) {
      // Counting the diagonal stops the scaling where it would only spoil the eigenvectors.
      let rowSize = 0;
      let columnSize = 0;
      for (let k = 0; k < rows; k++) {
        rowSize += Math.abs(data[index * rows + k]);
        columnSize += Math.abs(data[k * rows + index]);
      }
      if (rowSize === 0 || columnSize === 0) continue;
      const factor = normalizer(Math.sqrt(columnSize) / Math.sqrt(rowSize));
      if (!(columnSize * factor + rowSize / factor < WORTHWHILE * (columnSize + rowSize))) continue;
      for (let k = 0; k < rows; k++) {
        if (k === index) continue;
        data[index * rows + k] /= factor;
        data[k * rows + index] *= factor;
      }
      scales[index] *= factor;
      isChanged = true;
    }
  }
  return scales;
}
