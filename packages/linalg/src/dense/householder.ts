// Householder reflections H = I − τ v vᴴ with real τ, on the transpose of the matrix, so that each
// column is one run of doubles. A group of reflections acts through two matrix products.
import type { Dense } from "../operands.js";
import { normalizer } from "../scaling.js";
import {
  addProduct,
  blockAt,
  boardFor,
  FIRST_FREE,
  paddedStep,
  storeRows,
  type Block,
  type Board,
} from "./blocks.js";

/** The QR factorisation of A S, for a column scaling S. */
export interface Reflections {
  /** Row k holds column k of R up to its diagonal, and then v, whose leading 1 is left out. */
  readonly packed: Dense;
  readonly strengths: Float64Array;
  readonly columnScales: Float64Array;
  /** The lengths of the scaled columns. */
  readonly lengths: Float64Array;
}

/** Larger groups speed up the products, but their own work goes at the pace of vector operations. */
const GROUP = 16;
/** Columns are updated in batches, which the second product finds still in the cache. */
const BATCH = 128;

interface Layout {
  readonly board: Board;
  readonly rows: number;
  readonly columns: Block;
  /** The vectors v of a group, and vectors u such that the group's product is I − Σ v uᴴ. */
  readonly vectors: Block;
  readonly duals: Block;
  readonly coefficients: Block;
}

/** Turns a column, from its diagonal on, into R's entry and v. Returns τ. */
function reflect({ heap, kernel, width }: Board, at: number, count: number): number {
  kernel.dot(at, at, count, width);
  const length = Math.sqrt(heap[0]);
  if (length === 0) return 0;
  const im = width === 2 ? heap[at + 1] : 0;
  const lead = Math.hypot(heap[at], im);
  const phaseRe = lead === 0 ? 1 : heap[at] / lead;
  const phaseIm = lead === 0 ? 0 : im / lead;
  // Reflecting away from the leading entry avoids cancellation.
  kernel.scale(at + width, count - width, phaseRe / (lead + length), -phaseIm / (lead + length));
  heap[at] = -phaseRe * length;
  if (width === 2) heap[at + 1] = -phaseIm * length;
  return 1 + lead / length;
}

function factorGroup(layout: Layout, strengths: Float64Array, first: number, size: number): void {
  const { board, rows, columns, vectors } = layout;
  const { heap, kernel, width } = board;
  for (let k = 0; k < size; k++) {
    const diagonal = blockAt(board, columns, first + k, first + k).at;
    const count = (rows - first - k) * width;
    const strength = (strengths[first + k] = reflect(board, diagonal, count));
    const vector = blockAt(board, vectors, k, k).at;
    heap.fill(0, vector - k * width, vector + width)[vector] = 1;
    heap.copyWithin(vector + width, diagonal + width, diagonal + count);
    for (let ahead = 1; k + ahead < size; ahead++) {
      const at = diagonal + ahead * columns.step;
      kernel.dot(vector, at, count, width);
      kernel.addScaled(at, vector, count, -strength * heap[0], -strength * heap[1]);
    }
  }
}

/** uₖ = τₖ (vₖ − Σⱼ (vⱼᴴ vₖ) uⱼ), summed over j < k. */
function findDuals(layout: Layout, strengths: Float64Array, first: number): void {
  const { board, rows, vectors, duals } = layout;
  const { heap, kernel, width } = board;
  const count = (rows - first) * width;
  for (let k = 0; k < GROUP; k++) {
    const vector = vectors.at + k * vectors.step;
    const dual = duals.at + k * duals.step;
    heap.copyWithin(dual, vector, vector + count);
    for (let j = 0; j < k; j++) {
      kernel.dot(vectors.at + j * vectors.step, vector, count, width);
      kernel.addScaled(dual, duals.at + j * duals.step, count, -heap[0], -heap[1]);
    }
    kernel.scale(dual, count, strengths[first + k], 0);
  }
}

