import { midpoints } from "../data/search.js";
import { Quotient } from "../evaluation/quotient.js";
import { CHUNK } from "../summation/runner.js";
import type { Basis } from "../weights/basis.js";
import { lebesgueAt } from "./functions.js";

/** Beyond this the kernel's denominator is mostly rounding error, and its estimate stops growing. */
const SATURATED = 1e13;
/** How many of the worst gaps get an exact value. */
const EXACT_GAPS = 6;

/** The indices of the `count` largest entries. */
export function largestIndices(entries: Float64Array, count: number): number[] {
  const leaders: number[] = [];
  for (let index = 0; index < entries.length; index++) {
    if (leaders.length === count && entries[index] <= entries[leaders[count - 1]]) continue;
    const place = leaders.findIndex((leader) => entries[index] > entries[leader]);
    leaders.splice(place < 0 ? leaders.length : place, 0, index);
    leaders.length = Math.min(leaders.length, count);
  }
  return leaders;
}

/** The gaps where Λ is likely to be largest. Among saturated ones, long gaps with small weights lead. */
export function worstGaps(
  { nodes, weights }: Basis,
  survey: Float64Array,
  count: number,
): number[] {
  // No logarithm of a double comes near this, so it puts every saturated gap first.
  const lead = 1e4;
  const logSize = (index: number): number => Math.log(Math.abs(weights[index]));
  const ranks = survey.map((lebesgue, gap) =>
    lebesgue < SATURATED
      ? -1 / lebesgue
      : lead + Math.log(nodes[gap + 1] - nodes[gap]) - (logSize(gap) + logSize(gap + 1)) / 2,
  );
  return largestIndices(ranks, count);
}

/** The Lebesgue function in the middle of every gap, roughly, in O(n). */
export function surveyLebesgue(basis: Basis): Float64Array {
  const middles = midpoints(basis.nodes);
  const runner = new Quotient(basis, basis.nodes).open(middles.length);
  if (!runner) return middles.map((x) => lebesgueAt(basis, x));

  const survey = new Float64Array(middles.length);
  for (let first = 0; first < middles.length; first += CHUNK) {
    const chunk = middles.subarray(first, first + CHUNK);
    runner.points.set(chunk);
    runner.run(chunk.length);
    // A gap between neighbouring doubles has its middle on a node, where the kernel gives NaN.
    for (let index = 0; index < chunk.length; index++) {
      survey[first + index] = Math.max(
        Math.min(runner.lebesgue[index], 1 / Number.EPSILON) || 1,
        1,
      );
    }
  }
  const ends = middles.length > 0 ? [0, middles.length - 1] : [];
  for (const gap of [...ends, ...worstGaps(basis, survey, EXACT_GAPS)]) {
    survey[gap] = lebesgueAt(basis, middles[gap]);
  }
  return survey;
}
