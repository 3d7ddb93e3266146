import { doubleDouble, type DoubleDouble, type Scaled } from "@barykit/core";
import { decay, plus, power, times } from "../special/powers.js";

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
  readonly p: DoubleDouble;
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
  p: DoubleDouble,
  kappa: 0 | 1,
  s: DoubleDouble,
  density: Equation["density"],
): Equation {
  const { add, from, multiply } = doubleDouble;
  const lambda = multiply(from(n), add(s, from(kappa * (n - 1))));
  const reduced = add(s, from(-2 * kappa));
  const quadratic = [
    multiply(multiply(p, from(-0.25)), plus(p, -2)),
    add(lambda, multiply(multiply(p, from(0.5)), reduced)),
    add(multiply(from(-kappa), lambda), multiply(multiply(s, from(-0.25)), reduced)),
  ] as const;
  return { n, p, kappa, s, lambda: lambda.high, quadratic, density };
}

export function jacobiEquation(n: number, p: DoubleDouble, q: DoubleDouble): Equation {
  const nearOrder = plus(p, -1);
  const farOrder = plus(q, -1);
  return equation(n, p, 1, doubleDouble.add(p, q), (high, low) => {
    const far = 1 - high;
    return times(power(high, low, nearOrder), power(far, 1 - far - high - low, farOrder));
  });
}

export function laguerreEquation(n: number, p: DoubleDouble): Equation {
  const order = plus(p, -1);
  return equation(n, p, 0, doubleDouble.from(1), (high, low) =>
    times(power(high, low, order), decay(high, low)),
  );
}

/** π over the local frequency of u: roughly the gap between zeros. NaN where u does not oscillate. */
export function halfWave({ kappa, quadratic }: Equation, t: number): number {
  const value = quadratic[0].high + t * (quadratic[1].high + t * quadratic[2].high);
  return (Math.PI * t * (1 - kappa * t)) / Math.sqrt(value);
}

/** The point where u starts to oscillate. No zero lies before it. */
export function turningPoint({ p, quadratic }: Equation): number {
  if (p.high <= 2) return 0;
  const [constant, linear, square] = quadratic.map(({ high }) => high);
  return (-2 * constant) / (linear + Math.sqrt(linear * linear - 4 * constant * square));
}
