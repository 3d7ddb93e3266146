import { BarykitError, type Warning } from "@barykit/core";
import {
  compileFormula,
  compileFormulaWithError,
  differentiateFormula,
  printFormula,
  transformFormula,
  type Formula,
  type RoundedValue,
} from "@barykit/formula";
import type { TypedFormula } from "../formulas/read-formula.js";
import { describeEstimate, pointReport, type Layer, type Report } from "../report/report.js";
import { counted } from "../text/words.js";
import { drawnPoints, spanOf } from "../axis/span.js";

type Bounded = (x: number) => RoundedValue;

const METHOD = "symbolic";
/** A value with fewer than six safe digits gets a warning. */
const SAFE_SHARE = 1e-6;
/** Beside a zero, the derivative's size is taken this far away, relatively. */
const NEIGHBOURHOOD = 1e-3;
/** An error this far below the formula's own size is plain rounding, even in a derivative of 0. */
const ROUNDING_SHARE = 1e-12;
/** A point that is a whole number of these, as 3 and 0.25 are, was typed exactly. */
const EXACT_STEP = 2 ** -20;

/** A typed point such as 0.1 or pi/2 was rounded. This adds what that can do to the value. */
function withRoundedPoint(f: Bounded): Bounded {
  return (x) => {
    const here = f(x);
    if (x % EXACT_STEP === 0) return here;
    const step = Number.EPSILON * x;
    const changes = [x - step, x + step].map((near) => Math.abs(f(near).value - here.value) || 0);
    return { value: here.value, errorEstimate: here.errorEstimate + Math.max(...changes) };
  };
}

/** For each `abs`, `sign`, `min` and `max`, a test of whether it changes branch at a point. */
function branchTests(
  tree: Formula,
  bounded: (tree: Formula) => Bounded,
): ((x: number) => boolean)[] {
  const tests: ((x: number) => boolean)[] = [];
  transformFormula(tree, (node) => {
    if (node.kind !== "call" || !["abs", "sign", "min", "max"].includes(node.name)) return node;
    const parts = node.operands.map(bounded);
    const direction = node.name === "max" ? -1 : 1;
    tests.push((x) => {
      const ranked = parts.map((part) => part(x)).sort((a, b) => direction * (a.value - b.value));
      const [chosen, rival = { value: 0, errorEstimate: 0 }] = ranked;
      return Math.abs(chosen.value - rival.value) <= chosen.errorEstimate + rival.errorEstimate;
    });
    return node;
  });
  return tests;
}

/** Whether a value has lost most of its digits, and does not merely lie at a zero. */
function isUnsafe(slope: Bounded, x: number, found: RoundedValue, formulaScale: number): boolean {
  const { value, errorEstimate } = found;
  if (errorEstimate <= SAFE_SHARE * Math.abs(value)) return false;
  if (errorEstimate <= ROUNDING_SHARE * formulaScale) return false;
  const step = NEIGHBOURHOOD * (x || 1);
  return ![slope(x - step), slope(x + step)].some(
    (near) => Math.max(errorEstimate, near.errorEstimate) <= SAFE_SHARE * Math.abs(near.value),
  );
}

function warningAt(points: readonly number[], code: string, what: string, why: string): Warning[] {
  if (points.length === 0) return [];
  const message = `${what} at ${counted(points.length, "point")}, the first being ${points[0]}. ${why}`;
  return [{ code, message }];
}

function evaluate(
  formula: TypedFormula,
  derivative: Formula,
  order: number,
  points: Float64Array,
): { values: Float64Array; errorEstimate: number; warnings: Warning[] } {
  const options = { variables: [formula.axis.name] };
  const bounded = (tree: Formula): Bounded =>
    withRoundedPoint(compileFormulaWithError(tree, options));
  const f = compileFormula(formula.tree, options);
  const slope = bounded(derivative);
  const branches = branchTests(formula.tree, bounded);
  const kinks: number[] = [];
  const unsafe: number[] = [];
  let errorEstimate = 0;
  const values = points.map((x) => {
    const found = slope(x);
    const height = f(x);
    // The rules give log(x) the slope 1/x even where it has no value.
    const value = Number.isNaN(height) ? NaN : found.value;
    const isKink = branches.some((changesAt) => changesAt(x));
    const isBounded = Number.isFinite(value) && !isKink;
    errorEstimate = Math.max(errorEstimate, isBounded ? found.errorEstimate : Infinity);
    if (!Number.isFinite(value)) return value;
    const scale = Math.abs(height) / Math.max(Math.abs(x), 1) ** order;
    if (isKink) kinks.push(x);
    else if (isUnsafe(slope, x, found, Number.isFinite(scale) ? scale : 0)) unsafe.push(x);
    return value;
  });
  const warnings = [
    ...warningAt(
      kinks,
      "kink",
      "The derivative may not exist",
      "There abs, sign, min or max changes branch. Ask for a point on each side.",
    ),
    ...warningAt(
      unsafe,
      "lost-digits",
      "Rounding may have spoilt the derivative",
      "A pole is near, or terms cancel. Move the point, or rewrite the formula.",
    ),
  ];
  return { values, errorEstimate, warnings };
}

/** The exact derivative: its values at `points`, or without them its text. */
export function reportFormulaDerivative(
  formula: TypedFormula,
  order: number,
  points: Float64Array | undefined,
): Report {
  const { axis, tree } = formula;
  const derivative = differentiateFormula(tree, axis.name, { order });
  const title = `derivative of order ${order} in ${axis.name}`;
  const fields = { derivative: order, variable: axis.name, method: METHOD };
  if (points === undefined) {
    const text = printDerivative(derivative);
    return {
      table: [],
      text,
      fields: { formula: text, ...fields },
      notes: [`The exact ${title}. For values, add --at.`],
      warnings: formula.warnings,
      figure: { axis, panels: [] },
    };
  }
  const { values, errorEstimate, warnings } = evaluate(formula, derivative, order, points);
  const layers = (): Layer[] => {
    const x = drawnPoints(spanOf(points));
    return [
      { style: "line", label: "derivative", x, y: evaluate(formula, derivative, order, x).values },
      { style: "rings", label: "results", x: points, y: values },
    ];
  };
  const whyNotFinite =
    "The formula has a pole, a kink or a 0/0 there, overflows, or is undefined. No limit is taken: rewrite the formula, or ask for points on each side.";
  return pointReport(axis, points, [{ name: "f", values, whyNotFinite }], {
    fields: { ...fields, errorEstimate },
    notes: [`f: ${title}; method ${METHOD}; ${describeEstimate(errorEstimate)}`],
    warnings: [...formula.warnings, ...warnings],
    figure: { axis, panels: [{ title: `${formula.text}: ${title}`, layers }] },
  });
}

function printDerivative(derivative: Formula): string {
  try {
    return printFormula(derivative);
  } catch (error) {
    if (!(error instanceof BarykitError) || error.code !== "too-large") throw error;
    const message =
      "The derivative is too long to print. Lower --order, or add --at for its values.";
    throw new BarykitError(error.code, message, { cause: error });
  }
}
