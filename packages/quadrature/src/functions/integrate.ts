import {
  BarykitError,
  checkArray,
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
  copyFinite,
  describeValue,
  reportProgress,
  type Interval,
} from "@barykit/core";
import { rankOf } from "../basis/search.js";
import { integrateBetween } from "./adaptive/driver.js";
import { integrateAtOnce } from "./adaptive/one-panel.js";
import type { Task } from "./adaptive/panel.js";
import { runningSums } from "./sums.js";
import { Integrand } from "./integrand.js";
import type { CumulativeFunctionIntegral, FunctionIntegral, IntegrateOptions } from "./types.js";

const METHOD = "adaptive-clenshaw-curtis";
const OPTIONS = [
  "tolerance",
  "absoluteTolerance",
  "breakpoints",
  "maxEvaluations",
  "onProgress",
  "signal",
];
const NO_OPTIONS: IntegrateOptions = {};
const NO_BREAKPOINTS: readonly number[] = [];
const DEFAULT_EVALUATIONS = 1e6;
/** Enough for one panel of the highest degree. */
const LEAST_EVALUATIONS = 300;
const EVALUATIONS_PER_POINT = 100;
/** Every panel is kept, at some 250 bytes. These two limits hold them within a gigabyte. */
const MOST_EVALUATIONS = 5e7;
const MOST_POINTS = 1e6;

/**
 * The integral of f from a to b. The limits may be infinite, reversed or equal, and f may be
 * singular or undefined at single points.
 *
 * The result has converged when `errorEstimate` ≤ max(`tolerance` · ∫|f|, `absoluteTolerance`).
 *
 * @example
 * integrate((x) => Math.exp(-x) / Math.sqrt(x), [0, Infinity]).value; // √π
 */
export function integrate(
  f: (x: number) => number,
  interval: Interval,
  options: IntegrateOptions = NO_OPTIONS,
): FunctionIntegral {
  if (interval?.length !== 2) {
    const message = `interval must be a pair [a, b], but it is ${describeValue(interval)}.`;
    throw new BarykitError("invalid-argument", message);
  }
  const from = checkLimit("interval[0]", interval[0]);
  const to = checkLimit("interval[1]", interval[1]);
  const lower = Math.min(from, to);
  const upper = Math.max(from, to);
  const task = readTask(f, lower, upper, options, 0);
  const { pieces, errorEstimate, converged, warnings } =
    integrateAtOnce(task, lower, upper) ?? integrateBetween(task, [lower, upper]);
  const evaluations = task.integrand.evaluations;
  if (options !== NO_OPTIONS) reportProgress(options, { evaluations, errorEstimate });
  const value = from < to ? pieces[0] : 0 - pieces[0];
  return { value, errorEstimate, converged, evaluations, method: METHOD, warnings };
}

/**
 * The integrals of f from `start` to each of `points`, which may come in any order and on both
 * sides. One estimate covers them all; `tolerance` is relative to ∫|f| over their whole span.
 */
export function integrateCumulative(
  f: (x: number) => number,
  start: number,
  points: ArrayLike<number>,
  options: IntegrateOptions = NO_OPTIONS,
): CumulativeFunctionIntegral {
  const count = checkInteger("points.length", checkArray("points", points), 0, MOST_POINTS);
  const limits = new Float64Array(count + 1);
  limits[count] = checkLimit("start", start);
  for (let index = 0; index < count; index++) {
    limits[index] = checkLimit(`points[${index}]`, points[index]);
  }
  const stops = limits.slice().sort();
  const task = readTask(f, stops[0], stops[count], options, count);
  const { pieces, errorEstimate, converged, warnings } = integrateBetween(task, stops);

  // Sums run outwards from the start, so that a large piece on one side cannot blur the other.
  const origin = rankOf(stops, start);
  const above = runningSums(pieces.slice(origin));
  const below = runningSums(pieces.slice(0, origin).reverse());
  const values = limits.subarray(0, count).map((point) => {
    const steps = rankOf(stops, point) - origin;
    return steps >= 0 ? above[steps] : 0 - below[-steps];
  });
  const evaluations = task.integrand.evaluations;
  reportProgress(options, { evaluations, errorEstimate });
  return { values, errorEstimate, converged, evaluations, method: METHOD, warnings };
}

function checkLimit(name: string, value: unknown): number {
  if (typeof value === "number" && !Number.isNaN(value)) return value;
  const message = `${name} must be a number or ±Infinity, but it is ${describeValue(value)}.`;
  throw new BarykitError("invalid-argument", message);
}

function readTask(
  f: (x: number) => number,
  lower: number,
  upper: number,
  options: IntegrateOptions,
  pointCount: number,
): Task {
  checkFunction("f", f);
  if (options !== NO_OPTIONS) checkOptions(options, OPTIONS);
  const { tolerance = 1e-10, absoluteTolerance = 0, maxEvaluations, onProgress } = options;
  if (absoluteTolerance !== 0) checkNumber("absoluteTolerance", absoluteTolerance, 0);
  if (tolerance !== 0 || absoluteTolerance === 0) checkNumber("tolerance", tolerance, 0);
  if (onProgress !== undefined) checkFunction("onProgress", onProgress);
  const breakpoints =
    options.breakpoints === undefined
      ? NO_BREAKPOINTS
      : readBreakpoints(options.breakpoints, lower, upper);
  return {
    integrand: new Integrand(f, lower, upper),
    tolerance,
    absoluteTolerance,
    breakpoints,
    maxEvaluations:
      maxEvaluations === undefined
        ? DEFAULT_EVALUATIONS + EVALUATIONS_PER_POINT * (pointCount + breakpoints.length)
        : checkInteger("maxEvaluations", maxEvaluations, LEAST_EVALUATIONS, MOST_EVALUATIONS),
    work: options,
    magnitude: 0,
  };
}

/** Breakpoints outside the range are left out, so that one list serves for any limits. */
function readBreakpoints(given: ArrayLike<number>, lower: number, upper: number): number[] {
  checkInteger("breakpoints.length", checkArray("breakpoints", given), 0, MOST_POINTS);
  return Array.from(copyFinite("breakpoints", given)).filter((x) => x >= lower && x <= upper);
}
