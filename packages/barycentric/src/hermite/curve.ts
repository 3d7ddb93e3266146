// The barycentric Hermite formulas, equations (1.10) and (1.11) of Xiang and He. Both sums are
// multiplied by tᵐ, with t the distance to the nearest node in its unit, so nothing overflows beside it.
import { binaryExponent, timesPowerOfTwo, toScaled, type Scaled } from "@barykit/core";
import { largestSize, safeExponent } from "../data/scaling.js";
import { nearestIndex } from "../data/search.js";
import { fillPointwise, type SmoothCurve } from "../evaluation/curve.js";
import { divideSeries, multiplyByLine, taylorToDerivative } from "../evaluation/derivative.js";
import { expansionAt } from "../evaluation/first-form.js";
import { LEBESGUE_LIMIT } from "../evaluation/guarded.js";
import type { HermiteBasis } from "./basis.js";
import { multiplicityAt } from "./layout.js";
import { reciprocalProduct, reciprocalSeries } from "./products.js";

/** The data in units of 2^`exponent`. The numerator's coefficients are values × weights + `changes`. */
export interface HermiteData {
  readonly values: Float64Array;
  /** The product of each node's weights with its Taylor polynomial, less the constant term. */
  readonly changes: Float64Array;
  readonly exponent: number;
}

/** The sums at a point. The numerator is that of the data less the nearest value. */
interface HermiteSums {
  readonly numerator: number;
  readonly denominator: number;
  /** The sum of the sizes of the denominator's terms. */
  readonly size: number;
}

function reduceData(
  { nodes, starts, units, weights }: HermiteBasis,
  derivatives: Float64Array,
): HermiteData {
  const changes = derivatives.slice();
  for (let index = 0; index < nodes.length; index++) {
    // A factor at a time, as the power of a unit can overflow where the coefficient does not.
    for (let order = 1; starts[index] + order < starts[index + 1]; order++) {
      const factor = units[index] / order;
      for (let entry = starts[index] + order; entry < starts[index + 1]; entry++) {
        changes[entry] *= factor;
      }
    }
  }
  const exponent = safeExponent(largestSize(changes));
  const inverse = timesPowerOfTwo(1, -exponent);
  const values = nodes.map((_, index) => changes[starts[index]] * inverse);
  for (let index = 0; index < nodes.length; index++) {
    const first = starts[index];
    for (let entry = starts[index + 1] - 1; entry >= first; entry--) {
      let sum = 0;
      for (let order = entry - first; order > 0; order--) {
        sum += changes[first + order] * inverse * weights[entry - order];
      }
      changes[entry] = sum;
    }
  }
  return { values, changes, exponent };
}

export class HermiteCurve implements SmoothCurve {
  readonly data: HermiteData;

  constructor(
    readonly basis: HermiteBasis,
    private readonly derivatives: Float64Array,
  ) {
    this.data = reduceData(basis, derivatives);
  }

  at(x: number): number {
    if (!Number.isFinite(x)) return NaN;
    const { nodes, starts } = this.basis;
    const nearest = nearestIndex(nodes, x);
    const base = this.derivatives[starts[nearest]];
    if (x === nodes[nearest]) return base;
    const { numerator, denominator, size } = this.sumsAt(x, nearest);
    if (!this.cancels(denominator, size)) {
      return base + timesPowerOfTwo(numerator / denominator, this.data.exponent);
    }
    const { mantissa, exponent } = this.productDenominator(x, nearest);
    return base + timesPowerOfTwo(numerator / mantissa, this.data.exponent - exponent);
  }

  fill(points: Float64Array, out: Float64Array): void {
    fillPointwise(this, points, out);
  }

  private sumsAt(x: number, nearest: number): HermiteSums {
    const { nodes, starts, units, weights } = this.basis;
    const { values, changes } = this.data;
    const base = values[nearest];
    let numerator = 0;
    let denominator = 0;
    let size = 0;
    for (let index = 0; index < nodes.length; index++) {
      if (index === nearest) continue;
      const ratio = units[index] / (x - nodes[index]);
      const end = starts[index + 1];
      let weight = 0;
      let change = 0;
      for (let entry = starts[index]; entry < end; entry++) {
        weight = (weight + weights[entry]) * ratio;
        change = (change + changes[entry]) * ratio;
      }
      numerator += (values[index] - base) * weight + change;
      denominator += weight;
      size += Math.abs(weight);
    }
    const offset = (x - nodes[nearest]) / units[nearest];
    for (let entry = starts[nearest + 1] - 1; entry >= starts[nearest]; entry--) {
      numerator = numerator * offset + changes[entry];
      denominator = denominator * offset + weights[entry];
      size = size * Math.abs(offset) + Math.abs(weights[entry]);
    }
    return { numerator, denominator, size };
  }

