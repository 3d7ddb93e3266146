import { BarykitError, checkOptions } from "@barykit/core";
import { withRounding, worseOf, type Assessment } from "../accuracy/errors.js";
import { judge, type Verdict } from "../accuracy/verdict.js";
import { readGrid } from "../data/grid.js";
import { readTable, type Table } from "../data/table.js";
import { PanelCurve } from "../evaluation/panels.js";
import type { Interpolant, Nodes, Sample, Samples, ValueOf } from "../types.js";
import { checkWindowDegree } from "./piecewise.js";
import { SampledInterpolant } from "./sampled.js";

export class PanelInterpolant<Value> extends SampledInterpolant<Value> {
  readonly method = "panels";
  readonly degree: number;
  private readonly panels: readonly PanelCurve[];

  constructor(table: Table, givenDegree: unknown, verdict?: Verdict) {
    const { nodes } = table.grid;
    const degree = checkWindowDegree(givenDegree, nodes.length);
    if (nodes.length % (degree + 1) !== 0) {
      const message = `Panels of degree ${degree} need a multiple of ${degree + 1} nodes, but there are ${nodes.length}.`;
      throw new BarykitError("length-mismatch", message);
    }
    const panels = table.columns.map((column) => new PanelCurve(nodes, column, degree + 1));
    super(table, panels, verdict);
    this.degree = degree;
    this.panels = panels;
  }

  protected assess(): Assessment {
    const assessments = this.table.columns.map((column, index) => {
      const { inGaps, lebesgue } = this.panels[index].inspectGaps();
      // Straight lines have no term beyond the first to judge them by.
      if (this.degree < 2) inGaps.fill(Infinity);
      return withRounding({ atNodes: new Float64Array(column.length), inGaps }, column, lebesgue);
    });
    return assessments.reduce(worseOf);
  }

  protected judge(assessment: Assessment): Verdict {
    return judge(
      this.table,
      assessment,
      "Put Radau points into each panel, or use a lower degree.",
    );
  }
}

/**
 * One polynomial through each `degree + 1` ascending nodes in turn: the form in which collocation gives
 * a solution. A panel reaches from the last node of the panel before, so the curve may jump there.
 */
export function panelInterpolant<Given extends Sample>(
  nodes: Nodes,
  values: Samples<Given>,
  options: { readonly degree: number },
): Interpolant<ValueOf<Given>> {
  checkOptions(options, ["degree"]);
  return new PanelInterpolant(readTable(readGrid(nodes), values), options.degree);
}
