// LU by halving the columns, which leaves nearly all the work to matrix products.
import { checkEntries, type Dense } from "../operands.js";
import { largestSize, normalizer } from "../scaling.js";
import {
  addProduct,
  blockAt,
  LEAF,
  middleOf,
  squareFor,
  storeRows,
  withLeaf,
  type Square,
} from "./blocks.js";
import { oneNorm } from "./condition.js";
import { divideEntry, type Factors } from "./elimination.js";

/** Subtracts from rows `middle` to `last` − 1 their multiples of rows `first` to `middle` − 1. */
function updateRows(
  { board, matrix }: Square,
  [first, middle, last]: readonly [number, number, number],
  column: number,
  columns: number,
): void {
  addProduct(board, {
    target: blockAt(board, matrix, middle, column),
    left: blockAt(board, matrix, middle, first),
    right: blockAt(board, matrix, first, column),
    rows: last - middle,
    columns,
    depth: middle - first,
    sign: -1,
    isAdjoint: false,
  });
}

/** Applies the inverse of L's diagonal block `first` to `end` − 1 to some columns on its right. */
function solveRows(
  square: Square,
  first: number,
  end: number,
  column: number,
  columns: number,
): void {
  if (end - first > LEAF) {
    const middle = middleOf(first, end);
    solveRows(square, first, middle, column, columns);
    updateRows(square, [first, middle, end], column, columns);
    solveRows(square, middle, end, column, columns);
    return;
  }
  const { heap, kernel, width } = square.board;
  const { at, step } = square.matrix;
  const start = at + column * width;
  for (let row = first + 1; row < end; row++) {
    for (let k = first; k < row; k++) {
      const entry = at + row * step + k * width;
      const im = width === 2 ? -heap[entry + 1] : 0;
      kernel.addScaled(start + row * step, start + k * step, columns * width, -heap[entry], im);
    }
  }
}

/** Factorises columns `first` to `end` − 1, which lie in the rows of the leaf. */
function factorLeaf(square: Square, pivots: Int32Array, first: number, end: number): void {
  const { board, order, matrix, leaf } = square;
  const { heap, kernel, width } = board;
  for (let k = 0; k < end - first; k++) {
    const diagonal = leaf.at + k * leaf.step + k * width;
    const below = (order - first - k - 1) * width;
    const offset = kernel.findLargest(diagonal, below + width, width) - diagonal;
    pivots[first + k] = first + k + offset / width;
    if (offset > 0) {
      for (let column = 0; column < end - first; column++) {
        const at = diagonal + (column - k) * leaf.step;
        kernel.exchange(at, at + offset, width);
      }
      const row = matrix.at + (first + k) * matrix.step;
      kernel.exchange(row, matrix.at + pivots[first + k] * matrix.step, order * width);
    }
    const im = width === 2 ? heap[diagonal + 1] : 0;
    if (heap[diagonal] === 0 && im === 0) continue;
    heap[0] = 1;
    heap[1] = 0;
    divideEntry(heap, 0, heap[diagonal], im);
    kernel.scale(diagonal + width, below, heap[0], width === 2 ? heap[1] : 0);
    for (let column = k + 1; column < end - first; column++) {
      const at = diagonal + (column - k) * leaf.step;
      kernel.addScaled(
        at + width,
        diagonal + width,
        below,
        -heap[at],
        width === 2 ? -heap[at + 1] : 0,
      );
    }
  }
}

function factorColumns(square: Square, pivots: Int32Array, first: number, end: number): void {
  if (end - first <= LEAF) {
    return withLeaf(square, first, end, () => factorLeaf(square, pivots, first, end));
  }
  const middle = middleOf(first, end);
  factorColumns(square, pivots, first, middle);
  solveRows(square, first, middle, middle, end - middle);
  updateRows(square, [first, middle, square.order], middle, end - middle);
  factorColumns(square, pivots, middle, end);
}

/** Fills `factors`, and returns the 1-norm of the matrix. */
export function factorBlocked(dense: Dense, factors: Factors): number {
  const { rows, width, data } = dense;
  const square = squareFor(rows, width);
  const { board, matrix, leaf } = square;
  const { heap, kernel } = board;
  const length = rows * width;
  heap.fill(0, leaf.at, leaf.at + length);
  for (let row = 0; row < rows; row++) {
    const at = matrix.at + row * matrix.step;
    heap.set(data.subarray(row * length, (row + 1) * length), at);
    factors.rowScales[row] = normalizer(kernel.addSizes(leaf.at, at, length));
    kernel.scale(at, length, factors.rowScales[row], 0);
  }
  const largestSum = largestSize(heap, leaf.at, leaf.at + length);
  if (!(largestSum < Infinity)) checkEntries("matrix", dense);
  factorColumns(square, factors.pivots, 0, rows);
  storeRows(board, matrix, factors.data, length);
  return width === 1 ? largestSum : oneNorm(dense);
}
