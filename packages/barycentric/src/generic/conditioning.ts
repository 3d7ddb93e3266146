// The three functions of equation (32) in Fuda and Hormann, and their maxima, in any arithmetic.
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

export type Measure = <T>(formula: Formula<T>, x: T) => T;

/** Λ(x). Its denominator comes from the first form, as the second loses as many digits as Λ has. */
export function lebesgueAt<T>(formula: Formula<T>, x: T): T {
  const { numbers } = formula;
  if (nodeAt(formula, x) >= 0) return numbers.from(1);
  const denominator = sumOf(numbers, windowTerms(formula, x, true));
  return numbers.divide(sizeOf(numbers, poleTerms(formula, x)), absolute(numbers, denominator));
}

/** Σ |bᵢ| / |Σ bᵢ|, which is 1 where all terms are zero. */
function cancellation<T>({ numbers }: Formula<T>, terms: readonly T[]): T {
  const size = sizeOf(numbers, terms);
  const sum = absolute(numbers, sumOf(numbers, terms));
  if (numbers.sign(sum) !== 0) return numbers.divide(size, sum);
  return numbers.from(numbers.sign(size) === 0 ? 1 : Infinity);
}

/** κ(x). */
export function conditionAt<T>(formula: Formula<T>, x: T): T {
  if (nodeAt(formula, x) >= 0) return formula.numbers.from(1);
  return cancellation(formula, numeratorTerms(formula, poleTerms(formula, x)));
}

/** Γ(x). The windows that hold a node agree in sign there, so it tends to 1. */
export function gammaAt<T>(formula: Formula<T>, x: T): T {
  if (nodeAt(formula, x) >= 0) return formula.numbers.from(1);
  return cancellation(formula, windowTerms(formula, x, true));
}

const GOLDEN_SHARE = 0.3819660112501051;
const COARSE_STEPS = 10;
const FINALISTS = 4;
/** A step gains 0.21 digits of the position, and near a maximum twice as many of the value. */
const STEPS_FOR_A_DIGIT = 2.5;

/** Golden section in one gap. `undefined` from `measure` stands for infinity, and ends the search. */
function maximumInGap<T>(
  { numbers, nodes }: Formula<T>,
  measure: (x: T) => T | undefined,
  gap: number,
  steps: number,
): T | undefined {
  const share = numbers.from(GOLDEN_SHARE);
  const towards = (from: T, to: T): T =>
    numbers.add(from, numbers.multiply(share, numbers.subtract(to, from)));
  // The best point lies between the two ends, and `far` is the one further from it.
  let near = nodes[gap];
  let far = nodes[gap + 1];
  let best = towards(near, far);
  let largest = measure(best);
  for (let step = 0; largest !== undefined && step < steps; step++) {
    const lengthTo = (end: T): T => absolute(numbers, numbers.subtract(end, best));
    if (compare(numbers, lengthTo(near), lengthTo(far)) > 0) [near, far] = [far, near];
    const trial = towards(best, far);
    const value = measure(trial);
    if (value === undefined || compare(numbers, value, largest) > 0) {
      [near, best, largest] = [best, trial, value];
    } else far = trial;
  }
  return largest;
}

/** The maximum between the first and the last node, to `digits` digits. */
export function maximumOf<T>(
  formula: Formula<T>,
  measure: (x: T) => T | undefined,
  digits: number,
): T {
  const { numbers, nodes } = formula;
  const coarse: { gap: number; value: T }[] = [];
  for (let gap = 0; gap + 1 < nodes.length; gap++) {
    const value = maximumInGap(formula, measure, gap, COARSE_STEPS);
    if (value === undefined) return numbers.from(Infinity);
    coarse.push({ gap, value });
  }
  let largest = numbers.from(1);
  for (const { gap } of coarse
    .sort((a, b) => compare(numbers, b.value, a.value))
    .slice(0, FINALISTS)) {
    const value = maximumInGap(formula, measure, gap, COARSE_STEPS + STEPS_FOR_A_DIGIT * digits);
    if (value === undefined) return numbers.from(Infinity);
    if (!(compare(numbers, value, largest) <= 0)) largest = value;
  }
  return largest;
}

/** The maximum of κ. It is unbounded beside a zero, also one between samples of one sign. */
export function largestCondition<T>(formula: Formula<T>, digits: number): T {
  const { numbers, values } = formula;
  const signs = values.map((value) => numbers.sign(value));
  const sign = signs.find((own) => own !== 0) ?? 0;
  if (sign === 0) return numbers.from(1);
  if (signs.includes(-sign)) return numbers.from(Infinity);
  const measure = (x: T): T | undefined => {
    if (nodeAt(formula, x) >= 0) return numbers.from(1);
    const terms = numeratorTerms(formula, poleTerms(formula, x));
    // Throughout a gap the denominator has the sign of the weight at its left end.
    const denominatorSign = numbers.sign(formula.weights[rankOf(formula, x) - 1]);
    return numbers.sign(sumOf(numbers, terms)) * denominatorSign === sign
      ? cancellation(formula, terms)
      : undefined;
  };
  return maximumOf(formula, measure, digits);
}
