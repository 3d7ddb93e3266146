// Scalar and system callbacks behind one interface, so that each scheme is written once.
import { checkFunction } from "@barykit/core";
import type { SystemFunction, SystemKernel } from "../types.js";
import { failureOf, type Work } from "./work.js";

/** How the user's functions are called, and where their failures are noted. */
export interface Context {
  readonly dimension: number;
  /** Scalar functions take and return numbers; the others write into an array. */
  readonly isScalar: boolean;
  readonly work: Work;
}

/** Samples of the unknowns with quadrature weights. `values` holds `dimension` numbers a point. */
export interface Points {
  readonly times: Float64Array;
  readonly values: Float64Array;
  readonly weights: Float64Array;
}

export function allocatePoints(count: number, dimension: number): Points {
  return {
    times: new Float64Array(count),
    values: new Float64Array(count * dimension),
    weights: new Float64Array(count),
  };
}

/** Adds Σ weightₖ K(t, sₖ, yₖ) over `from` ≤ k < `to` to `out`. */
export type Kernel = (
  t: number,
  points: Points,
  from: number,
  to: number,
  out: Float64Array,
) => void;

/** Writes G(s, y) for the y that starts at `values[offset]`. */
export type Nonlinearity = (
  s: number,
  values: Float64Array,
  offset: number,
  out: Float64Array,
) => void;

/** The kernel a(t − s) G(s, y), where a is a `dimension` × `terms` matrix. */
export interface Convolution {
  readonly terms: number;
  readonly lagged: SystemFunction;
  readonly nonlinearity: Nonlinearity;
}

export function copyInto(target: Float64Array, source: Float64Array, offset: number): void {
  for (let index = 0; index < target.length; index++) target[index] = source[offset + index];
}

export function readFunction(
  name: string,
  given: unknown,
  { isScalar, work }: Context,
): SystemFunction {
  checkFunction(name, given);
  const f = given as (t: number, out?: Float64Array) => number;
  return (t, out) => {
    try {
      if (isScalar) out[0] = f(t);
      else f(t, out.fill(0));
    } catch (cause) {
      throw failureOf(name, `t = ${t}`, cause);
    }
    if (!isScalar || !Number.isFinite(out[0])) work.inspect(name, out, t);
  };
}

function scalarKernel(
  name: string,
  kernel: (t: number, s: number, y: number) => number,
  work: Work,
): Kernel {
  return (t, { times, values, weights }, from, to, out) => {
    let sum = 0;
    let index = from;
    try {
      for (; index < to; index++) sum += weights[index] * kernel(t, times[index], values[index]);
    } catch (cause) {
      throw failureOf(name, `t = ${t}, s = ${times[index]}`, cause);
    }
    out[0] += sum;
    work.inspect(name, out, t);
  };
}

export function readKernel(
  name: string,
  given: unknown,
  terms: number,
  { dimension, isScalar, work }: Context,
): Kernel {
  checkFunction(name, given);
  if (isScalar) return scalarKernel(name, given as () => number, work);
  const kernel = given as SystemKernel;
  const y = new Float64Array(dimension);
  const value = new Float64Array(terms);
  return (t, { times, values, weights }, from, to, out) => {
    let index = from;
    try {
      for (; index < to; index++) {
        copyInto(y, values, index * dimension);
        kernel(t, times[index], y, value);
        for (let term = 0; term < terms; term++) {
          out[term] += weights[index] * value[term];
          value[term] = 0;
        }
      }
    } catch (cause) {
      throw failureOf(name, `t = ${t}, s = ${times[index]}`, cause);
    }
    work.inspect(name, out, t);
  };
}

export function readNonlinearity(
  given: unknown,
  { dimension, isScalar, work }: Context,
): Nonlinearity {
  if (given === undefined) return (_s, values, offset, out) => copyInto(out, values, offset);
  checkFunction("nonlinearity", given);
  const g = given as (s: number, y: number | Float64Array, out?: Float64Array) => number;
  const y = new Float64Array(dimension);
  return (s, values, offset, out) => {
    try {
      if (isScalar) {
        out[0] = g(s, values[offset]);
      } else {
        copyInto(y, values, offset);
        g(s, y, out.fill(0));
      }
    } catch (cause) {
      throw failureOf("nonlinearity", `s = ${s}`, cause);
    }
    if (!isScalar || !Number.isFinite(out[0])) work.inspect("nonlinearity", out, s);
  };
}

/** Adds weight × matrix × vector to `out`. */
export function addProduct(
  out: Float64Array,
  weight: number,
  matrix: Float64Array,
  vector: Float64Array,
): void {
  for (let row = 0; row < out.length; row++) {
    for (let term = 0; term < vector.length; term++) {
      out[row] += weight * matrix[row * vector.length + term] * vector[term];
    }
  }
}

/** A convolution as a general kernel, for the schemes that leave the even grid. */
export function kernelOf({ terms, lagged, nonlinearity }: Convolution, dimension: number): Kernel {
  const matrix = new Float64Array(dimension * terms);
  const vector = new Float64Array(terms);
  return (t, { times, values, weights }, from, to, out) => {
    for (let index = from; index < to; index++) {
      lagged(t - times[index], matrix);
      nonlinearity(times[index], values, index * dimension, vector);
      addProduct(out, weights[index], matrix, vector);
    }
  };
}

/** Adds K(t, t, y) to `out`. */
export function diagonalOf(
  kernel: Kernel,
  dimension: number,
): (t: number, y: Float64Array, out: Float64Array) => void {
  const point = allocatePoints(1, dimension);
  point.weights[0] = 1;
  return (t, y, out) => {
    point.times[0] = t;
    copyInto(point.values, y, 0);
    kernel(t, point, 0, 1, out);
  };
}
