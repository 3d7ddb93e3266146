import {
  BarykitError,
  checkNumber,
  checkOptions,
  describeValue,
  type Complex,
} from "@barykit/core";
import { toGraph } from "../graph/convert.js";
import { Graph, type Term } from "../graph/graph.js";
import { checkNames } from "../syntax/parse.js";
import { unknownName } from "../syntax/spelling.js";
import type { Formula } from "../syntax/tree.js";

/** Options of the compilers. */
export interface CompileOptions<Value = number> {
  /** The names of the function's arguments, in order. Default: none. */
  readonly variables?: readonly string[];
  /** Fixed values for the other names. They are copied in. */
  readonly parameters?: Readonly<Record<string, Value>>;
}

/** One step of a program. It holds only numbers and words of ours, so code can be made from it. */
export interface Step {
  readonly kind: Exclude<Term["kind"], "name"> | "input";
  /** The steps that give the operands. */
  readonly operands: readonly number[];
  /** The value of a number, or the position of an input. */
  readonly value: number;
  /** Whether it depends on no input, and so can be computed once. */
  readonly isFixed: boolean;
}

/** Steps in evaluation order. The last gives the result. */
export interface Program {
  readonly steps: readonly Step[];
  readonly inputCount: number;
}

/** Multiplying is ten times faster than a general power, and up to here costs few roundings. */
const HIGHEST_MULTIPLIED_POWER = 16;
/** Inputs are positional arguments, and engines limit those. */
const MOST_VARIABLES = 1000;

function power(graph: Graph, base: Term, exponent: Term): Term {
  const n = exponent.value;
  if (base.kind === "e") return graph.apply("exp", exponent);
  if (n === 0.5) return graph.apply("sqrt", base);
  if (n === -0.5) return graph.apply("/", graph.number(1), graph.apply("sqrt", base));
  if (!Number.isInteger(n) || n === 0 || Math.abs(n) > HIGHEST_MULTIPLIED_POWER) {
    return graph.apply("^", base, exponent);
  }
  let result = base;
  for (const bit of Math.abs(n).toString(2).slice(1)) {
    result = graph.apply("*", result, result);
    if (bit === "1") result = graph.apply("*", result, base);
  }
  return n < 0 ? graph.apply("/", graph.number(1), result) : result;
}

function parameterTerm(graph: Graph, name: string, value: unknown, isComplex: boolean): Term {
  const label = `The parameter ${describeValue(name)}`;
  if (!isComplex || typeof value !== "object" || value === null) {
    return graph.number(checkNumber(label, value));
  }
  const re = graph.number(checkNumber(`${label} (re)`, (value as Complex).re));
  const im = graph.number(checkNumber(`${label} (im)`, (value as Complex).im));
  return graph.apply("+", re, graph.apply("*", im, graph.constant("i")));
}

function bindNames(
  graph: Graph,
  options: CompileOptions<unknown>,
  isComplex: boolean,
): Map<string, Term> {
  const { variables = [], parameters = {} } = options;
  if (Object.prototype.toString.call(parameters) !== "[object Object]") {
    const message = `parameters must be a plain object such as { a: 1 }, but it is ${describeValue(parameters)}.`;
    throw new BarykitError("invalid-argument", message);
  }
  const bound = new Map<string, Term>();
  for (const name of checkNames("variables", variables)) bound.set(name, graph.name(name));
  if (bound.size > MOST_VARIABLES) {
    throw new BarykitError(
      "too-large",
      `There are ${bound.size} variables. Use at most ${MOST_VARIABLES}.`,
    );
  }
  for (const [name, value] of Object.entries(parameters)) {
    if (bound.has(name)) {
      const message = `${describeValue(name)} is both a variable and a parameter. Give it as one of the two.`;
      throw new BarykitError("invalid-argument", message);
    }
    bound.set(name, parameterTerm(graph, name, value, isComplex));
  }
  return bound;
}

/** Checks a tree and its options, and lays out its operations, each distinct one once. */
export function toProgram(
  tree: Formula,
  options: CompileOptions<unknown>,
  isComplex: boolean,
): Program {
  checkOptions(options, ["variables", "parameters"]);
  const graph = new Graph();
  const bound = bindNames(graph, options, isComplex);
  const inputs = [...bound.values()].filter(({ kind }) => kind === "name");
  const root = toGraph(tree, graph, {
    power: (base, exponent) => power(graph, base, exponent),
    name(name) {
      const term = bound.get(name);
      if (term === undefined) {
        throw new BarykitError("unknown-name", unknownName(name, [...bound.keys()]));
      }
      return term;
    },
    constant(name) {
      if (bound.has(name)) {
        const message = `${name} was parsed as a constant. To give it a value, declare the name when parsing.`;
        throw new BarykitError("invalid-argument", message);
      }
      if (name === "i" && !isComplex) {
        throw new BarykitError(
          "invalid-argument",
          "The formula holds the imaginary unit. Use compileComplexFormula.",
        );
      }
      return graph.constant(name);
    },
  });
  const steps: Step[] = [];
  const places = new Int32Array(root.id + 1);
  for (const term of graph.schedule(root)) {
    places[term.id] = steps.length;
    const operands = term.operands.map(({ id }) => places[id]);
    if (term.kind === "name") {
      steps.push({ kind: "input", operands, value: inputs.indexOf(term), isFixed: false });
    } else {
      const value = term.kind === "pi" ? Math.PI : term.kind === "e" ? Math.E : term.value;
      steps.push({
        kind: term.kind,
        operands,
        value,
        isFixed: operands.every((k) => steps[k].isFixed),
      });
    }
  }
  return { steps, inputCount: inputs.length };
}
