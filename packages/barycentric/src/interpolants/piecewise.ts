import { checkInteger, checkOptions } from "@barykit/core";
import { worseOf, type Assessment } from "../accuracy/errors.js";
import { assessSpline, assessWindows } from "../accuracy/local.js";
import { chooseWindowDegree } from "../accuracy/selection.js";
import { judge, type Verdict } from "../accuracy/verdict.js";
import { readGrid } from "../data/grid.js";
import { readTable, type Table } from "../data/table.js";
import { splineCurve } from "../evaluation/spline.js";
import { WindowCurve } from "../evaluation/window.js";
import type { Interpolant, Nodes, Sample, Samples, ValueOf } from "../types.js";
import { checkDegree } from "./recipe.js";
import { SampledInterpolant } from "./sampled.js";

/** On even spacing a wider window loses every digit at the ends. */
const HIGHEST_DEGREE = 63;
/** A bad window harms only its own gap, so the nodes are blamed only once it loses half the digits. */
const HARMFUL_IN_A_WINDOW = 1e8;

export function checkWindowDegree(degree: unknown, count: number): number {
  return checkInteger(
    "degree",
    checkDegree(degree, count, Math.min(1, count - 1)),
    0,
    HIGHEST_DEGREE,
  );
}

/** A polynomial for each gap, through the nodes around it. */
export class LocalInterpolant<Value> extends SampledInterpolant<Value> {
  readonly method = "local";

  constructor(
    table: Table,
    readonly degree: number,
    verdict?: Verdict,
  ) {
    const curves = table.columns.map(
      (column) => new WindowCurve(table.grid.nodes, column, degree + 1),
    );
    super(table, curves, verdict);
  }

  protected assess(): Assessment {
    const { grid, columns } = this.table;
    return columns
      .map((column) => assessWindows(grid.nodes, column, this.degree + 1))
      .reduce(worseOf);
  }

  protected judge(assessment: Assessment): Verdict {
    return judge(
      this.table,
      assessment,
      "Use a lower degree, or merge nodes that nearly coincide.",
      HARMFUL_IN_A_WINDOW,
    );
  }
}

/** A cubic for each gap, joined with two continuous derivatives. */
export class SplineInterpolant<Value> extends SampledInterpolant<Value> {
  readonly method = "spline";
  readonly degree = 3;

  constructor(table: Table, verdict?: Verdict) {
    const curves = table.columns.map((column) => splineCurve(table.grid.nodes, column));
    super(table, curves, verdict);
  }

  protected assess(): Assessment {
    const { grid, columns } = this.table;
    return columns.map((column) => assessSpline(grid.nodes, column)).reduce(worseOf);
  }

  protected judge(assessment: Assessment): Verdict {
    return judge(
      this.table,
      assessment,
      "Use the local method of degree 1, or merge nodes that nearly coincide.",
    );
  }
}

/**
 * Interpolates each gap by the polynomial through the `degree + 1` nodes around it. It is continuous,
 * costs O(log n) a point, and keeps noise and uneven spacing from spreading. With `degree` omitted,
 * it is chosen from the data.
 */
export function localInterpolant<Given extends Sample>(
  nodes: Nodes,
  values: Samples<Given>,
  options: { readonly degree?: number } = {},
): Interpolant<ValueOf<Given>> {
  checkOptions(options, ["degree"]);
  const table = readTable(readGrid(nodes), values);
  const degree = options.degree ?? chooseWindowDegree(table).degree;
  return new LocalInterpolant(table, checkWindowDegree(degree, table.grid.nodes.length));
}
