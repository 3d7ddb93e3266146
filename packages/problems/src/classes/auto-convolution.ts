import { solveAutoConvolution } from "@barykit/volterra";
import { holds } from "../algebra/symbols.js";
import { unsupported } from "../model/model.js";
import { compile, Evaluator, symbols, systemFunction } from "./callbacks.js";
import type { Plan, ProblemClass } from "./definition.js";
import { integralForm, solvedFor } from "./forms.js";

/** u(t) = g(t) + ∫ F(t, s, u(s), u(t₀ + t − s)) ds. */
export const autoConvolution: ProblemClass = (model) => {
  const mirrored = model.integrals.find(({ kernel }) => holds(kernel, "mirrored"));
  if (!mirrored) return undefined;
  const form = integralForm(solvedFor("present", model), model);
  if (!form || form.singularity) {
    const message =
      "An auto-convolution can be solved only in an equation of the second kind, with no derivative, delay, window or singular factor.";
    throw unsupported(mirrored.place, message);
  }
  const { forcings, kernels } = form;
  const { interval } = model;
  const dimension = kernels.length;
  const names = ["t", "s", ...symbols("inner", dimension), ...symbols("mirrored", dimension)];

  const solve: Plan["solve"] = (options) => {
    if (dimension === 1) {
      const integrand = compile(kernels[0], ...names);
      return solveAutoConvolution(
        { interval, forcing: compile(forcings[0], "t"), integrand },
        options,
      );
    }
    const evaluator = new Evaluator(kernels, names);
    const integrand = (
      t: number,
      s: number,
      u: Float64Array,
      other: Float64Array,
      out: Float64Array,
    ): void => {
      evaluator.slots[0] = t;
      evaluator.slots[1] = s;
      evaluator.put(other, evaluator.put(u, 2));
      evaluator.write(out);
    };
    return solveAutoConvolution(
      { interval, dimension, forcing: systemFunction(forcings), integrand },
      options,
    );
  };
  return { name: "auto-convolution", findings: ["auto-convolution equation"], solve };
};