  /** The denominator of `sumsAt` by the first form, which does not cancel. */
  productDenominator(x: number, nearest: number): Scaled {
    const { basis } = this;
    const { mantissa, exponent } = reciprocalProduct(basis, { x, skipped: nearest });
    const ownExponent = multiplicityAt(basis, nearest) * binaryExponent(basis.units[nearest]);
    return toScaled(mantissa, exponent - ownExponent - basis.exponent);
  }

  /** The sums of `sumsAt` as Taylor series, in O(N × order). */
  derivativeAt(x: number, order: number): number {
    if (!Number.isFinite(x)) return NaN;
    const { basis, data } = this;
    const { nodes, starts, units, weights } = basis;
    if (order >= weights.length) return 0;
    const nearest = nearestIndex(nodes, x);
    if (x === nodes[nearest] && order < multiplicityAt(basis, nearest)) {
      return this.derivatives[starts[nearest] + order];
    }

    const { step } = expansionAt(nodes, x, nearest, order);
    const sums = this.farSeries(x, nearest, step, order);
    const { numerator } = sums;
    let { denominator, size } = sums;
    const stretch = step / units[nearest];
    for (let entry = starts[nearest + 1] - 1; entry >= starts[nearest]; entry--) {
      for (const series of [numerator, denominator]) {
        multiplyByLine(series, (x - nodes[nearest]) / step);
        for (let power = 0; power <= order; power++) series[power] *= stretch;
      }
      numerator[0] += data.changes[entry];
      denominator[0] += weights[entry];
      size = size * (Math.abs(x - nodes[nearest]) / units[nearest]) + Math.abs(weights[entry]);
    }

    let { exponent } = data;
    // The derivatives of the denominator cancel even on a node, so the far terms count in full.
    if (this.cancels(denominator[0], size + sums.size)) {
      const product = this.productDenominator(x, nearest);
      denominator = reciprocalSeries(basis, { x, skipped: nearest }, step, order + 1).map(
        (term) => term * product.mantissa,
      );
      exponent -= product.exponent;
    }
    divideSeries(numerator, denominator);
    return taylorToDerivative(numerator[order], exponent, order, step);
  }

  /** The first form shows every error of the weights, so it waits until the second is worse. */
  private cancels(denominator: number, size: number): boolean {
    return !(size <= LEBESGUE_LIMIT * this.basis.roundings * Math.abs(denominator));
  }

  /** The terms of all nodes but the nearest, in powers of (y − x) / `step`. */
  private farSeries(
    x: number,
    nearest: number,
    step: number,
    order: number,
  ): { numerator: Float64Array; denominator: Float64Array; size: number } {
    const { nodes, starts, units, weights } = this.basis;
    const { values, changes } = this.data;
    const numerator = new Float64Array(order + 1);
    const denominator = new Float64Array(order + 1);
    const above = new Float64Array(order + 1);
    const below = new Float64Array(order + 1);
    let size = 0;
    for (let index = 0; index < nodes.length; index++) {
      if (index === nearest) continue;
      const ratio = units[index] / (x - nodes[index]);
      const slope = step / (x - nodes[index]);
      const value = values[index] - values[nearest];
      for (let entry = starts[index]; entry < starts[index + 1]; entry++) {
        // Horner's rule, with ratio / (1 + slope × t) as the variable.
        above[0] = (above[0] + value * weights[entry] + changes[entry]) * ratio;
        below[0] = (below[0] + weights[entry]) * ratio;
        for (let power = 1; power <= order; power++) {
          above[power] = above[power] * ratio - slope * above[power - 1];
          below[power] = below[power] * ratio - slope * below[power - 1];
        }
      }
      size += Math.abs(below[0]);
      for (let power = 0; power <= order; power++) {
        numerator[power] += above[power];
        denominator[power] += below[power];
        above[power] = 0;
        below[power] = 0;
      }
    }
    return { numerator, denominator, size };
  }
}
