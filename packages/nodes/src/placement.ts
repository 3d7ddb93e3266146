import { BarykitError, checkInterval, type Interval } from "@barykit/core";

/** A point set of this size takes 160 MB. */
export const MOST_POINTS = 1e7;

/** Checks the `interval` option, or gives its default. */
export function intervalOrDefault(interval: Interval | undefined): Interval {
  return interval === undefined ? [-1, 1] : checkInterval("interval", interval);
}

/**
 * Carries a point of [−1, 1], given with its distance to the nearer end, to [start, end].
 * Measuring from the closest of the ends and the middle keeps the ends exact and loses no digits
 * where one of the three is zero.
 */
export function place(point: number, endDistance: number, start: number, end: number): number {
  if (endDistance === 0) return point < 0 ? start : end;
  const half = (end - start) / 2;
  if (endDistance > 0.5) return start + half + half * point;
  return point < 0 ? start + half * endDistance : end - half * endDistance;
}

/** Refuses nodes that rounding has merged. */
export function checkDistinct(nodes: Float64Array, [start, end]: Interval): void {
  for (let index = 1; index < nodes.length; index++) {
    if (nodes[index] > nodes[index - 1]) continue;
    throw new BarykitError(
      "repeated-node",
      `${nodes.length} points on [${start}, ${end}] are not distinct doubles near ${nodes[index]}. Use fewer points, or shift the interval so that this place lies at 0.`,
    );
  }
}
