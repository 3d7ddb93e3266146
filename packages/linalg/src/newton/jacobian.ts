import { eliminate, equilibrate, hasLostPivot } from "../dense/elimination.js";
import { differenceJacobian, STRIDE } from "./differences.js";
import type { State } from "./state.js";
import type { NewtonReason, NewtonSystem } from "./types.js";

/** Unknowns under this fraction of what the others contribute to them are measured against that. */
const BLUR = 1e-4;
/** After an unknown shrinks by this factor, its old rounding errors excuse nothing. */
const SHRUNK = 1e-2;
/** How far the steps of the differences are stretched before a Jacobian counts as singular. */
const LONGEST_STRETCH = 1e16;

/** Scales the columns by the sizes of the unknowns, so that their units do not steer the pivots. */
function scaleColumns(state: State, system: NewtonSystem, x: Float64Array): void {
  const { size, columnScales } = state;
  const { data } = state.factors;
  for (let column = 0; column < size; column++) {
    let scale = Math.max(Math.abs(x[column]), state.startSizes[column]);
    if (system.scale !== undefined) scale = Math.max(scale, system.scale[column]);
    let largest = 0;
    for (let at = column; at < data.length; at += size) {
      largest = Math.max(largest, Math.abs(data[at]));
    }
    if (!(scale * largest > 0 && scale * largest < Infinity)) scale = 1;
    columnScales[column] = scale;
    for (let at = column; at < data.length; at += size) data[at] *= scale;
  }
}

/**
 * Writes |J| |x|, the size of the terms in each equation, with scattered signs, to `spare`, and to
 * `blurLimits` the least size at which each unknown would rival the terms of an equation.
 */
function measureTerms(state: State, x: Float64Array): void {
  const { size, columnScales, spare, pattern, blurLimits: rivals } = state;
  const { data } = state.factors;
  for (let k = 0; k < size; k++) rivals[k] = Infinity;
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += Math.abs(data[row * size + k] * (x[k] / columnScales[k]));
    spare[row] = sum * pattern[row];
    for (let k = 0; k < size; k++) {
      const rival = Math.abs((sum / data[row * size + k]) * columnScales[k]);
      if (rival < rivals[k]) rivals[k] = rival;
    }
  }
}

function measureBlur(state: State, x: Float64Array): void {
  const { size, blur, blurLimits } = state;
  const isFinite = state.correct(state.spare, blur);
  let largest = 0;
  for (let i = 0; i < size; i++) largest = Math.max(largest, Math.abs(x[i]));
  for (let i = 0; i < size; i++) {
    // The cap keeps a nearly singular Jacobian from excusing every error.
    const cap = Math.max(largest, blurLimits[i]);
    blur[i] = isFinite ? BLUR * Math.min(Math.abs(blur[i]), cap) : 0;
    blurLimits[i] = Math.abs(x[i]) > blur[i] ? SHRUNK * Math.abs(x[i]) : 0;
  }
}

function factorise(state: State, x: Float64Array): NewtonReason | undefined {
  const { factors } = state;
  measureTerms(state, x);
  if (!equilibrate(factors, factors, false)) return "not-finite";
  eliminate(factors);
  if (hasLostPivot(factors)) return "singular-jacobian";
  measureBlur(state, x);
  return undefined;
}

/** Computes and factorises the Jacobian at x. Returns the reason if that fails. */
export function refreshJacobian(
  state: State,
  system: NewtonSystem,
  x: Float64Array,
): NewtonReason | undefined {
  if (system.jacobian !== undefined) {
    system.jacobian(x, state.factors.data.fill(0));
    scaleColumns(state, system, x);
    return factorise(state, x);
  }
  // An unknown far below its natural size gets a step that some equations do not notice.
  for (state.stretch = 1; state.stretch <= LONGEST_STRETCH; state.stretch *= STRIDE) {
    if (!differenceJacobian(state, system, x)) return "not-finite";
    const failure = factorise(state, x);
    if (failure !== "singular-jacobian") return failure;
  }
  return "singular-jacobian";
}
