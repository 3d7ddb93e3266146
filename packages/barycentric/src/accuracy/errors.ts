import { largestSize } from "../data/scaling.js";
import { midpoints } from "../data/search.js";
import { sampleCurve, type Curve } from "../evaluation/curve.js";

/** Where an interpolant of one column is expected to be wrong, and by how much. */
export interface Errors {
  /** By how much each node is missed when it is left out. */
  readonly atNodes: Float64Array;
  /** What leaving nodes out cannot show: the doubt in the middle of each gap, however long. */
  readonly inGaps: Float64Array;
}

/** Errors with rounding included, and the largest Lebesgue function met. */
export interface Assessment extends Errors {
  readonly lebesgue: number;
}

/** An assessment with the ascending points to which its entries refer. */
export interface Survey extends Assessment {
  readonly nodes: Float64Array;
}

/** Samples carry a rounding error of about this, relative to the largest. */
export const SAMPLE_ROUNDING = 2 * Number.EPSILON;

/** A kink between two nodes leaves a larger error than either shows when it is left out. */
const SAFETY = 2;
/**
 * Only a left-out end node reveals a singularity or a jump in the end gap. But it is reached by
 * extrapolation, which overstates the error of smooth data, so it counts for this share.
 */
const END_SHARE = 1 / 6;

/** A result that overflowed has an unbounded error. */
export function distance(a: number, b: number): number {
  const size = Math.abs(a - b);
  return Number.isNaN(size) ? Infinity : size;
}

/** Adds the rounding of the samples, as the Lebesgue function in each gap magnifies it. */
export function withRounding(
  { atNodes, inGaps }: Errors,
  values: Float64Array,
  lebesgue: Float64Array,
): Assessment {
  const rounding = SAMPLE_ROUNDING * largestSize(values);
  return {
    atNodes,
    inGaps: rounding === 0 ? inGaps : inGaps.map((error, gap) => error + rounding * lebesgue[gap]),
    lebesgue: Math.max(1, largestSize(lebesgue)),
  };
}

/** The worse of two assessments at every place. */
export function worseOf(a: Assessment, b: Assessment): Assessment {
  return {
    atNodes: a.atNodes.map((error, index) => Math.max(error, b.atNodes[index])),
    inGaps: a.inGaps.map((error, index) => Math.max(error, b.inGaps[index])),
    lebesgue: Math.max(a.lebesgue, b.lebesgue),
  };
}

/**
 * The largest error of a derivative (order 0 for the values). The error changes sign at each node,
 * like a wave whose half period is the spacing, so each order multiplies it by π / spacing.
 */
export function largestError(
  nodes: Float64Array,
  { atNodes, inGaps }: Errors,
  order: number,
): number {
  if (nodes.length < 3) return Infinity;
  const magnify = (error: number, shortest: number, typical: number): number => {
    let magnified = error;
    for (let step = 0; step < order; step++) {
      magnified = (magnified / (step === 0 ? shortest : typical)) * Math.PI;
    }
    return magnified;
  };
  let largest = 0;
  for (let gap = 0; gap < inGaps.length; gap++) {
    const length = nodes[gap + 1] - nodes[gap];
    const startMiss = gap === 0 ? atNodes[0] : 0;
    const endMiss = gap === inGaps.length - 1 ? atNodes[gap + 1] : 0;
    const error = Math.max(inGaps[gap], END_SHARE * (startMiss + endMiss));
    largest = Math.max(largest, magnify(error, length, length));
    if (gap === 0) continue;
    const before = nodes[gap] - nodes[gap - 1];
    largest = Math.max(
      largest,
      magnify(atNodes[gap], Math.min(before, length), (before + length) / 2),
    );
  }
  return Number.isNaN(largest) ? Infinity : SAFETY * largest;
}

/** How far two curves are apart in the middle of each gap. */
export function disagreement(
  nodes: Float64Array,
  one: Curve | undefined,
  other: Curve | undefined,
): Float64Array {
  const middles = midpoints(nodes);
  if (!one || !other) return middles.fill(Infinity);
  const theirs = sampleCurve(other, middles);
  return sampleCurve(one, middles).map((value, gap) => distance(value, theirs[gap]));
}
