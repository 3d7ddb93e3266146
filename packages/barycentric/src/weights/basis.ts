import { BarykitError, binaryExponent, timesPowerOfTwo } from "@barykit/core";
import { safeExponent } from "../data/scaling.js";

/** Ascending nodes with their barycentric weights. */
export interface Basis {
  readonly nodes: Float64Array;
  /** The textbook weights are these times 2^`exponent`. */
  readonly weights: Float64Array;
  readonly exponent: number;
  /** The Floater–Hormann degree, which the first form needs. Absent for weights of other origin. */
  readonly degree?: number;
}

/** Weights stay between these powers of two: normal numbers, with room above for their sums. */
const LOWEST_EXPONENT = -1000;
const HIGHEST_EXPONENT = 900;

/** The most steps that computing one set of weights may take: a few seconds. */
export const MOST_WEIGHT_STEPS = 1e9;

/**
 * The basis with the weights `given × 2^exponent`, rescaled in place so that the largest is near 1
 * where possible. Returns `undefined` where no scale holds them all.
 */
export function normalisedBasis(
  nodes: Float64Array,
  given: Float64Array,
  exponent: number,
  degree: number | undefined,
): Basis | undefined {
  let least = Infinity;
  let greatest = 0;
  for (let index = 0; index < given.length; index++) {
    least = Math.min(least, Math.abs(given[index]));
    greatest = Math.max(greatest, Math.abs(given[index]));
  }
  if (!(least > 0 && greatest < Infinity)) return undefined;
  const shift = Math.min(safeExponent(greatest), binaryExponent(least) - LOWEST_EXPONENT);
  if (binaryExponent(greatest) - shift > HIGHEST_EXPONENT) return undefined;
  const factor = timesPowerOfTwo(1, -shift);
  for (let index = 0; index < given.length; index++) given[index] *= factor;
  return { nodes, weights: given, exponent: exponent + shift, degree };
}

/** Refuses weights that `normalisedBasis` could not hold. */
export function requireBasis(
  basis: Basis | undefined,
  cure = "Use a low Floater–Hormann degree or the local method.",
): Basis {
  if (basis) return basis;
  const message = `The weights on these nodes differ by more than doubles can hold, so no digit of the result could be trusted. ${cure}`;
  throw new BarykitError("weights-out-of-range", message);
}

/** Degree count − 2 blends two polynomials into the one through all the nodes. */
export function isPolynomial({ nodes, degree }: Basis): boolean {
  return degree !== undefined && degree >= nodes.length - 2;
}
