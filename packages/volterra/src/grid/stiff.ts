// The schemes LL and LR: equations (17) to (21) of Abdi, Hosseini and Podhaisky, "Numerical methods
// based on the Floater–Hormann interpolants for stiff VIEs". They differentiate the equation, with
// backward differences for y, and backward (LL) or forward (LR) ones for the integral's dependence on t.
import type { Scheme } from "../accuracy/ladder.js";
import { gridRun } from "../accuracy/run.js";
import { integralAsImplicit } from "../collocation/problem.js";
import { collocate } from "../collocation/stepping.js";
import { diagonalOf, type Kernel } from "../model/functions.js";
import type { Settings } from "../model/settings.js";
import { solveBlock, Stepper } from "../model/stepper.js";
import type { SystemFunction } from "../types.js";
import { initialValue, type MarchedEquation } from "./composite.js";
import { addDifference, differenceRows, requireZeroStable } from "./differences.js";
import { historyCost, historyOf } from "./history.js";
import {
  CompositeRule,
  denseDegree,
  describePair,
  evenGrid,
  orderOf,
  partialRules,
  type Grid,
  type Pair,
} from "./rule.js";

/** Order 6, with the widest sectors of stability at that order for its cost. */
export const STIFF_PAIR: Pair = { panel: 10, degree: 5 };

/** The difference Σ weightⱼ f(timeOf(t, j)) in the first argument. */
interface Difference {
  readonly weights: Float64Array;
  readonly timeOf: (t: number, point: number) => number;
}

/** Applies a difference to a function that writes `size` values, and adds the result to `out`. */
function differencer(
  { weights, timeOf }: Difference,
  size: number,
): (f: SystemFunction, t: number, out: Float64Array) => void {
  const samples = new Float64Array(weights.length * size);
  const slots = Array.from(weights, (_, point) =>
    samples.subarray(point * size, (point + 1) * size),
  );
  return (f, t, out) => {
    for (let point = 0; point < slots.length; point++) f(timeOf(t, point), slots[point].fill(0));
    addDifference(weights, samples, 0, 1, out);
  };
}

/** The equation whose forcing and kernel are the differences of the given ones. */
function differenced(
  { forcing, kernel, convolution }: MarchedEquation,
  difference: Difference,
  lags: Difference,
  dimension: number,
): MarchedEquation {
  const apply = differencer(difference, dimension);
  const applyToLags = differencer(lags, dimension * (convolution?.terms ?? 0));
  return {
    forcing: (t, out) => apply(forcing, t, out.fill(0)),
    kernel: (t, points, from, to, out) =>
      apply((time, sum) => kernel(time, points, from, to, sum), t, out),
    convolution: convolution && {
      ...convolution,
      lagged: (lag, out) => applyToLags(convolution.lagged, lag, out.fill(0)),
    },
  };
}

/** Equations (19) to (21), whose indices must all run to n. */
function printedStart(
  { forcing, kernel }: MarchedEquation,
  grid: Grid,
  pair: Pair,
  dimension: number,
): boolean {
  const { times, values } = grid;
  const rows = differenceRows(pair);
  const rules = partialRules(grid, pair);
  const onDiagonal = { ...grid, weights: new Float64Array(pair.panel + 1).fill(grid.step) };
  const differences = rows.map((weights) =>
    differencer({ weights, timeOf: (_, point) => times[point] }, dimension),
  );
  return solveBlock(values, { first: 1, count: pair.panel, dimension }, (step, out) => {
    const knownPart: SystemFunction = (t, sum) => {
      forcing(t, sum);
      kernel(t, rules[step], 0, pair.panel + 1, sum);
    };
    differences[step](knownPart, times[step], out);
    kernel(times[step], onDiagonal, step, step + 1, out);
    addDifference(rows[step], values, 0, -1, out);
  });
}

/** Fills the n points after `first` by collocation, which stays inside the domain. One panel of twelve points is far more accurate than the march. */
function collocateBlock(
  forcing: SystemFunction,
  kernel: Kernel,
  grid: Grid,
  first: number,
  panel: number,
  settings: Settings,
): boolean {
  const { dimension, work } = settings;
  const interval = [grid.times[first], grid.times[first + panel]] as const;
  const guess = grid.values.slice(first * dimension, (first + 1) * dimension);
  const problem = integralAsImplicit(
    { forcing, kernel, kind: "second", guess, breakpoints: [] },
    { ...settings, interval },
  );
  const track = collocate(problem, {
    points: 12,
    tolerance: Infinity,
    longestStep: Infinity,
    evaluationLimit: work.limit,
  });
  if (track.stop) return false;
  for (let step = first + 1; step <= first + panel; step++) {
    track.mesh.valueAt(grid.times[step] - interval[0], grid.values, step * dimension);
  }
  return true;
}

