import {
  BarykitError,
  checkArray,
  checkInteger,
  describeValue,
  timesPowerOfTwo,
  toScaled,
  type Scaled,
} from "@barykit/core";
import type { Row } from "../evaluation/cardinals.js";
import { outputArray, readPoints } from "../interpolants/evaluator.js";
import type { Axis } from "./axis.js";
import { sizeOf, type Block } from "./block.js";
import { contractAxis, contractPoint } from "./contraction.js";
import { AXIS_NAMES, checkPerAxis, onAxis } from "./plan.js";
import type { TensorApproximation } from "./types.js";

/** Past this order no digit is left, and its factorial would soon overflow. */
const HIGHEST_ORDER = 100;

/** What an interpolant shares with its derivatives. */
export interface Product {
  readonly axes: readonly Axis[];
  /** In units of 2^`exponent`. */
  readonly coefficients: Block;
  readonly exponent: number;
  errorOf(orders: readonly number[]): number;
}

/** order! / step^order, which turns a Taylor coefficient into a derivative. */
function derivativeFactor(step: number, order: number): Scaled {
  const length = toScaled(step);
  let mantissa = 1;
  for (let factor = 1; factor <= order; factor++) mantissa *= factor / length.mantissa;
  return toScaled(mantissa, -order * length.exponent);
}

/** Evaluates a tensor-product interpolant, or one of its partial derivatives. */
export class Surface implements TensorApproximation {
  private readonly rows: Row[] = [];

  constructor(
    private readonly product: Product,
    private readonly orders: readonly number[],
  ) {}

  get errorEstimate(): number {
    return this.product.errorOf(this.orders);
  }

  evaluate(x: number, y: number, z?: number): number {
    const point = z === undefined ? [x, y] : [x, y, z];
    if (!this.isPoint(point)) throw this.notAPoint(`(${point.map(describeValue).join(", ")})`);
    return this.at(point);
  }

  evaluateMany(points: ArrayLike<ArrayLike<number>>, out?: Float64Array): Float64Array {
    const result = outputArray(out, checkArray("points", points));
    for (let index = 0; index < result.length; index++) {
      if (!this.isPoint(points[index])) throw this.notAPoint(`points[${index}]`);
    }
    for (let index = 0; index < result.length; index++) result[index] = this.at(points[index]);
    return result;
  }

  evaluateGrid(axes: ArrayLike<ArrayLike<number>>, out?: Float64Array): Float64Array {
    const { product, orders } = this;
    checkPerAxis("axes", axes, orders.length);
    const targets = Array.from(axes, (points, axis) => onAxis(axis, () => readPoints(points)));
    const result = outputArray(out, sizeOf(targets.map(({ length }) => length)));
    let block = product.coefficients;
    let { exponent } = product;

    // The axis that shrinks most goes first, which keeps the blocks between small.
    const growth = targets.map(({ length }, axis) => length / block.shape[axis]);
    for (const axis of [...growth.keys()].sort((a, b) => growth[a] - growth[b])) {
      // The first row's power of two is set aside, so that no unit of length overflows on the way.
      let common: number | undefined;
      block = contractAxis(block, axis, targets[axis].length, (target) => {
        const x = targets[axis][target];
        if (!Number.isFinite(x)) return { start: 0, shares: Float64Array.of(NaN), step: 1 };
        const { start, shares, step } = product.axes[axis].rowAt(x, orders[axis]);
        if (orders[axis] === 0) return { start, shares: shares.slice(), step };
        const scaled = derivativeFactor(step, orders[axis]);
        common ??= scaled.exponent;
        const factor = timesPowerOfTwo(scaled.mantissa, scaled.exponent - common);
        return { start, shares: shares.map((share) => share * factor), step };
      });
      exponent += common ?? 0;
    }
    const half = timesPowerOfTwo(1, exponent >> 1);
    const rest = timesPowerOfTwo(1, exponent - (exponent >> 1));
    for (let index = 0; index < result.length; index++) {
      result[index] = block.numbers[index] * half * rest;
    }
    return result;
  }

  derivative(orders: ArrayLike<number>): TensorApproximation {
    checkPerAxis("orders", orders, this.orders.length);
    const totals = this.orders.map(
      (own, axis) => own + checkInteger(`orders[${axis}]`, orders[axis], 0, HIGHEST_ORDER - own),
    );
    return new Surface(this.product, totals);
  }

  /** NaN and infinities pass, and evaluate to NaN. */
  private isPoint(point: ArrayLike<unknown> | undefined): boolean {
    if (point?.length !== this.orders.length) return false;
    for (let axis = 0; axis < point.length; axis++) {
      if (typeof point[axis] !== "number") return false;
    }
    return true;
  }

  private notAPoint(name: string): BarykitError {
    const names = AXIS_NAMES.slice(0, this.orders.length).join(", ");
    return new BarykitError(
      "invalid-argument",
      `${name} is not a point of this grid. Give numbers, as in evaluate(${names}) or evaluateMany([[${names}], …]).`,
    );
  }

  private at(point: ArrayLike<number>): number {
    const { product, orders, rows } = this;
    let { exponent } = product;
    let factor = 1;
    for (let axis = 0; axis < orders.length; axis++) {
      if (!Number.isFinite(point[axis])) return NaN;
      rows[axis] = product.axes[axis].rowAt(point[axis], orders[axis]);
      if (orders[axis] === 0) continue;
      const scaled = derivativeFactor(rows[axis].step, orders[axis]);
      factor *= scaled.mantissa;
      exponent += scaled.exponent;
    }
    return timesPowerOfTwo(factor * contractPoint(product.coefficients, rows), exponent);
  }
}
