// What the first and the second kind share: the arguments of `solveVolterra`.
import { differentiateFormula, type Formula } from "@barykit/formula";
import { solveVolterra, type VolterraProblem, type VolterraSystemProblem } from "@barykit/volterra";
import { symbol } from "../algebra/symbols.js";
import { convolutionOf, type Convolution } from "../kernels/convolution.js";
import type { Model } from "../model/model.js";
import { compile, scalarKernel, systemFunction, systemKernel } from "./callbacks.js";
import type { Plan } from "./definition.js";
import type { IntegralForm } from "./forms.js";

type Functions = Pick<
  VolterraProblem | VolterraSystemProblem,
  "forcing" | "kernel" | "convolution"
>;

function functionsOf(
  { forcings, kernels }: IntegralForm,
  lagged: readonly Formula[] | undefined,
  isScalar: boolean,
): Functions {
  const functionOf = (trees: readonly Formula[], variable: string): Functions["convolution"] =>
    isScalar ? compile(trees[0], variable) : systemFunction(trees, variable);
  const forcing = functionOf(forcings, "t")!;
  if (lagged) return { forcing, convolution: functionOf(lagged, "lag") };
  const kernel = isScalar ? scalarKernel(kernels[0]) : systemKernel(kernels, kernels.length);
  return { forcing, kernel };
}

function sourcesOf({ sources }: Convolution, dimension: number, isScalar: boolean): object {
  const isPlain =
    sources.length === dimension &&
    sources.every((tree, index) => tree.kind === "name" && tree.name === symbol("inner", index));
  if (isPlain) return {};
  if (isScalar) return { nonlinearity: compile(sources[0], "s", symbol("inner", 0)) };
  const kernel = systemKernel(sources, dimension);
  const nonlinearity: VolterraSystemProblem["nonlinearity"] = (s, y, out) => kernel(s, s, y, out);
  return { nonlinearity, terms: sources.length };
}

/** `derivatives` is the form differentiated by t, for the first kind. */
export function planIntegralEquation(
  kind: "first" | "second",
  form: IntegralForm,
  model: Model,
  derivatives?: IntegralForm,
): Pick<Plan, "findings" | "solve"> {
  const dimension = form.kernels.length;
  const convolution = convolutionOf(form.kernels);
  const isScalar = dimension === 1 && (convolution?.sources.length ?? 1) === 1;
  const lagged = convolution?.lagged.flat();
  const laggedSlopes = derivatives && lagged?.map((tree) => differentiateFormula(tree, "lag"));
  const guess = isScalar ? model.guess?.[0] : model.guess;
  const problem = {
    kind,
    interval: model.interval,
    breakpoints: model.breakpoints,
    singularity: form.singularity,
    ...(!isScalar && { dimension }),
    ...(kind === "first" && { guess }),
    ...functionsOf(form, lagged, isScalar),
    ...(convolution && sourcesOf(convolution, dimension, isScalar)),
    derivatives: derivatives && functionsOf(derivatives, laggedSlopes, isScalar),
  };
  return {
    findings: [
      `Volterra equation of the ${kind} kind`,
      convolution ? "convolution kernel" : "general kernel",
    ],
    // The functions above are all scalar or all for systems, which the types cannot follow.
    solve: (options) => solveVolterra(problem as VolterraProblem, options),
  };
}
