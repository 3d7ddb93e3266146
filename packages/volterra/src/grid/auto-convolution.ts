// Li and Huang's composite scheme for auto-convolution: the collocation start (13) and the march (17).
// The unknown of a step occurs in both of its end terms.
import { gaussLegendre } from "@barykit/nodes";
import type { Scheme } from "../accuracy/ladder.js";
import { gridRun } from "../accuracy/run.js";
import { cardinalBasis, combine } from "../model/basis.js";
import { allocatePoints, type Points } from "../model/functions.js";
import type { Settings } from "../model/settings.js";
import { solveBlock, Stepper } from "../model/stepper.js";
import type { SystemFunction } from "../types.js";
import { initialValue } from "./composite.js";
import {
  CompositeRule,
  denseDegree,
  describePair,
  evenGrid,
  integers,
  orderOf,
  type Grid,
  type Pair,
} from "./rule.js";

/** Order 8 in the start and in the march. The start is a polynomial on even points, so the panel is short. */
export const AUTO_CONVOLUTION_PAIR: Pair = { panel: 7, degree: 6 };

/** Adds Σ weightₖ F(t, sₖ, uₖ, u[last − k]) over `from` ≤ k < `to` to `out`. */
export type MirroredKernel = (
  t: number,
  points: Points,
  last: number,
  from: number,
  to: number,
  out: Float64Array,
) => void;

export interface MirroredEquation {
  readonly forcing: SystemFunction;
  readonly kernel: MirroredKernel;
}

/** One polynomial through the first n values after u(t₀), which it need not meet. */
function start(
  { forcing, kernel }: MirroredEquation,
  grid: Grid,
  panel: number,
  dimension: number,
): boolean {
  const { times, values } = grid;
  // Gauss points are symmetric, so the mirrored argument is the same list backwards.
  const { nodes, weights } = gaussLegendre(panel + 10, { interval: [0, 1] });
  const basis = cardinalBasis(integers(panel).subarray(1));
  const rules = Array.from(integers(panel), (step) => ({
    matrix: basis.evaluateMany(nodes.map((node) => node * step)),
    points: {
      ...allocatePoints(nodes.length, dimension),
      times: nodes.map((node) => times[0] + node * (times[step] - times[0])),
      weights: weights.map((weight) => weight * step * grid.step),
    },
  }));
  return solveBlock(values, { first: 1, count: panel, dimension }, (step, out) => {
    const { matrix, points } = rules[step];
    combine(matrix, panel, values, 1, dimension, points.values);
    forcing(times[step], out);
    kernel(times[step], points, nodes.length - 1, 0, nodes.length, out);
    for (let index = 0; index < dimension; index++) out[index] -= values[step * dimension + index];
  });
}

/** Returns how many points were computed. */
function march(
  equation: MirroredEquation,
  grid: Grid,
  pair: Pair,
  { dimension, work }: Settings,
): number {
  const { forcing, kernel } = equation;
  const { times, values, weights } = grid;
  values.set(initialValue(forcing, times[0], dimension));
  if (!start(equation, grid, pair.panel, dimension)) return 1;

  const rule = new CompositeRule(pair, grid.step);
  rule.advance(weights, pair.panel);
  const known = new Float64Array(dimension);
  let step = pair.panel + 1;
  const stepper = new Stepper(values, dimension, (u, out) => {
    values.set(u, step * dimension);
    for (let index = 0; index < dimension; index++) out[index] = known[index] - u[index];
    kernel(times[step], grid, step, 0, 1, out);
    kernel(times[step], grid, step, step, step + 1, out);
  });
  for (; step <= grid.steps; step++) {
    rule.advance(weights, step);
    forcing(times[step], known);
    kernel(times[step], grid, step, 1, step, known);
    work.spend(step, step / grid.steps);
    if (!stepper.solve(step)) break;
  }
  return step;
}

export function autoConvolutionScheme(
  equation: MirroredEquation,
  pair: Pair,
  settings: Settings,
): Scheme {
  return {
    name: "composite",
    description: `composite barycentric rational quadrature with ${describePair(pair)} and a collocation start`,
    panel: pair.panel,
    fewestSteps: pair.panel,
    order: orderOf(pair) + 1,
    cost: (steps) => steps ** 2 / 2,
    run(steps) {
      const grid = evenGrid(settings, steps);
      return gridRun(grid, march(equation, grid, pair, settings), settings, denseDegree(pair));
    },
  };
}
