// Steps from zero to zero by the Taylor series of the normal form, in O(1) a step.
//
// In units of the local frequency the equation is A(z) u″ + B(z) u = 0 with A(0) = B(0) = 1, and
// u = sin z + d(z). Only the small departure d is summed, so each step's rounding error is in
// proportion to the change it makes. A million steps then lose little more than ten.
import { productError, sumError } from "@barykit/core";
import type { Equation, Zeros } from "./equation.js";

/** A step covers at most 0.3 of the radius of convergence, and needs under 50 terms. */
const MOST_TERMS = 64;
/** The series stops at terms this small beside the departure's own size. */
const TRUNCATION = 1e-17;
/** At a zero u″ = 0, so Newton's error is a third of the cube of its last step. */
const LAST_STEP = 1e-6;
/** The hardest step, beside a turning point, takes four. */
const MOST_NEWTON_STEPS = 10;
/** π − `Math.PI`. */
const PI_LOW = 1.2246467991473532e-16;

const departure = /* @__PURE__ */ new Float64Array(MOST_TERMS);
/** 1 / ((k + 1)(k + 2)), which integrates the term zᵏ twice. */
const TWICE_INTEGRATED = /* @__PURE__ */ Float64Array.from(
  { length: MOST_TERMS },
  (_, k) => 1 / ((k + 1) * (k + 2)),
);

/**
 * Fills `departure` for A = (1 + a₁z + a₂z²)² and B = 1 + b₁z + b₂z², and returns its degree.
 * The residual e = d″ + d obeys A e = (A − B) u.
 */
function expand(a1: number, a2: number, b1: number, b2: number): number {
  const quartic1 = 2 * a1;
  const quartic2 = a1 * a1 + 2 * a2;
  const quartic3 = 2 * a1 * a2;
  const quartic4 = a2 * a2;
  const excess1 = quartic1 - b1;
  const excess2 = quartic2 - b2;
  const size = Math.abs(a1) + Math.abs(b1) + Math.abs(a2) + Math.abs(b2);
  // u₁ is the coefficient of u one place below the current one, and likewise for the others.
  let u1 = 1;
  let u2 = 0;
  let u3 = 0;
  let u4 = 0;
  let e1 = 0;
  let e2 = 0;
  let e3 = 0;
  let e4 = 0;
  let even = 0;
  let odd = 0;
  let sine = -1 / 6;
  let negligible = (TRUNCATION * size) / Math.PI ** 3;
  let k = 2;
  for (; k + 3 < MOST_TERMS; k += 2) {
    const u0 = even;
    const distant = quartic3 * (u3 - e3) + quartic4 * (u4 - e4) + excess2 * u2 - quartic2 * e2;
    const e0 = distant + excess1 * u1 - quartic1 * e1;
    const nextDistant = quartic3 * (u2 - e2) + quartic4 * (u3 - e3) + excess2 * u1 - quartic2 * e1;
    const nextResidual = nextDistant + excess1 * u0 - quartic1 * e0;
    u4 = u2;
    u3 = u1;
    u2 = u0;
    u1 = odd + sine;
    e4 = e2;
    e3 = e1;
    e2 = e0;
    e1 = nextResidual;
    even = (e0 - even) * TWICE_INTEGRATED[k];
    odd = (nextResidual - odd) * TWICE_INTEGRATED[k + 1];
    sine *= -TWICE_INTEGRATED[k + 1];
    departure[k + 2] = even;
    departure[k + 3] = odd;
    if (Math.abs(even) + Math.abs(odd) + size * Math.abs(sine) <= negligible) return k + 3;
    negligible *= 1 / (Math.PI * Math.PI);
  }
  return k + 1;
}

/** Fills `zeros` from entry `first` to the end, starting from the entry before. */
export function march({ kappa, quadratic }: Equation, zeros: Zeros, first: number): void {
  const { highs, lows, squaredSlopes } = zeros;
  const [constant, linear, square] = quadratic;
  let t = highs[first - 1];
  let tLow = lows[first - 1];
  let squaredSlope = squaredSlopes[first - 1];
  let squaredSlopeLow = 0;
  for (let index = first; index < highs.length; index++) {
    // R and R′, compensated because their terms cancel near a turning point.
    const top = square.high * t;
    const topLow = productError(square.high, t, top) + square.low * t + square.high * tLow;
    const inner = linear.high + top;
    const innerLow = sumError(linear.high, top, inner) + linear.low + topLow;
    const outer = inner * t;
    const outerLow = productError(inner, t, outer) + innerLow * t + inner * tLow;
    const value = constant.high + outer;
    const r = value + (sumError(constant.high, outer, value) + constant.low + outerLow);
    const rSlope = inner + top + (innerLow + topLow);

    const sigma = t * (1 - kappa * t);
    const root = Math.sqrt(r);
    const unit = sigma / root;
    const a1 = (1 - 2 * kappa * t) / root;
    const a2 = (-kappa * sigma) / r;
    const b1 = (rSlope * unit) / r;
    const b2 = (square.high * unit * unit) / r;
    const degree = expand(a1, a2, b1, b2);

    // The next zero is at z = π + delay, where u′² = 1 + growth.
    let delay = ((2 * a1 - b1) * Math.PI * Math.PI) / 4;
    let growth = 0;
    for (let attempt = 0; attempt < MOST_NEWTON_STEPS; attempt++) {
      const z = Math.PI + delay;
      const zz = z * z;
      let evens = 0;
      let odds = 0;
      let evenSlopes = 0;
      let oddSlopes = 0;
      for (let k = degree; k > 3; k -= 2) {
        odds = odds * zz + departure[k];
        evens = evens * zz + departure[k - 1];
        oddSlopes = oddSlopes * zz + k * departure[k];
        evenSlopes = evenSlopes * zz + (k - 1) * departure[k - 1];
      }
      const sine = Math.sin(delay);
      const cosine = Math.sqrt(1 - sine * sine);
      const u = (evens + z * odds) * zz * zz - sine;
      const departureSlope = (evenSlopes + z * oddSlopes) * zz * z;
      const step = u / (cosine - departureSlope);
      delay += step;
      if (Math.abs(step) > LAST_STEP) continue;
      // Over so short a step u′² + (B/A) u² is constant.
      const stiffness = (1 + z * (b1 + z * b2)) / (1 + z * (a1 + z * a2)) ** 2;
      growth = departureSlope * (departureSlope - 2 * cosine) - sine * sine + stiffness * u * u;
      break;
    }

    const stride = unit * Math.PI;
    const rough = t + stride;
    const rest = sumError(t, stride, rough) + tLow + unit * (delay + PI_LOW);
    t = rough + rest;
    tLow = rest - (t - rough);
    const change = squaredSlope * growth + squaredSlopeLow;
    const grown = squaredSlope + change;
    squaredSlopeLow = sumError(squaredSlope, change, grown);
    squaredSlope = grown;
    highs[index] = t;
    lows[index] = tLow;
    squaredSlopes[index] = squaredSlope;
  }
}
