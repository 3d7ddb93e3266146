import type { Interval } from "@barykit/core";
import { allocatePoints, type Kernel } from "./functions.js";

/** Lags halve this often, which takes them down to the rounding of the times. */
const HALVINGS = 40;
/** A smaller share of the kernel's largest mass is rounding. */
const NEGLIGIBLE_MASS = 1e-11;
/** A share of the interval with nothing special about it. */
const PLACE = 0.83;

/**
 * The shortest lag around which the kernel has a concentration of mass, or infinity.
 *
 * A narrow kernel that vanishes at s = t is zero at every point of a coarse grid. Two such runs agree,
 * and both are wrong, so the first steps must be short enough to meet it.
 */
export function shortestMemory(
  {
    kernel,
    terms,
    window = Infinity,
  }: { readonly kernel: Kernel; readonly terms: number; readonly window?: number },
  [start, end]: Interval,
  y: Float64Array,
): number {
  const t = start + PLACE * (end - start);
  const point = allocatePoints(1, y.length);
  point.values.set(y.map((value) => value || 1));
  const lags = Array.from(
    { length: HALVINGS },
    (_, halving) => (0.9 * Math.min(t - start, window)) / 2 ** halving,
  );
  const masses = lags.map((lag) => {
    const out = new Float64Array(terms);
    point.times[0] = t - lag;
    point.weights[0] = t - point.times[0];
    kernel(t, point, 0, 1, out);
    return out.map(Math.abs);
  });

  let shortest = Infinity;
  for (let term = 0; term < terms; term++) {
    const least = NEGLIGIBLE_MASS * Math.max(...masses.map((mass) => mass[term] || 0));
    for (let halving = 1; halving < HALVINGS; halving++) {
      const mass = masses[halving][term];
      if (mass > least && mass > masses[halving - 1][term]) {
        shortest = Math.min(shortest, lags[halving]);
      }
    }
  }
  return shortest;
}
