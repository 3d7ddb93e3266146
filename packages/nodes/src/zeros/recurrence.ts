// Differentiating the equation k times links three derivatives at one point:
//
//     σ y⁽ᵏ⁺²⁾ + τₖ y⁽ᵏ⁺¹⁾ + λₖ y⁽ᵏ⁾ = 0,  τₖ = p − s t + k σ′,  λₖ = (n − k)(s + κ (n + k − 1)).
//
// It is stable downwards from k = n. Near an end it forgets its start so fast that it can begin at
// a depth that does not grow with n.
import { productError, sumError, type Scaled } from "@barykit/core";
import { scaled } from "../special/powers.js";
import type { Equation } from "./equation.js";

/** Stands in for an exact zero of a derivative, as if t had moved a little. */
const NUDGE = 1e-100;
/** Convergence is cubic: after a step of this share of the gap, one polish reaches 1e-24. */
const LAST_STEP = 1e-4;
const RESCALE_BITS = 256;
/** 2^RESCALE_BITS. */
const RESCALE = 1.157920892373162e77;

interface Probe {
  /** How many zeros lie before the point, by the Budan–Fourier rule, exact for real zeros. */
  readonly zerosBefore: number;
  /** y′/y. */
  readonly firstRatio: number;
  /** y″/y′. */
  readonly secondRatio: number;
}

export function probe({ n, p, kappa, s }: Equation, t: number, depth: number): Probe {
  const sigma = t * (1 - kappa * t);
  const sigmaSlope = 1 - 2 * kappa * t;
  const sum = s.high;
  const tau = p.high - sum * t;
  let zerosBefore = 0;
  let firstRatio = 0;
  let secondRatio = 0;
  for (let k = depth - 1; k >= 0; k--) {
    secondRatio = firstRatio;
    const divisor = tau + k * sigmaSlope + sigma * secondRatio;
    firstRatio = ((k - n) * (sum + kappa * (n + k - 1))) / (divisor === 0 ? NUDGE : divisor);
    if (firstRatio > 0) zerosBefore++;
  }
  return { zerosBefore, firstRatio, secondRatio };
}

/**
 * Finds zero number `index`, which lies beyond `floor`. Laguerre's iteration never crosses a zero
 * of a polynomial whose zeros are all real, so the count says which way to go and it cannot fail.
 */
export function locate(
  equation: Equation,
  index: number,
  floor: number,
  guess: number,
  depth: number,
): number {
  const { n } = equation;
  let t = guess;
  for (;;) {
    const { zerosBefore, firstRatio, secondRatio } = probe(equation, t, depth);
    if (zerosBefore > index + 1) {
      t = (floor + t) / 2;
      continue;
    }
    const spread = (n - 1) * firstRatio * ((n - 1) * firstRatio - n * secondRatio);
    const root = Math.sqrt(Math.max(0, spread));
    const step = -n / (zerosBefore > index ? firstRatio + root : firstRatio - root);
    t += step;
    // Steps away from a neighbouring zero are small too, but run against Newton's direction.
    if (!(step * firstRatio > 0 || Math.abs(step) > LAST_STEP * (t - floor))) return t;
  }
}

interface Polished {
  /** What to add to t to reach the zero. */
  readonly correction: number;
  /** |y′| at the zero. At full depth its unit is the same for every zero, from either end. */
  readonly slope: Scaled;
  /** |y′| at the zero over |y′| at t + offset. */
  readonly slopeRatio: number;
}

/** One Newton step from t, carrying the rounding error of each operation beside its result. */
export function polish(equation: Equation, t: number, offset: number, depth: number): Polished {
  const { n, kappa } = equation;
  const { high: p, low: pLow } = equation.p;
  const { high: s, low: sLow } = equation.s;
  const far = 1 - kappa * t;
  const sigma = t * far;
  const sigmaLow = productError(t, far, sigma) + t * sumError(1, -kappa * t, far);
  const sigmaSlope = 1 - 2 * kappa * t;
  const sigmaSlopeLow = sumError(1, -2 * kappa * t, sigmaSlope);
  const pull = s * t;
  const tauStart = p - pull;
  const tauStartLow = sumError(p, -pull, tauStart) - productError(s, t, pull) - sLow * t + pLow;

  // The values are y⁽ᵏ⁾ / (λ₀ ⋯ λₖ₋₁), which needs no division.
  let value = 1;
  let valueLow = 0;
  let above = 0;
  let aboveLow = 0;
  let lambda = 0;
  let lambdaLow = 0;
  let exponent = 0;
  let slopeAtOffset = 1;
  let curvature = 0;
  for (let k = depth - 1; k >= 0; k--) {
    const rise = k * sigmaSlope;
    const tau = tauStart + rise;
    const riseLow = productError(k, sigmaSlope, rise) + k * sigmaSlopeLow;
    const tauLow = sumError(tauStart, rise, tau) + tauStartLow + riseLow;
    const link = sigma * lambda;
    const linkLow = productError(sigma, lambda, link) + sigma * lambdaLow + sigmaLow * lambda;
    const first = tau * value;
    const firstLow = productError(tau, value, first) + tau * valueLow + tauLow * value;
    const second = link * above;
    const secondLow = productError(link, above, second) + link * aboveLow + linkLow * above;
    const sum = first + second;
    const sumLow = sumError(first, second, sum) + firstLow + secondLow;
    curvature = lambda * above;
    above = value;
    aboveLow = valueLow;
    value = -(sum + sumLow);
    valueLow = sumError(-sum, -sumLow, value);

    const whole = kappa * (n + k - 1);
    const factor = s + whole;
    lambda = (n - k) * factor;
    lambdaLow = productError(n - k, factor, lambda) + (n - k) * (sumError(s, whole, factor) + sLow);
    if (k === 0) break;
    slopeAtOffset = value + ((lambda * offset) / k) * slopeAtOffset;
    if (Math.abs(value) > RESCALE) {
      value /= RESCALE;
      valueLow /= RESCALE;
      above /= RESCALE;
      aboveLow /= RESCALE;
      slopeAtOffset /= RESCALE;
      exponent += RESCALE_BITS;
    }
  }
  const correction = -value / (lambda * above);
  const slope = Math.abs(above + (aboveLow + correction * curvature));
  return {
    correction,
    slope: scaled(slope, exponent),
    slopeRatio: slope / Math.abs(slopeAtOffset),
  };
}
