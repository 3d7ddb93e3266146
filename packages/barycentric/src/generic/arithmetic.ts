import { timesPowerOfTwo } from "@barykit/core";

/** The operations that the algorithms need. */
export interface Operations<T> {
  /** The nearest value to a double or to a decimal numeral. */
  from(value: number | string): T;
  add(a: T, b: T): T;
  subtract(a: T, b: T): T;
  multiply(a: T, b: T): T;
  divide(a: T, b: T): T;
  /** −1, 0 or 1; NaN for what is not a number. */
  sign(a: T): number;
}

/** A number type. Write one of these to interpolate in a type of your own. */
export interface Arithmetic<T> extends Operations<T> {
  /** About how many decimal digits a value holds. */
  readonly digits: number;
  /** Whether this is a finite value of the type. */
  holds(value: unknown): value is T;
  toNumber(a: T): number;
  /** A decimal numeral with the exact value. */
  toText(a: T): string;
  /** An exact a × 2^exponent. Give it if the type can overflow, as the guard works through it. */
  timesPowerOfTwo?(a: T, exponent: number): T;
}

/** The exact sum of finite doubles, as a decimal numeral. The shortest one of a double is not exact. */
export function exactText(...parts: number[]): string {
  if (!parts.every(Number.isFinite)) return String(parts.reduce((sum, part) => sum + part));
  let places = 0;
  let sum = 0n;
  for (let part of parts) {
    let own = 0;
    for (; !Number.isInteger(part); own++) part *= 2;
    const common = Math.max(places, own);
    sum = (sum << BigInt(common - places)) + (BigInt(part) << BigInt(common - own));
    places = common;
  }
  const digits = String((sum < 0n ? -sum : sum) * 5n ** BigInt(places)).padStart(places + 1, "0");
  const point = digits.length - places;
  return `${sum < 0n ? "-" : ""}${digits.slice(0, point)}${places > 0 ? "." : ""}${digits.slice(point)}`;
}

/** One operation on two singles, done in doubles and rounded, is correctly rounded. */
function floatingPoint(digits: number, round: (x: number) => number): Arithmetic<number> {
  return {
    digits,
    from: (value) => round(Number(value)),
    add: (a, b) => round(a + b),
    subtract: (a, b) => round(a - b),
    multiply: (a, b) => round(a * b),
    divide: (a, b) => round(a / b),
    sign: Math.sign,
    holds: (value): value is number => Number.isFinite(value) && round(value as number) === value,
    toNumber: (a) => a,
    toText: (a) => exactText(a),
    timesPowerOfTwo: (a, exponent) => round(timesPowerOfTwo(a, exponent)),
  };
}

/** IEEE single precision, with its range: every operation is rounded as by `Math.fround`. */
export const singleArithmetic = /* @__PURE__ */ floatingPoint(7, (x) => Math.fround(x));

/** JavaScript's own numbers. */
export const doubleArithmetic = /* @__PURE__ */ floatingPoint(16, (x) => x);

export function negate<T>(numbers: Operations<T>, a: T): T {
  return numbers.subtract(numbers.from(0), a);
}

export function absolute<T>(numbers: Operations<T>, a: T): T {
  return numbers.sign(a) < 0 ? negate(numbers, a) : a;
}

/** The sign of a − b. */
export function compare<T>(numbers: Operations<T>, a: T, b: T): number {
  return numbers.sign(numbers.subtract(a, b));
}
