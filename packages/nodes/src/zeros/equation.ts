import { doubleDouble, sumError, type DoubleDouble, type Scaled } from "@barykit/core";
import { decay, power, times } from "../special/powers.js";

/**
 * The equation σ y″ + (p − s t) y′ + λ y = 0 of an orthogonal polynomial y of degree n, where t is
 * the distance from one end and σ = t (1 − κ t).
 *
 * - Jacobi: weight W = t^(p−1) (1 − t)^(q−1) on [0, 1], κ = 1, s = p + q.
 * - Laguerre: weight W = t^(p−1) e^−t on [0, ∞), κ = 0, s = 1.
 *
 * Its normal form is σ² u″ + R u = 0, for u = √(σ W) y and a quadratic R. The Gauss weight at a
 * zero is proportional to W / u′².
 */
export interface Equation {
  readonly n: number;
  readonly p: number;
  readonly kappa: 0 | 1;
  readonly s: DoubleDouble;
  readonly lambda: number;
  /** The coefficients of R, constant first. They cancel when the exponents are large. */
  readonly quadratic: readonly [DoubleDouble, DoubleDouble, DoubleDouble];
  /** W at t = high + low. */
  readonly density: (high: number, low: number) => Scaled;
}

/** Zeros in ascending order, each the sum of a high and a low part, with u′² up to a common factor. */
export interface Zeros {
  readonly highs: Float64Array;
  readonly lows: Float64Array;
  readonly squaredSlopes: Float64Array;
}

function equation(
  n: number,
  p: number,
  kappa: 0 | 1,
  s: DoubleDouble,
  density: Equation["density"],
): Equation {
  const { add, from, multiply } = doubleDouble;
  const lambda = multiply(from(n), add(s, from(kappa * (n - 1))));
  const reduced = add(s, from(-2 * kappa));
  const quadratic = [
    multiply(from(p / 4), add(from(2), from(-p))),
    add(lambda, multiply(from(p / 2), reduced)),
    add(multiply(from(-kappa), lambda), multiply(multiply(s, from(-0.25)), reduced)),
  ] as const;
  return { n, p, kappa, s, lambda: lambda.high, quadratic, density };
}

export function jacobiEquation(n: number, p: number, q: number): Equation {
  return equation(n, p, 1, { high: p + q, low: sumError(p, q, p + q) }, (high, low) => {
    const far = 1 - high;
    return times(power(high, low, p - 1), power(far, 1 - far - high - low, q - 1));
  });
}

export function laguerreEquation(n: number, p: number): Equation {
  return equation(n, p, 0, doubleDouble.from(1), (high, low) =>
    times(power(high, low, p - 1), decay(high, low)),
  );
}

/** π over the local frequency of u: roughly the gap between zeros. NaN where u does not oscillate. */
export function halfWave({ kappa, quadratic }: Equation, t: number): number {
  const value = quadratic[0].high + t * (quadratic[1].high + t * quadratic[2].high);
  return (Math.PI * t * (1 - kappa * t)) / Math.sqrt(value);
}

/** The point where u starts to oscillate. No zero lies before it. */
export function turningPoint({ p, quadratic }: Equation): number {
  if (p <= 2) return 0;
  const [constant, linear, square] = quadratic.map(({ high }) => high);
  return (-2 * constant) / (linear + Math.sqrt(linear * linear - 4 * constant * square));
}
