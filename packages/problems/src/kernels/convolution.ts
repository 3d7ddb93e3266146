// Finds the form Σ a(t − s) G(s, y) of a kernel.
import { printFormula, type Formula } from "@barykit/formula";
import { affineOf, affineTree, areClose } from "../algebra/linear.js";
import { dependsOnlyOn } from "../algebra/symbols.js";
import { expand, treeOf, type Factor, type Term } from "../algebra/terms.js";
import * as trees from "../algebra/trees.js";

const { call, named, namesOf, number, product, sum, summandsOf } = trees;

export interface Convolution {
  /** For each equation, the a of each term, as a function of the name `lag`. */
  readonly lagged: readonly (readonly Formula[])[];
  /** The G of each term. */
  readonly sources: readonly Formula[];
}

/** Each term is a history sum of its own, and past this many a plain kernel is no slower. */
const MOST_SOURCES = 64;

/** The same tree in terms of `lag`, where t and s occur only as their difference. */
function inLag(tree: Formula): Formula | undefined {
  if (namesOf(tree).length === 0) return tree;
  if (!dependsOnlyOn(tree, "t", "s")) return undefined;
  const form = affineOf(tree);
  if (form) {
    if (!areClose(form.t, -form.s)) return undefined;
    return sum(product(number(form.t), named("lag")), number(form.constant));
  }
  if (tree.kind === "name") return undefined;
  let operands = trees.operandsOf(tree);
  if (tree.kind === "sum") {
    const terms = summandsOf(tree);
    const straight = terms.filter((term) => affineOf(term));
    operands = [sum(...straight), ...terms.filter((term) => !straight.includes(term))];
  }
  const changed = operands.map(inLag);
  if (!changed.every((operand) => operand !== undefined)) return undefined;
  return tree.kind === "sum" ? sum(...changed) : ({ ...tree, operands: changed } as Formula);
}

function exponentOf(tree: Formula): Formula | undefined {
  if (tree.kind === "call" && tree.name === "exp") return tree.operands[0];
  if (tree.kind !== "power" || !(trees.constantOf(tree.operands[0])! > 0)) return undefined;
  return product(tree.operands[1], call("log", tree.operands[0]));
}

/** Gathers the linear exponents of a product, so that exp(−t) exp(s) shows as exp(s − t). */
function withExponentsJoined(term: Term): Term {
  const straight: Formula[] = [];
  const others = term.flatMap((factor): Factor[] => {
    const exponent = exponentOf(factor.tree);
    if (!exponent) return [factor];
    const terms = summandsOf(factor.isDivisor ? trees.negate(exponent) : exponent);
    const curved = terms.filter((part) => !affineOf(part));
    if (curved.length === terms.length) return [factor];
    straight.push(...terms.filter((part) => !curved.includes(part)));
    return curved.length === 0 ? [] : [{ tree: call("exp", sum(...curved)), isDivisor: false }];
  });
  const form = straight.length > 0 && affineOf(sum(...straight));
  return form ? [...others, { tree: call("exp", affineTree(form)), isDivisor: false }] : term;
}

function separate(term: Term): { lagged: Formula; source: Formula } | undefined {
  const lagged: Factor[] = [];
  const source: Factor[] = [];
  for (const factor of term) {
    const tree = inLag(factor.tree);
    if (tree) lagged.push({ ...factor, tree });
    else if (namesOf(factor.tree).includes("t")) return undefined;
    else source.push(factor);
  }
  return { lagged: treeOf(lagged), source: treeOf(source) };
}

/** The kernels of a system as convolutions with shared sources, if all of them have that form. */
export function convolutionOf(kernels: readonly Formula[]): Convolution | undefined {
  const isMixed = (tree: Formula): boolean => namesOf(tree).includes("t") && !inLag(tree);
  const columns = new Map<string, { source: Formula; rows: Formula[][] }>();
  for (const [row, kernel] of kernels.entries()) {
    const terms = expand(kernel, isMixed);
    if (!terms) return undefined;
    for (const term of terms) {
      const parts = separate(term) ?? separate(withExponentsJoined(term));
      if (!parts) return undefined;
      const key = printFormula(parts.source);
      const column = columns.get(key) ?? { source: parts.source, rows: kernels.map(() => []) };
      columns.set(key, column);
      column.rows[row].push(parts.lagged);
    }
  }
  if (columns.size > Math.max(MOST_SOURCES, kernels.length)) return undefined;
  return {
    lagged: kernels.map((_, row) => [...columns.values()].map(({ rows }) => sum(...rows[row]))),
    sources: [...columns.values()].map(({ source }) => source),
  };
}
