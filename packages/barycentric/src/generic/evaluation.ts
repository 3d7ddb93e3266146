import { LEBESGUE_LIMIT, type Settings } from "../evaluation/guarded.js";
import { absolute, compare } from "./arithmetic.js";
import {
  nodeAt,
  numeratorTerms,
  poleTerms,
  rankOf,
  sizeOf,
  sumOf,
  windowTerms,
  type Formula,
} from "./formulas.js";

export interface Fraction<T> {
  readonly algorithm: "second" | "first";
  readonly numerator: T;
  readonly denominator: T;
}

/** Whether the second form's denominator keeps its digits: between the nodes, where Λ is small. */
function isSecondFormSafe<T>(formula: Formula<T>, x: T, poles: readonly T[], sum: T): boolean {
  const { numbers, nodes } = formula;
  const rank = rankOf(formula, x);
  if (rank === 0 || rank === nodes.length) return false;
  const limit = numbers.multiply(numbers.from(LEBESGUE_LIMIT), absolute(numbers, sum));
  return compare(numbers, sizeOf(numbers, poles), limit) <= 0;
}

/** Numerator and denominator by the form that the settings choose. `x` must not be a node. */
export function fractionAt<T>(
  formula: Formula<T>,
  x: T,
  { algorithm, efficient }: Settings,
): Fraction<T> {
  const { numbers } = formula;
  const poles = poleTerms(formula, x);
  const numerator = sumOf(numbers, numeratorTerms(formula, poles));
  if (algorithm !== "first") {
    const denominator = sumOf(numbers, poles);
    if (algorithm === "second" || isSecondFormSafe(formula, x, poles, denominator)) {
      return { algorithm: "second", numerator, denominator };
    }
  }
  return {
    algorithm: "first",
    numerator,
    denominator: sumOf(numbers, windowTerms(formula, x, efficient)),
  };
}

export function valueAt<T>(formula: Formula<T>, x: T, settings: Settings): T {
  const node = nodeAt(formula, x);
  if (node >= 0) return formula.values[node];
  const { numerator, denominator } = fractionAt(formula, x, settings);
  return formula.numbers.divide(numerator, denominator);
}

/** With the origin moved to a node and its value, step and result keep all their digits. */
export function incrementAt<T>(formula: Formula<T>, rank: number, step: T, settings: Settings): T {
  const shift = (entries: readonly T[]): T[] =>
    entries.map((entry) => formula.numbers.subtract(entry, entries[rank]));
  return valueAt(
    { ...formula, nodes: shift(formula.nodes), values: shift(formula.values) },
    step,
    settings,
  );
}
