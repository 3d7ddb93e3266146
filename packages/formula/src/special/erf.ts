import { productError } from "@barykit/core";

/** Taylor coefficients of erf(x)/x in x², enough for full accuracy on |x| ≤ 1. */
export const ERF_SERIES = [
  1.1283791670955126, -0.37612638903183754, 0.11283791670955126, -0.026866170645131252,
  0.005223977625442188, -0.0008548327023450853, 0.00012055332981789664, -1.492565035840625e-5,
  1.6462114365889248e-6, -1.6365844691234924e-7, 1.4807192815879218e-8, -1.2290555301717928e-9,
  9.422759064650411e-11, -6.7113668551641105e-12, 4.4632242632864775e-13, -2.7835162072109215e-14,
  1.6342614095367152e-15, -9.063970842808673e-17, 4.763348040515068e-18,
];

/** exp(−t²) at t = 1/4, 3/4, 5/4, …: the midpoint rule with step 1/2, whose error is exp(−4π²). */
const MIDPOINT_WEIGHTS = [
  0.9394130628134758, 0.569782824730923, 0.2096113871510978, 0.04677062238395898,
  0.006329715427485747, 0.0005195746821548384, 2.586810022265412e-5, 7.811489408304491e-7,
  1.4307241918567688e-8, 1.5893910094516368e-10, 1.0709232382508077e-12, 4.37661850287085e-15,
  1.0848552640429378e-17,
];

/** erfc underflows beyond this. */
const UNDERFLOW_FROM = 28;

function erfSeries(x: number): number {
  let sum = 0;
  for (let k = ERF_SERIES.length - 1; k >= 0; k--) sum = sum * x * x + ERF_SERIES[k];
  return x * sum;
}

/**
 * The complementary error function, from erfc x = (2x/π) exp(−x²) ∫₀^∞ exp(−t²) / (x² + t²) dt:
 * the midpoint rule, plus the residue of the integrand's pole while that is near enough to count.
 */
export function erfc(x: number): number {
  // Up to 1/2, erf x is too small for the subtraction to cancel.
  if (Math.abs(x) < 0.5) return 1 - erfSeries(x);
  if (x < 0) return 2 - erfc(-x);
  if (x > UNDERFLOW_FROM) return 0;
  const square = x * x;
  let sum = 0;
  for (let k = MIDPOINT_WEIGHTS.length - 1; k >= 0; k--) {
    const node = k / 2 + 0.25;
    sum += MIDPOINT_WEIGHTS[k] / (square + node * node);
  }
  const residue = x < 2 * Math.PI ? 2 / (1 + Math.exp(4 * Math.PI * x)) : 0;
  // The exponential would magnify the rounding of x² by x².
  return (x / Math.PI) * sum * (1 - productError(x, x, square)) * Math.exp(-square) + residue;
}

/** The error function. */
export function erf(x: number): number {
  return Math.abs(x) < 1 ? erfSeries(x) : Math.sign(x) * (1 - erfc(Math.abs(x)));
}
