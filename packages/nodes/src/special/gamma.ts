// Stirling's formula with its powers taken directly: a logarithm of size 10⁴ would lose four digits.
import { doubleDouble, type DoubleDouble, type Scaled } from "@barykit/core";
import { decay, power, scaled, times } from "./powers.js";

/** From here on the seven terms below leave an error under 3e-18. */
const STIRLING_START = 12;
const UNIT: DoubleDouble = { high: 1, low: 0 };

/** ln Γ(x) − ln(√(2π/x) (x/e)^x). */
function stirlingRemainder(x: number): number {
  // B₂ₖ / (2k (2k − 1)), highest k first.
  const terms = [1 / 156, -691 / 360360, 1 / 1188, -1 / 1680, 1 / 1260, -1 / 360, 1 / 12];
  return terms.reduce((sum, term) => sum / (x * x) + term, 0) / x;
}

function raise(base: DoubleDouble, order: DoubleDouble): Scaled {
  return power(base.high, base.low, order);
}

function isOne({ high, low }: DoubleDouble): boolean {
  return high === 1 && low === 0;
}

/** Γ(x) for x > 0. */
export function gammaFunction(x: DoubleDouble): Scaled {
  const { add, from, multiply } = doubleDouble;
  let shifted = x;
  let product = UNIT;
  if (Number.isInteger(x.high) && x.low === 0 && x.high <= STIRLING_START) {
    for (let factor = 2; factor < x.high; factor++) product = multiply(product, from(factor));
    return scaled(product.high);
  }
  while (shifted.high < STIRLING_START) {
    product = multiply(product, shifted);
    shifted = add(shifted, UNIT);
  }
  const front = Math.sqrt((2 * Math.PI) / shifted.high) * Math.exp(stirlingRemainder(shifted.high));
  const powers = times(raise(shifted, shifted), decay(shifted.high, shifted.low));
  return times(powers, scaled(front / product.high));
}

/** B(a, b) for positive arguments. */
export function betaFunction(a: DoubleDouble, b: DoubleDouble): Scaled {
  if (isOne(a)) return scaled(1 / b.high);
  if (isOne(b)) return scaled(1 / a.high);
  const { add, divide, multiply } = doubleDouble;
  const parts = [a, b];
  let sum = add(parts[0], parts[1]);
  let numerator = UNIT;
  let denominator = UNIT;
  for (let index = 0; index < 2; index++) {
    while (parts[index].high < STIRLING_START) {
      numerator = multiply(numerator, sum);
      denominator = multiply(denominator, parts[index]);
      parts[index] = add(parts[index], UNIT);
      sum = add(sum, UNIT);
    }
  }
  const [first, second] = parts;
  const remainder =
    stirlingRemainder(first.high) + stirlingRemainder(second.high) - stirlingRemainder(sum.high);
  const front = Math.sqrt((2 * Math.PI * sum.high) / (first.high * second.high));
  const powers = times(raise(divide(first, sum), first), raise(divide(second, sum), second));
  return times(powers, scaled(front * Math.exp(remainder) * divide(numerator, denominator).high));
}
