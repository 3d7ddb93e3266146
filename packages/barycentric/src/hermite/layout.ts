// How the conditions of a Hermite problem are stored: node after node, by ascending order of derivative.
import {
  BarykitError,
  binaryExponent,
  checkArray,
  checkInteger,
  describeValue,
} from "@barykit/core";
import type { Grid } from "../data/grid.js";
import { callSampler } from "../data/table.js";

/** The weights of a node grow like 4^m, and no node family keeps a digit long before this. */
export const HIGHEST_MULTIPLICITY = 128;
/** An interpolant keeps four doubles for each condition: 1 GB at this count. */
const MOST_CONDITIONS = 30_000_000;

/** At one node: the value alone, or the value and then the derivatives of order 1, 2, … */
export type Derivatives = number | ArrayLike<number>;

export interface Layout {
  readonly nodes: Float64Array;
  /** The conditions at node k are the entries from `starts[k]` up to `starts[k + 1]`. */
  readonly starts: Uint32Array;
}

export function multiplicityAt({ starts }: Layout, index: number): number {
  return starts[index + 1] - starts[index];
}

/** The multiplicity that all nodes share, if they do. */
export function commonMultiplicity({ starts }: Layout): number | undefined {
  return starts.every((start, index) => start === index * starts[1]) ? starts[1] : undefined;
}

/**
 * Series at a node are in powers of (x − xₖ) / 2^this, a length between half and all of the distance
 * to its nearer neighbour. In any fixed unit they would overflow for large n and m.
 */
export function unitExponent(nodes: Float64Array, index: number): number {
  const below = index > 0 ? nodes[index] - nodes[index - 1] : Infinity;
  const above = index + 1 < nodes.length ? nodes[index + 1] - nodes[index] : Infinity;
  return binaryExponent(Math.min(below, above));
}

/** `multiplicityOf` is asked once for each node, in ascending order, by the index it was given at. */
export function layOut({ nodes, order }: Grid, multiplicityOf: (given: number) => unknown): Layout {
  const starts = new Uint32Array(nodes.length + 1);
  for (let rank = 0; rank < nodes.length; rank++) {
    const multiplicity = multiplicityOf(order ? order[rank] : rank);
    const total =
      starts[rank] +
      checkInteger("The multiplicity of a node", multiplicity, 1, HIGHEST_MULTIPLICITY);
    starts[rank + 1] = checkInteger(
      "The count of values and derivatives",
      total,
      1,
      MOST_CONDITIONS,
    );
  }
  return { nodes, starts };
}

/** The entries of each node, in the order in which the nodes were given. */
export function entriesByNode(
  { order }: Grid,
  { nodes, starts }: Layout,
  entries: Float64Array,
): Float64Array[] {
  const lists = new Array<Float64Array>(nodes.length);
  for (let rank = 0; rank < nodes.length; rank++) {
    lists[order ? order[rank] : rank] = entries.subarray(starts[rank], starts[rank + 1]);
  }
  return lists;
}

export function checkOneEach(name: string, list: unknown, count: number): void {
  const length = checkArray(name, list);
  if (length === count) return;
  const message = `There are ${count} nodes but ${name} has ${length} entries. Give one entry for each node.`;
  throw new BarykitError("length-mismatch", message);
}

export interface Conditions {
  readonly layout: Layout;
  readonly derivatives: Float64Array;
}

/** Copies and checks a user's values and derivatives, or samples a user's function. */
export function readConditions(
  grid: Grid,
  source: ArrayLike<Derivatives> | ((x: number) => Derivatives),
): Conditions {
  const { nodes } = grid;
  const isFunction = typeof source === "function";
  if (!isFunction) checkOneEach("data", source, nodes.length);
  let derivatives = new Float64Array(nodes.length);
  let used = 0;
  let rank = 0;

  const layout = layOut(grid, (given) => {
    const x = nodes[rank++];
    const sample = isFunction ? callSampler(source, x) : source[given];
    const name = (): string =>
      isFunction ? `The function's result at x = ${x}` : `data[${given}]`;
    const list = typeof sample === "object" && sample ? sample : [sample];
    if (!(list.length > 0)) {
      const message = `${name()} is ${describeValue(sample)}. Give a real value, or an array of the value and its derivatives.`;
      throw new BarykitError("invalid-argument", message);
    }
    if (list.length > HIGHEST_MULTIPLICITY) return list.length;
    if (used + list.length > derivatives.length) {
      const longer = new Float64Array(2 * (used + list.length));
      longer.set(derivatives);
      derivatives = longer;
    }
    for (let order = 0; order < list.length; order++) {
      derivatives[used++] = list[order];
      if (Number.isFinite(list[order])) continue;
      const message = `${name()} has ${describeValue(list[order])} as its ${order ? `derivative of order ${order}` : "value"}. Give a finite number, or end that node's list before it.`;
      throw new BarykitError("not-finite", message);
    }
    return list.length;
  });
  return { layout, derivatives: derivatives.slice(0, used) };
}
