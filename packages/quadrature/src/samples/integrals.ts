import { checkOptions } from "@barykit/core";
import { checkLimit, checkLimits, readRange, sliceNodes, unsorted } from "../basis/grid.js";
import { rankOf } from "../basis/search.js";
import { readChoice } from "./method.js";
import { readSamples } from "./samples.js";
import { sweep } from "./sweep.js";
import type {
  CumulativeIntegral,
  CumulativeOptions,
  SampleIntegral,
  SampleOptions,
} from "./types.js";

/**
 * Integrates samples on any grid in linear time, and estimates the error.
 *
 * @param nodes Distinct points in any order, or the spacing of an even grid that starts at 0.
 * @example
 * integrateSamples([0, 1, 3], [1, 2, 10]).value; // 12, the integral of 1 + x²
 */
export function integrateSamples(
  nodes: ArrayLike<number> | number,
  values: ArrayLike<number>,
  options: SampleOptions = {},
): SampleIntegral {
  checkOptions(options, ["method", "degree", "from", "to"]);
  const samples = readSamples(nodes, values);
  const choice = readChoice(samples.grid, options);
  const { low, high, sign } = readRange(samples.grid, options);
  const origin = sign > 0 ? 0 : 1;
  const { values: ends, ...report } = sweep(samples, choice, Float64Array.of(low, high), origin);
  return { value: ends[1 - origin], ...report };
}

/**
 * The integrals of samples from `from` to each point of `at`, by the rules of `integrateSamples`.
 *
 * @example
 * cumulativeIntegral(1, [0, 2, 4, 6]).values; // 0, 1, 4, 9
 */
export function cumulativeIntegral(
  nodes: ArrayLike<number> | number,
  values: ArrayLike<number>,
  options: CumulativeOptions = {},
): CumulativeIntegral {
  checkOptions(options, ["method", "degree", "from", "at"]);
  const samples = readSamples(nodes, values);
  const { grid } = samples;
  const choice = readChoice(grid, options);
  const from = checkLimit("from", options.from ?? grid.span[0], grid.span);
  if (options.at === undefined && from === grid.span[0]) {
    const result = sweep(samples, choice, sliceNodes(grid), 0);
    return { ...result, values: unsorted(result.values, grid.order) };
  }

  const points =
    options.at === undefined
      ? unsorted(sliceNodes(grid), grid.order)
      : checkLimits(options.at, grid.span);
  const stops = new Float64Array(points.length + 1);
  stops.set(points);
  stops[points.length] = from;
  stops.sort();
  const result = sweep(samples, choice, stops, rankOf(stops, from));
  return { ...result, values: points.map((x) => result.values[rankOf(stops, x)]) };
}
