import { eliminate, equilibrate, hasLostPivot } from "../dense/elimination.js";
import { differenceJacobian } from "./differences.js";
import type { State } from "./state.js";
import type { NewtonReason, NewtonSystem } from "./types.js";

/** Unknowns under this fraction of what the others contribute to them are measured against that. */
const BLUR = 1e-4;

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

/** Writes |J| |x|, the size of the terms in each equation, with scattered signs. */
function measureTerms(
  { size, factors, columnScales, spare, pattern }: State,
  x: Float64Array,
): void {
  for (let row = 0; row < size; row++) {
    let sum = 0;
    for (let k = 0; k < size; k++) {
      sum += Math.abs(factors.data[row * size + k] * (x[k] / columnScales[k]));
    }
    spare[row] = sum * pattern[row];
  }
}

function measureBlur(state: State, x: Float64Array): void {
  const { size, blur } = state;
  const isFinite = state.correct(state.spare, blur);
  let largest = 0;
  for (let i = 0; i < size; i++) largest = Math.max(largest, Math.abs(x[i]));
  // The cap keeps a nearly singular Jacobian from excusing every error.
  for (let i = 0; i < size; i++)
    blur[i] = isFinite ? BLUR * Math.min(Math.abs(blur[i]), largest) : 0;
}

/** Computes and factorises the Jacobian at x. Returns the reason if that fails. */
export function refreshJacobian(
  state: State,
  system: NewtonSystem,
  x: Float64Array,
): NewtonReason | undefined {
  const { factors } = state;
  if (system.jacobian === undefined) {
    if (!differenceJacobian(state, system, x)) return "not-finite";
  } else {
    system.jacobian(x, factors.data.fill(0));
    scaleColumns(state, system, x);
  }
  measureTerms(state, x);
  if (!equilibrate(factors, factors.data, factors.rowScales)) return "not-finite";
  eliminate(factors);
  if (hasLostPivot(factors)) return "singular-jacobian";
  measureBlur(state, x);
  return undefined;
}
