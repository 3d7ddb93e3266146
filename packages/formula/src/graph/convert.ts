import { BarykitError } from "@barykit/core";
import { excerpt } from "../syntax/errors.js";
import { findFunction, freeze, type Formula, type FunctionName } from "../syntax/tree.js";
import { fold } from "../syntax/walk.js";
import type { Graph, Operation, Term } from "./graph.js";

const RECIPROCALS = { sec: "cos", csc: "sin", cot: "tan", csch: "sinh", coth: "tanh" } as const;

function call(graph: Graph, name: FunctionName, operands: Term[]): Term {
  switch (name) {
    case "sec":
    case "csc":
    case "cot":
    case "csch":
    case "coth":
      return graph.apply("/", graph.number(1), graph.apply(RECIPROCALS[name], operands[0]));
    case "digamma":
      return graph.apply("polygamma", graph.number(0), operands[0]);
    default:
      if (operands.length === 1) return graph.apply(name, operands[0]);
      return operands.reduce((a, b) => graph.apply(name, a, b));
  }
}

/** How a pass reads the parts of a tree that it treats in its own way. */
export interface Reading {
  name(name: string): Term;
  constant(name: "pi" | "e" | "i"): Term;
  power(base: Term, exponent: Term): Term;
}

/** Adds a tree to a graph. Every `kind` in the result is a string of ours, never the caller's. */
export function toGraph(tree: Formula, graph: Graph, reading: Reading): Term {
  return fold<Term>(tree, (node, operands) => {
    switch (node.kind) {
      case "number":
        return graph.number(node.value);
      case "constant":
        return reading.constant(node.name === "pi" ? "pi" : node.name === "e" ? "e" : "i");
      case "name":
        return reading.name(node.name);
      case "negate":
        return graph.apply("negate", operands[0]);
      case "sum":
        return operands.reduce((a, b, k) =>
          graph.apply(node.operators[k] === "-" ? "-" : "+", a, b),
        );
      case "product":
        return operands.reduce((a, b, k) =>
          graph.apply(node.operators[k] === "/" ? "/" : "*", a, b),
        );
      case "power":
        return reading.power(operands[0], operands[1]);
      case "call":
        return call(graph, findFunction(node.name) as FunctionName, operands);
      default: {
        const part = node.kind === "unknown" ? excerpt(node.name) : node.kind;
        const message = `${part}(…) belongs to an equation and has no value of its own. Put a name in its place with transformFormula.`;
        throw new BarykitError("equation-only", message);
      }
    }
  });
}

function chainOf({ kind }: Term): "sum" | "product" | undefined {
  if (kind === "+" || kind === "-") return "sum";
  return kind === "*" || kind === "/" ? "product" : undefined;
}

/** Turns a term into a tree that shares what the graph shares, with flat sums and products. */
export function toTree(graph: Graph, root: Term): Formula {
  const schedule = graph.schedule(root);
  const uses = new Uint32Array(root.id + 1);
  for (const term of schedule) for (const operand of term.operands) uses[operand.id]++;
  const isLink = new Uint8Array(root.id + 1);
  for (const term of schedule) {
    const [left] = term.operands;
    if (chainOf(term) && chainOf(left) === chainOf(term) && uses[left.id] === 1) {
      isLink[left.id] = 1;
    }
  }
  const trees = new Map<Term, Formula>();
  const treeOf = (term: Term): Formula => trees.get(term) as Formula;

  function chain(kind: "sum" | "product", last: Term): Formula {
    const links = [last];
    for (let left = last.operands[0]; isLink[left.id]; left = left.operands[0]) links.push(left);
    links.reverse();
    const operators = [kind === "sum" ? "+" : "*", ...links.map((link) => link.kind as Operation)];
    const operands = [links[0].operands[0], ...links.map((link) => link.operands[1])].map(treeOf);
    return { kind, operators, operands } as Formula;
  }

  function build(term: Term): Formula {
    const { kind } = term;
    const chainKind = chainOf(term);
    if (chainKind) return chain(chainKind, term);
    if (kind === "number") return { kind, value: term.value };
    if (kind === "name") return { kind, name: term.name };
    if (kind === "pi" || kind === "e" || kind === "i") return { kind: "constant", name: kind };
    const operands = term.operands.map(treeOf);
    if (kind === "negate") return { kind, operands: [operands[0]] };
    if (kind === "^") return { kind: "power", operands: [operands[0], operands[1]] };
    return { kind: "call", name: kind as FunctionName, operands };
  }

  for (const term of schedule) if (!isLink[term.id]) trees.set(term, freeze(build(term)));
  return treeOf(root);
}
