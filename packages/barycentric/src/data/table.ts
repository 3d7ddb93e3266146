import {
  BarykitError,
  callbackFailure,
  checkArray,
  checkInteger,
  describeValue,
  type Complex,
} from "@barykit/core";
import type { Sample, Samples } from "../types.js";
import { toAscending, toGivenOrder, type Grid } from "./grid.js";

export const SHAPES = ["real", "complex", "vector"] as const;
export type Shape = (typeof SHAPES)[number];

/** 800 MB of doubles. */
const MOST_NUMBERS = 100_000_000;

/** Checked samples: one real column for each component, in the order of the ascending nodes. */
export interface Table {
  readonly grid: Grid;
  readonly shape: Shape;
  readonly columns: readonly Float64Array[];
}

function shapeOf(sample: unknown): Shape {
  if (typeof sample !== "object" || sample === null) return "real";
  if ("re" in sample) return "complex";
  return "length" in sample ? "vector" : "real";
}

function componentsOf(sample: Sample): ArrayLike<unknown> {
  const shape = shapeOf(sample);
  if (shape === "complex") return [(sample as Complex).re, (sample as Complex).im];
  return shape === "real" ? [sample] : (sample as ArrayLike<unknown>);
}

/** Builds a value from its components. A vector is returned as it is. */
export function toValue(shape: Shape, components: Float64Array): Sample {
  if (shape === "complex") return { re: components[0], im: components[1] };
  return shape === "real" ? components[0] : components;
}

/** Calls a user's function, and says where it threw. */
export function callSampler<Result>(sampler: (x: number) => Result, x: number): Result {
  try {
    return sampler(x);
  } catch (cause) {
    throw callbackFailure(x, cause);
  }
}

export function checkValueCount(values: ArrayLike<unknown>, count: number): void {
  if (checkArray("values", values) === count) return;
  const message = `There are ${count} nodes but ${values.length} values. Give one value for each node.`;
  throw new BarykitError("length-mismatch", message);
}

/** Copies and checks a user's samples, or samples a user's function. */
export function readTable(grid: Grid, source: Samples<Sample>): Table {
  const count = grid.nodes.length;
  const isFunction = typeof source === "function";
  if (!isFunction) checkValueCount(source, count);
  const points = isFunction ? toGivenOrder([grid.nodes], grid.order) : grid.nodes;
  const sampleAt = (index: number): Sample =>
    isFunction ? callSampler(source, points[index]) : source[index];
  const nameOf = (index: number): string =>
    isFunction ? `The function's value at x = ${points[index]}` : `values[${index}]`;

  const first = sampleAt(0);
  const shape = shapeOf(first);
  const width = checkInteger("The length of a vector value", componentsOf(first).length, 1);
  checkInteger("The count of nodes times components", count * width, 1, MOST_NUMBERS);
  const columns = Array.from({ length: width }, () => new Float64Array(count));

  for (let index = 0; index < count; index++) {
    const sample = index === 0 ? first : sampleAt(index);
    if (shape === "real" && Number.isFinite(sample)) {
      columns[0][index] = sample as number;
      continue;
    }
    const components = componentsOf(sample);
    if (shapeOf(sample) !== shape || components.length !== width) {
      const expected = shape === "vector" ? `a vector of length ${width}` : `a ${shape} number`;
      throw new BarykitError(
        "mixed-values",
        `${nameOf(index)} is ${describeValue(sample)}. Make every value ${expected}, like the first.`,
      );
    }
    for (let component = 0; component < width; component++) {
      const entry = components[component];
      if (!Number.isFinite(entry)) {
        const found = `${nameOf(index)} ${shape === "real" ? "is" : "holds"} ${describeValue(entry)}`;
        throw new BarykitError(
          "not-finite",
          `${found}. Give a finite number, or leave that point out.`,
        );
      }
      columns[component][index] = entry as number;
    }
  }
  return { grid, shape, columns: columns.map((column) => toAscending(column, grid.order)) };
}

/** Splits interleaved components into one sample for each node. */
export function splitSamples(shape: Shape, width: number, interleaved: Float64Array): Sample[] {
  return Array.from({ length: interleaved.length / width }, (_, index) =>
    toValue(shape, interleaved.subarray(index * width, (index + 1) * width)),
  );
}

/** The samples as a user would give them. */
export function listSamples({ grid, shape, columns }: Table): Sample[] {
  return splitSamples(shape, columns.length, toGivenOrder(columns, grid.order));
}
