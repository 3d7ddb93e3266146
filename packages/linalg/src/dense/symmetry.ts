import { BarykitError } from "@barykit/core";
import { checkSquare, type Dense } from "../operands.js";

/** Mirrored entries that were computed apart differ by roundings, far below this. */
const ASYMMETRY = 1e-10;
/** Square tiles of this side keep both an entry and its mirror in the cache. */
const TILE = 32;

/** Refuses a matrix that is not symmetric or Hermitian, beside its entries and their diagonal. */
export function checkHermitian(matrix: Dense): void {
  checkSquare(matrix);
  const { rows, width, data } = matrix;
  const roots = new Float64Array(rows).map((_, k) =>
    Math.sqrt(Math.abs(data[k * (rows + 1) * width])),
  );
  for (let first = 0; first < rows; first += TILE) {
    for (let row = first; row < rows; row++) {
      for (let column = first; column < first + TILE && column <= row; column++) {
        const at = (row * rows + column) * width;
        const mirror = (column * rows + row) * width;
        let gap = Math.abs(data[at] - data[mirror]);
        let size = Math.abs(data[at]) + roots[row] * roots[column];
        if (width === 2) {
          gap += Math.abs(data[at + 1] + data[mirror + 1]);
          size += Math.abs(data[at + 1]);
        }
        if (gap <= ASYMMETRY * size) continue;
        const relation = width === 1 ? "equal" : "conjugate";
        const message = `Entries (${row}, ${column}) and (${column}, ${row}) must be ${relation}. Fill in both triangles.`;
        throw new BarykitError("not-symmetric", message);
      }
    }
  }
}
