// Error-free sums and products after Dekker, "A floating-point technique for extending the
// available precision", Numerische Mathematik 18 (1971).

/** The unevaluated sum `high + low`: about 31 digits, in the range of doubles. */
export interface DoubleDouble {
  readonly high: number;
  readonly low: number;
}

/** 2^27 + 1 cuts a double into two halves whose products are exact. */
const SPLITTER = 134217729;
/** Above this size, multiplying by the splitter could overflow. */
const SPLIT_LIMIT = 1e299;

function upperHalf(x: number): number {
  if (Math.abs(x) > SPLIT_LIMIT && Number.isFinite(x)) return upperHalf(x / 2 ** 32) * 2 ** 32;
  const stretched = SPLITTER * x;
  return stretched - (stretched - x);
}

/** a + b − sum exactly, where `sum` is a + b as rounded. */
export function sumError(a: number, b: number, sum: number): number {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** a × b − product exactly, where `product` is a × b as rounded. */
export function productError(a: number, b: number, product: number): number {
  const upperA = upperHalf(a);
  const upperB = upperHalf(b);
  const lowerA = a - upperA;
  const lowerB = b - upperB;
  return upperA * upperB - product + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
}

function normalise(large: number, small: number): DoubleDouble {
  const high = large + small;
  return { high, low: small - (high - large) };
}

function from(x: number): DoubleDouble {
  return { high: x, low: 0 };
}

function add(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const highs = a.high + b.high;
  const lows = a.low + b.low;
  const partial = normalise(highs, sumError(a.high, b.high, highs) + lows);
  return normalise(partial.high, partial.low + sumError(a.low, b.low, lows));
}

function subtract(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  return add(a, { high: -b.high, low: -b.low });
}

function multiply(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const product = a.high * b.high;
  const crossTerms = a.high * b.low + a.low * b.high;
  return normalise(product, productError(a.high, b.high, product) + crossTerms);
}

function divide(a: DoubleDouble, b: DoubleDouble): DoubleDouble {
  const first = a.high / b.high;
  const remainder = subtract(a, multiply(b, from(first)));
  const second = remainder.high / b.high;
  const third = subtract(remainder, multiply(b, from(second))).high / b.high;
  return add(normalise(first, second), from(third));
}

/** Arithmetic on finite double-double numbers. */
export const doubleDouble = { from, add, subtract, multiply, divide } as const;
