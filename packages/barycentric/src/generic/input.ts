// A user's numbers, checked and carried into the input and the output type.
import {
  BarykitError,
  checkArray,
  checkFunction,
  checkInteger,
  describeValue,
} from "@barykit/core";
import { callSampler, checkValueCount } from "../data/table.js";
import { compare, doubleArithmetic, type Arithmetic } from "./arithmetic.js";
import type { Given, GenericOptions } from "./types.js";

/** Every number is an object here, and a point takes O(n) of them. */
const MOST_NODES = 1_000_000;
const NUMERAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;
const METHODS = [
  "from",
  "add",
  "subtract",
  "multiply",
  "divide",
  "sign",
  "holds",
  "toNumber",
  "toText",
] as const;

export interface Types<In, Out> {
  readonly input: Arithmetic<In>;
  readonly output: Arithmetic<Out>;
}

export function readTypes<In, Out>(options: GenericOptions<In, Out>): Types<In, Out> {
  const { input = doubleArithmetic, output = input } = options;
  for (const [name, type] of Object.entries({ input, output })) {
    const fields = (type ?? {}) as unknown as Record<string, unknown>;
    for (const method of METHODS) {
      checkFunction(
        `${name} must be an arithmetic such as singleArithmetic, so its "${method}"`,
        fields[method],
      );
    }
  }
  return { input, output } as Types<In, Out>;
}

export function readNumber<In>(input: Arithmetic<In>, name: string, given: unknown): In {
  if (input.holds(given)) return given;
  const isPlain = typeof given === "number" || (typeof given === "string" && NUMERAL.test(given));
  if (!isPlain) {
    const message = `${name} is ${describeValue(given)}. Give a number, a decimal numeral, or a finite value of the input type.`;
    throw new BarykitError("invalid-argument", message);
  }
  const value = input.from(given);
  if (input.holds(value)) return value;
  throw new BarykitError(
    "not-finite",
    `${name} is ${describeValue(given)}, which is not finite in the input type. Give a finite number in its range, or use a wider type.`,
  );
}

/** Rounds a value of the input type to the output type, once. */
export function convert<In, Out>({ input, output }: Types<In, Out>, name: string, value: In): Out {
  if ((input as unknown) === output) return value as unknown as Out;
  const converted = output.from(typeof value === "number" ? value : input.toText(value));
  if (output.holds(converted)) return converted;
  throw new BarykitError(
    "not-finite",
    `${name} is beyond the range of the output type. Rescale it, or use a wider type.`,
  );
}

export type GenericNodes<In> = ArrayLike<Given<In>> | { readonly nodes: ArrayLike<Given<In>> };
export type GenericSamples<In> = ArrayLike<Given<In>> | ((x: In) => Given<In>);

export function readNodes<In>(input: Arithmetic<In>, source: GenericNodes<In>): In[] {
  const list = typeof source === "object" && source && "nodes" in source ? source.nodes : source;
  checkInteger("The number of nodes", checkArray("nodes", list), 1, MOST_NODES);
  return Array.from(list, (node, index) => readNumber(input, `nodes[${index}]`, node));
}

export function readValues<In>(
  input: Arithmetic<In>,
  nodes: readonly In[],
  source: GenericSamples<In>,
): In[] {
  if (typeof source !== "function") {
    checkValueCount(source, nodes.length);
    return Array.from(source, (value, index) => readNumber(input, `values[${index}]`, value));
  }
  return nodes.map((node) => {
    const x = input.toNumber(node);
    const value = callSampler(() => source(node), x);
    return readNumber(input, `The function's value at x = ${x}`, value);
  });
}

/** The indices of the nodes in ascending order. They must be distinct in the output type. */
export function ascendingOrder<Out>(output: Arithmetic<Out>, nodes: readonly Out[]): number[] {
  const order = [...nodes.keys()].sort((a, b) => compare(output, nodes[a], nodes[b]));
  for (let rank = 1; rank < order.length; rank++) {
    const [first, second] = [order[rank - 1], order[rank]];
    if (compare(output, nodes[first], nodes[second]) !== 0) continue;
    const message = `nodes[${first}] and nodes[${second}] are both ${output.toNumber(nodes[first])} in these number types. Drop one, or use wider types.`;
    throw new BarykitError("repeated-node", message);
  }
  return order;
}
