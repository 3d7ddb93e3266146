// Trial steps, judged by the update that follows them and never by the size of the residual.
// That makes them blind to any linear mixing or scaling of the equations.
import type { State } from "./state.js";
import type { NewtonSystem } from "./types.js";

/** An unknown that falls by this factor in a step, to below VANISHED of its guess, is tried at 0. */
const FALLING = 0.125;
const VANISHED = 1e-12;
/** Damping below this suggests that an unknown near zero has too small a weight. */
const SUSPICIOUS_DAMPING = 1e-2;
/** A shorter step changes the update by less than its rounding error. */
const LEAST_DAMPING = 1e-15;

function dropOutdatedBlur({ size, blur, blurLimits }: State, point: Float64Array): void {
  for (let i = 0; i < size; i++) {
    if (Math.abs(point[i]) >= blurLimits[i]) continue;
    blur.fill(0);
    blurLimits.fill(0);
  }
}

/** Sets the weights for the current update, and measures it. */
export function weigh(state: State, scale: Float64Array | undefined, x: Float64Array): void {
  const { size, update, weights, blur } = state;
  dropOutdatedBlur(state, x);
  let largest = 0;
  for (let i = 0; i < size; i++) {
    const floor = scale !== undefined && scale[i] > 0 ? scale[i] : blur[i];
    weights[i] = Math.max(Math.abs(x[i]), Math.abs(x[i] + update[i]), floor);
    const relative = Math.abs(update[i]) / weights[i];
    if (relative > largest) largest = relative;
  }
  state.updateSize = largest;
}

/** Evaluates x + damping × update. Where F is not finite, the contraction is infinite. */
export function tryStep(state: State, system: NewtonSystem, x: Float64Array): void {
  const { size, update, trial, trialUpdate, weights, blur, startSizes, damping } = state;
  const { scale } = system;
  state.contraction = Infinity;
  for (let i = 0; i < size; i++) {
    const next = x[i] + damping * update[i];
    if (!Number.isFinite(next)) return;
    // No relative test can be met on the way to a root at zero, so go there and look.
    const isVanishing =
      Math.abs(next) < Math.min(FALLING * Math.abs(x[i]), VANISHED * startSizes[i]);
    trial[i] = isVanishing ? 0 : next;
  }
  system.residual(trial, state.trialResidual);
  if (!state.correct(state.trialResidual, trialUpdate)) return;
  dropOutdatedBlur(state, trial);
  const unit = 1 / state.updateSize;
  let before = 0;
  let after = 0;
  let remaining = 0;
  for (let i = 0; i < size; i++) {
    const floor = scale !== undefined && scale[i] > 0 ? scale[i] : blur[i];
    const relative = Math.abs(trialUpdate[i]) / Math.max(Math.abs(trial[i]), floor);
    if (relative > remaining) remaining = relative;
    if (weights[i] === 0) continue;
    const old = (update[i] / weights[i]) * unit;
    const next = (trialUpdate[i] / weights[i]) * unit;
    before += old * old;
    after += next * next;
  }
  state.contraction = Math.sqrt(after / before);
  state.remainingSize = remaining;
}

/** The natural monotonicity test. A linear problem would contract by 1 − damping. */
export function isProgress({ contraction, damping }: State): boolean {
  return contraction < 1 - damping / 4;
}

function shorten(state: State, system: NewtonSystem, x: Float64Array, isLast: boolean): boolean {
  while (!isProgress(state)) {
    const { damping, contraction } = state;
    // The minimum of the bound 1 − λ + c λ², with c fitted to the failed trial.
    const best = (damping * damping) / (2 * (contraction - 1 + damping));
    state.damping = best > damping / 10 ? Math.min(best, damping / 2) : damping / 10;
    if (state.damping < (isLast ? LEAST_DAMPING : SUSPICIOUS_DAMPING)) return false;
    tryStep(state, system, x);
  }
  return true;
}

/**
 * Damps a full step that failed, until it makes progress. Returns false if none does.
 * Equal weights get a turn before heavy damping, for the sake of unknowns that start near zero.
 */
export function damp(state: State, system: NewtonSystem, x: Float64Array): boolean {
  const { size, weights } = state;
  if (size === 1) return shorten(state, system, x, true);
  if (shorten(state, system, x, false)) return true;
  let largest = 0;
  for (let i = 0; i < size; i++) largest = Math.max(largest, weights[i]);
  for (let i = 0; i < size; i++) {
    if (system.scale === undefined || system.scale[i] === 0) weights[i] = largest;
  }
  state.damping = 1;
  tryStep(state, system, x);
  if (shorten(state, system, x, false)) return true;
  weigh(state, system.scale, x);
  tryStep(state, system, x);
  return shorten(state, system, x, true);
}
