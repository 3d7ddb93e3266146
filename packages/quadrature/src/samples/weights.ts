import { checkOptions } from "@barykit/core";
import { readGrid, readRange, unsorted } from "../basis/grid.js";
import { checkWeights, rationalWeights } from "../rational/weights.js";
import { compositeGridWeights } from "./composite.js";
import { localWeights } from "./local/weights.js";
import { compositePair, readChoice } from "./method.js";
import type { SampleOptions } from "./types.js";

/**
 * The weights of a rule of `integrateSamples`, one for each node in the order given, to keep for
 * many sets of values. With no values to look at, the default rule uses on each gap the highest
 * degree that cannot magnify noise.
 *
 * @example
 * sampleWeights([0, 1, 3], { degree: 1 }); // 0.5, 1.5, 1
 */
export function sampleWeights(nodes: ArrayLike<number>, options: SampleOptions = {}): Float64Array {
  checkOptions(options, ["method", "degree", "from", "to"]);
  const grid = readGrid(nodes);
  const { method, degree } = readChoice(grid, options);
  if (method === "global") {
    return rationalWeights(nodes, { degree, from: options.from, to: options.to });
  }
  const range = readRange(grid, options);
  const weights =
    method === "local"
      ? localWeights(grid, range, degree)
      : compositeGridWeights(grid, range, compositePair(grid, degree));
  for (let index = 0; index < weights.length; index++) weights[index] *= range.sign;
  return checkWeights(unsorted(weights, grid.order));
}
