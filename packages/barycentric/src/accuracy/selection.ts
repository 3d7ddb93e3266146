import { surveyLebesgue } from "../conditioning/survey.js";
import type { Table } from "../data/table.js";
import { ALWAYS_COMPUTED, closedFormWeights, polynomialBasis } from "../weights/polynomial.js";
import { withRounding } from "./errors.js";
import { floaterHormannErrors, polynomialErrors } from "./global.js";
import { assessWindows } from "./local.js";
import { bestDegree, scoreOf, trialsOf, UNUSABLE, type Choice, type Score } from "./trials.js";

/** Fewer nodes cannot spare two for validation, and get the polynomial through them all. */
export const FEWEST_TO_VALIDATE = 6;

/** Scores from fewer nodes are mostly chance, so the usual degree stays unless beaten by this factor. */
const SHORT_RECORD = 8;
const USUAL_DEGREE = 3;
const DECISIVE = 3;

/** On even spacing the Lebesgue constant doubles with each degree, and passes 1e4 about here. */
const HIGHEST_DEGREE = 14;
/** Odd degrees, because only an even number of nodes can be centred on a gap. */
const WINDOW_DEGREES = [1, 3, 5, 7, 9, 11, 13, 15];

/** The score of the polynomial through all nodes, where its weights are quick to get. */
export function scorePolynomial(table: Table): Choice {
  const { grid } = table;
  const degree = grid.nodes.length - 1;
  const isQuick = grid.nodes.length <= ALWAYS_COMPUTED || closedFormWeights(grid);
  const basis = isQuick && polynomialBasis(grid);
  if (!basis) return { degree, ...UNUSABLE };
  const lebesgue = surveyLebesgue(basis);
  const score = scoreOf(trialsOf(table, false), ({ values }) =>
    withRounding(polynomialErrors(basis, values, lebesgue), values, lebesgue),
  );
  return { degree, ...score };
}

/** The best Floater–Hormann degree by cross-validation. The highest possible is the polynomial. */
export function chooseGlobalDegree(table: Table): Choice {
  const count = table.grid.nodes.length;
  if (count < FEWEST_TO_VALIDATE) return { degree: count - 1, leftOut: 0, total: 0 };
  const trials = trialsOf(table);
  // Degree count − 2 gives the polynomial too.
  const degrees = Array.from(
    { length: Math.min(HIGHEST_DEGREE, count - 3) + 1 },
    (_, degree) => degree,
  );
  const scoreAt = (degree: number): Score =>
    scoreOf(trials, ({ nodes, values }) => floaterHormannErrors(nodes, values, degree));
  const rational = bestDegree(degrees, scoreAt);
  const polynomial = scorePolynomial(table);
  const best = polynomial.total < rational.total ? polynomial : rational;
  if (count >= SHORT_RECORD) return best;
  const usual = { degree: USUAL_DEGREE, ...scoreAt(USUAL_DEGREE) };
  return DECISIVE * best.total < usual.total ? best : usual;
}

/** The best degree for a sliding window, by cross-validation. */
export function chooseWindowDegree(table: Table): Choice {
  const count = table.grid.nodes.length;
  if (count < FEWEST_TO_VALIDATE) return { degree: count - 1, leftOut: 0, total: 0 };
  const trials = trialsOf(table);
  return bestDegree(
    WINDOW_DEGREES.filter((degree) => degree < count),
    (degree) => scoreOf(trials, ({ nodes, values }) => assessWindows(nodes, values, degree + 1)),
  );
}
