import { binaryExponent, timesPowerOfTwo } from "@barykit/core";

/** The exponent of `size`, limited so that both 2^exponent and its reciprocal are doubles. */
export function safeExponent(size: number): number {
  return Math.max(binaryExponent(size), -1000);
}

/** The least and the greatest entry. */
export function extremes(values: Float64Array): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let index = 0; index < values.length; index++) {
    least = Math.min(least, values[index]);
    greatest = Math.max(greatest, values[index]);
  }
  return [least, greatest];
}

export function largestSize(values: Float64Array): number {
  const [least, greatest] = extremes(values);
  return Math.max(0, -least, greatest);
}

/** Values written as `offset + scale × reduced`, with `reduced` below 2 in size. */
export interface ReducedValues {
  readonly offset: number;
  /** A power of two. */
  readonly scale: number;
  readonly reduced: Float64Array;
}

/**
 * Removes the unit of the values and, where all have one sign, the value nearest to zero. That
 * keeps constants exact and enlarges no value, so small ones keep their relative accuracy.
 */
export function reduceValues(values: Float64Array, mayShift = true): ReducedValues {
  const [least, greatest] = extremes(values);
  const offset = mayShift ? Math.max(least, 0) + Math.min(greatest, 0) : 0;
  const scale = timesPowerOfTwo(1, safeExponent(Math.max(greatest - offset, offset - least)));
  const inverse = 1 / scale;
  const reduced = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) {
    reduced[index] = (values[index] - offset) * inverse;
  }
  return { offset, scale, reduced };
}