/** The forcing that continues the solution from `first`, without the drift that differentiating allowed. */
function continuation(
  { forcing, kernel }: MarchedEquation,
  grid: Grid,
  pair: Pair,
  first: number,
  dimension: number,
): SystemFunction {
  const rule = new CompositeRule(pair, grid.step);
  for (let step = pair.panel; step <= first; step++) rule.advance(grid.weights, step);
  const drift = new Float64Array(dimension);
  const continued: SystemFunction = (t, out) => {
    forcing(t, out);
    kernel(t, grid, 0, first + 1, out);
    for (let index = 0; index < dimension; index++) out[index] -= drift[index];
  };
  const start = initialValue(continued, grid.times[first], dimension);
  drift.set(start.map((value, index) => value - grid.values[first * dimension + index]));
  return continued;
}

/** Returns how many points were computed. */
function march(
  equation: MarchedEquation,
  grid: Grid,
  pair: Pair,
  looksAhead: boolean,
  settings: Settings,
): number {
  const { dimension, method, work } = settings;
  const { times, values, steps, step: length } = grid;
  const { panel } = pair;
  const staysInside = looksAhead && !method.asPrinted;
  values.set(initialValue(equation.forcing, times[0], dimension));
  const hasStarted = method.asPrinted
    ? printedStart(equation, grid, pair, dimension)
    : collocateBlock(equation.forcing, equation.kernel, grid, 0, panel, settings);
  if (!hasStarted) return 1;

  const rows = differenceRows(pair);
  const differenceUpTo = (end: number): Difference => ({
    weights: rows[looksAhead ? 0 : panel],
    timeOf: (t, point) =>
      Math.min(t + (looksAhead ? point : point - panel) * length, staysInside ? end : Infinity),
  });
  const slopes = differenced(
    equation,
    differenceUpTo(times[steps]),
    differenceUpTo(times[steps] - times[0]),
    dimension,
  );
  const lastStep = staysInside ? steps - panel : steps;
  const history = historyOf(slopes, grid, pair, settings, lastStep);
  const addDiagonal = diagonalOf(equation.kernel, dimension);
  const known = new Float64Array(dimension);

  let step = panel + 1;
  const stepper = new Stepper(values, dimension, (y, out) => {
    values.set(y, step * dimension);
    addDiagonal(times[step], y, out.fill(0));
    for (let index = 0; index < dimension; index++) out[index] = length * out[index] + known[index];
    history.addPresent(step, y, out);
    addDifference(rows[panel], values, step - panel, -1, out);
  });
  for (; step <= lastStep; step++) {
    slopes.forcing(times[step], known);
    history.addPast(step, known);
    if (!equation.convolution) work.evaluations += panel * step;
    if (!stepper.solve(step)) return step;
  }
  if (!staysInside) return step;
  const forcing = continuation(equation, grid, pair, lastStep, dimension);
  return collocateBlock(forcing, equation.kernel, grid, lastStep, panel, settings)
    ? steps + 1
    : step;
}

export function stiffScheme(
  equation: MarchedEquation,
  name: "stiff-lr" | "stiff-ll",
  pair: Pair,
  settings: Settings,
): Scheme {
  requireZeroStable(pair);
  const looksAhead = name === "stiff-lr";
  return {
    name,
    description: `the stiff scheme ${looksAhead ? "LR" : "LL"} with ${describePair(pair)}`,
    panel: pair.panel,
    fewestSteps: (looksAhead && !settings.method.asPrinted ? 2 : 1) * pair.panel,
    order: orderOf(pair),
    cost: (steps) => (pair.panel + 1) * historyCost(equation, steps, settings.dimension),
    run(steps) {
      const grid = evenGrid(settings, steps);
      return gridRun(
        grid,
        march(equation, grid, pair, looksAhead, settings),
        settings,
        denseDegree(pair),
      );
    },
  };
}
