// A small update proves a small error only if the Jacobian is right. These tests ask F itself.
import { DIFFERENCE_STEP, type State } from "./state.js";
import type { NewtonSystem } from "./types.js";

/** The linear model must recover a probing step to within this fraction of it. */
const MISMATCH = 0.125;
/** A probe this many times the update stands clear of noise as large as the update. */
const CLEARANCE = 256;
/** Noise above this relative size is no longer put down to rounding. */
const NOISE_LIMIT = 1e-6;
/** The relative size of a second probe, for functions that bend within the first. */
const SHORT_PROBE = 1e-13;

/**
 * Steps by `direction`, or against it if that leaves the domain, to `probe`. Leaves in `spare` the
 * step that the linear model infers from F there. Returns false if F fails on both sides.
 */
function infer(state: State, system: NewtonSystem, x: Float64Array): boolean {
  const { size, direction, probe, spare, residual } = state;
  for (let side = 0; side < 2; side++) {
    for (let i = 0; i < size; i++) probe[i] = x[i] + (side ? -direction[i] : direction[i]);
    system.residual(probe, spare);
    for (let i = 0; i < size; i++) spare[i] = residual[i] - spare[i];
    if (state.correct(spare, spare)) return true;
  }
  return false;
}

/** Whether the inferred step is near `expected`. A step of zero is not. */
function matches({ size, weights, spare }: State, expected: Float64Array): boolean {
  let length = 0;
  let mismatch = 0;
  for (let i = 0; i < size; i++) {
    if (weights[i] === 0) continue;
    length = Math.max(length, Math.abs(expected[i]) / weights[i]);
    mismatch = Math.max(mismatch, Math.abs(expected[i] - spare[i]) / weights[i]);
  }
  return mismatch < MISMATCH * length;
}

function isLinearAlong(state: State, system: NewtonSystem, x: Float64Array): boolean {
  if (!infer(state, system, x)) return false;
  const { size, direction, probe } = state;
  for (let i = 0; i < size; i++) direction[i] = probe[i] - x[i];
  return matches(state, direction);
}

/** Whether, far within the update, twice the step moves F twice as much. Noise does not do that. */
function isSmooth(state: State, system: NewtonSystem, x: Float64Array): boolean {
  const { size, direction, update, spare, expected } = state;
  for (let i = 0; i < size; i++) direction[i] = update[i] / CLEARANCE;
  if (!infer(state, system, x)) return true;
  for (let i = 0; i < size; i++) {
    expected[i] = 2 * spare[i];
    direction[i] *= 2;
  }
  return !infer(state, system, x) || matches(state, expected);
}

/** Tests an inherited Jacobian in all unknowns, for the updates may have tried only some. */
export function isJacobianValid(state: State, system: NewtonSystem, x: Float64Array): boolean {
  const { size, direction, weights, pattern } = state;
  for (let i = 0; i < size; i++) direction[i] = DIFFERENCE_STEP * weights[i] * pattern[i];
  return isLinearAlong(state, system, x);
}

/**
 * Whether a small update that does not contract is rounding noise. It is if F follows its linear
 * model over a much longer step, which then passes a root. Near a mere minimum of |F| it does not.
 */
export function isAtRoundingFloor(state: State, system: NewtonSystem, x: Float64Array): boolean {
  const { size, direction, update, weights, startSizes } = state;
  let relative = 0;
  for (let i = 0; i < size; i++) {
    // Near a root at zero, only the first guess tells how large the cancelling terms may be.
    const weight = Math.max(weights[i], NOISE_LIMIT * startSizes[i]);
    if (update[i] !== 0) relative = Math.max(relative, Math.abs(update[i]) / weight);
  }
  if (relative > NOISE_LIMIT || relative === 0) return false;
  // The guess may just have been far too large.
  if (state.updateSize > NOISE_LIMIT && isSmooth(state, system, x)) return false;
  for (let attempt = 0; attempt < 2; attempt++) {
    const length = Math.max(CLEARANCE * relative, attempt ? SHORT_PROBE : DIFFERENCE_STEP);
    for (let i = 0; i < size; i++) direction[i] = (update[i] / relative) * length;
    if (isLinearAlong(state, system, x)) return true;
    if (length > DIFFERENCE_STEP) break;
  }
  return false;
}
