// Facts about a tree that its values show more surely than its shape.
import type { Interval } from "@barykit/core";
import {
  compileFormula,
  compileFormulaWithError,
  type Formula,
  type RoundedValue,
} from "@barykit/formula";
import { namesOf } from "./trees.js";

/** Shares of the interval. They crowd at the start, since a fast decay underflows further on. */
const SHARES = [1.3e-6, 0.00171, 0.0613, 0.2371, 0.4729, 0.7193, 0.9817];
/** Values for the unknowns: some domains end at 1, and others begin there. */
const TRIALS = [0.3719, 1.6183, -0.7331];

/** Values at several t and trial values of the unknowns, with s at this share of the way to t. */
export function samplesOf(tree: Formula, [start, end]: Interval, reach = 1): RoundedValue[] {
  const variables = namesOf(tree);
  const evaluate = compileFormulaWithError(tree, { variables });
  return SHARES.flatMap((share) => {
    const t = start + share * (end - start);
    const s = reach === 1 ? t : start + reach * (t - start);
    return TRIALS.map((trial) => {
      const valueOf = (name: string, index: number): number =>
        name === "t" ? t : name === "s" ? s : trial * (1 + 1 / (7 + index * index));
      return evaluate(...variables.map(valueOf));
    });
  });
}

/** Whether a value is finite, and no larger than its own rounding. */
export function isRoundingLevel({ value, errorEstimate }: RoundedValue): boolean {
  return value === 0 || (Math.abs(value) <= 4 * errorEstimate && errorEstimate < Infinity);
}

/** Whether a tree is 0 wherever s = t. */
export function vanishesOnDiagonal(tree: Formula, interval: Interval): boolean {
  const samples = samplesOf(tree, interval).filter(({ value }) => !Number.isNaN(value));
  return samples.length > 0 && samples.every(isRoundingLevel);
}

/** The value of a function of t, with the rounding of t itself counted in. */
export function roundedAt(tree: Formula, t: number): RoundedValue {
  const evaluate = compileFormulaWithError(tree, { variables: ["t"] });
  const { value, errorEstimate } = evaluate(t);
  const moved = Math.abs(evaluate(t + Math.abs(t) * Number.EPSILON).value - value);
  return { value, errorEstimate: errorEstimate + (moved || 0) };
}

const SIGN_SAMPLES = 1024;

/** Whether a function of t is safe to divide by: finite, and of one sign on the whole interval. */
export function keepsSign(tree: Formula, [start, end]: Interval): boolean {
  if ([start, end].some((t) => isRoundingLevel(roundedAt(tree, t)))) return false;
  const evaluate = compileFormula(tree, { variables: ["t"] });
  const sign = Math.sign(evaluate(start));
  for (let step = 0; step <= SIGN_SAMPLES; step++) {
    const value = sign * evaluate(start + ((end - start) * step) / SIGN_SAMPLES);
    if (!(value > 0 && value < Infinity)) return false;
  }
  return true;
}
