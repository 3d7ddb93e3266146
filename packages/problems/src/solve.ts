import { BarykitError, checkOptions, type WorkOptions } from "@barykit/core";
import type { Solution, SolverOptions } from "@barykit/volterra";
import { planImplicit } from "./classes/implicit.js";
import type { Plan } from "./classes/definition.js";
import { CLASSES } from "./classes/table.js";
import { describe } from "./describe.js";
import type { Model } from "./model/model.js";
import { readModel } from "./model/read.js";
import { checkConditions, trueErrorOf, unknownsOf } from "./solution.js";
import type { PreparedProblem, Problem, ProblemSolution } from "./types.js";

function planFor(model: Model): Plan {
  for (const recognise of CLASSES) {
    const plan = recognise(model);
    if (plan) return plan;
  }
  return planImplicit(model);
}

/** The solvers' messages call the variable t, whatever its name. */
function renamed(message: string, variable: string): string {
  return message.replace(/\bt(?= = )/g, variable);
}

function run(plan: Plan, options: SolverOptions, variable: string): Solution<unknown> {
  try {
    return plan.solve(options);
  } catch (error) {
    if (!(error instanceof BarykitError)) throw error;
    throw new BarykitError(error.code, renamed(error.message, variable), { cause: error });
  }
}

/** Checks a problem and recognises its class, but leaves the work to `solve`. */
export function prepareProblem(problem: Problem): PreparedProblem {
  const { model, options, exact } = readModel(problem);
  const plan = planFor(model);
  const { variable, interval } = model;
  const recognition = { class: plan.name, description: describe(model, plan), variable, interval };

  const solve = (work: WorkOptions = {}): ProblemSolution => {
    checkOptions(work, ["onProgress", "signal"]);
    const solution = run(plan, { ...options, ...work }, variable);
    const { errorEstimate, converged, method, explanation, nodes } = solution;
    const unknowns = unknownsOf(solution, model);
    checkConditions(unknowns, solution, model);
    const { trueError, warnings } = trueErrorOf(unknowns, solution, exact);
    return Object.freeze({
      ...recognition,
      interval: solution.interval,
      unknowns,
      errorEstimate,
      trueError,
      converged,
      warnings: [
        ...model.warnings,
        ...solution.warnings.map(({ code, message }) => ({
          code,
          message: renamed(message, variable),
        })),
        ...warnings,
      ],
      method,
      explanation,
      nodes,
    });
  };
  return Object.freeze({ ...recognition, solve });
}

/**
 * Solves equations as they are printed, with the most specific solver that fits them.
 *
 * @example
 * const { unknowns } = solveProblem({ equations: "y(t) = 1 - integral(y(s)^2, s, 0, t)", interval: [0, 5] });
 * unknowns.y.evaluate(1); // 0.5
 */
export function solveProblem(problem: Problem, options: WorkOptions = {}): ProblemSolution {
  return prepareProblem(problem).solve(options);
}
