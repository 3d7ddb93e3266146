import type { Warning } from "@barykit/core";
import { extremes } from "../data/scaling.js";
import type { Table } from "../data/table.js";
import { largestError, type Assessment, type Survey } from "./errors.js";

/** What an interpolant says about its own accuracy. */
export interface Verdict {
  readonly errorEstimate: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
}

/** From here on even data that are exact to rounding lose a third of their digits. */
export const ALWAYS_HARMFUL_LEBESGUE = 1e5;
/** From here on the nodes are blamed if the error exceeds this share of the data's range. */
const SUSPECT_LEBESGUE = 100;
const VISIBLE_SHARE = 0.01;

/** Turns an assessment into an estimate and warnings. `cure` says what to do about bad nodes. */
export function judge(
  { grid: { nodes }, columns }: Table,
  assessment: Assessment,
  cure: string,
  harmfulLebesgue = ALWAYS_HARMFUL_LEBESGUE,
): Verdict {
  const errorEstimate = largestError(nodes, assessment, 0);
  const warnings: Warning[] = [];
  if (nodes.length < 3) {
    const message = "The error cannot be estimated from fewer than three points. Give more points.";
    warnings.push({ code: "too-few-points", message });
  }

  const { lebesgue } = assessment;
  const range = columns
    .map(extremes)
    .reduce((widest, [least, greatest]) => Math.max(widest, greatest - least), 0);
  const isVisible = range > 0 && errorEstimate > VISIBLE_SHARE * range;
  if (!(lebesgue <= (isVisible ? SUSPECT_LEBESGUE : harmfulLebesgue))) {
    const factor = Number.isFinite(lebesgue)
      ? `about ${lebesgue.toExponential(0)}`
      : "more than 1e+308";
    const message = `These nodes magnify errors in the data by ${factor} (the Lebesgue constant). ${cure}`;
    warnings.push({ code: "ill-conditioned", message });
  }
  return { errorEstimate, converged: true, warnings };
}

/** The same for errors that were assessed at points other than the nodes. */
export function judgeSurvey(table: Table, survey: Survey, cure: string): Verdict {
  return judge({ ...table, grid: { ...table.grid, nodes: survey.nodes } }, survey, cure);
}
