import { BarykitError, checkChoice, checkNumber, checkOptions } from "@barykit/core";
import { gaussJacobi } from "@barykit/nodes";
import { unitGauss, type UnitRule } from "../basis/gauss.js";

/** The kernel k(r) = r^`power`, with a power above −1, or k(r) = log r. */
export type Singularity = { readonly power: number } | { readonly logarithm: true };

/** The rules grow with the power, and beyond this it overflows for all but a few distances. */
const HIGHEST_POWER = 1000;

/** The power of a singularity, or `undefined` for the logarithm. */
export function readPower(singularity: Singularity): number | undefined {
  checkOptions(singularity, ["power", "logarithm"]);
  const { power, logarithm } = singularity as { power?: number; logarithm?: true };
  if ((power === undefined) === (logarithm === undefined)) {
    const message = "Give the singularity as either { power: -0.5 } or { logarithm: true }.";
    throw new BarykitError("invalid-argument", message);
  }
  if (power === undefined) return void checkChoice("logarithm", logarithm, [true]);
  if (checkNumber("power", power, -1) <= HIGHEST_POWER) return power;
  const message = `power is ${power}, past the limit. Use at most ${HIGHEST_POWER}.`;
  throw new BarykitError("too-large", message);
}

/** A rule for ∫₀¹ t^power p(t) dt that is exact for polynomials with `size` coefficients. */
export function powerRule(size: number, power: number): UnitRule {
  const rule = gaussJacobi(Math.ceil(size / 2), { alpha: 0, beta: power, interval: [0, 1] });
  return { nodes: rule.nodes, weights: rule.normalizedWeights.map((share) => share / (power + 1)) };
}

/**
 * The same for ∫₀¹ log t p(t) dt, on the Gauss–Legendre points. It expands p in shifted Legendre
 * polynomials, whose moments are −1 for k = 0 and (−1)^(k+1) / (k (k + 1)) after that.
 */
export function logarithmRule(size: number): UnitRule {
  const { nodes, weights } = unitGauss(size);
  const expansion = (node: number): number => {
    const x = 1 - 2 * node;
    let previous = 1;
    let legendre = x;
    let sum = -1;
    for (let k = 1; k < size; k++) {
      sum -= ((2 * k + 1) * legendre) / (k * (k + 1));
      [previous, legendre] = [legendre, ((2 * k + 1) * x * legendre - k * previous) / (k + 1)];
    }
    return sum;
  };
  return { nodes, weights: weights.map((weight, index) => weight * expansion(nodes[index])) };
}

/** The Taylor coefficients of (1 − z)^power, or of log(1 − z). */
export function kernelSeries(terms: number, power: number | undefined): Float64Array {
  const series = new Float64Array(terms);
  series[0] = power === undefined ? 0 : 1;
  for (let k = 1; k < terms; k++) {
    series[k] = power === undefined ? -1 / k : (series[k - 1] * (k - 1 - power)) / k;
  }
  return series;
}
