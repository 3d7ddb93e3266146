// The period that evenly spaced samples imply.
import { BarykitError, type Warning } from "@barykit/core";
import { largestError } from "../accuracy/errors.js";
import { isEvenlySpaced } from "../data/spacing.js";
import type { Table } from "../data/table.js";
import { surveyRing } from "./accuracy.js";
import { agreementAmong, findConflict, wrapGrid, type Ring } from "./ring.js";
import { periodicBasis } from "./weights.js";

/** One reading of the data settles the period if its error estimate is smaller by this factor. */
const DECISIVE = 10;
/** The ends of a printed table agree to this share of the steps beside them, if they are one point. */
const NEARLY_EQUAL = 1e-2;

export interface ImpliedPeriod {
  readonly period: number;
  readonly warnings: readonly Warning[];
}

function endsLookAlike(column: Float64Array): boolean {
  const last = column.length - 1;
  const step = Math.max(Math.abs(column[1] - column[0]), Math.abs(column[last] - column[last - 1]));
  return Math.abs(column[last] - column[0]) <= agreementAmong(column) + NEARLY_EQUAL * step;
}

/**
 * n nodes a step h apart have the period nh, or (n − 1)h if the last sample repeats the first.
 * Symmetric data have equal ends without that, so then the smoother reading wins.
 */
export function impliedPeriod({ grid, columns }: Table): ImpliedPeriod {
  const { nodes } = grid;
  const last = nodes.length - 1;
  if (last === 0 || !isEvenlySpaced(nodes)) {
    const message =
      "The period cannot be told from these nodes, as only two or more evenly spaced ones imply it. Give the period, such as 360 for degrees or 24 for hours.";
    throw new BarykitError("period-required", message);
  }
  const closed = nodes[last] - nodes[0];
  const open = closed + closed / last;
  if (!columns.every(endsLookAlike)) return { period: open, warnings: [] };

  const errorOn = (ring: Ring): number => {
    const survey = surveyRing(periodicBasis(ring), columns);
    return largestError(survey.nodes, survey, 0);
  };
  const closedRing = wrapGrid(grid, closed);
  const repeats = columns.every(
    (column) => !findConflict(closedRing, column, agreementAmong(column)),
  );
  const closedError = errorOn(closedRing);
  const openError = errorOn(wrapGrid(grid, open));
  if (DECISIVE * openError < closedError) return { period: open, warnings: [] };
  if (repeats && DECISIVE * closedError < openError) return { period: closed, warnings: [] };
  const period = repeats ? closed : open;
  const message = `The period is ${closed} if the last sample repeats the first, and ${open} if not. The data do not tell which, and ${period} was taken. Give the period.`;
  return { period, warnings: [{ code: "ambiguous-period", message }] };
}
