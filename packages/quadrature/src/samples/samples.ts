import {
  BarykitError,
  binaryExponent,
  checkArray,
  copyFinite,
  timesPowerOfTwo,
} from "@barykit/core";
import { evenGrid, readGrid, sorted, type Grid } from "../basis/grid.js";

/** Checked samples. Like their grid, they may be the caller's own array. */
export interface Samples {
  readonly grid: Grid;
  /** In the order of the ascending nodes. */
  readonly values: ArrayLike<number>;
  /** A power of two that makes the largest value about 1. Rules work on values times this. */
  readonly unit: number;
  /** Whether two neighbours have the same value. */
  readonly hasPlateau: boolean;
}

/** Integrates the scaled samples one gap at a time, from left to right. */
export interface GapRule {
  readonly degree: number;
  /** The integral over [start, end], which lies within `gap`. */
  integrate(gap: number, start: number, end: number): number;
}

export function readSamples(nodes: ArrayLike<number> | number, given: ArrayLike<number>): Samples {
  const count = checkArray("values", given);
  const grid = typeof nodes === "number" ? evenGrid(nodes, count) : readGrid(nodes);
  if (count !== grid.count) {
    const message = `There are ${grid.count} nodes but ${count} values. Give one value for each node.`;
    throw new BarykitError("length-mismatch", message);
  }
  let largest = 0;
  for (let index = 0; index < count; index++) {
    // The copy throws at this entry, and names it.
    if (!Number.isFinite(given[index])) copyFinite("values", given);
    const size = Math.abs(given[index]);
    if (size > largest) largest = size;
  }
  const values = sorted(given, grid.order);
  let repeat = 1;
  while (repeat < count && values[repeat] !== values[repeat - 1]) repeat++;
  const unit = timesPowerOfTwo(1, -Math.max(binaryExponent(largest), -1022));
  return { grid, values, unit, hasPlateau: repeat < count };
}
