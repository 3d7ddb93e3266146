// The reciprocal of Π (x − xⱼ)^mⱼ without one node's factor, as a value and as a Taylor series.
import { binaryExponent, timesPowerOfTwo, toScaled, type Scaled } from "@barykit/core";
import { safeExponent } from "../data/scaling.js";
import type { Layout } from "./layout.js";

/** A running product is rescaled beyond this factor from 1, which leaves room for any sane factor. */
const PRODUCT_RANGE = 1e50;

/** The point of an expansion, and the node whose factor is left out. */
export interface Centre {
  readonly x: number;
  readonly skipped: number;
}

export function reciprocalProduct({ nodes, starts }: Layout, { x, skipped }: Centre): Scaled {
  const spanExponent = safeExponent(nodes[nodes.length - 1] - nodes[0]);
  const unit = timesPowerOfTwo(1, -spanExponent);
  let product = 1;
  let exponent = 0;
  for (let index = 0; index < nodes.length; index++) {
    if (index === skipped) continue;
    const factor = (x - nodes[index]) * unit;
    for (let left = starts[index + 1] - starts[index]; left > 0; left--) {
      product *= factor;
      exponent += spanExponent;
      const size = Math.abs(product);
      if (size < PRODUCT_RANGE && size * PRODUCT_RANGE > 1) continue;
      const shift = binaryExponent(product);
      product = timesPowerOfTwo(product, -shift);
      exponent += shift;
    }
  }
  return toScaled(1 / product, -exponent);
}

/** Adds multiplicity × ratio^r to `sums[r]`, from r = 1 on. */
export function addPowers(sums: Float64Array, multiplicity: number, ratio: number): void {
  let term = multiplicity;
  for (let power = 1; power < sums.length; power++) {
    term *= ratio;
    sums[power] += term;
  }
}

/** Writes the series of exp(Σ sums[r] tʳ / r) from `series[first]` on. */
export function exponentiate(sums: Float64Array, series: Float64Array, first: number): void {
  series[first] = 1;
  for (let power = 1; power < sums.length; power++) {
    let sum = 0;
    for (let step = 1; step <= power; step++) sum += sums[step] * series[first + power - step];
    series[first + power] = sum / power;
  }
}

/** The series of `reciprocalProduct` over its value, in powers of (y − x) / `step`. */
export function reciprocalSeries(
  { nodes, starts }: Layout,
  { x, skipped }: Centre,
  step: number,
  length: number,
): Float64Array {
  const sums = new Float64Array(length);
  for (let index = 0; length > 1 && index < nodes.length; index++) {
    if (index !== skipped) {
      addPowers(sums, starts[index + 1] - starts[index], step / (nodes[index] - x));
    }
  }
  const series = new Float64Array(length);
  exponentiate(sums, series, 0);
  return series;
}
