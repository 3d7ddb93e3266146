// Matrices inside a workspace, and the product that every blocked factorisation rests on.
import { denseTwin } from "../kernels/dense-twin.js";
import { RESERVED, type DenseKernel, type Workspace } from "../kernels/types.js";
import { createWorkspace } from "../kernels/workspace.js";
import type { Width } from "../operands.js";

/** Doubles of a row that one pass reads: four such rows stay in the first-level cache. */
const DEPTH = 256;
/** The packed part of the right factor stays in the second-level cache. */
const PANEL_DOUBLES = 1 << 15;
const STRIP_ROWS = 4;
/** Where the caller's part of the heap begins, after the packed panels. */
export const FIRST_FREE = RESERVED + PANEL_DOUBLES;
/** A workspace of up to 32 MB is kept for the next call, since fresh pages are slow to touch. */
const LARGEST_KEPT = 1 << 22;

/** A workspace whose entries are all real or all complex. */
export interface Board extends Workspace<DenseKernel> {
  readonly width: Width;
}

/** The position of a block's first entry, and the doubles from one of its rows to the next. */
export interface Block {
  readonly at: number;
  readonly step: number;
}

let kept: Workspace<DenseKernel> | undefined;

/** A heap with `doubles` of room from `FIRST_FREE` on. It may hold what the last user left. */
export function boardFor(doubles: number, width: Width): Board {
  const needed = FIRST_FREE + doubles;
  if (needed > LARGEST_KEPT) return { ...createWorkspace(needed, denseTwin), width };
  if (!kept || kept.heap.length < needed) {
    kept = createWorkspace(Math.min(2 * needed, LARGEST_KEPT), denseTwin);
  }
  return { heap: kept.heap, kernel: kept.kernel, width };
}

/** A row step of an odd number of cache lines, so that a column spreads over the whole cache. */
export function paddedStep(doubles: number): number {
  return 8 * (Math.ceil(doubles / 8) | 1);
}

export function blockAt({ width }: Board, { at, step }: Block, row: number, column: number): Block {
  return { at: at + row * step + column * width, step };
}

/** Copies rows of `length` doubles from an array into a block. */
export function loadRows(
  { heap }: Board,
  { at, step }: Block,
  data: Float64Array,
  length: number,
): void {
  for (let from = 0, to = at; from < data.length; from += length, to += step) {
    heap.set(data.subarray(from, from + length), to);
  }
}

/** Copies rows of `length` doubles from a block, until `data` is full. */
export function storeRows(
  { heap }: Board,
  { at, step }: Block,
  data: Float64Array,
  length: number,
): void {
  for (let from = at, to = 0; to < data.length; from += step, to += length) {
    data.set(heap.subarray(from, from + length), to);
  }
}

export interface Product {
  readonly target: Block;
  readonly left: Block;
  readonly right: Block;
  readonly rows: number;
  readonly columns: number;
  readonly depth: number;
  readonly sign: 1 | -1;
  /** Whether the right factor is the conjugate transpose of the block `right`. */
  readonly isAdjoint: boolean;
}

/** target += sign × left × right. */
export function addProduct({ kernel, width }: Board, product: Product): void {
  const { target, left, right, rows, columns, depth, sign, isAdjoint } = product;
  const depthStep = isAdjoint ? width : right.step;
  const columnStep = isAdjoint ? right.step : width;
  const imaginarySign = isAdjoint ? -sign : sign;
  const slice = Math.ceil(depth / Math.ceil((depth * width) / DEPTH));
  const band = 4 * Math.floor(PANEL_DOUBLES / (4 * slice * width * width));
  for (let column = 0; column < columns; column += band) {
    const across = Math.min(band, columns - column);
    for (let k = 0; k < depth; k += slice) {
      const down = Math.min(slice, depth - k);
      const source = right.at + k * depthStep + column * columnStep;
      kernel.packPanels(
        RESERVED,
        source,
        depthStep,
        columnStep,
        down,
        across,
        width,
        sign,
        imaginarySign,
      );
      for (let row = 0; row < rows; row += STRIP_ROWS) {
        kernel.addStripProduct(
          target.at + row * target.step + column * width,
          target.step,
          left.at + row * left.step + k * width,
          left.step,
          RESERVED,
          Math.min(STRIP_ROWS, rows - row),
          across * width,
          down * width,
        );
      }
    }
  }
}

/** Columns that a factorisation treats with vector operations alone: one cache line of reals. */
export const LEAF = 8;

/** Halves a range of more than `LEAF` columns, at a multiple of that. */
export function middleOf(first: number, end: number): number {
  return first + LEAF * Math.ceil((end - first) / (2 * LEAF));
}

/** A square matrix under factorisation, with room for the transpose of a leaf of its columns. */
export interface Square {
  readonly board: Board;
  readonly order: number;
  readonly matrix: Block;
  readonly leaf: Block;
}

export function squareFor(order: number, width: Width): Square {
  const step = paddedStep(order * width);
  return {
    board: boardFor((order + LEAF) * step, width),
    order,
    matrix: { at: FIRST_FREE, step },
    leaf: { at: FIRST_FREE + order * step, step },
  };
}

/** Lets `work` see columns `first` to `end` − 1, from the diagonal down, as the rows of the leaf. */
export function withLeaf<Result>(
  square: Square,
  first: number,
  end: number,
  work: () => Result,
): Result {
  const { board, order, matrix, leaf } = square;
  const { kernel, width } = board;
  const { at, step } = blockAt(board, matrix, first, first);
  kernel.transpose(leaf.at, leaf.step, at, step, order - first, end - first, width);
  const result = work();
  kernel.transpose(at, step, leaf.at, leaf.step, end - first, order - first, width);
  return result;
}
