import {
  BarykitError,
  binaryExponent,
  checkNumber,
  copyFinite,
  timesPowerOfTwo,
  toScaled,
  type Scaled,
  type Warning,
} from "@barykit/core";
import { gammaAt, lebesgueAt } from "../conditioning/functions.js";
import { reduceValues } from "../data/scaling.js";
import { nearestIndex } from "../data/search.js";
import { expansionAt, sumWindows } from "../evaluation/first-form.js";
import { needsFirstForm, sumTerms } from "../evaluation/guarded.js";
import {
  conditionOf,
  internals,
  type AnyInterpolant,
  type Each,
  type Points,
} from "./conditioning.js";
import { pointWarnings } from "./warnings.js";

/** A sum with the textbook weights. `value` may overflow or vanish; the scaled form does not. */
export interface ScaledSum extends Scaled {
  readonly value: number;
}

/** The inner workings of an evaluation. */
export interface Diagnosis {
  /** The form that `evaluate` uses here. */
  readonly algorithm: "second" | "first";
  /** Σ wⱼfⱼ / (x − xⱼ), for each component. */
  readonly numerators: readonly ScaledSum[];
  /** Σ wⱼ / (x − xⱼ), by that form. */
  readonly denominator: ScaledSum;
  readonly lebesgue: number;
  readonly condition: number;
  /** Absent for given weights. */
  readonly gamma: number | undefined;
  readonly warnings: readonly Warning[];
}

function diagnoseAt(interpolant: AnyInterpolant, x: number, condition: number): Diagnosis {
  const { basis, table, recipe, interval } = internals(interpolant);
  const { nodes, degree } = basis;
  const nearest = nearestIndex(nodes, x);
  const gap = toScaled(x - nodes[nearest]);
  if (gap.mantissa === 0) {
    throw new BarykitError(
      "at-node",
      `Numerator and denominator have a pole at the node ${x}. Choose a point beside it.`,
    );
  }
  const overGap = (sum: number, exponent: number): ScaledSum => {
    const scaled = toScaled(sum / gap.mantissa, exponent - gap.exponent);
    return { ...scaled, value: timesPowerOfTwo(scaled.mantissa, scaled.exponent) };
  };
  const numerators = table.columns.map((column) => {
    const { scale, reduced } = reduceValues(column, false);
    return overGap(
      sumTerms(basis, reduced, x, x - nodes[nearest]).numerator,
      basis.exponent + binaryExponent(scale),
    );
  });

  const sums = sumTerms(basis, nodes, x, x - nodes[nearest]);
  const isFirst = needsFirstForm(
    basis,
    recipe.settings,
    x >= interval[0] && x <= interval[1],
    sums,
  );
  const windows =
    isFirst && sumWindows(nodes, degree ?? 0, expansionAt(nodes, x, nearest, 0), recipe.settings);
  const denominator = windows
    ? overGap(windows.series[0], windows.exponent)
    : overGap(sums.denominator, basis.exponent);

  const lebesgue = lebesgueAt(basis, x);
  const gamma = degree === undefined ? undefined : gammaAt(nodes, degree, x);
  const warnings = pointWarnings(x, lebesgue, condition, gamma ?? Infinity);
  return {
    algorithm: isFirst ? "first" : "second",
    numerators,
    denominator,
    lebesgue,
    condition,
    gamma,
    warnings,
  };
}

/** Numerator, denominator, conditioning and warnings at points that are not nodes. */
export function diagnose<At extends Points>(
  interpolant: AnyInterpolant,
  x: At,
): Each<At, Diagnosis, Diagnosis[]> {
  const condition = conditionOf(interpolant);
  const one = (point: number): Diagnosis => diagnoseAt(interpolant, point, condition(point));
  const result =
    typeof x === "number" ? one(checkNumber("x", x)) : Array.from(copyFinite("x", x), one);
  return result as Each<At, Diagnosis, Diagnosis[]>;
}
