import { doubleDouble, timesPowerOfTwo, type DoubleDouble } from "@barykit/core";
import { exactText, type Arithmetic } from "./arithmetic.js";

/** A numeral as an integer times a power of ten. */
function splitNumeral(text: string): { integer: bigint; power: number } {
  const [mantissa, exponent = "0"] = text.trim().toLowerCase().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  return { integer: BigInt(whole + fraction), power: Number(exponent) - fraction.length };
}

/** The nearest double, and the nearest double to what that leaves. */
function parse(text: string): DoubleDouble {
  const high = Number(text);
  if (high === 0 || !Number.isFinite(high)) return { high, low: 0 };
  const parts = [splitNumeral(text), splitNumeral(exactText(high))];
  const least = Math.min(parts[0].power, parts[1].power);
  const [given, taken] = parts.map(({ integer, power }) => integer * 10n ** BigInt(power - least));
  return { high, low: Number(`${given - taken}e${least}`) };
}

/** Pairs `{ high, low }` of doubles, whose sum has about 31 digits. */
export const doubleDoubleArithmetic: Arithmetic<DoubleDouble> = {
  digits: 31,
  from: (value) => (typeof value === "number" ? doubleDouble.from(value) : parse(value)),
  add: (a, b) => doubleDouble.add(a, b),
  subtract: (a, b) => doubleDouble.subtract(a, b),
  multiply: (a, b) => doubleDouble.multiply(a, b),
  divide: (a, b) => doubleDouble.divide(a, b),
  sign: (a) => Math.sign(a.high),
  holds(value): value is DoubleDouble {
    const { high, low } = (value ?? {}) as DoubleDouble;
    return Number.isFinite(high) && Number.isFinite(low);
  },
  toNumber: (a) => a.high + a.low,
  toText: (a) => exactText(a.high, a.low),
  timesPowerOfTwo: (a, exponent) => ({
    high: timesPowerOfTwo(a.high, exponent),
    low: timesPowerOfTwo(a.low, exponent),
  }),
};
