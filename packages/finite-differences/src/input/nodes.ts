import { BarykitError } from "@barykit/core";

/** The index of the entry of `ascending` that is nearest to `x`. */
export function nearestIndex(
  ascending: (index: number) => number,
  count: number,
  x: number,
): number {
  let below = 0;
  let above = count - 1;
  while (above - below > 1) {
    const middle = (below + above) >>> 1;
    if (ascending(middle) <= x) below = middle;
    else above = middle;
  }
  return x - ascending(below) <= ascending(above) - x ? below : above;
}

/** The error for a result that doubles cannot hold. */
export function overflow(subject: string): BarykitError {
  return new BarykitError(
    "overflow",
    `${subject} would pass the largest double. Use other units, or a lower order or degree.`,
  );
}
