import { sumError, type Warning } from "@barykit/core";
import { layOut } from "./layout.js";
import { SMALL } from "./measure.js";
import { InfiniteStretch } from "./sampling.js";
import { allowedError, placeOf, type Panel, type Task } from "./panel.js";
import { awaitsExtrapolation, refine, type Refinement } from "./refine.js";
import { searchForMass } from "./search.js";
import { decayOf, extrapolateEnd, openEndOf, shellsOf } from "./singular-end.js";
import { allZero, divergent, overflow, roundingLimit, singularity, workLimit } from "./warnings.js";

/** Shells that shrink by less than this have no finite sum that rounding lets us tell. */
const NO_DECAY = 1 - 1e-6;
/** The same for an unresolved oscillation, whose shells are known only roughly. */
const NO_CLEAR_DECAY = 0.9;
/** An open end with less than this share of the allowed error needs no extrapolation. */
const NEGLIGIBLE = 1e-3;

/** The integrals between successive stops, and one verdict on any sum of them. */
export interface Outcome {
  readonly pieces: readonly number[];
  readonly errorEstimate: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
}

/** Integrates between each two of the ascending `stops`, to one tolerance for them all. */
export function integrateBetween(task: Task, stops: ArrayLike<number>): Outcome {
  const lower = stops[0];
  const upper = stops[stops.length - 1];
  const pieces = new Array<number>(stops.length - 1).fill(0);
  if (lower === upper) return { pieces, errorEstimate: 0, converged: true, warnings: [] };
  try {
    let refinement = refine(task, layOut(task, stops, []));
    if (task.integrand.peak < SMALL && !refinement.isOutOfWork) {
      const place = searchForMass(task, lower, upper);
      if (!Number.isNaN(place)) refinement = refine(task, layOut(task, stops, [place]));
      else if (task.magnitude === 0) {
        // No number of samples is a fair search of an infinite range.
        const converged = Number.isFinite(lower) && Number.isFinite(upper);
        return {
          pieces,
          errorEstimate: converged ? 0 : Infinity,
          converged,
          warnings: [allZero()],
        };
      }
    }
    return conclude(task, refinement, pieces);
  } catch (error) {
    if (!(error instanceof InfiniteStretch)) throw error;
    return {
      pieces: pieces.fill(NaN),
      errorEstimate: Infinity,
      converged: false,
      warnings: [overflow(error.x)],
    };
  }
}

function conclude(task: Task, { panels, isOutOfWork }: Refinement, pieces: number[]): Outcome {
  const divergentEnd = closeOpenEnds(task, panels);
  const lost = pieces.slice();
  let errorEstimate = 0;
  let magnitude = 0;
  let worst = panels[0];
  for (const panel of panels) {
    const sum = pieces[panel.piece] + panel.value;
    if (Number.isFinite(sum)) lost[panel.piece] += sumError(pieces[panel.piece], panel.value, sum);
    pieces[panel.piece] = sum;
    errorEstimate += panel.error;
    magnitude += panel.magnitude;
    if (panel.error > worst.error) worst = panel;
  }
  for (let piece = 0; piece < pieces.length; piece++) pieces[piece] += lost[piece];

  const place = placeOf(worst, worst.start / 2 + worst.end / 2);
  if (divergentEnd !== undefined || !Number.isFinite(magnitude)) {
    const warning = divergentEnd === undefined ? overflow(place) : divergent(divergentEnd);
    return { pieces, errorEstimate: Infinity, converged: false, warnings: [warning] };
  }
  const hasLooseEnd = isOutOfWork && panels.some((panel) => panel.isGlimpse);
  if (errorEstimate <= allowedError(task, magnitude) && !hasLooseEnd) {
    return { pieces, errorEstimate, converged: true, warnings: [] };
  }
  const warning = isOutOfWork
    ? workLimit(task.maxEvaluations, place)
    : awaitsExtrapolation(worst) &&
        worst.error > task.tolerance * worst.magnitude &&
        worst.depth > 0
      ? singularity(openEndOf(worst))
      : roundingLimit(place);
  return { pieces, errorEstimate, converged: false, warnings: [warning] };
}

/** Extrapolates at the open ends that doubles cannot reach. Returns one that diverges, if any. */
function closeOpenEnds(task: Task, panels: readonly Panel[]): number | undefined {
  const negligible = NEGLIGIBLE * allowedError(task, task.magnitude);
  for (const panel of panels) {
    if (panel.depth === 0 || !awaitsExtrapolation(panel) || panel.error <= negligible) continue;
    const shells = shellsOf(panel, panels);
    const decay = decayOf(shells);
    const isUnresolved = panel.roughPeels > 0;
    if (decay > (isUnresolved ? NO_CLEAR_DECAY : NO_DECAY)) return openEndOf(panel);
    extrapolateEnd(task, panel, shells, decay);
  }
  return undefined;
}
