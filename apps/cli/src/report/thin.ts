import type { Interval } from "@barykit/core";
import type { Layer } from "./report.js";

/**
 * The finite points of a layer, at most two in each of `stripCount` vertical strips: the lowest
 * and the highest. The picture keeps its outline and its spikes, and the file stays small.
 */
export function thin({ x, y }: Layer, domain: Interval, stripCount: number): [number, number][] {
  let kept = Array.from(x.keys()).filter((index) => Number.isFinite(y[index]));
  if (kept.length > 2 * stripCount) {
    const [start, end] = domain;
    const extremes = new Map<number, { low: number; high: number }>();
    for (const index of kept) {
      const strip = Math.floor(((x[index] - start) / (end - start)) * stripCount);
      const found = extremes.get(strip);
      if (!found) extremes.set(strip, { low: index, high: index });
      else if (y[index] < y[found.low]) found.low = index;
      else if (y[index] > y[found.high]) found.high = index;
    }
    kept = [...new Set([...extremes.values()].flatMap(({ low, high }) => [low, high]))];
  }
  return kept.sort((left, right) => x[left] - x[right]).map((index) => [x[index], y[index]]);
}
