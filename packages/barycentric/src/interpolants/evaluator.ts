import {
  BarykitError,
  checkArray,
  checkInteger,
  describeValue,
  type Interval,
} from "@barykit/core";
import { toValue, type Shape } from "../data/table.js";
import { pointwiseCurve, type Curve, type SmoothCurve } from "../evaluation/curve.js";
import type { Approximation } from "../types.js";

/** A derivative costs the square of its order, and has no correct digit long before this. */
const HIGHEST_ORDER = 1000;

function notANumber(name: string, value: unknown): BarykitError {
  const cure = name === "x" ? "Give a number; for many points use evaluateMany." : "Give a number.";
  return new BarykitError("invalid-argument", `${name} is ${describeValue(value)}. ${cure}`);
}

/** A user's points as doubles. NaN and infinities pass, and evaluate to NaN. */
export function readPoints(points: ArrayLike<number>): Float64Array {
  if (points instanceof Float64Array) return points;
  const copy = new Float64Array(checkArray("points", points));
  for (let index = 0; index < copy.length; index++) {
    if (typeof points[index] !== "number") throw notANumber(`points[${index}]`, points[index]);
    copy[index] = points[index];
  }
  return copy;
}

/** A user's `out` array if it fits, or a new one. */
export function outputArray(out: Float64Array | undefined, length: number): Float64Array {
  if (out === undefined) return new Float64Array(length);
  if (!(out instanceof Float64Array)) {
    throw new BarykitError(
      "invalid-argument",
      `out is ${describeValue(out)}. Give a Float64Array, or omit it.`,
    );
  }
  if (out.length === length) return out;
  throw new BarykitError(
    "length-mismatch",
    `out has length ${out.length}. Give a Float64Array of length ${length}.`,
  );
}

/** Presents one curve for each component as a function with real, complex or vector values. */
export abstract class Evaluator<Value> implements Approximation<Value> {
  readonly components: number;
  /** The curves of the derivative that this object stands for. */
  private readonly curves: readonly Curve[];

  protected constructor(
    private readonly shape: Shape,
    private readonly sources: readonly SmoothCurve[],
    readonly interval: Interval,
    private readonly order = 0,
  ) {
    this.components = sources.length;
    const differentiate = (source: SmoothCurve): Curve =>
      pointwiseCurve((x) => source.derivativeAt(x, order));
    this.curves = order === 0 ? sources : sources.map(differentiate);
  }

  get errorEstimate(): number {
    return this.errorOfOrder(this.order);
  }

  /** The error estimate for a derivative of the underlying interpolant; order 0 for its values. */
  protected abstract errorOfOrder(order: number): number;

  evaluate(x: number, out?: Float64Array): Value {
    if (typeof x !== "number") throw notANumber("x", x);
    const { curves } = this;
    if (this.shape === "real") return curves[0].at(x) as Value;
    // Array.prototype.map passes an index here, which is no array to write into.
    const components = outputArray(typeof out === "object" ? out : undefined, curves.length);
    for (let index = 0; index < curves.length; index++) components[index] = curves[index].at(x);
    return toValue(this.shape, components) as Value;
  }

  evaluateMany(points: ArrayLike<number>, out?: Float64Array): Float64Array {
    const { curves } = this;
    let at = readPoints(points);
    const result = outputArray(out, at.length * curves.length);
    if (at.buffer === result.buffer) at = at.slice();
    if (curves.length === 1) {
      curves[0].fill(at, result);
      return result;
    }
    const column = new Float64Array(at.length);
    curves.forEach((curve, component) => {
      curve.fill(at, column);
      for (let index = 0; index < column.length; index++) {
        result[index * curves.length + component] = column[index];
      }
    });
    return result;
  }

  derivative(order = 1): Approximation<Value> {
    const total = this.order + checkInteger("order", order, 0, HIGHEST_ORDER - this.order);
    if (order === 0) return this;
    return new Derivative(this.shape, this.sources, this.interval, total, (any) =>
      this.errorOfOrder(any),
    );
  }
}

class Derivative<Value> extends Evaluator<Value> {
  constructor(
    shape: Shape,
    sources: readonly SmoothCurve[],
    interval: Interval,
    order: number,
    private readonly estimate: (order: number) => number,
  ) {
    super(shape, sources, interval, order);
  }

  protected errorOfOrder(order: number): number {
    return this.estimate(order);
  }
}
