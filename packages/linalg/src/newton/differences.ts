// Forward differences whose steps find the units of the unknowns for themselves.
import { copy, DIFFERENCE_STEP, isFiniteVector, type State } from "./state.js";
import type { NewtonSystem } from "./types.js";

/** A relative change of a residual that still has about four digits. */
const RESOLVED = 1e-12;
/** The factor by which the search changes a step. */
export const STRIDE = 1e4;
/** Enough strides to cross the range of doubles from 1. */
const MOST_STRIDES = 76;
/** Half a step must give half the change to within this fraction. */
const STRAIGHT = 1e-3;

/** Evaluates F after a step in one unknown, backwards if forwards leaves the domain. */
function sample(state: State, system: NewtonSystem, x: Float64Array, column: number): boolean {
  const { trial, trialResidual } = state;
  for (let side = 0; side < 2; side++) {
    trial[column] = x[column] + state.increment;
    system.residual(trial, trialResidual);
    if (isFiniteVector(trialResidual)) return true;
    state.increment = -state.increment;
  }
  return false;
}

/** Whether the sample moved a residual: at all, or by enough to be resolved. */
function hasChanged(state: State, countsZeros: boolean, mustResolve: boolean): boolean {
  const { size, residual, trialResidual } = state;
  for (let i = 0; i < size; i++) {
    if (residual[i] === 0 && !countsZeros) continue;
    const least = mustResolve ? RESOLVED * Math.abs(residual[i]) : 0;
    if (Math.abs(trialResidual[i] - residual[i]) > least) return true;
  }
  return false;
}

function storeColumn(state: State, x: Float64Array, column: number): void {
  const { size, residual, trial, trialResidual, factors, columnScales } = state;
  // The step as rounded. The column is scaled by it, so no quotient can overflow.
  columnScales[column] = trial[column] - x[column];
  for (let i = 0; i < size; i++) factors.data[i * size + column] = trialResidual[i] - residual[i];
}

/** Whether a residual bends within the step, and no straight one would drown in a shorter step. */
function shouldShorten(state: State, system: NewtonSystem, column: number): boolean {
  const { size, residual, trial, trialResidual, spare } = state;
  trial[column] = state.increment / 2;
  system.residual(trial, spare);
  let isBent = false;
  for (let i = 0; i < size; i++) {
    const change = trialResidual[i] - residual[i];
    const least = RESOLVED * Math.abs(residual[i]);
    if (Math.abs(change) <= least) continue;
    const isStraight =
      Math.abs(2 * (spare[i] - residual[i]) - change) <= STRAIGHT * Math.abs(change);
    if (isStraight && Math.abs(change) < STRIDE * least) return false;
    if (!isStraight) isBent = true;
  }
  return isBent;
}

function lengthen(
  state: State,
  system: NewtonSystem,
  x: Float64Array,
  column: number,
  countsZeros: boolean,
): void {
  for (let stride = 0; stride < 4 * MOST_STRIDES; stride++) {
    // The first change that shows may be a single rounding, so it earns one more stride.
    const hadChanged = hasChanged(state, countsZeros, false);
    state.increment *= Math.sqrt(STRIDE);
    if (!Number.isFinite(x[column] + state.increment) || !sample(state, system, x, column)) return;
    storeColumn(state, x, column);
    if (hadChanged && hasChanged(state, countsZeros, true)) return;
  }
}

function differenceColumn(
  state: State,
  system: NewtonSystem,
  x: Float64Array,
  column: number,
): boolean {
  // An unknown on its way to zero is likely to stand beside terms of its first size.
  const own = Math.max(Math.abs(x[column]), state.blur[column]);
  const start = state.startSizes[column];
  const remembered = own > 0 ? Math.min(start, STRIDE * own) : DIFFERENCE_STEP * start;
  const known = Math.max(own, remembered, system.scale === undefined ? 0 : system.scale[column]);
  const isBlind = x[column] === 0 && !(system.scale !== undefined && system.scale[column] > 0);
  state.increment = Math.max(
    state.stretch * DIFFERENCE_STEP * (known > 0 ? known : 1),
    Number.MIN_VALUE,
  );
  let isStored = false;
  for (let stride = 0; stride < MOST_STRIDES; stride++) {
    if (sample(state, system, x, column)) {
      // A residual that bent until it vanished, as x² does at 0, says nothing about the units.
      const countsZeros = !isStored;
      storeColumn(state, x, column);
      isStored = true;
      if (!hasChanged(state, true, true)) {
        lengthen(state, system, x, column, countsZeros);
        break;
      }
      if (!isBlind || !shouldShorten(state, system, column)) break;
    }
    state.increment /= STRIDE;
    if (x[column] + state.increment === x[column]) break;
  }
  state.trial[column] = x[column];
  return isStored;
}

/** Fills the column-scaled Jacobian. Returns false if F is not finite on either side of x. */
export function differenceJacobian(state: State, system: NewtonSystem, x: Float64Array): boolean {
  copy(x, state.trial);
  for (let column = 0; column < state.size; column++) {
    if (!differenceColumn(state, system, x, column)) return false;
  }
  return true;
}
