import { sumError } from "@barykit/core";

/** Taylor coefficients of 1/Γ(1 + r), enough for full accuracy on |r| ≤ 1/2. */
const RECIPROCAL_GAMMA = [
  1.0, 0.5772156649015329, -0.6558780715202539, -0.04200263503409524, 0.16653861138229148,
  -0.04219773455554433, -0.009621971527876973, 0.0072189432466631, -0.0011651675918590652,
  -0.00021524167411495098, 0.0001280502823881162, -2.013485478078824e-5, -1.2504934821426706e-6,
  1.133027231981696e-6, -2.056338416977607e-7, 6.116095104481416e-9, 5.002007644469223e-9,
  -1.18127457048702e-9, 1.0434267116911005e-10, 7.782263439905071e-12, -3.696805618642206e-12,
  5.100370287454476e-13,
];

/** The Bernoulli numbers B₂, B₄, …, B₂₄. */
export const BERNOULLI = [
  0.16666666666666666, -0.03333333333333333, 0.023809523809523808, -0.03333333333333333,
  0.07575757575757576, -0.2531135531135531, 1.1666666666666667, -7.092156862745098,
  54.971177944862156, -529.1242424242424, 6192.123188405797, -86580.25311355312,
];

/** From here on, asymptotic series in these Bernoulli numbers reach rounding level. */
export const ASYMPTOTIC_FROM = 10;
/** Γ(23) = 22! is the last factorial that a double holds exactly. */
const LAST_EXACT_FACTORIAL = 23;
/** Γ overflows before this. */
const OVERFLOW_FROM = 172;
/** Below this, Γ underflows even beside its poles. */
const UNDERFLOW_FROM = -190;
const ROOT_TWO_PI = 2.5066282746310007;

/** The positive zero of the digamma function, as a sum of two doubles. */
const DIGAMMA_ZERO = 1.4616321449683622;
const DIGAMMA_ZERO_LOW = 9.549995429965697e-17;

/** Γ(x) × scale by Stirling's series. The power comes in halves, so that it does not overflow early. */
function stirlingTimes(x: number, scale: number): number {
  let series = 0;
  for (let k = BERNOULLI.length; k >= 1; k--) {
    series = series / (x * x) + BERNOULLI[k - 1] / (2 * k * (2 * k - 1));
  }
  const halfPower = x ** (x / 2 - 0.25);
  return halfPower * Math.exp(-x) * ROOT_TWO_PI * Math.exp(series / x) * scale * halfPower;
}

/** Γ(x). NaN at the poles 0, −1, −2, …, where the sign depends on the side. */
export function gamma(x: number): number {
  const whole = Math.round(x);
  const fraction = x - whole;
  if (x >= OVERFLOW_FROM) return Infinity;
  if (Number.isNaN(fraction) || (fraction === 0 && x <= 0)) return NaN;
  if (x < -0.5) {
    // Γ(x) Γ(−x) = −π / (x sin πx). The sine of the exact fraction stays accurate near the poles.
    const sine = (whole % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * fraction);
    const scale = (-x * sine) / Math.PI;
    if (x < UNDERFLOW_FROM) return 0 * scale;
    // The power of two keeps Γ(−x) in range while its reciprocal is still above zero.
    if (x < -100) return 2 ** -200 / stirlingTimes(-x, scale * 2 ** -200);
    return 1 / (scale * gamma(-x));
  }
  const isFactorial = fraction === 0 && x <= LAST_EXACT_FACTORIAL;
  if (x >= ASYMPTOTIC_FROM && !isFactorial) return stirlingTimes(x, 1);
  let reciprocal = 0;
  for (let k = RECIPROCAL_GAMMA.length - 1; k >= 0; k--) {
    reciprocal = reciprocal * fraction + RECIPROCAL_GAMMA[k];
  }
  let product = 1;
  for (let k = 1; k < whole; k++) product *= fraction + k;
  return whole === 0 ? 1 / (reciprocal * x) : product / reciprocal;
}

/** ψ(x) − ψ(x₀) for x > 0, with x − x₀ taken out of every term: accurate beside the zero x₀ too. */
function digamma(x: number): number {
  const gap = x - DIGAMMA_ZERO - DIGAMMA_ZERO_LOW;
  const p = 1 / (x + ASYMPTOTIC_FROM);
  const q = 1 / (DIGAMMA_ZERO + ASYMPTOTIC_FROM);
  // (q^2k − p^2k) / gap, by a recurrence that only adds.
  let difference = p * q * (p + q);
  let step = difference;
  let sum = 0;
  for (let k = 1; k <= BERNOULLI.length; k++) {
    sum += (BERNOULLI[k - 1] / (2 * k)) * difference;
    step *= p * p;
    difference = difference * q * q + step;
  }
  sum += (p * q) / 2;
  for (let k = ASYMPTOTIC_FROM - 1; k >= 0; k--) sum += 1 / (x + k) / (DIGAMMA_ZERO + k);
  return Math.log1p(gap * q) + gap * sum;
}

/** n! (x + k)^−(n+1), without early underflow, and corrected for the rounding of x + k. */
function scaledPower(n: number, factorial: number, x: number, k: number): number {
  const base = x + k;
  const half = base ** (-(n + 1) / 2);
  return factorial * half * half * (1 - ((n + 1) * sumError(x, k, base)) / base);
}

/** n! Σ (x + k)^−(n+1) over k ≥ `first`, by the Euler–Maclaurin formula. */
function powerSum(n: number, x: number, first: number): number {
  const factorial = gamma(n + 1);
  const last = Math.max(first, Math.ceil(ASYMPTOTIC_FROM + n - x));
  const base = x + last;
  let tail = 0;
  let factor = (n + 1) / (2 * base * base);
  for (let k = 1; k <= BERNOULLI.length; k++) {
    tail += BERNOULLI[k - 1] * factor;
    factor *= ((n + 2 * k) * (n + 2 * k + 1)) / ((2 * k + 1) * (2 * k + 2) * base * base);
  }
  let sum = scaledPower(n - 1, factorial, x, last) * (1 / n + 0.5 / base + tail);
  for (let k = last - 1; k >= first; k--) sum += scaledPower(n, factorial, x, k);
  return sum;
}

/** The derivative of order n + 1 of log Γ(x). NaN at the poles. */
export function polygamma(n: number, x: number): number {
  if (x === Infinity) return n === 0 ? Infinity : 0;
  const sign = n % 2 === 0 ? -1 : 1;
  if (x > 0) return n === 0 ? digamma(x) : sign * powerSum(n, x, 0);
  const fraction = x - Math.round(x);
  if (fraction === 0 || Number.isNaN(fraction)) return NaN;
  const size = Math.abs(fraction);
  if (n === 0) {
    const cotangent = size > 0.25 ? Math.tan(Math.PI * (0.5 - size)) : 1 / Math.tan(Math.PI * size);
    return digamma(1 - x) - Math.PI * Math.sign(fraction) * cotangent;
  }
  // The sum over all integers has period 1. Take from it the terms to the left of x.
  const periodic =
    (fraction > 0 ? sign : 1) * (powerSum(n, size, 0) + sign * powerSum(n, -size, 1));
  return periodic - powerSum(n, -x, 1);
}
