import {
  BarykitError,
  checkArray,
  checkInteger,
  checkInterval,
  copyFinite,
  sortedPositions,
  type Interval,
} from "@barykit/core";
import type { Nodes } from "../types.js";

/** Fast evaluation needs about 300 bytes a node, and WebAssembly addresses 4 GB. */
export const MOST_NODES = 10_000_000;

/** Checked nodes. */
export interface Grid {
  /** Strictly ascending. */
  readonly nodes: Float64Array;
  /** `nodes[k]` was given at position `order[k]`. Absent where they came in ascending order. */
  readonly order?: Uint32Array;
  readonly interval: Interval;
  /** The polynomial weights that came with a point set, in the order given. */
  readonly knownWeights?: () => ArrayLike<number> | undefined;
}

function isAscending(nodes: Float64Array): boolean {
  for (let index = 1; index < nodes.length; index++) {
    if (nodes[index] <= nodes[index - 1]) return false;
  }
  return true;
}

/** Rearranges entries from the order in which the nodes were given to ascending order. */
export function toAscending(given: Float64Array, order: Uint32Array | undefined): Float64Array {
  return order ? given.map((_, rank) => given[order[rank]]) : given;
}

/** The inverse of `toAscending`, as a new array. Interleaves where there are several columns. */
export function toGivenOrder(
  columns: readonly Float64Array[],
  order: Uint32Array | undefined,
): Float64Array {
  const given = new Float64Array(columns.length * columns[0].length);
  columns.forEach((column, component) => {
    for (let rank = 0; rank < column.length; rank++) {
      given[(order ? order[rank] : rank) * columns.length + component] = column[rank];
    }
  });
  return given;
}

/** Copies, checks and sorts a user's nodes. */
export function readGrid(source: Nodes): Grid {
  const set = typeof source === "object" && source && "nodes" in source ? source : undefined;
  const list = set ? set.nodes : (source as ArrayLike<number>);
  checkInteger("The number of nodes", checkArray("nodes", list), 1, MOST_NODES);
  const given = copyFinite("nodes", list);
  const order = isAscending(given) ? undefined : sortedPositions("nodes", given);
  const nodes = toAscending(given, order);

  let start = nodes[0];
  let end = nodes[nodes.length - 1];
  // Gauss points stop short of the ends of their interval, unless it is infinite.
  if (set?.interval?.every(Number.isFinite)) {
    start = Math.min(start, set.interval[0]);
    end = Math.max(end, set.interval[1]);
  }
  const interval: Interval =
    start === end ? [start, end] : checkInterval("The nodes' span", [start, end]);
  return { nodes, order, interval, knownWeights: set && (() => set.barycentricWeights) };
}

/** Returns `index` if it names one of `count` nodes. */
export function checkNodeIndex(index: number, count: number): number {
  if (checkInteger("index", index, 0) < count) return index;
  const message = `index is ${index}, but the nodes run from 0 to ${count - 1}.`;
  throw new BarykitError("invalid-argument", message);
}
