import type { Formula } from "@barykit/formula";
import {
  solveIntegroDifferential,
  type IntegroDifferentialProblem,
  type IntegroDifferentialSystemProblem,
} from "@barykit/volterra";
import { byFamily } from "../model/integrals.js";
import type { Model } from "../model/model.js";
import * as callbacks from "./callbacks.js";
import type { Plan, ProblemClass } from "./definition.js";
import { solvedFor } from "./forms.js";

const { compile, delayedSymbols, Evaluator, symbols } = callbacks;

function memoryOf({
  interval,
  breakpoints,
  delays,
  integrals,
}: Model): Pick<
  IntegroDifferentialProblem,
  "interval" | "breakpoints" | "delays" | "window" | "singularity"
> {
  const { window, singularity } = integrals.at(0) ?? {};
  return { interval, breakpoints, delays, window, singularity };
}

function scalarProblem(slope: Formula, model: Model): IntegroDifferentialProblem {
  const names = [
    "t",
    ...symbols("present", 1),
    ...symbols("integral", 1),
    ...delayedSymbols(model),
  ];
  const evaluator = new Evaluator([slope], names);
  const out = new Float64Array(1);
  return {
    ...memoryOf(model),
    derivative(t, y, integral, delayed) {
      evaluator.slots[0] = t;
      evaluator.slots[1] = y;
      evaluator.slots[2] = integral;
      evaluator.put(delayed, 3);
      evaluator.write(out);
      return out[0];
    },
    kernel: model.integrals.map(({ kernel }) => callbacks.scalarKernel(kernel)).at(0),
    initial: model.initial[0],
    history: model.history && compile(model.history[0], "t"),
  };
}

function systemProblem(slopes: readonly Formula[], model: Model): IntegroDifferentialSystemProblem {
  const dimension = slopes.length;
  const kernels = model.integrals.map(({ kernel }) => kernel);
  const terms = kernels.length;
  const names = [
    "t",
    ...symbols("present", dimension),
    ...symbols("integral", terms),
    ...delayedSymbols(model),
  ];
  const evaluator = new Evaluator(slopes, names);
  return {
    ...memoryOf(model),
    dimension,
    derivative(t, y, integrals, delayed, out) {
      evaluator.slots[0] = t;
      let offset = evaluator.put(integrals, evaluator.put(y, 1));
      for (const values of delayed) offset = evaluator.put(values, offset);
      evaluator.write(out);
    },
    ...(terms > 0 && { kernel: callbacks.systemKernel(kernels, dimension), terms }),
    initial: model.initial as readonly number[],
    history: model.history && callbacks.systemFunction(model.history),
  };
}

/** y′ = f(t, y, ∫K, y(t − delay)), with or without the integral and the delays. */
export const differential: ProblemClass = (model) => {
  const { integrals, delays } = model;
  const slopes = byFamily(integrals).length <= 1 && solvedFor("slope", model);
  if (!slopes) return undefined;
  const solve: Plan["solve"] = (options) =>
    slopes.length === 1 && integrals.length <= 1
      ? solveIntegroDifferential(scalarProblem(slopes[0], model), options)
      : solveIntegroDifferential(systemProblem(slopes, model), options);
  if (integrals.length > 0) {
    return { name: "integro-differential", findings: ["integro-differential equation"], solve };
  }
  if (delays.length > 0) {
    return { name: "delay-differential", findings: ["delay differential equation"], solve };
  }
  return { name: "ordinary-differential", findings: ["ordinary differential equation"], solve };
};
