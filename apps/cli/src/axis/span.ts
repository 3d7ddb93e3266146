// Stretches of an axis, and the points within them.
import { BarykitError, type Interval } from "@barykit/core";
import { describeInterval, formatPoint, type Axis } from "./axis.js";
import { spread } from "./ranges.js";

/** About one for each pixel of a plot's width. */
const DRAWN_POINTS = 1001;

export function drawnPoints(interval: Interval): Float64Array {
  return spread(interval, DRAWN_POINTS);
}

/** The least and the greatest of some points. */
export function spanOf(points: Iterable<number>): Interval {
  let least = Infinity;
  let most = -Infinity;
  for (const point of points) {
    least = Math.min(least, point);
    most = Math.max(most, point);
  }
  return [least, most];
}

/** Refuses the points of `flag` that lie outside `interval`, which belongs to `owner`. */
export function checkWithin(
  flag: string,
  points: Iterable<number>,
  axis: Axis,
  interval: Interval,
  owner: string,
): void {
  const [start, end] = spanOf(interval);
  for (const point of points) {
    if (point >= start && point <= end) continue;
    const message = `${flag} has ${formatPoint(axis, point)}, but ${owner} runs from ${describeInterval(axis, interval)}. Keep within that range.`;
    throw new BarykitError("out-of-range", message);
  }
}