function applyGroup(layout: Layout, first: number, column: number, batch: number): void {
  const { board, vectors, duals, coefficients } = layout;
  const length = layout.rows - first;
  const rest = blockAt(board, layout.columns, column, first);
  board.heap.fill(0, coefficients.at, coefficients.at + batch * coefficients.step);
  addProduct(board, {
    target: coefficients,
    left: rest,
    right: duals,
    rows: batch,
    columns: GROUP,
    depth: length,
    sign: 1,
    isAdjoint: true,
  });
  addProduct(board, {
    target: rest,
    left: coefficients,
    right: vectors,
    rows: batch,
    columns: length,
    depth: GROUP,
    sign: -1,
    isAdjoint: false,
  });
}

function load({ rows, columns, width, data }: Dense): Layout {
  const step = paddedStep(rows * width);
  const groupDoubles = Math.min(GROUP, columns) * step;
  const vectorsAt = FIRST_FREE + columns * step;
  const coefficientsAt = vectorsAt + 2 * groupDoubles;
  const stagingAt = coefficientsAt + BATCH * GROUP * width;
  const length = columns * width;
  const board = boardFor(stagingAt + BATCH * length - FIRST_FREE, width);
  for (let row = 0; row < rows; row += BATCH) {
    const batch = Math.min(BATCH, rows - row);
    board.heap.set(data.subarray(row * length, (row + batch) * length), stagingAt);
    board.kernel.transpose(
      FIRST_FREE + row * width,
      step,
      stagingAt,
      length,
      batch,
      columns,
      width,
    );
  }
  return {
    board,
    rows,
    columns: { at: FIRST_FREE, step },
    vectors: { at: vectorsAt, step },
    duals: { at: vectorsAt + groupDoubles, step },
    coefficients: { at: coefficientsAt, step: GROUP * width },
  };
}

/** Factorises a finite matrix with at least as many rows as columns. */
export function findReflections(dense: Dense): Reflections {
  const { rows, columns, width } = dense;
  const layout = load(dense);
  const { heap, kernel } = layout.board;
  const count = rows * width;
  const strengths = new Float64Array(columns);
  const columnScales = new Float64Array(columns);
  const lengths = new Float64Array(columns);
  for (let column = 0; column < columns; column++) {
    const at = layout.columns.at + column * layout.columns.step;
    columnScales[column] = normalizer(Math.abs(heap[kernel.findLargest(at, count, 1)]));
    kernel.scale(at, count, columnScales[column], 0);
    kernel.dot(at, at, count, width);
    lengths[column] = Math.sqrt(heap[0]);
  }
  for (let first = 0; first < columns; first += GROUP) {
    factorGroup(layout, strengths, first, Math.min(GROUP, columns - first));
    if (first + GROUP < columns) findDuals(layout, strengths, first);
    for (let column = first + GROUP; column < columns; column += BATCH) {
      applyGroup(layout, first, column, Math.min(BATCH, columns - column));
    }
  }
  const data = new Float64Array(columns * count);
  storeRows(layout.board, layout.columns, data, count);
  return {
    packed: { rows: columns, columns: rows, width, data },
    strengths,
    columnScales,
    lengths,
  };
}

/** Applies reflection `index` to a vector with an entry for each row of the matrix. */
export function applyReflection(
  { packed, strengths }: Reflections,
  index: number,
  x: Float64Array,
): void {
  const { width, data } = packed;
  const first = index * x.length;
  const own = index * width;
  let re = x[own];
  if (width === 1) {
    for (let k = own + 1; k < x.length; k++) re += data[first + k] * x[k];
    re *= strengths[index];
    x[own] -= re;
    for (let k = own + 1; k < x.length; k++) x[k] -= re * data[first + k];
    return;
  }
  let im = x[own + 1];
  for (let k = own + 2; k < x.length; k += 2) {
    re += data[first + k] * x[k] + data[first + k + 1] * x[k + 1];
    im += data[first + k] * x[k + 1] - data[first + k + 1] * x[k];
  }
  re *= strengths[index];
  im *= strengths[index];
  x[own] -= re;
  x[own + 1] -= im;
  for (let k = own + 2; k < x.length; k += 2) {
    x[k] -= re * data[first + k] - im * data[first + k + 1];
    x[k + 1] -= re * data[first + k + 1] + im * data[first + k];
  }
}
