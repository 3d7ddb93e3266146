// From a solver's components to the user's unknowns, and the checks on them.
import { BarykitError, type Warning } from "@barykit/core";
import type { Formula } from "@barykit/formula";
import type { Solution } from "@barykit/volterra";
import { compile } from "./classes/callbacks.js";
import type { Model } from "./model/model.js";
import type { SolvedUnknown } from "./types.js";

type Unknowns = Readonly<Record<string, SolvedUnknown>>;

/** A prime, so that the points do not fall on a solver's grid. */
const CHECK_STEPS = 1009;
/** A condition typed with six digits still counts as met. */
const CONDITION_SLACK = 1e-5;
/** The difference between two evaluations of one function, as a share of its size. */
const ROUNDING = 1e-13;

function unknownOf(solution: Solution<unknown>, index: number): SolvedUnknown {
  const { components } = solution;
  const isOwn = (_: unknown, slot: number): boolean => slot % components === index;
  return Object.freeze({
    evaluate(t: number) {
      const value = solution.evaluate(t) as number | Float64Array;
      return typeof value === "number" ? value : value[index];
    },
    evaluateMany(points: ArrayLike<number>) {
      const all = solution.evaluateMany(points);
      return components === 1 ? all : all.filter(isOwn);
    },
    toJSON() {
      const saved = solution.toJSON();
      return { ...saved, shape: "real", values: (saved.values as unknown[]).filter(isOwn) };
    },
  });
}

export function unknownsOf(solution: Solution<unknown>, { unknowns }: Model): Unknowns {
  const names = [...unknowns.keys()];
  return Object.freeze(Object.fromEntries(names.map((name, k) => [name, unknownOf(solution, k)])));
}

function isUnbounded({ warnings }: Solution<unknown>): boolean {
  return warnings.some(({ code }) => code === "unbounded-solution");
}

function checkPoints(solution: Solution<unknown>): Float64Array {
  const [start, end] = solution.interval;
  const points = Float64Array.from({ length: CHECK_STEPS + 1 }, (_, step) =>
    Math.min(start + ((end - start) * step) / CHECK_STEPS, end),
  );
  return points.subarray(isUnbounded(solution) ? 1 : 0);
}

function largest(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0);
}

/** An unknown without a derivative takes its own value at the start. A condition must agree. */
export function checkConditions(
  unknowns: Unknowns,
  solution: Solution<unknown>,
  model: Model,
): void {
  const [start] = model.interval;
  for (const [name, value] of model.expected) {
    const found = unknowns[name].evaluate(start);
    const size = largest(unknowns[name].evaluateMany(checkPoints(solution)));
    const slack = CONDITION_SLACK * Math.abs(value) + ROUNDING * size + 10 * solution.errorEstimate;
    if (Math.abs(found - value) <= slack) continue;
    const message = `The equations themselves give ${name}(${start}) = ${Number(found.toPrecision(10))}, but a condition says ${value}. Remove the condition; to choose among several solutions, give a guess or the exact value.`;
    throw new BarykitError("invalid-condition", message);
  }
}

/** The largest difference from the exact solution, where that is a number. */
export function trueErrorOf(
  unknowns: Unknowns,
  solution: Solution<unknown>,
  exact: ReadonlyMap<string, Formula>,
): { trueError?: number; warnings: Warning[] } {
  if (exact.size === 0) return { warnings: [] };
  const points = checkPoints(solution);
  const warnings: Warning[] = [];
  const errors = [...exact].map(([name, tree]) => {
    const formula = compile(tree, "t");
    const values = unknowns[name].evaluateMany(points);
    // A formula such as sin(t)/t has no value at an end, and is right all the same.
    const gaps = values.map((value, index) => Math.abs(value - formula(points[index])));
    const finite = gaps.filter(Number.isFinite);
    const error = finite.length < gaps.length - 2 ? Infinity : largest(finite);
    if (error > 10 * solution.errorEstimate + ROUNDING * largest(values)) {
      const message = `${name} differs from exact.${name} by ${error.toExponential(1)}, far more than the error estimate. Check that formula against the equations.`;
      warnings.push({ code: "exact-mismatch", message });
    }
    return error;
  });
  return { trueError: Math.max(...errors), warnings };
}
