import { notFinite } from "../integrand.js";
import { FIRST_DEGREE, nodeAt, type Grid } from "./grid.js";
import { OPEN, placeOf, sampleAt, type Panel, type Task } from "./panel.js";

/** What a singularity between two doubles may hold, relative to the samples beside it. */
const UNSEEN = 256;

/** Thrown where f is infinite on a whole stretch. */
export class InfiniteStretch extends Error {
  readonly x: number;

  constructor(x: number) {
    super();
    this.x = x;
  }
}

/** The value at an end. An end where f is not finite becomes open. */
export function sampleEnd(task: Task, panel: Panel, t: number, isStart: boolean): number {
  if ((isStart ? panel.startKind : panel.endKind) === OPEN) return 0;
  const value = sampleAt(task.integrand, panel, t);
  if (Number.isFinite(value)) return value;
  if (isStart) panel.startKind = OPEN;
  else panel.endKind = OPEN;
  return 0;
}

/** Samples the inner nodes that the last grid lacked, and says whether all are finite. */
export function sampleInner(
  { integrand }: Task,
  panel: Panel,
  grid: Grid,
  values: Float64Array,
): boolean {
  const { start, end } = panel;
  const step = grid.degree === FIRST_DEGREE ? 1 : 2;
  const isPlain = panel.reach === 0;
  if (isPlain) integrand.sample(grid.nodes, start, end, 1, step, values);
  let peak = panel.innerPeak;
  let zero = 0;
  for (let node = 1; node < grid.degree; node += step) {
    if (!isPlain || !Number.isFinite(values[node])) {
      values[node] = sampleAt(integrand, panel, nodeAt(grid, start, end, node));
    }
    const value = values[node];
    zero += value - value;
    if (Math.abs(value) > peak) peak = Math.abs(value);
  }
  if (zero !== 0) return false;
  panel.innerPeak = peak;
  if (isPlain && peak > integrand.peak) integrand.peak = peak;
  return true;
}

/** One bad node is a place to split at. Two in a row are a stretch, which cannot be integrated. */
export function noteHole(panel: Panel, grid: Grid, values: Float64Array): void {
  let previous = panel.startKind === OPEN ? panel.start : NaN;
  let largest = 0;
  for (let node = 1; node < grid.degree; node++) {
    const value = values[node];
    if (Number.isFinite(value)) {
      largest = Math.max(largest, Math.abs(value));
      previous = NaN;
      continue;
    }
    const t = nodeAt(grid, panel.start, panel.end, node);
    const besideEnd = node === grid.degree - 1 && panel.endKind === OPEN && t < panel.end;
    if (previous < t || besideEnd) {
      const x = placeOf(panel, t);
      if (!Number.isNaN(value)) throw new InfiniteStretch(x);
      throw notFinite(
        x,
        value,
        "So it is on a stretch beside that point. Integrate only where it is defined.",
      );
    }
    previous = t;
    if (t > panel.start && t < panel.end) panel.hole = t;
  }
  panel.value = 0;
  panel.magnitude = 0;
  panel.isSettled = Number.isNaN(panel.hole);
  panel.error = panel.isSettled ? UNSEEN * largest * (panel.end - panel.start) : Infinity;
}
