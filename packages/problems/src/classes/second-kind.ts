import type { ProblemClass } from "./definition.js";
import { integralForm, solvedFor } from "./forms.js";
import { planIntegralEquation } from "./integral-functions.js";

/** y(t) = g(t) + ∫ K(t, s, y(s)) ds. */
export const secondKind: ProblemClass = (model) => {
  const form = integralForm(solvedFor("present", model), model);
  return form && { name: "second-kind", ...planIntegralEquation("second", form, model) };
};
