// Builds trees, and asks what they hold.
import { compileFormula, freeNames, transformFormula, type Formula } from "@barykit/formula";
import type { FunctionName } from "@barykit/formula";

export function number(value: number): Formula {
  return { kind: "number", value };
}

export function named(name: string): Formula {
  return { kind: "name", name };
}

export function call(name: FunctionName, ...operands: Formula[]): Formula {
  return { kind: "call", name, operands };
}

export function isNumber(tree: Formula, value: number): boolean {
  return tree.kind === "number" && tree.value === value;
}

export function sum(...terms: Formula[]): Formula {
  const operands = terms.filter((term) => !isNumber(term, 0));
  if (operands.length <= 1) return operands[0] ?? number(0);
  return { kind: "sum", operators: operands.map(() => "+"), operands };
}

export function product(...factors: Formula[]): Formula {
  if (factors.some((factor) => isNumber(factor, 0))) return number(0);
  const operands = factors.filter((factor) => !isNumber(factor, 1));
  if (operands.length <= 1) return operands[0] ?? number(1);
  return { kind: "product", operators: operands.map(() => "*"), operands };
}

export function negate(tree: Formula): Formula {
  if (tree.kind === "number") return number(0 - tree.value);
  return tree.kind === "negate" ? tree.operands[0] : { kind: "negate", operands: [tree] };
}

export function difference(left: Formula, right: Formula): Formula {
  return sum(left, negate(right));
}

export function quotient(top: Formula, bottom: Formula): Formula {
  if (isNumber(bottom, 1) || isNumber(top, 0)) return top;
  if (isNumber(bottom, -1)) return negate(top);
  return { kind: "product", operators: ["*", "/"], operands: [top, bottom] };
}

export function power(base: Formula, exponent: number): Formula {
  if (exponent === 0 || isNumber(base, 1)) return number(1);
  return exponent === 1 ? base : { kind: "power", operands: [base, number(exponent)] };
}

export function operandsOf(tree: Formula): readonly Formula[] {
  return "operands" in tree ? tree.operands : [];
}

/** The terms of a sum with their signs; any other tree is one term. */
export function summandsOf(tree: Formula): Formula[] {
  if (tree.kind === "negate") return summandsOf(tree.operands[0]).map(negate);
  if (tree.kind !== "sum") return [tree];
  return tree.operands.flatMap((operand, index) =>
    summandsOf(tree.operators[index] === "-" ? negate(operand) : operand),
  );
}

/** Every distinct node of a tree, leaves first. */
export function nodesOf(tree: Formula): Formula[] {
  const nodes: Formula[] = [];
  transformFormula(tree, (node) => void nodes.push(node));
  return nodes;
}

const knownNames = /* @__PURE__ */ new WeakMap<Formula, readonly string[]>();

export function namesOf(tree: Formula): readonly string[] {
  const names = knownNames.get(tree) ?? freeNames(tree);
  knownNames.set(tree, names);
  return names;
}

export function substitute(tree: Formula, values: ReadonlyMap<string, Formula>): Formula {
  return transformFormula(tree, (node) => (node.kind === "name" ? values.get(node.name) : node));
}

export function withValue(tree: Formula, name: string, value: Formula): Formula {
  return substitute(tree, new Map([[name, value]]));
}

/** The value of a tree that holds no names. */
export function constantOf(tree: Formula): number | undefined {
  if (tree.kind === "number") return tree.value;
  return namesOf(tree).length === 0 ? compileFormula(tree)() : undefined;
}
