// The composite barycentric rational quadrature method, in the form of equations (10) and (11) of
// Hosseini, "A quadrature method for Volterra integral equations of the first kind".
import { newtonSolver } from "@barykit/linalg";
import { gaussLegendre } from "@barykit/nodes";
import type { Scheme } from "../accuracy/ladder.js";
import { gridRun } from "../accuracy/run.js";
import { cardinalBasis, combine } from "../model/basis.js";
import { allocatePoints, type Kernel } from "../model/functions.js";
import { refuse, type Settings } from "../model/settings.js";
import { NEWTON_TOLERANCE, solveBlock, Stepper, type Residual } from "../model/stepper.js";
import type { SystemFunction } from "../types.js";
import { historyCost, historyOf, type Integrand } from "./history.js";
import {
  denseDegree,
  describePair,
  evenGrid,
  integers,
  orderOf,
  partialRules,
  type Grid,
  type Pair,
} from "./rule.js";

/**
 * Both kinds in one form: ∫K + lead(t, y) + sign × forcing(t) = 0. For the second kind the lead is −y
 * and the sign +. The first kind is differentiated, so its lead is the diagonal of the original kernel.
 */
export interface MarchedEquation extends Integrand {
  readonly forcing: SystemFunction;
  readonly firstKind?: {
    readonly addDiagonal: (t: number, y: Float64Array, out: Float64Array) => void;
    readonly guess: Float64Array;
  };
}

/** Order 8. Of the pairs with that order it is the most stable, up to h |∂K/∂y| = 0.24, and the most accurate. */
export const COMPOSITE_PAIR: Pair = { panel: 7, degree: 6 };
const GAUSS_POINTS = 8;

/** Adds the integral up to one of the first n steps, from the values at all of them. */
type StartIntegral = (step: number, out: Float64Array) => void;

/** The papers' start interpolates the integrand, and so needs the kernel at s > t. */
function printedStart(kernel: Kernel, grid: Grid, pair: Pair): StartIntegral {
  const rules = partialRules(grid, pair);
  return (step, out) => kernel(grid.times[step], rules[step], 0, pair.panel + 1, out);
}

/** Ours interpolates the solution, and integrates each cell by Gauss. */
function safeStart(kernel: Kernel, pair: Pair, dimension: number): (grid: Grid) => StartIntegral {
  const gauss = gaussLegendre(GAUSS_POINTS, { interval: [0, 1] });
  const points = allocatePoints(pair.panel * GAUSS_POINTS, dimension);
  const places = points.times.map(
    (_, index) => Math.floor(index / GAUSS_POINTS) + gauss.nodes[index % GAUSS_POINTS],
  );
  const matrix = cardinalBasis(integers(pair.panel), pair.degree).evaluateMany(places);
  return (grid) => {
    places.forEach((place, index) => {
      points.times[index] = Math.min(
        grid.times[0] + place * grid.step,
        grid.times[Math.ceil(place)],
      );
      points.weights[index] = gauss.weights[index % GAUSS_POINTS] * grid.step;
    });
    return (step, out) => {
      // The block's equations are written in order, so once is enough.
      if (step === 1) combine(matrix, pair.panel + 1, grid.values, 0, dimension, points.values);
      kernel(grid.times[step], points, 0, step * GAUSS_POINTS, out);
    };
  };
}

/** Returns how many points were computed. */
function march(
  equation: MarchedEquation,
  grid: Grid,
  pair: Pair,
  addStart: StartIntegral,
  settings: Settings,
): number {
  const { dimension } = settings;
  const { times, values } = grid;
  const { forcing, firstKind } = equation;
  const known = new Float64Array(dimension);
  const negated: SystemFunction = (t, out) => {
    forcing(t, out);
    for (let index = 0; index < dimension; index++) out[index] = -out[index];
  };
  const setForcing = firstKind ? negated : forcing;

  values.set(
    firstKind
      ? firstValue(equation, firstKind, times[0])
      : initialValue(forcing, times[0], dimension),
  );
  const hasStarted = solveBlock(values, { first: 1, count: pair.panel, dimension }, (step, out) => {
    setForcing(times[step], out);
    addStart(step, out);
    const y = values.subarray(step * dimension, (step + 1) * dimension);
    if (firstKind) firstKind.addDiagonal(times[step], y, out);
    else y.forEach((value, index) => (out[index] -= value));
  });
  if (!hasStarted) return 1;

  const history = historyOf(equation, grid, pair, settings);
  let step = pair.panel + 1;
  const residual: Residual = (y, out) => {
    for (let index = 0; index < dimension; index++) {
      out[index] = firstKind ? known[index] : known[index] - y[index];
    }
    history.addPresent(step, y, out);
    if (firstKind) firstKind.addDiagonal(times[step], y, out);
  };
  const stepper = new Stepper(values, dimension, residual, !firstKind);
  for (; step <= grid.steps; step++) {
    setForcing(times[step], known);
    history.addPast(step, known);
    if (!stepper.solve(step)) break;
  }
  return step;
}

/** y(t₀) = g(t₀). A forcing that is not finite there gives zeros, from which the start then fails or disagrees. */
export function initialValue(
  forcing: SystemFunction,
  start: number,
  dimension: number,
): Float64Array {
  const value = new Float64Array(dimension);
  forcing(start, value);
  return value.every(Number.isFinite) ? value : value.fill(0);
}

/** Solves k(t₀, t₀, y) = g′(t₀). Where that reads 0 = 0, y(t₀) drops out of the sums and the guess serves. */
function firstValue(
  { forcing }: MarchedEquation,
  { addDiagonal, guess }: NonNullable<MarchedEquation["firstKind"]>,
  start: number,
): Float64Array {
  const slope = initialValue(forcing, start, guess.length);
  const residual = (y: Float64Array, out: Float64Array): void => {
    out.set(slope.map((value) => -value));
    addDiagonal(start, y, out);
  };
  const value = guess.slice();
  return newtonSolver(guess.length, { tolerance: NEWTON_TOLERANCE }).solve({ residual }, value)
    .converged
    ? value
    : guess;
}

export function compositeScheme(equation: MarchedEquation, pair: Pair, settings: Settings): Scheme {
  const { dimension, method } = settings;
  const startPair = { panel: pair.panel, degree: method.startDegree ?? pair.degree };
  if (startPair.degree > pair.panel) {
    throw refuse(`method.startDegree must be at most the panel's ${pair.panel} steps.`);
  }
  const startOn = method.asPrinted
    ? (grid: Grid) => printedStart(equation.kernel, grid, startPair)
    : safeStart(equation.kernel, startPair, dimension);
  const sum = equation.convolution ? " and the fast history sum" : "";
  return {
    name: "composite",
    description: `composite barycentric rational quadrature with ${describePair(pair)}${sum}`,
    panel: pair.panel,
    fewestSteps: pair.panel,
    order: orderOf(pair) + 1,
    cost: (steps) => historyCost(equation, steps, dimension),
    run(steps) {
      const grid = evenGrid(settings, steps);
      return gridRun(
        grid,
        march(equation, grid, pair, startOn(grid), settings),
        settings,
        denseDegree(pair),
      );
    },
  };
}
