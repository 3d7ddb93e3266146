import { binaryExponent, sumError, type Scaled } from "@barykit/core";
import { scaled, shift } from "../special/powers.js";

/** Positive numbers mantissa × 2^exponent: weights before they meet the range of doubles. */
export interface WideArray {
  readonly mantissas: Float64Array;
  readonly exponents: Int32Array;
}

export function wideArray(length: number): WideArray {
  return { mantissas: new Float64Array(length), exponents: new Int32Array(length) };
}

export function setEntry(array: WideArray, index: number, { mantissa, exponent }: Scaled): void {
  array.mantissas[index] = mantissa;
  array.exponents[index] = exponent;
}

function largestExponent({ exponents }: WideArray): number {
  let largest = exponents[0];
  for (let index = 1; index < exponents.length; index++) {
    if (exponents[index] > largest) largest = exponents[index];
  }
  return largest;
}

/** The compensated sum of the entries. */
export function sumOf(array: WideArray): Scaled {
  const { mantissas, exponents } = array;
  const exponent = largestExponent(array);
  let sum = 0;
  let lost = 0;
  for (let index = 0; index < mantissas.length; index++) {
    const term = shift(mantissas[index], exponents[index] - exponent);
    const next = sum + term;
    lost += sumError(sum, term, next);
    sum = next;
  }
  return scaled(sum + lost, exponent);
}

/** The entries times `factor`, as doubles. */
export function toDoubles({ mantissas, exponents }: WideArray, factor: Scaled): Float64Array {
  const { mantissa, exponent } = factor;
  const values = new Float64Array(mantissas.length);
  for (let index = 0; index < values.length; index++) {
    values[index] = shift(mantissas[index] * mantissa, exponents[index] + exponent);
  }
  return values;
}

/** ±√(entry × factor), alternating in sign, with the largest of size 1 and the last positive. */
export function alternatingRoots(
  { mantissas, exponents }: WideArray,
  factorAt: (index: number) => number,
): Float64Array {
  const roots = mantissas.map((mantissa, index) =>
    Math.sqrt(mantissa * factorAt(index) * (1 + (exponents[index] & 1))),
  );
  const top = roots.reduce(
    (most, root, index) => Math.max(most, binaryExponent(root) + (exponents[index] >> 1)),
    -Infinity,
  );
  const sizes = roots.map((root, index) => shift(root, (exponents[index] >> 1) - top));
  const largest = sizes.reduce((most, size) => Math.max(most, size));
  return sizes.map((size, index) => ((sizes.length - index) % 2 === 1 ? size : -size) / largest);
}
