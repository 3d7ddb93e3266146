import type { Interval, Warning } from "@barykit/core";
import { compileFormula } from "@barykit/formula";
import { integrateCumulative, integrate } from "@barykit/quadrature";
import { describeInterval } from "../axis/axis.js";
import type { TypedFormula } from "../formulas/read-formula.js";
import { describeEstimate, pointReport, type Layer, type Report } from "../report/report.js";
import { drawnPoints, spanOf } from "../axis/span.js";

interface Settings {
  readonly tolerance?: number;
  readonly breakpoints?: readonly number[];
}

/** An infinite range is drawn out to where |f| times the distance stays below this share of its peak. */
const VISIBLE_SHARE = 0.01;
/** The distances tried are the powers of 2 up to this one, and their reciprocals. */
const FARTHEST_POWER = 60;

/** The part of a range that a plot shows. */
function visiblePart(f: (x: number) => number, limits: Interval): Interval {
  const [start, end] = spanOf(limits);
  const origin = [start, end].find(Number.isFinite) ?? 0;
  const reach = (direction: number): number => {
    const distances = Array.from(
      { length: 2 * FARTHEST_POWER },
      (_, k) => 2 ** (k - FARTHEST_POWER),
    );
    const sizes = distances.map(
      (distance) => Math.abs(f(origin + direction * distance)) * distance,
    );
    const peak = Math.max(...sizes.filter(Number.isFinite));
    const farthest = distances.filter((_, k) => sizes[k] > VISIBLE_SHARE * peak).at(-1) ?? 1;
    return origin + 2 * direction * farthest;
  };
  return [Number.isFinite(start) ? start : reach(-1), Number.isFinite(end) ? end : reach(1)];
}

/** The library's advice names its options; here they are flags, or cannot be set. */
function inTermsOfFlags({ code, message }: Warning): Warning {
  const reworded = message
    .replace("maxEvaluations or ", "")
    .replace(/\bbreakpoints\b/, "--breakpoints");
  return { code, message: reworded };
}

/** The integral over `limits`; with `points`, also from the first limit to each of them. */
export function reportFormulaIntegral(
  formula: TypedFormula,
  limits: Interval,
  points: Float64Array | undefined,
  settings: Settings,
): Report {
  const { axis, text } = formula;
  const f = compileFormula(formula.tree, { variables: [axis.name] });
  const [from, to] = limits;
  const running = points && integrateCumulative(f, from, [...points, to], settings);
  const result = running
    ? { ...running, value: running.values.at(-1)! }
    : integrate(f, limits, settings);
  const { value, errorEstimate, converged, method, evaluations } = result;
  const what = `integral over ${axis.name} from ${describeInterval(axis, limits)}`;
  const common = {
    fields: { value, variable: axis.name, errorEstimate, method, evaluations },
    notes: [`f: ${what}; method ${method}; ${describeEstimate(errorEstimate)}`],
    warnings: [...formula.warnings, ...result.warnings.map(inTermsOfFlags)],
    converged,
  };
  const integrand = {
    title: text,
    layers(): Layer[] {
      const x = drawnPoints(visiblePart(f, limits));
      return [{ style: "line", label: "integrand", x, y: x.map((point) => f(point)) }];
    },
  };
  if (!running) {
    const table = [{ name: "f", values: Float64Array.of(value) }];
    return { ...common, table, figure: { axis, panels: [integrand] } };
  }
  const values = running.values.subarray(0, -1);
  const layers = (): Layer[] => {
    const x = drawnPoints(visiblePart(f, limits));
    return [
      { style: "line", label: "integral", x, y: integrateCumulative(f, from, x, settings).values },
      { style: "rings", label: "results", x: points, y: values },
    ];
  };
  const figure = { axis, panels: [integrand, { title: `Integral from ${from}`, layers }] };
  return pointReport(axis, points, [{ name: "f", values }], { ...common, figure });
}
