// The accuracy of a barycentric interpolant, whatever the origin of its weights.
import type { Warning } from "@barykit/core";
import { gapWithPole } from "../conditioning/functions.js";
import { surveyLebesgue } from "../conditioning/survey.js";
import type { Table } from "../data/table.js";
import { Quotient } from "../evaluation/quotient.js";
import { WindowCurve } from "../evaluation/window.js";
import { isPolynomial, type Basis } from "../weights/basis.js";
import { disagreement, withRounding, worseOf, type Assessment, type Errors } from "./errors.js";
import { floaterHormannErrors, polynomialErrors } from "./global.js";
import { assessWindows } from "./local.js";
import { chooseWindowDegree } from "./selection.js";
import { judge, type Verdict } from "./verdict.js";

/** A window costs the square of its width in every gap. */
const WIDEST_WINDOW = 20;

/** Adds the disagreement with a sliding window, a method that fails in other ways. */
function withSecondOpinion(
  { atNodes, inGaps }: Errors,
  basis: Basis,
  values: Float64Array,
  width: number,
): Errors {
  const { nodes } = basis;
  const apart = disagreement(
    nodes,
    new Quotient(basis, values),
    new WindowCurve(nodes, values, width),
  );
  return { atNodes, inGaps: inGaps.map((error, gap) => error + apart[gap]) };
}

export function assessQuotient(table: Table, basis: Basis): Assessment {
  const { nodes, degree } = basis;
  const lebesgue = surveyLebesgue(basis);
  const width =
    degree === undefined
      ? chooseWindowDegree(table).degree + 1
      : Math.min(degree + 3, WIDEST_WINDOW);
  const errorsOf = (values: Float64Array): Errors => {
    if (isPolynomial(basis)) return polynomialErrors(basis, values, lebesgue);
    // Given weights cannot be refitted, so the window's own errors stand in for theirs.
    const errors =
      degree === undefined
        ? assessWindows(nodes, values, width)
        : floaterHormannErrors(nodes, values, degree);
    return withSecondOpinion(errors, basis, values, width);
  };
  return table.columns
    .map((values) => withRounding(errorsOf(values), values, lebesgue))
    .reduce(worseOf);
}

function poleWarning(basis: Basis): Warning | undefined {
  const { nodes } = basis;
  const gap = gapWithPole(basis);
  if (gap < 0) return undefined;
  const message = `The weights at ${nodes[gap]} and ${nodes[gap + 1]} have the same sign, so there is a pole between these nodes unless the data cancel it. Weights must alternate in sign.`;
  return { code: "pole", message };
}

export function judgeQuotient(table: Table, basis: Basis, assessment: Assessment): Verdict {
  const cure = isPolynomial(basis)
    ? "Sample at Chebyshev points, or use the floater-hormann or local method."
    : "Use a lower degree or the local method, or space the nodes more evenly.";
  const verdict = judge(table, assessment, cure);
  const pole = basis.degree === undefined ? poleWarning(basis) : undefined;
  return pole
    ? { ...verdict, errorEstimate: Infinity, warnings: [pole, ...verdict.warnings] }
    : verdict;
}
