// Powers and exponentials that keep their relative accuracy far outside the range of doubles.
import {
  doubleDouble,
  productError,
  timesPowerOfTwo,
  toScaled,
  type DoubleDouble,
  type Scaled,
} from "@barykit/core";

/** Mantissas stay between this and its inverse, so that a few can be multiplied without checks. */
const MODERATE = 1e50;
/** The largest binary exponent that one call of `Math.pow` is asked to reach. */
const POWER_REACH = 1000;
/** ln 2 − `Math.LN2`. */
const LN2_LOW = 2.3190468138462996e-17;

export const ONE: Scaled = { mantissa: 1, exponent: 0 };

function isModerate(x: number): boolean {
  return x < MODERATE && x > 1 / MODERATE;
}

/** The positive number x × 2^exponent. Ordinary numbers keep exponent 0, which costs nothing later. */
export function scaled(x: number, exponent = 0): Scaled {
  return isModerate(x) ? { mantissa: x, exponent } : toScaled(x, exponent);
}

export function times(a: Scaled, b: Scaled): Scaled {
  return scaled(a.mantissa * b.mantissa, a.exponent + b.exponent);
}

export function over(a: Scaled, b: Scaled): Scaled {
  return scaled(a.mantissa / b.mantissa, a.exponent - b.exponent);
}

/** x × 2^exponent as a double. */
export function shift(x: number, exponent: number): number {
  return exponent === 0 ? x : timesPowerOfTwo(x, exponent);
}

export function toNumber({ mantissa, exponent }: Scaled): number {
  return shift(mantissa, exponent);
}

/** (high + low)^order, for a positive base. A large order magnifies `low` into view. */
export function power(
  high: number,
  low: number,
  { high: order, low: orderLow }: DoubleDouble,
): Scaled {
  if (order === 0) return ONE;
  const drift = (order * low) / high + (orderLow === 0 ? 0 : orderLow * Math.log(high));
  const correction = 1 + drift * (1 + drift / 2);
  const plain = Math.pow(high, order);
  if (isModerate(plain)) return { mantissa: plain * correction, exponent: 0 };

  // The base's power of two is raised exactly. The rest lies within √2 of 1.
  const twos = Math.round(Math.log2(high));
  const rest = timesPowerOfTwo(high, -twos);
  const reach = Math.abs(order * Math.log2(rest));
  const squarings = Math.max(0, Math.ceil(Math.log2(reach / POWER_REACH)));
  let result = scaled(Math.pow(rest, order / (1 << squarings)));
  for (let count = 0; count < squarings; count++) result = times(result, result);
  const product = twos * order;
  const whole = Math.round(product);
  const fraction = product - whole + productError(twos, order, product);
  return scaled(result.mantissa * Math.pow(2, fraction) * correction, result.exponent + whole);
}

/** x + whole, without rounding. */
export function plus(x: DoubleDouble, whole: number): DoubleDouble {
  return doubleDouble.add(x, { high: whole, low: 0 });
}

/** e^−(high + low). */
export function decay(high: number, low: number): Scaled {
  const twos = Math.round(high / Math.LN2);
  const product = twos * Math.LN2;
  const rest = high - product + (low - productError(twos, Math.LN2, product) - twos * LN2_LOW);
  return { mantissa: Math.exp(-rest), exponent: -twos };
}
