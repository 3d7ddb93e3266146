import { binaryExponent, timesPowerOfTwo, toScaled } from "@barykit/core";
import type { ReducedValues } from "../data/scaling.js";
import type { Sums } from "../summation/twin.js";
import type { EvaluationOptions } from "../types.js";
import type { Basis } from "../weights/basis.js";
import { expansionAt, sumWindows } from "./first-form.js";

export type Settings = Required<EvaluationOptions>;

export const DEFAULT_SETTINGS: Settings = { algorithm: "auto", efficient: true, guard: true };

/** Above this Lebesgue function the first form takes over, as in Fuda and Hormann's Algorithm 7. */
export const LEBESGUE_LIMIT = 100;

/**
 * The sums of the second form times `gap`. With the distance to the nearest node as `gap`, each
 * term is bounded by its weight, so nothing overflows. `x` must not be a node.
 */
export function sumTerms(
  { nodes, weights }: Basis,
  values: Float64Array,
  x: number,
  gap: number,
): Sums {
  let numerator = 0;
  let denominator = 0;
  let size = 0;
  for (let index = 0; index < nodes.length; index++) {
    const term = weights[index] * (gap / (x - nodes[index]));
    numerator += term * values[index];
    denominator += term;
    size += Math.abs(term);
  }
  return { numerator, denominator, size };
}

/** Whether the settings call for the first form at a point with these sums. */
export function needsFirstForm(
  basis: Basis,
  { algorithm }: Settings,
  isInside: boolean,
  sums: Sums,
): boolean {
  if (basis.degree === undefined) return false;
  if (algorithm !== "auto") return algorithm === "first";
  return !isInside || !(sums.size <= LEBESGUE_LIMIT * Math.abs(sums.denominator));
}

/** The interpolant at any finite `x` that is not a node, by the form that the settings choose. */
export function evaluateForm(
  basis: Basis,
  { offset, scale, reduced }: ReducedValues,
  settings: Settings,
  point: { readonly x: number; readonly nearest: number; readonly isInside: boolean },
): number {
  const { nodes, degree = 0 } = basis;
  const { x, nearest, isInside } = point;
  const gap = x - nodes[nearest];
  const sums = sumTerms(basis, reduced, x, settings.guard ? gap : 1);
  if (!needsFirstForm(basis, settings, isInside, sums)) {
    return offset + scale * (sums.numerator / sums.denominator);
  }
  const windows = sumWindows(nodes, degree, expansionAt(nodes, x, nearest, 0), settings);
  if (!settings.guard) return (sums.numerator * gap) / windows.series[0];
  const { mantissa, exponent } = toScaled(sums.numerator, basis.exponent + binaryExponent(scale));
  return offset + timesPowerOfTwo(mantissa / windows.series[0], exponent - windows.exponent);
}
