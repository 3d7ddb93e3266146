import type { Approximation } from "@barykit/barycentric";
import type { Warning } from "@barykit/core";
import type { Settings } from "../model/settings.js";
import type { Solution } from "../types.js";
import { coveredBy, type Outcome } from "./run.js";

/** A derivative of the solution. Like the solution, it is judged against the coarser run. */
function derivativeOf(outcome: Outcome, order: number): Approximation<unknown> {
  const { fine, coarse } = outcome;
  const own = fine.interpolant.derivative(order);
  let estimate =
    order === 0 || outcome.errorEstimate === Infinity ? outcome.errorEstimate : undefined;
  const measure = (): number => {
    const points = fine.interpolant.nodes.filter(coveredBy(fine, coarse));
    const others = coarse.interpolant.derivative(order).evaluateMany(points);
    return own
      .evaluateMany(points)
      .reduce((worst, value, slot) => Math.max(worst, Math.abs(value - others[slot])), 0);
  };
  return {
    components: own.components,
    interval: own.interval,
    get errorEstimate() {
      return (estimate ??= measure());
    },
    evaluate: (t, out) => own.evaluate(t, out),
    evaluateMany: (points, out) => own.evaluateMany(points, out),
    derivative(further = 1) {
      // The interpolant checks the order.
      own.derivative(further);
      return derivativeOf(outcome, order + further);
    },
  };
}

/** Below this relative error, more steps no longer help. */
const NEAR_ROUNDING = 1e-13;

function missedTolerance(
  { errorEstimate, relativeError }: Outcome,
  { method, work }: Settings,
): Warning {
  if (method.estimate === false) {
    return { code: "not-estimated", message: "The error was not estimated, as asked." };
  }
  let cure =
    "The problem may magnify rounding, or not be smooth. Give breakpoints or the singularity if there are any, shorten the interval, or raise the tolerance.";
  if (method.steps !== undefined) cure = "Take more steps, or leave their number to the solver.";
  else if (relativeError < NEAR_ROUNDING) cure = "Rounding allows no better. Raise the tolerance.";
  else if (work.evaluations > work.limit / 5) {
    cure = `Raise maxEvaluations, if the problem is smooth. ${cure}`;
  }
  const found =
    errorEstimate === Infinity
      ? "Runs with different steps disagree, so the result cannot be trusted."
      : `The error is about ${errorEstimate.toExponential(1)}, which misses the tolerance.`;
  return { code: "tolerance-not-met", message: `${found} ${cure}` };
}

function stoppedEarly(end: number, { work }: Settings): Warning {
  const fault = work.fault ? ` (${work.fault})` : "";
  const message = `The scheme broke down at t = ${end}${fault}, and the solution is returned up to there. Take more steps, or leave the method to the solver.`;
  return { code: "breakdown", message };
}

/** `stop` says why the interval was shortened. `isAsked` is false where no tolerance applies. */
export function toSolution<Value>(
  outcome: Outcome,
  settings: Settings,
  { stop, isAsked = true }: { stop?: Warning; isAsked?: boolean } = {},
): Solution<Value> {
  const { fine, errorEstimate, method, explanation } = outcome;
  const { interpolant } = fine;
  const cut =
    stop ?? (fine.isComplete ? undefined : stoppedEarly(interpolant.interval[1], settings));
  const isMet = isAsked ? outcome.excess <= 1 : errorEstimate < Infinity;
  const converged = isMet && !cut;
  const warnings = [...(cut ? [cut] : []), ...fine.warnings];
  if (!isMet && !cut) warnings.push(missedTolerance(outcome, settings));

  const toJSON: Solution["toJSON"] = () => ({
    ...interpolant.toJSON(),
    errorEstimate: errorEstimate === Infinity ? "Infinity" : errorEstimate,
    converged,
    warnings,
  });

  const { evaluations } = settings.work;
  const approximation = derivativeOf(outcome, 0) as Approximation<Value>;
  return Object.freeze({
    ...approximation,
    converged,
    warnings,
    method,
    explanation,
    evaluations,
    toJSON,
    get nodes() {
      return interpolant.nodes;
    },
    get values() {
      return interpolant.values;
    },
  });
}
