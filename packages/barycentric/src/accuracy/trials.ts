// Choosing between methods: the stretches of data to try them on, and the score of a trial.
import { extremes, largestSize } from "../data/scaling.js";
import type { Table } from "../data/table.js";
import { SAMPLE_ROUNDING, type Errors } from "./errors.js";

/** Longer records are judged on stretches, so that choosing takes a bounded time. */
export const WHOLE_RECORD = 1024;
const STRETCH = 160;
const SPREAD_STRETCHES = 5;
/** Long vectors are judged on this many of their components. */
const JUDGED_COLUMNS = 8;
/** The search goes on past this many candidates that bring no gain, as parity makes scores zigzag. */
const PATIENCE = 3;
/** A higher degree must be better by this factor. */
const WORTHWHILE = 0.99;

/** A stretch of one column, with the range of the whole column and its rounding error. */
export interface Trial {
  readonly nodes: Float64Array;
  readonly values: Float64Array;
  readonly range: number;
  readonly rounding: number;
}

/** The inner index at which `measure` is largest. */
function peakOf(count: number, measure: (index: number) => number): number {
  let peak = 1;
  let largest = -1;
  for (let index = 1; index < count - 1; index++) {
    const size = measure(index);
    if (!(size > largest)) continue;
    largest = size;
    peak = index;
  }
  return peak;
}

/** Stretches at both ends, in between, and where the data bend most and the spacing jumps most. */
function stretchStarts(nodes: Float64Array, values: Float64Array): number[] {
  const lastStart = nodes.length - STRETCH;
  const shareAt = (index: number): number =>
    (nodes[index] - nodes[index - 1]) / (nodes[index + 1] - nodes[index - 1]);
  const bendAt = (index: number): number =>
    Math.abs(
      values[index - 1] - values[index] + shareAt(index) * (values[index + 1] - values[index - 1]),
    );
  const peaks = [bendAt, (index: number) => Math.abs(shareAt(index) - 0.5)].map((measure) =>
    Math.min(Math.max(peakOf(nodes.length, measure) - STRETCH / 2, 0), lastStart),
  );
  const spread = Array.from({ length: SPREAD_STRETCHES }, (_, place) =>
    Math.round((place * lastStart) / (SPREAD_STRETCHES - 1)),
  );
  return [...new Set([...spread, ...peaks])];
}

/** The columns that can tell methods apart, whole or in stretches. */
export function trialsOf({ grid: { nodes }, columns }: Table, mayCut = true): Trial[] {
  const varying = columns.filter((column) => column.some((value) => value !== column[0]));
  const stride = Math.ceil(varying.length / JUDGED_COLUMNS);
  return varying
    .filter((_, index) => index % stride === 0)
    .flatMap((values) => {
      const [least, greatest] = extremes(values);
      const sizes = {
        range: greatest / 2 - least / 2,
        rounding: SAMPLE_ROUNDING * largestSize(values),
      };
      if (!mayCut || nodes.length <= WHOLE_RECORD) return [{ nodes, values, ...sizes }];
      return stretchStarts(nodes, values).map((start) => ({
        nodes: nodes.subarray(start, start + STRETCH),
        values: values.subarray(start, start + STRETCH),
        ...sizes,
      }));
    });
}

/** Root mean square errors over all trials, relative to each column's range. */
export interface Score {
  /** At left-out inner nodes. */
  readonly leftOut: number;
  /** With the doubt in the gaps added, each weighted by its length. */
  readonly total: number;
}

export const UNUSABLE: Score = { leftOut: Infinity, total: Infinity };

export function scoreOf(trials: readonly Trial[], errorsOf: (trial: Trial) => Errors): Score {
  let leftOut = 0;
  let total = 0;
  for (const trial of trials) {
    const { nodes, range, rounding } = trial;
    const { atNodes, inGaps } = errorsOf(trial);
    const span = nodes[nodes.length - 1] - nodes[0];
    let nodeSquare = 0;
    let gapSquare = 0;
    for (let gap = 0; gap < inGaps.length; gap++) {
      if (gap > 0) nodeSquare += (atNodes[gap] / range) ** 2 / (nodes.length - 2);
      gapSquare += (inGaps[gap] / range) ** 2 * ((nodes[gap + 1] - nodes[gap]) / span);
    }
    // Below rounding level all methods are equally good.
    const floor = ((4 * rounding) / range) ** 2;
    leftOut += Math.max(nodeSquare, floor) / trials.length;
    total += Math.max(nodeSquare + gapSquare, floor) / trials.length;
  }
  return Number.isNaN(total) ? UNUSABLE : { leftOut: Math.sqrt(leftOut), total: Math.sqrt(total) };
}

/** A candidate with its score. */
export interface Choice extends Score {
  readonly degree: number;
}

/** Tries ascending degrees until they stop gaining. */
export function bestDegree(degrees: readonly number[], scoreAt: (degree: number) => Score): Choice {
  let best: Choice = { degree: degrees[0], ...UNUSABLE };
  let fruitless = 0;
  for (const degree of degrees) {
    const score = scoreAt(degree);
    const gains = score.total < WORTHWHILE * best.total;
    if (gains) best = { degree, ...score };
    fruitless = gains ? 0 : fruitless + 1;
    if (fruitless === PATIENCE) break;
  }
  return best;
}
