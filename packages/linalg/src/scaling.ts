import { binaryExponent, timesPowerOfTwo } from "@barykit/core";

/** The largest size in `data[start..end)`, or NaN if there is a NaN. */
export function largestSize(data: Float64Array, start = 0, end = data.length): number {
  let largest = 0;
  let poison = 0;
  for (let at = start; at < end; at++) {
    const size = Math.abs(data[at]);
    if (size > largest) largest = size;
    poison += size;
  }
  return Number.isNaN(poison) ? NaN : largest;
}

/** Keeps a power of two and its reciprocal normal numbers. */
const EXPONENT_LIMIT = 1022;

/** The power of two that brings `size` near 1. Multiplying by it commits no rounding. */
export function normalizer(size: number): number {
  const exponent = Math.max(-EXPONENT_LIMIT, Math.min(EXPONENT_LIMIT, binaryExponent(size)));
  return timesPowerOfTwo(1, -exponent);
}

/** Multiplies each entry of a real or an interleaved vector by its own real factor. */
export function scaleEntries(x: Float64Array, factors: Float64Array): void {
  const shift = x.length > factors.length ? 1 : 0;
  for (let at = 0; at < x.length; at++) x[at] *= factors[at >> shift];
}
