// Nodes wrapped onto one period, and the samples that then fall on one another.
import { BarykitError } from "@barykit/core";
import type { Grid } from "../data/grid.js";
import { extremes } from "../data/scaling.js";
import { PRINTING_SLACK } from "../data/spacing.js";

/** Computed nodes are off by a few roundings of the largest. */
const NODE_ROUNDING = 8 * Number.EPSILON;
/** Two samples of one point agree if they share half the digits of the data's range. */
const AGREEMENT = 1e-8;

/** A node that lies a whole number of periods from another. */
interface Repeat {
  /** Its index in the grid. */
  readonly index: number;
  /** The other node's place on the ring. */
  readonly place: number;
  /** How far apart the two may be, in periods. */
  readonly offset: number;
}

/** The distinct nodes of one period. It is cut open in its longest gap. */
export interface Ring {
  readonly grid: Grid;
  readonly period: number;
  /** The x of phase 0, opposite the cut. */
  readonly centre: number;
  /** In periods from the centre: ascending, and between −½ and ½. */
  readonly phases: Float64Array;
  /** The index in the grid of each phase. */
  readonly indices: Uint32Array;
  readonly repeats: readonly Repeat[];
  /** The rounding error of a node, in periods. */
  readonly rounding: number;
}

/** A remainder is exact, so a point far from the base period loses nothing here. */
export function phaseOf({ period, centre }: Pick<Ring, "period" | "centre">, x: number): number {
  const turns = (x % period) / period - centre / period;
  return turns - Math.round(turns);
}

/** The length, in periods, of the gap after a place. The last gap runs across the cut. */
export function gapAfter(phases: Float64Array, place: number): number {
  const last = phases.length - 1;
  return place < last ? phases[place + 1] - phases[place] : phases[0] + 1 - phases[last];
}

/** Opposite a point a quarter into the longest gap, which leaves that gap's middle free for a node. */
function chooseCentre(nodes: Float64Array, period: number): number {
  const phases = nodes.map((x) => phaseOf({ period, centre: 0 }, x)).sort();
  let longest = 0;
  for (let place = 1; place < phases.length; place++) {
    if (gapAfter(phases, place) > gapAfter(phases, longest)) longest = place;
  }
  const centre = phases[longest] + gapAfter(phases, longest) / 4 + 0.5;
  return (centre - Math.round(centre)) * period;
}

export function wrapGrid(grid: Grid, period: number): Ring {
  const { nodes } = grid;
  const last = nodes.length - 1;
  const reach = Math.max(Math.abs(nodes[0]), Math.abs(nodes[last]), period);
  const rounding = NODE_ROUNDING * (reach / period);
  if (rounding > PRINTING_SLACK || !Number.isFinite(reach + period)) {
    const message = `Doubles cannot place nodes of size ${reach} within a period of ${period}. Check the period, or shift or rescale the nodes.`;
    throw new BarykitError("invalid-argument", message);
  }
  const centre = chooseCentre(nodes, period);
  const phases = nodes.map((x) => phaseOf({ period, centre }, x));
  const sorted = Uint32Array.from(nodes.keys()).sort((a, b) => phases[a] - phases[b]);

  // A table that ends at 6.2832 means to close the period 2π.
  const closingOffset = Math.abs((nodes[last] - nodes[0]) / period - 1);
  const isClosed = last > 0 && closingOffset < PRINTING_SLACK / last;
  const kept: number[] = [];
  const repeats: Repeat[] = [];
  for (const index of sorted) {
    if (isClosed && index === last) continue;
    const place = kept.length - 1;
    const isRepeat = place >= 0 && phases[index] - phases[kept[place]] <= rounding;
    if (isRepeat) repeats.push({ index, place, offset: rounding });
    else kept.push(index);
    if (isClosed && index === 0) {
      repeats.push({ index: last, place: kept.length - 1, offset: closingOffset + rounding });
    }
  }
  const indices = Uint32Array.from(kept);
  const distinct = Float64Array.from(kept, (index) => phases[index]);
  return { grid, period, centre, phases: distinct, indices, repeats, rounding };
}

/** The steeper of the two chords at a place, per period. */
export function slopeAt({ phases }: Ring, values: Float64Array, place: number): number {
  const before = (place || phases.length) - 1;
  const after = (place + 1) % phases.length;
  return Math.max(
    Math.abs(values[place] - values[before]) / gapAfter(phases, before),
    Math.abs(values[after] - values[place]) / gapAfter(phases, place),
  );
}

/** A column's values at the places of the ring. */
export function valuesOnRing({ indices }: Ring, column: Float64Array): Float64Array {
  const values = new Float64Array(indices.length);
  for (let place = 0; place < values.length; place++) values[place] = column[indices[place]];
  return values;
}

/** By how much two samples of one point may differ among these values. */
export function agreementAmong(values: Float64Array): number {
  const [least, greatest] = extremes(values);
  return AGREEMENT * greatest - AGREEMENT * least + NODE_ROUNDING * Math.max(-least, greatest);
}

/** The first repeated node whose value differs by more than `agreement` and its offset explain. */
export function findConflict(
  ring: Ring,
  column: Float64Array,
  agreement: number,
): Repeat | undefined {
  if (ring.repeats.length === 0) return undefined;
  const values = valuesOnRing(ring, column);
  return ring.repeats.find(({ index, place, offset }) => {
    // A chord can be less steep than the curve.
    const allowed = agreement + 4 * offset * slopeAt(ring, values, place);
    return Math.abs(column[index] - values[place]) > allowed;
  });
}

/** Refuses a column that gives one point of the period two values. */
export function checkRepeats(ring: Ring, column: Float64Array, agreement: number): void {
  const conflict = findConflict(ring, column, agreement);
  if (!conflict) return;
  const { nodes } = ring.grid;
  const [one, other] = [ring.indices[conflict.place], conflict.index].sort((a, b) => a - b);
  throw new BarykitError(
    "not-periodic",
    `With period ${ring.period}, the nodes ${nodes[one]} and ${nodes[other]} are the same point, but their values are ${column[one]} and ${column[other]}. Drop one, average them, or correct the period.`,
  );
}
