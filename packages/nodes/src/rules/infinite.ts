import {
  BarykitError,
  checkInteger,
  checkOptions,
  doubleDouble,
  type DoubleDouble,
  type Scaled,
} from "@barykit/core";
import { betaFunction, gammaFunction } from "../special/gamma.js";
import { over, plus, power, scaled, shift, times, toNumber } from "../special/powers.js";
import type { GaussRule } from "../types.js";
import { laguerreEquation, type Zeros } from "../zeros/equation.js";
import { zerosFromEnd } from "../zeros/from-end.js";
import { assemble, checkExponent, MOST_NODES } from "./assemble.js";
import { setEntry, sumOf, wideArray, type WideArray } from "./wide-array.js";

/** Options of {@link gaussLaguerre}. */
export interface LaguerreOptions {
  /** The exponent of x in the weight function, above −1. The default is 0. */
  readonly alpha?: number;
}

interface LaguerreRule extends Zeros {
  readonly shares: WideArray;
  readonly unitWeight: Scaled;
}

/** The rule for the weight t^(p−1) e^−t. */
function laguerreRule(n: number, p: DoubleDouble): LaguerreRule {
  const equation = laguerreEquation(n, p);
  const { highs, lows, squaredSlopes } = zerosFromEnd(equation, n);
  const shares = wideArray(n);
  for (let index = 0; index < n; index++) {
    setEntry(shares, index, equation.density(highs[index], lows[index]));
    shares.mantissas[index] /= squaredSlopes[index];
  }
  const unitWeight = n === 0 ? scaled(1) : over(gammaFunction(p), sumOf(shares));
  return { highs, lows, squaredSlopes, shares, unitWeight };
}

/** The `n`-point rule for the weight x^alpha e^−x on [0, ∞), exact to degree 2n − 1. Takes O(n) time. */
export function gaussLaguerre(n: number, options: LaguerreOptions = {}): GaussRule {
  checkInteger("n", n, 1, MOST_NODES);
  checkOptions(options, ["alpha"]);
  const { alpha = 0 } = options;
  const p = checkExponent("alpha", alpha);
  const { highs, lows, squaredSlopes, shares, unitWeight } = laguerreRule(n, p);
  const order = plus(p, -1);
  return assemble({
    nodes: highs.slice(),
    interval: [0, Infinity],
    shares,
    unitWeight,
    barycentricFactor: (index) => highs[index],
    scaledWeights: () =>
      squaredSlopes.map((squaredSlope, index) => {
        const { mantissa, exponent } = times(unitWeight, power(highs[index], lows[index], order));
        return shift(mantissa / squaredSlope, exponent);
      }),
  });
}

/** The `n`-point rule for the weight e^(−x²) on the real line, exact to degree 2n − 1. Takes O(n) time. */
export function gaussHermite(n: number, options: Readonly<Record<string, never>> = {}): GaussRule {
  checkInteger("n", n, 1, MOST_NODES);
  if (Object.keys(options ?? {}).length > 0) {
    const message =
      "gaussHermite takes no options. For another Gaussian, shift and scale the nodes.";
    throw new BarykitError("invalid-argument", message);
  }
  // With t = x² this is a Laguerre rule for 1/√t. An odd n adds a fixed node at t = 0.
  const { from } = doubleDouble;
  const pairs = n >> 1;
  const isOdd = n % 2 === 1;
  const half = laguerreRule(pairs, from(isOdd ? 1.5 : 0.5));
  const unitWeight = times(half.unitWeight, scaled(0.5));
  const unit = toNumber(unitWeight);
  const nodes = new Float64Array(n);
  const shares = wideArray(n);
  const scaledWeights = new Float64Array(n);
  for (let step = 0; step < pairs; step++) {
    const above = n - pairs + step;
    const below = pairs - 1 - step;
    const t = half.highs[step];
    const x = Math.sqrt(t);
    nodes[above] = x;
    nodes[below] = -x;
    shares.mantissas[above] = shares.mantissas[below] =
      half.shares.mantissas[step] / (isOdd ? t : 1);
    shares.exponents[above] = shares.exponents[below] = half.shares.exponents[step];
    scaledWeights[above] = scaledWeights[below] = unit / (x * half.squaredSlopes[step]);
  }
  if (isOdd) {
    const middle = times(scaled(Math.sqrt(Math.PI) / 2), betaFunction(from(pairs + 1), from(0.5)));
    setEntry(shares, pairs, over(middle, unitWeight));
    scaledWeights[pairs] = toNumber(middle);
  }
  return assemble({
    nodes,
    interval: [-Infinity, Infinity],
    shares,
    unitWeight,
    barycentricFactor: () => 1,
    scaledWeights: () => scaledWeights,
  });
}
