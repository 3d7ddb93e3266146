import {
  BarykitError,
  checkArray,
  checkInteger,
  checkNumber,
  copyFinite,
  sortedPositions,
} from "@barykit/core";
import { nearestIndex, overflow } from "../input/nodes.js";

/** Input and result then take up to 2.4 GB. */
export const MOST_SAMPLES = 100_000_000;

/**
 * Checked nodes, seen in ascending order. Sorted nodes are read where they lie, because on long
 * records a copy costs more than the derivative.
 */
export interface Axis {
  readonly count: number;
  /** Ascending or descending. Absent where only a spacing was given. */
  readonly nodes?: ArrayLike<number>;
  /** The distance between nodes where it is exactly constant, or else 0. */
  readonly spacing: number;
  readonly isDescending: boolean;
  /** Where each of `nodes` was given, if they had to be sorted. */
  readonly positions?: Uint32Array;
}

/** Numbers along an axis. That of the j-th least node is `data[first + j * stride]`. */
export interface Strided<Data> {
  readonly data: Data;
  readonly first: number;
  readonly stride: number;
}

/** Samples of a function of one variable. */
export interface Line extends Strided<ArrayLike<number>> {
  readonly axis: Axis;
}

/** Refuses anything but finite numbers, without copying them. */
export function checkFinite(name: string, numbers: ArrayLike<number>): void {
  for (let index = 0; index < numbers.length; index++) {
    // The copy throws, and names the entry.
    if (!Number.isFinite(numbers[index])) copyFinite(name, numbers);
  }
}

/** The least and the greatest step from one node to the next. */
function stepRange(nodes: ArrayLike<number>): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  let previous = nodes[0];
  for (let index = 1; index < nodes.length; index++) {
    const node = nodes[index];
    const step = node - previous;
    if (step - step !== 0) return [NaN, NaN];
    if (step < least) least = step;
    if (step > greatest) greatest = step;
    previous = node;
  }
  return [least, greatest];
}

/** Checks the nodes, or the spacing, of `count` samples. */
export function readAxis(name: string, nodes: ArrayLike<number> | number, count: number): Axis {
  checkInteger("The number of samples", count, 1, MOST_SAMPLES);
  if (typeof nodes === "number") {
    const spacing = checkNumber("The size of the spacing", Math.abs(nodes), 0);
    return { count, spacing, isDescending: nodes < 0 };
  }
  if (checkArray(name, nodes) !== count) {
    const message = `${name} has ${nodes.length} entries for ${count} values. Give one node for each value.`;
    throw new BarykitError("length-mismatch", message);
  }
  if (!(nodes instanceof Float64Array)) checkFinite(name, nodes);
  const [least, greatest] = stepRange(nodes);
  const isSorted = least > 0 || greatest < 0;
  if (isSorted && Number.isFinite(nodes[count - 1] - nodes[0])) {
    const spacing = least === greatest ? Math.abs(least) : 0;
    return { count, nodes, spacing, isDescending: least < 0 };
  }
  checkFinite(name, nodes);
  const positions = sortedPositions(name, nodes);
  const ascending = Float64Array.from(positions, (position) => nodes[position]);
  if (ascending[count - 1] - ascending[0] === Infinity) throw overflow(`The span of ${name}`);
  return { ...readAxis(name, ascending, count), positions };
}

/** The entries `data[offset + j * step]`, seen in the ascending order of `axis`. */
export function along<Data>(axis: Axis, data: Data, offset = 0, step = 1): Strided<Data> {
  if (!axis.isDescending) return { data, first: offset, stride: step };
  return { data, first: offset + (axis.count - 1) * step, stride: -step };
}

/** The samples `values[offset + j * step]` on `axis`. They are copied only if unsorted. */
export function lineOf(axis: Axis, values: ArrayLike<number>, offset = 0, step = 1): Line {
  if (!axis.positions) return { axis, ...along(axis, values, offset, step) };
  const data = Float64Array.from(axis.positions, (position) => values[offset + position * step]);
  return { axis, data, first: 0, stride: 1 };
}

/** The `index`-th least node. A bare spacing counts from 0 at the first sample. */
export function nodeAt({ count, nodes, spacing, isDescending }: Axis, index: number): number {
  const position = isDescending ? count - 1 - index : index;
  return nodes ? nodes[position] : position * (isDescending ? -spacing : spacing);
}

/** The index, in ascending order, of the node nearest to `x`. */
export function nearestNode(axis: Axis, x: number): number {
  return nearestIndex((index) => nodeAt(axis, index), axis.count, x);
}
