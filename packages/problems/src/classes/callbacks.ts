// Compiles a model's trees into the functions that the solvers call.
import { compileFormula, type Formula, type RealFunction } from "@barykit/formula";
import type { SystemFunction, SystemKernel } from "@barykit/volterra";
import { symbol, type Role } from "../algebra/symbols.js";
import { namesOf } from "../algebra/trees.js";
import type { Model } from "../model/model.js";

export function compile(tree: Formula, ...variables: string[]): RealFunction {
  return compileFormula(tree, { variables });
}

export function symbols(role: Role, count: number, delay?: number): string[] {
  return Array.from({ length: count }, (_, index) => symbol(role, index, delay));
}

/** A compiled tree that takes its arguments from `slots`. Few arguments need no spreading. */
function reader(
  tree: Formula,
  layout: ReadonlyMap<string, number>,
  slots: Float64Array,
): () => number {
  const variables = namesOf(tree);
  const f = compile(tree, ...variables);
  const places = variables.map((name) => layout.get(name)!);
  const [a = 0, b = 0, c = 0, d = 0, e = 0, g = 0] = places;
  if (places.length <= 3) return () => f(slots[a], slots[b], slots[c]);
  if (places.length <= 6) {
    return () => f(slots[a], slots[b], slots[c], slots[d], slots[e], slots[g]);
  }
  const values = places.map(() => 0);
  return () => {
    for (let index = 0; index < places.length; index++) values[index] = slots[places[index]];
    return f(...values);
  };
}

/** Several trees of the same names. Fill `slots` in the order of the names, and then `write`. */
export class Evaluator {
  readonly slots: Float64Array;
  private readonly readers: readonly (() => number)[];

  constructor(trees: readonly Formula[], names: readonly string[]) {
    const layout = new Map(names.map((name, index) => [name, index]));
    this.slots = new Float64Array(names.length);
    this.readers = trees.map((tree) => reader(tree, layout, this.slots));
  }

  /** Copies values in from `offset`, and gives the offset after them. */
  put(values: Float64Array, offset: number): number {
    for (let index = 0; index < values.length; index++) this.slots[offset + index] = values[index];
    return offset + values.length;
  }

  write(out: Float64Array): void {
    const { readers } = this;
    for (let index = 0; index < readers.length; index++) out[index] = readers[index]();
  }
}

export function systemFunction(trees: readonly Formula[], variable = "t"): SystemFunction {
  const evaluator = new Evaluator(trees, [variable]);
  return (t, out) => {
    evaluator.slots[0] = t;
    evaluator.write(out);
  };
}

export function systemKernel(trees: readonly Formula[], dimension: number): SystemKernel {
  const evaluator = new Evaluator(trees, ["t", "s", ...symbols("inner", dimension)]);
  return (t, s, y, out) => {
    evaluator.slots[0] = t;
    evaluator.slots[1] = s;
    evaluator.put(y, 2);
    evaluator.write(out);
  };
}

export function scalarKernel(tree: Formula): RealFunction {
  return compile(tree, "t", "s", symbol("inner", 0));
}

/** The names of the delayed values: all the components for one delay, then for the next. */
export function delayedSymbols({ delays, components }: Model): string[] {
  return delays.flatMap((_, delay) => symbols("delayed", components.length, delay));
}
