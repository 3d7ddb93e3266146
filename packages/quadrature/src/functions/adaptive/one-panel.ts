import type { Outcome } from "./driver.js";
import {
  FIRST_DEGREE,
  LAST_DEGREE,
  gridOf,
  interpolate,
  interpolateOffGrid,
  spread,
} from "./grid.js";
import { WIDE, WITNESS_MARGIN, witnessPlace } from "./cross-check.js";
import { DECAY, ROUNDING, SMALL, isWorthDoubling, safetyFor } from "./measure.js";
import { allowedError, type Task } from "./panel.js";
import { spareSamples, Samples } from "./samples.js";
import { oscillates } from "./shape.js";

/**
 * Tries the whole range as one panel, which is enough for most smooth functions. This is the
 * test that `measure` makes, without its bookkeeping: anything unusual is left to the general route.
 */
export function integrateAtOnce(task: Task, lower: number, upper: number): Outcome | undefined {
  if (!(lower < upper && upper - lower <= WIDE) || task.breakpoints.length > 0) return undefined;
  const samples = spareSamples.pop() ?? new Samples();
  const accepted = tryGrids(task, lower, upper, samples);
  spareSamples.push(samples);
  return accepted;
}

function tryGrids(task: Task, lower: number, upper: number, samples: Samples): Outcome | undefined {
  const { integrand } = task;
  const { values } = samples;
  const width = upper - lower;
  for (let degree = FIRST_DEGREE; ; degree *= 2) {
    const grid = gridOf(degree);
    const first = degree === FIRST_DEGREE ? 0 : 1;
    integrand.sample(grid.nodes, lower, upper, first, first + 1, values);
    samples.analyse(grid);
    const magnitude = width * samples.meanSize;
    if (!(magnitude > SMALL && magnitude < Infinity)) return undefined;
    const goal = allowedError(task, magnitude);
    const misfit = width * samples.last;
    const decay = samples.last / samples.middle;
    const error = ROUNDING * magnitude + misfit * safetyFor(decay);
    if (error <= goal) {
      // A loose absolute tolerance would let the foot of a peak, or a flat end, pass for all of f.
      if (error > DECAY * magnitude) return undefined;
      if (values[1] === 0 || values[degree - 1] === 0) return undefined;
      const x = witnessPlace(lower, upper);
      const fitted =
        x === 0 ? interpolate(grid, values, -lower / width) : interpolateOffGrid(grid, values);
      const miss = integrand.at(x) - fitted;
      if (!(width * Math.abs(miss) <= WITNESS_MARGIN * error)) return undefined;
      return {
        pieces: [width * samples.mean],
        errorEstimate: error,
        converged: true,
        warnings: [],
      };
    }
    // The first grid is too coarse to tell a smooth peak from a kink, so the second is always tried.
    const pays =
      degree === FIRST_DEGREE ||
      isWorthDoubling(degree, misfit, decay, goal) ||
      oscillates(grid, values);
    if (!pays || degree === LAST_DEGREE) return undefined;
    spread(degree, values);
  }
}
