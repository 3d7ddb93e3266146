import type { Formula } from "@barykit/formula";
import { constantOf, number, product, quotient, summandsOf } from "./trees.js";

export interface Factor {
  readonly tree: Formula;
  readonly isDivisor: boolean;
}

/** A product, as the list of its factors. */
export type Term = readonly Factor[];

/** Past this many terms, multiplying out costs more than it can gain. */
const MOST_TERMS = 256;
const HIGHEST_OPENED_POWER = 4;

export function factorsOf(tree: Formula, isDivisor = false): Factor[] {
  if (tree.kind === "negate") {
    return [{ tree: number(-1), isDivisor }, ...factorsOf(tree.operands[0], isDivisor)];
  }
  if (tree.kind !== "product") return [{ tree, isDivisor }];
  return tree.operands.flatMap((operand, index) =>
    factorsOf(operand, isDivisor !== (tree.operators[index] === "/")),
  );
}

export function treeOf(term: Term): Formula {
  const side = (wanted: boolean): Formula =>
    product(...term.filter(({ isDivisor }) => isDivisor === wanted).map(({ tree }) => tree));
  return quotient(side(false), side(true));
}

function multiply(choices: readonly (readonly Term[] | undefined)[]): Term[] | undefined {
  let terms: Factor[][] = [[]];
  for (const choice of choices) {
    if (!choice || terms.length * choice.length > MOST_TERMS) return undefined;
    if (choice.length === 1) terms.forEach((term) => term.push(...choice[0]));
    else terms = terms.flatMap((term) => choice.map((other) => [...term, ...other]));
  }
  return terms;
}

/** Multiplies out the sums that `shouldOpen` picks. Gives nothing where there are too many terms. */
export function expand(tree: Formula, shouldOpen: (part: Formula) => boolean): Term[] | undefined {
  const open = (factor: Factor): Term[] | undefined => {
    const part = factor.tree;
    if (factor.isDivisor) return [[factor]];
    if (part.kind === "sum" && shouldOpen(part)) {
      const lists = summandsOf(part).map((summand) => expand(summand, shouldOpen));
      return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
    }
    if (part.kind !== "power") return [[factor]];
    const [base, exponent] = part.operands;
    const count = constantOf(exponent) ?? NaN;
    const isSmall = Number.isInteger(count) && count >= 1 && count <= HIGHEST_OPENED_POWER;
    if (!isSmall || !shouldOpen(base)) return [[factor]];
    const terms = expand(base, shouldOpen);
    // Powers of powers would otherwise double the factors at every level.
    if (terms?.some((term) => term.length > MOST_TERMS)) return undefined;
    return multiply(Array.from({ length: count }, () => terms));
  };
  return multiply(factorsOf(tree).map(open));
}
