import type { Integrand } from "../integrand.js";
import { spacingAt } from "./panel.js";

/** The share of the longer side at which a golden-section search samples next. */
const GOLDEN = 0.3819660112501051;
/** Enough steps to narrow any panel down to neighbouring doubles. */
const CLIMB_STEPS = 100;
/** A summit whose sides come within this share of its height is rounded, and so no singularity. */
const FLAT = 0.995;
/** A singularity rises at least this far above the sample that first showed it. */
const RISE = 2;

/** Climbs |f| from a sample between two lower ones. Returns the singular point there, or NaN. */
export function findSingularity(
  integrand: Integrand,
  summit: readonly [number, number, number],
): number {
  let [left, top, right] = summit;
  let leftSize = 0;
  let rightSize = 0;
  const firstSize = Math.abs(integrand.at(top));
  let topSize = firstSize;
  for (let step = 0; step < CLIMB_STEPS; step++) {
    const goesRight = right - top > top - left;
    const x = top + GOLDEN * ((goesRight ? right : left) - top);
    if (x === top) break;
    const size = Math.abs(integrand.at(x));
    if (!Number.isFinite(size)) return x;
    if (size > topSize) {
      if (goesRight) [left, leftSize] = [top, topSize];
      else [right, rightSize] = [top, topSize];
      [top, topSize] = [x, size];
    } else if (goesRight) [right, rightSize] = [x, size];
    else [left, leftSize] = [x, size];
    if (Math.min(leftSize, rightSize) > FLAT * topSize) return NaN;
  }
  if (topSize < RISE * firstSize || right - left > 4 * spacingAt(top)) return NaN;
  // Where f is cut off at the singular point, that point is the low neighbour of the top.
  if (leftSize < topSize / 4 && leftSize <= rightSize) return left;
  return rightSize < topSize / 4 ? right : top;
}
