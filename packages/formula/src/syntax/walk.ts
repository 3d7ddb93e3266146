import { BarykitError, checkFunction, describeValue } from "@barykit/core";
import { isName } from "./tokens.js";
import { argumentFault, findFunction, freeze, type Equation, type Formula } from "./tree.js";

/** The most nodes in a tree and the most operations in a derivative: a second or two of work. */
export const MOST_NODES = 300_000;
/** Primes are printed one by one. */
const MOST_PRIMES = 100_000;

function isWellFormed(node: Formula): boolean {
  const { operands } = node as { operands?: unknown };
  const count = Array.isArray(operands) ? operands.length : 0;
  const isChain = (operators: unknown, first: string, other: string): boolean =>
    Array.isArray(operators) &&
    operators.length === count &&
    operators[0] === first &&
    Array.from(operators).every((operator) => operator === first || operator === other);
  switch (node.kind) {
    case "number":
      return operands === undefined && Number.isFinite(node.value);
    case "constant":
      return operands === undefined && ["pi", "e", "i"].includes(node.name);
    case "name":
      return operands === undefined && isName(node.name);
    case "negate":
      return count === 1;
    case "sum":
      return isChain(node.operators, "+", "-");
    case "product":
      return isChain(node.operators, "*", "/");
    case "power":
    case "caputo":
      return count === 2;
    case "call":
      return count > 0 && !!findFunction(node.name) && !argumentFault(node.name, node.operands);
    case "unknown":
      return (
        count > 0 &&
        isName(node.name) &&
        Number.isInteger(node.order) &&
        node.order >= 0 &&
        node.order <= MOST_PRIMES
      );
    case "integral":
      return count === 3 && isName(node.variable);
    default:
      return false;
  }
}

function checkNode(node: Formula): void {
  const isObject = typeof node === "object" && node !== null;
  if (isObject && isWellFormed(node)) return;
  const found = isObject
    ? `a faulty node of kind ${describeValue(node.kind)}`
    : describeValue(node);
  const message = `Expected a formula's tree, but found ${found}. Use what parseFormula returns, or one side of an equation.`;
  throw new BarykitError("invalid-argument", message);
}

/**
 * Computes a result for each node from those of its operands. Checks each node, since callers may
 * build trees; visits a shared node once; and keeps its own stack, so that depth is no danger.
 */
export function fold<Result>(
  root: Formula,
  visit: (node: Formula, operands: Result[]) => Result,
): Result {
  const results = new Map<Formula, Result>();
  const open = new Set<Formula>();
  const stack: { node: Formula; operands: readonly Formula[]; done: Result[] }[] = [];
  const enter = (node: Formula): void => {
    checkNode(node);
    if (open.has(node)) {
      throw new BarykitError("invalid-argument", "The tree contains itself. Remove the cycle.");
    }
    if (results.size + open.size > MOST_NODES) {
      throw new BarykitError(
        "too-large",
        `The tree is too large. Use at most ${MOST_NODES} nodes.`,
      );
    }
    open.add(node);
    stack.push({ node, operands: ("operands" in node && node.operands) || [], done: [] });
  };
  enter(root);
  while (stack.length > 0) {
    const { node, operands, done } = stack[stack.length - 1];
    if (done.length === operands.length) {
      results.set(node, visit(node, done));
      open.delete(node);
      stack.pop();
      continue;
    }
    const operand = operands[done.length];
    if (results.has(operand)) done.push(results.get(operand) as Result);
    else enter(operand);
  }
  return results.get(root) as Result;
}

/** The trees of a formula or an equation: one or two. */
export function sidesOf(tree: Formula | Equation): Formula[] {
  return tree?.kind === "equation" ? [tree.left, tree.right] : [tree];
}

/**
 * The variables and parameters of a tree, in order of first use. Constants, unknowns and the
 * variable of an integral within its body are left out.
 */
export function freeNames(tree: Formula | Equation): string[] {
  const sides = sidesOf(tree);
  const names = new Set<string>();
  const bound = new Set<string>();
  for (const side of sides) {
    fold(side, (node) => {
      if (node.kind === "name") names.add(node.name);
      if (node.kind === "integral") bound.add(node.variable);
    });
  }
  if (bound.size === 0) return [...names];
  // Only the variables of integrals need following through the tree: they may also stand outside.
  const collect = (node: Formula, operands: string[][]): string[] => {
    if (node.kind === "name") return bound.has(node.name) ? [node.name] : [];
    if (node.kind === "integral") {
      operands[0] = operands[0].filter((name) => name !== node.variable);
    }
    return [...new Set(operands.flat())];
  };
  const escaped = new Set(sides.flatMap((side) => fold(side, collect)));
  return [...names].filter((name) => !bound.has(name) || escaped.has(name));
}

/**
 * Rebuilds a tree from the leaves up. `replace` sees each node with its operands already rebuilt,
 * and returns a node to stand in its place, or nothing to keep it.
 *
 * @example
 * // y(s)^3 becomes u^3, which can be differentiated and compiled.
 * transformFormula(body, (node) => (node.kind === "unknown" ? { kind: "name", name: "u" } : node));
 */
export function transformFormula(
  tree: Formula,
  replace: (node: Formula) => Formula | undefined | void,
): Formula {
  checkFunction("replace", replace);
  return fold<Formula>(tree, (node, operands) => {
    const isSame =
      !("operands" in node) || operands.every((operand, k) => operand === node.operands[k]);
    const rebuilt = isSame ? node : freeze({ ...node, operands } as Formula);
    const replaced = replace(rebuilt) ?? rebuilt;
    checkNode(replaced);
    return replaced;
  });
}
