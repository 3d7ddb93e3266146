import { spacingAt, type Task } from "./panel.js";

/** Evenly spread samples of a finite range. */
const EVEN_SAMPLES = 4096;

/** Distances from an end or from zero grow by these factors: finely at the sizes people use. */
function stepAt(distance: number): number {
  if (distance > 100 && distance < 1e8) return 1.002;
  return distance > 1e-15 && distance < 1e15 ? 1.02 : 2;
}

/** Looks far and wide for the largest |f|, after all samples were 0 or nearly. Returns its place, or NaN. */
export function searchForMass(task: Task, lower: number, upper: number): number {
  const { integrand } = task;
  let best = NaN;
  let bestSize = 0;

  function visit(x: number): void {
    if (!(x > lower && x < upper) || integrand.evaluations >= task.maxEvaluations) return;
    if (task.breakpoints.includes(x)) return;
    const size = Math.abs(integrand.at(x));
    if (size > bestSize && size < Infinity) [best, bestSize] = [x, size];
  }

  for (let index = 0.5; index < EVEN_SAMPLES; index++) {
    visit(lower * (1 - index / EVEN_SAMPLES) + upper * (index / EVEN_SAMPLES));
  }
  for (const anchor of new Set([lower, 0, upper])) {
    let distance = Math.max(spacingAt(anchor), 1e-300);
    while (distance < upper - lower) {
      visit(anchor + distance);
      visit(anchor - distance);
      distance *= stepAt(distance);
    }
  }
  return best;
}
