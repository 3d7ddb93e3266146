import {
  BarykitError,
  checkArray,
  checkInteger,
  checkInterval,
  checkNumber,
  copyFinite,
  sortedPositions,
  type Interval,
} from "@barykit/core";

/** Checked nodes. Ascending input is used where it lies, so a grid must not outlive the call. */
export interface Grid {
  readonly count: number;
  readonly span: Interval;
  /** Strictly ascending. Absent where only a spacing was given. */
  readonly nodes?: ArrayLike<number>;
  /** The spacing that was given, or else the mean one. */
  readonly spacing: number;
  /** Node k was given at position `order[k]`. Absent where they came in ascending order. */
  readonly order?: Uint32Array;
}

/** 800 MB for each array of doubles. */
export const MOST_SAMPLES = 100_000_000;

/** Whether the entries are finite and strictly ascend, or with `sign` −1 strictly descend. */
function isMonotone(list: ArrayLike<number>, sign: number): boolean {
  let previous = -Infinity;
  for (let index = 0; index < list.length; index++) {
    const entry = list[index];
    if (!(typeof entry === "number" && sign * entry > previous)) return false;
    previous = sign * entry;
  }
  return previous < Infinity;
}

function sortingOrder(list: ArrayLike<number>): Uint32Array {
  if (!isMonotone(list, -1)) return sortedPositions("nodes", copyFinite("nodes", list));
  const order = new Uint32Array(list.length);
  for (let rank = 0; rank < order.length; rank++) order[rank] = order.length - 1 - rank;
  return order;
}

/** Entries in the order of the ascending nodes. They are copied only if they must move. */
export function sorted(list: ArrayLike<number>, order: Uint32Array | undefined): ArrayLike<number> {
  if (!order) return list;
  const result = new Float64Array(order.length);
  for (let rank = 0; rank < order.length; rank++) result[rank] = list[order[rank]];
  return result;
}

/** The inverse of `sorted`. */
export function unsorted(list: Float64Array, order: Uint32Array | undefined): Float64Array {
  if (!order) return list;
  const result = new Float64Array(order.length);
  for (let rank = 0; rank < order.length; rank++) result[order[rank]] = list[rank];
  return result;
}

/** Checks at least two distinct nodes in any order. */
export function readGrid(list: ArrayLike<number>, limit = MOST_SAMPLES): Grid {
  const count = checkInteger("The number of nodes", checkArray("nodes", list), 2, limit);
  const order = isMonotone(list, 1) ? undefined : sortingOrder(list);
  const nodes = sorted(list, order);
  const span = checkInterval("The nodes' span", [nodes[0], nodes[count - 1]]);
  return { count, span, nodes, order, spacing: (span[1] - span[0]) / (count - 1) };
}

/** The nodes 0, `spacing`, 2 × `spacing`, …, which are never stored. */
export function evenGrid(spacing: number, count: number): Grid {
  checkNumber("The spacing", spacing, 0);
  checkInteger("The number of values", count, 2, MOST_SAMPLES);
  return { count, spacing, span: checkInterval("The nodes' span", [0, (count - 1) * spacing]) };
}

export function nodeAt({ nodes, spacing }: Grid, index: number): number {
  return nodes ? nodes[index] : index * spacing;
}

/** A copy of the nodes from `first` to `last`, both included. */
export function sliceNodes(grid: Grid, first = 0, last = grid.count - 1): Float64Array {
  const slice = new Float64Array(last - first + 1);
  for (let index = first; index <= last; index++) slice[index - first] = nodeAt(grid, index);
  return slice;
}

/** The last gap whose left node is at most `x`. Gap k lies between nodes k and k + 1. */
export function gapAt(grid: Grid, x: number): number {
  let gap = 0;
  for (let stride = 1 << (31 - Math.clz32(grid.count)); stride > 0; stride >>= 1) {
    if (gap + stride < grid.count - 1 && nodeAt(grid, gap + stride) <= x) gap += stride;
  }
  return gap;
}

/** Computed grids miss their nominal ends by a few roundings, which a limit may overshoot. */
const END_SLACK = 4 * Number.EPSILON;

/** Returns `value` if it lies in the span. */
export function checkLimit(name: string, value: unknown, [start, end]: Interval): number {
  const limit = checkNumber(name, value);
  const slack = END_SLACK * Math.max(Math.abs(start), Math.abs(end));
  if (limit >= start - slack && limit <= end + slack) return Math.min(end, Math.max(start, limit));
  const message = `${name} is ${limit}, out of range. Give a point in [${start}, ${end}].`;
  throw new BarykitError("invalid-argument", message);
}

/** A copy of the upper limits `at`, which must lie in the span. */
export function checkLimits(at: ArrayLike<number>, span: Interval): Float64Array {
  checkInteger("The length of at", checkArray("at", at), 0, MOST_SAMPLES);
  return copyFinite("at", at).map((x, index) =>
    x >= span[0] && x <= span[1] ? x : checkLimit(`at[${index}]`, x, span),
  );
}

/** The limits of an integral in ascending order, with −1 as `sign` where they were reversed. */
export interface Range {
  readonly low: number;
  readonly high: number;
  readonly sign: number;
}

export function readRange({ span }: Grid, limits: { from?: number; to?: number }): Range {
  const from = checkLimit("from", limits.from ?? span[0], span);
  const to = checkLimit("to", limits.to ?? span[1], span);
  return { low: Math.min(from, to), high: Math.max(from, to), sign: to < from ? -1 : 1 };
}

/** Returns `degree` if `count` nodes can carry it. */
export function checkDegree(degree: unknown, count: number, least = 0): number {
  const checked = checkInteger("degree", degree, least);
  if (checked < count) return checked;
  const message = `degree is ${checked}, but ${count} nodes allow at most ${count - 1}. Lower it, or leave it out.`;
  throw new BarykitError("degree-too-high", message);
}
