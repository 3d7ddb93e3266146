// Each one-dimensional method as a linear map: from a line of samples to coefficients, and from those to a value.
import { worseOf, type Survey } from "../accuracy/errors.js";
import { assessSpline, assessWindows } from "../accuracy/local.js";
import { assessQuotient } from "../accuracy/quotient.js";
import type { Grid } from "../data/grid.js";
import { gapHolding } from "../data/search.js";
import type { Table } from "../data/table.js";
import { quotientRow, unitRow, type Row } from "../evaluation/cardinals.js";
import { cubicTerm, splineSlopes } from "../evaluation/spline.js";
import type { InterpolateOptions } from "../interpolants/automatic.js";
import { checkWindowDegree } from "../interpolants/piecewise.js";
import { basisOfDegree, checkDegree } from "../interpolants/recipe.js";
import { surveyRing } from "../trigonometric/accuracy.js";
import { PeriodicCardinals } from "../trigonometric/cardinals.js";
import { checkRepeats, phaseOf, wrapGrid } from "../trigonometric/ring.js";
import { oddValues, PERIODIC_CURE, periodicBasis } from "../trigonometric/weights.js";
import { requireBasis, type Basis } from "../weights/basis.js";
import { floaterHormannBasis } from "../weights/floater-hormann.js";

/** A method with nothing left to choose. */
export interface AxisPlan {
  readonly method: Exclude<InterpolateOptions["method"], "auto" | undefined>;
  readonly degree: number;
  readonly period: number | undefined;
}

export interface Axis {
  /** Absent where the coefficients are the samples. */
  readonly expansion?: {
    readonly length: number;
    readonly apply: (line: Float64Array) => Float64Array;
  };
  /** Refuses a line that the method cannot take. Equal values may differ by `agreement`. */
  readonly check?: (line: Float64Array, agreement: number) => void;
  /** What to do about ill-conditioned nodes. */
  readonly cure: string;
  /** `x` is finite. */
  rowAt(x: number, order: number): Row;
  survey(lines: Table): Survey;
}

const SPACING_CURE = "Use the local method with a low degree, or space the nodes more evenly.";
/** The weights of this many windows are kept, so that scattered points rarely compute any. */
const KEPT_WINDOWS = 4096;

function globalAxis(grid: Grid, degree: number): Axis {
  const { nodes } = grid;
  const basis = basisOfDegree(
    { grid, shape: "real", columns: [] },
    checkDegree(degree, nodes.length),
    true,
  );
  const shares = new Float64Array(nodes.length);
  return {
    cure: SPACING_CURE,
    rowAt: (x, order) => quotientRow(basis, x, order, shares),
    survey: (lines) => ({ ...assessQuotient(lines, basis), nodes }),
  };
}

function localAxis({ nodes }: Grid, degree: number): Axis {
  const width = checkWindowDegree(degree, nodes.length) + 1;
  const shares = new Float64Array(width);
  const windows = new Array<{ start: number; basis: Basis } | undefined>(KEPT_WINDOWS);
  return {
    cure: SPACING_CURE,
    rowAt(x, order) {
      const start = Math.max(
        Math.min(gapHolding(nodes, x) - (degree >> 1), nodes.length - width),
        0,
      );
      let window = windows[start % KEPT_WINDOWS];
      if (window?.start !== start) {
        window = {
          start,
          basis: requireBasis(floaterHormannBasis(nodes.subarray(start, start + width), degree)),
        };
        windows[start % KEPT_WINDOWS] = window;
      }
      const row = quotientRow(window.basis, x, order, shares);
      return { start: start + row.start, shares: row.shares, step: row.step };
    },
    survey: ({ columns }) => ({
      ...columns.map((line) => assessWindows(nodes, line, width)).reduce(worseOf),
      nodes,
    }),
  };
}

/** The coefficients are each node's value and slope, so a point needs four of them. */
function splineAxis({ nodes }: Grid): Axis {
  const span = nodes[nodes.length - 1] - nodes[0];
  const shares = new Float64Array(4);
  const pairs = new Float64Array(2 * nodes.length);
  const apply = (line: Float64Array): Float64Array => {
    const slopes = splineSlopes(nodes, line, span);
    for (let index = 0; index < line.length; index++) {
      pairs[2 * index] = line[index];
      pairs[2 * index + 1] = slopes[index];
    }
    return pairs;
  };
  return {
    cure: SPACING_CURE,
    expansion: { length: pairs.length, apply },
    rowAt(x, order) {
      const gap = gapHolding(nodes, x);
      if (order === 0 && x === nodes[gap]) return unitRow(2 * gap);
      const step = nodes[gap + 1] - nodes[gap];
      const t = (x - nodes[gap]) / step;
      shares[2] = cubicTerm(0, 3, -2, t, order);
      shares[0] = (order === 0 ? 1 : 0) - shares[2];
      shares[1] = cubicTerm(1, -2, 1, t, order) * (step / span);
      shares[3] = cubicTerm(0, -1, 1, t, order) * (step / span);
      return { start: 2 * gap, shares, step };
    },
    survey: ({ columns }) => ({
      ...columns.map((line) => assessSpline(nodes, line)).reduce(worseOf),
      nodes,
    }),
  };
}

function periodicAxis(grid: Grid, period: number): Axis {
  const basis = periodicBasis(wrapGrid(grid, period));
  const cardinals = new PeriodicCardinals(basis);
  return {
    cure: PERIODIC_CURE,
    check: (line, agreement) => checkRepeats(basis.ring, line, agreement),
    expansion: { length: basis.odd.nodes.length, apply: (line) => oddValues(basis, line) },
    rowAt(x, order) {
      const { start, shares, step } = cardinals.at(phaseOf(basis.ring, x), order);
      return { start, shares, step: step * period };
    },
    survey: ({ columns }) => surveyRing(basis, columns),
  };
}

export function buildAxis(grid: Grid, { method, degree, period }: AxisPlan): Axis {
  if (period !== undefined) return periodicAxis(grid, period);
  if (grid.nodes.length === 1) return globalAxis(grid, 0);
  if (method === "spline") return splineAxis(grid);
  return method === "local" ? localAxis(grid, degree) : globalAxis(grid, degree);
}
