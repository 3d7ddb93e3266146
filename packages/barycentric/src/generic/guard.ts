// The guard is an arithmetic of its own, whose numbers carry a separate exponent. Scaling by powers
// of two is exact, so wherever the bare formulas stay in range it gives their very bits.
import { binaryExponent } from "@barykit/core";
import type { Arithmetic, Operations } from "./arithmetic.js";

/** The number `mantissa` × 2^`exponent`. */
export interface Wide<T> {
  readonly mantissa: T;
  readonly exponent: number;
}

/** The operations in which an interpolant computes, on numbers of type T with or without the guard. */
export interface Workspace<T> extends Operations<Wide<T>> {
  lift(a: T): Wide<T>;
  /** a × 2^`shift` as a plain T, which may overflow or vanish. */
  lower(a: Wide<T>, shift?: number): T;
  /** Under the guard, the same number with a mantissa of size in [1, 2). */
  normalise(a: Wide<T>): Wide<T>;
}

/** Mantissas stay within this factor of 1, so that even in single precision a product is safe. */
const MANTISSA_RANGE = 2 ** 30;

export function openWorkspace<T>(numbers: Arithmetic<T>, guard: boolean): Workspace<T> {
  const isGuarded = guard && numbers.timesPowerOfTwo !== undefined;
  const scale = (a: T, exponent: number): T =>
    exponent !== 0 && numbers.timesPowerOfTwo ? numbers.timesPowerOfTwo(a, exponent) : a;
  const normalise = ({ mantissa, exponent }: Wide<T>): Wide<T> => {
    const shift = isGuarded ? binaryExponent(numbers.toNumber(mantissa)) : 0;
    return { mantissa: scale(mantissa, -shift), exponent: exponent + shift };
  };
  const wide = (mantissa: T, exponent: number): Wide<T> => {
    const size = isGuarded ? Math.abs(numbers.toNumber(mantissa)) : 1;
    if (size < MANTISSA_RANGE && size * MANTISSA_RANGE > 1) return { mantissa, exponent };
    // Zero must never set the scale of a sum.
    return size === 0 ? { mantissa, exponent: -Infinity } : normalise({ mantissa, exponent });
  };
  const aligned = (a: Wide<T>, exponent: number): T =>
    a.exponent === exponent ? a.mantissa : scale(a.mantissa, a.exponent - exponent);
  return {
    from: (value) => wide(numbers.from(value), 0),
    lift: (a) => wide(a, 0),
    lower: (a, shift = 0) =>
      a.exponent === -Infinity ? a.mantissa : scale(a.mantissa, a.exponent + shift),
    normalise: (a) => (a.exponent === -Infinity ? { ...a, exponent: 0 } : normalise(a)),
    add(a, b) {
      const exponent = Math.max(a.exponent, b.exponent);
      return wide(numbers.add(aligned(a, exponent), aligned(b, exponent)), exponent);
    },
    subtract(a, b) {
      const exponent = Math.max(a.exponent, b.exponent);
      return wide(numbers.subtract(aligned(a, exponent), aligned(b, exponent)), exponent);
    },
    multiply: (a, b) => wide(numbers.multiply(a.mantissa, b.mantissa), a.exponent + b.exponent),
    divide: (a, b) =>
      wide(
        numbers.divide(a.mantissa, b.mantissa),
        b.exponent === -Infinity ? 0 : a.exponent - b.exponent,
      ),
    sign: (a) => numbers.sign(a.mantissa),
  };
}
