import type { Interval, Warning } from "@barykit/core";
import { describeInterval, type Axis } from "../axis/axis.js";
import { spanOf } from "../axis/span.js";
import { counted } from "../text/words.js";

/** A step of more than this many usual ones is a hole. A long weekend in daily data is not. */
const LONG_GAP = 5;
/** The usual step is that of this many on each side, so that a graded grid has no holes. */
const NEIGHBOURS = 7;

function medianStep(nodes: Float64Array): number {
  const steps = nodes.subarray(1).map((x, index) => x - nodes[index]);
  return steps.length === 0 ? 0 : steps.sort()[(steps.length - 1) >> 1];
}

function isLongGap(nodes: Float64Array, index: number): boolean {
  const length = nodes[index + 1] - nodes[index];
  const isLongerThan = (step: number): boolean => length > LONG_GAP * step;
  // Most steps fail this quick test.
  if (
    !isLongerThan(nodes[index] - nodes[index - 1]) &&
    !isLongerThan(nodes[index + 2] - nodes[index + 1])
  ) {
    return false;
  }
  const before = nodes.subarray(Math.max(0, index - NEIGHBOURS), index + 1);
  const after = nodes.subarray(index + 1, index + 2 + NEIGHBOURS);
  return isLongerThan(medianStep(before)) && isLongerThan(medianStep(after));
}

/** Warns of the holes in a record that an integral between `limits` bridges. */
export function gapWarnings(nodes: Float64Array, limits: Interval, axis: Axis): Warning[] {
  const [start, end] = spanOf(limits);
  let longest: Interval = [0, 0];
  let count = 0;
  let bridged = 0;
  for (let index = 0; index < nodes.length - 1; index++) {
    const overlap = Math.min(nodes[index + 1], end) - Math.max(nodes[index], start);
    if (overlap <= 0 || !isLongGap(nodes, index)) continue;
    count++;
    bridged += overlap;
    if (nodes[index + 1] - nodes[index] > longest[1] - longest[0]) {
      longest = [nodes[index], nodes[index + 1]];
    }
  }
  if (count === 0) return [];
  const share = Number(((100 * bridged) / (end - start)).toPrecision(2));
  const message =
    `the integral bridges ${counted(count, "long gap")}, ${share}% of its range; the longest is ${describeInterval(axis, longest)}. ` +
    "The error estimate cannot know what happened there. Use --on to integrate each side alone.";
  return [{ code: "wide-gap", message }];
}
