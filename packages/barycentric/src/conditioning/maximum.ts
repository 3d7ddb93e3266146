import { largestIndices } from "./survey.js";

const GOLDEN_SHARE = 0.3819660112501051;
/** Near a maximum the value's error is the square of the position's: 1e-4 and 1e-17 of the gap. */
const COARSE_STEPS = 10;
const FINE_STEPS = 42;
const FINALISTS = 8;

/** Golden section. Newton's method from the middle of a gap can miss the maximum on uneven nodes. */
function maximumBetween(
  measure: (x: number) => number,
  start: number,
  end: number,
  steps: number,
): number {
  let low = start;
  let high = end;
  let best = low + GOLDEN_SHARE * (high - low);
  let largest = measure(best);
  for (let step = 0; step < steps; step++) {
    const goesRight = high - best > best - low;
    const trial = best + GOLDEN_SHARE * ((goesRight ? high : low) - best);
    const value = measure(trial);
    const improves = value > largest;
    const discarded = improves ? best : trial;
    if (goesRight === improves) low = discarded;
    else high = discarded;
    if (!improves) continue;
    best = trial;
    largest = value;
  }
  return largest;
}

/** The maximum of a function that is at least 1, over the given gaps between nodes. */
export function maximumOverGaps(
  measure: (x: number) => number,
  nodes: Float64Array,
  gaps: readonly number[],
): number {
  const search = (gap: number, steps: number): number =>
    maximumBetween(measure, nodes[gap], nodes[gap + 1], steps);
  const coarse = Float64Array.from(gaps, (gap) => search(gap, COARSE_STEPS));
  const fine = largestIndices(coarse, FINALISTS).map((place) => search(gaps[place], FINE_STEPS));
  return Math.max(1, ...fine);
}
