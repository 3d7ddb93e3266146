import { solveImplicitVolterra, type ImplicitProblem } from "@barykit/volterra";
import { hasRole, holds, indexOf, symbol } from "../algebra/symbols.js";
import { namesOf } from "../algebra/trees.js";
import { byFamily } from "../model/integrals.js";
import type { Model } from "../model/model.js";
import { delayedSymbols, Evaluator, symbols, systemFunction, systemKernel } from "./callbacks.js";
import type { Plan } from "./definition.js";

/** Whether some unknown occurs only inside integrals, or some equation holds nothing else. */
function isFirstKind({ residuals, components }: Model): boolean {
  const outside = residuals.flatMap(namesOf).filter((name) => hasRole(name, "present", "slope"));
  return (
    new Set(outside.map(indexOf)).size < components.length ||
    residuals.some((residual) => !holds(residual, "present", "slope"))
  );
}

/** residual(t, y, y′, integrals, delayed values) = 0: the form that takes every model. */
export function planImplicit(model: Model): Plan {
  const { interval, breakpoints, delays, initial, guess, history, residuals } = model;
  const dimension = model.components.length;
  const families = byFamily(model.integrals.map((integral, index) => ({ ...integral, index })));
  const evaluator = new Evaluator(residuals, [
    "t",
    ...symbols("present", dimension),
    ...symbols("slope", dimension),
    ...families.flat().map(({ index }) => symbol("integral", index)),
    ...delayedSymbols(model),
  ]);
  const kind = isFirstKind(model) ? "first" : "second";
  const problem: ImplicitProblem = {
    interval,
    breakpoints,
    dimension,
    kind,
    delays,
    initial,
    guess,
    history: history && systemFunction(history),
    integrals: families.map((family) => ({
      kernel: systemKernel(
        family.map(({ kernel }) => kernel),
        dimension,
      ),
      terms: family.length,
      window: family[0].window,
      singularity: family[0].singularity,
    })),
    residual(t, { y, slope, integrals, delayed }, out) {
      evaluator.slots[0] = t;
      let offset = evaluator.put(integrals, evaluator.put(slope, evaluator.put(y, 1)));
      for (const values of delayed) offset = evaluator.put(values, offset);
      evaluator.write(out);
    },
  };
  return {
    name: "implicit",
    findings: [kind === "first" ? "implicit equation of the first kind" : "implicit equation"],
    solve: (options) => solveImplicitVolterra(problem, options),
  };
}
