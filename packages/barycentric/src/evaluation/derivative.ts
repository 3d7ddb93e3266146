import { binaryExponent, timesPowerOfTwo, toScaled } from "@barykit/core";
import type { ReducedValues } from "../data/scaling.js";
import { nearestIndex } from "../data/search.js";
import type { Basis } from "../weights/basis.js";
import { expansionAt, sumWindows } from "./first-form.js";
import { needsFirstForm, type Settings } from "./guarded.js";

/** coefficient × 2^exponent × order! / step^order, with no overflow on the way. */
export function taylorToDerivative(
  coefficient: number,
  exponent: number,
  order: number,
  step: number,
): number {
  const length = toScaled(step);
  let result = toScaled(coefficient, exponent - order * length.exponent);
  for (let factor = 1; factor <= order; factor++) {
    result = toScaled((result.mantissa * factor) / length.mantissa, result.exponent);
  }
  return timesPowerOfTwo(result.mantissa, result.exponent);
}

/** Multiplies a series by (shift + t), in place. */
export function multiplyByLine(series: Float64Array, shift: number): void {
  for (let power = series.length - 1; power > 0; power--) {
    series[power] = shift * series[power] + series[power - 1];
  }
  series[0] *= shift;
}

/** Divides a series by another, in place. */
export function divideSeries(series: Float64Array, divisor: Float64Array): void {
  for (let power = 0; power < series.length; power++) {
    let remainder = series[power];
    for (let lower = 0; lower < power; lower++) remainder -= series[lower] * divisor[power - lower];
    series[power] = remainder / divisor[0];
  }
}

/**
 * A derivative at any distance from a node, in O(n × order): Algorithm 1 of Driscoll and Zhou,
 * "Stable evaluation of derivatives for barycentric and continued fraction representations of
 * rational functions". Their equation (14) must leave out the nearest node, as the algorithm does.
 *
 * We add three things. The nearest value is subtracted first, which keeps the digits of data with
 * a large mean or with close nodes. Taylor coefficients in a local unit replace derivatives, so
 * nothing overflows. And where the denominator cancels, the first form supplies it.
 */
export function evaluateDerivative(
  basis: Basis,
  { scale, reduced }: ReducedValues,
  settings: Settings,
  point: { readonly x: number; readonly order: number; readonly isInside: boolean },
): number {
  const { nodes, weights, degree = 0 } = basis;
  const { x, order, isInside } = point;
  const nearest = nearestIndex(nodes, x);
  const expansion = expansionAt(nodes, x, nearest, order);
  const { step } = expansion;
  const base = reduced[nearest];

  const numerator = new Float64Array(order + 1);
  let denominator: Float64Array = new Float64Array(order + 1);
  let size = 0;
  for (let index = 0; index < nodes.length; index++) {
    if (index === nearest) continue;
    const ratio = step / (x - nodes[index]);
    const value = reduced[index] - base;
    let term = weights[index] * ratio;
    size += Math.abs(term);
    for (let power = 0; power <= order; power++) {
      numerator[power] += term * value;
      denominator[power] += term;
      term *= -ratio;
    }
  }
  const shift = (x - nodes[nearest]) / step;
  multiplyByLine(numerator, shift);
  multiplyByLine(denominator, shift);
  denominator[0] += weights[nearest];

  let exponent = binaryExponent(scale);
  // The derivatives of the denominator cancel even on a node, so `size` is not scaled by the gap.
  if (
    needsFirstForm(basis, settings, isInside, { numerator: 0, denominator: denominator[0], size })
  ) {
    const windows = sumWindows(nodes, degree, expansion, settings);
    denominator = windows.series;
    exponent += basis.exponent - windows.exponent;
  }
  divideSeries(numerator, denominator);
  return taylorToDerivative(numerator[order], exponent, order, step);
}
