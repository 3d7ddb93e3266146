import {
  loadRightSide,
  readMatrix,
  refusal,
  toMatrix,
  toVector,
  type AnyVector,
  type Dense,
  type Solution,
} from "../operands.js";
import type { ComplexMatrix, ComplexVector, Matrix } from "../types.js";
import {
  addProduct,
  blockAt,
  LEAF,
  loadRows,
  middleOf,
  squareFor,
  withLeaf,
  type Square,
} from "./blocks.js";
import { CANCELLED } from "./elimination.js";
import { substitute, substituteAdjoint } from "./substitution.js";
import { checkHermitian } from "./symmetry.js";

/** The factorisation A = L Lᴴ of a symmetric or Hermitian matrix. */
export interface Cholesky<Input = ArrayLike<number>, Output = Float64Array, Factor = Matrix> {
  /** If this is false, `lower` and `solve` throw `not-positive-definite`. */
  readonly isPositiveDefinite: boolean;
  /** L, with a positive diagonal. */
  readonly lower: Factor;
  /** Solves A x = `rightSide`, into `out` if that is given. `out` may be `rightSide` itself. */
  solve(rightSide: Input, out?: Output): Output;
}

/** Updates go by bands of this many columns, which skips most of the upper triangle. */
const BAND = 64;

/** Returns false at a pivot that does not exceed its entry of `floors`. */
function factorLeaf(
  { board, order, leaf }: Square,
  floors: Float64Array,
  first: number,
  end: number,
): boolean {
  const { heap, kernel, width } = board;
  for (let k = 0; k < end - first; k++) {
    const diagonal = leaf.at + k * leaf.step + k * width;
    const below = (order - first - k - 1) * width;
    if (!(heap[diagonal] > floors[first + k])) return false;
    heap[diagonal] = Math.sqrt(heap[diagonal]);
    if (width === 2) heap[diagonal + 1] = 0;
    kernel.scale(diagonal + width, below, 1 / heap[diagonal], 0);
    for (let ahead = 1; k + ahead < end - first; ahead++) {
      const at = diagonal + ahead * width;
      const count = below - (ahead - 1) * width;
      kernel.addScaled(
        at + ahead * leaf.step,
        at,
        count,
        -heap[at],
        width === 2 ? heap[at + 1] : 0,
      );
    }
  }
  return true;
}

function factorColumns(square: Square, floors: Float64Array, first: number, end: number): boolean {
  const { board, order, matrix } = square;
  if (end - first <= LEAF) {
    return withLeaf(square, first, end, () => factorLeaf(square, floors, first, end));
  }
  const middle = middleOf(first, end);
  if (!factorColumns(square, floors, first, middle)) return false;
  for (let column = middle; column < end; column += BAND) {
    const known = blockAt(board, matrix, column, first);
    addProduct(board, {
      target: blockAt(board, matrix, column, column),
      left: known,
      right: known,
      rows: order - column,
      columns: Math.min(BAND, end - column),
      depth: middle - first,
      sign: -1,
      isAdjoint: true,
    });
  }
  return factorColumns(square, floors, middle, end);
}

function findLower(dense: Dense): Dense | undefined {
  const { rows, width } = dense;
  const length = rows * width;
  const square = squareFor(rows, width);
  const { board, matrix } = square;
  loadRows(board, matrix, dense.data, length);
  // The squares that are subtracted from a diagonal entry sum to at most that entry.
  const floors = new Float64Array(rows).map(
    (_, k) => CANCELLED * Math.abs(dense.data[k * (length + width)]),
  );
  if (!factorColumns(square, floors, 0, rows)) return undefined;
  const data = new Float64Array(rows * length);
  for (let row = 0; row < rows; row++) {
    const at = matrix.at + row * matrix.step;
    data.set(board.heap.subarray(at, at + (row + 1) * width), row * length);
  }
  return { ...dense, data };
}

class Factorisation implements Cholesky<AnyVector, Solution, Matrix | ComplexMatrix> {
  readonly isPositiveDefinite: boolean;
  readonly #lower: Dense | undefined;

  constructor(lower: Dense | undefined) {
    this.#lower = lower;
    this.isPositiveDefinite = lower !== undefined;
  }

  #factor(): Dense {
    if (this.#lower) return this.#lower;
    throw refusal("not-positive-definite", "not positive definite", "isPositiveDefinite");
  }

  get lower(): Matrix | ComplexMatrix {
    return toMatrix(this.#factor());
  }

  solve(rightSide: AnyVector, out?: Solution): Solution {
    const lower = this.#factor();
    const x = loadRightSide(rightSide, out, lower.rows, lower.width);
    substitute(lower, "lower", x);
    substituteAdjoint(lower, "lower", x);
    return out ?? toVector(x, lower.width);
  }
}

/** Factorises a symmetric or Hermitian matrix, and tells whether it is positive definite. */
export function factorCholesky(matrix: Matrix): Cholesky;
export function factorCholesky(
  matrix: ComplexMatrix,
): Cholesky<ComplexVector, ComplexVector, ComplexMatrix>;
export function factorCholesky(matrix: Matrix | ComplexMatrix): Cholesky<never, unknown, unknown> {
  const dense = readMatrix("matrix", matrix);
  checkHermitian(dense);
  return new Factorisation(findLower(dense));
}
