// The error of a product is the sum over its axes of that axis's own error, as the others magnify it.
import type { Warning } from "@barykit/core";
import { largestError, type Survey } from "../accuracy/errors.js";
import { judgeSurvey, type Verdict } from "../accuracy/verdict.js";
import { largestSize } from "../data/scaling.js";
import type { Table } from "../data/table.js";
import type { Axis } from "./axis.js";
import type { Block } from "./block.js";
import { fineDetail, hardestLines } from "./lines.js";
import { aboutAxis } from "./plan.js";

export interface AxisReport {
  readonly lines: Table;
  readonly survey: Survey;
  readonly cure: string;
  /** The factor by which interpolation along each axis enlarges this axis's error. */
  readonly growth: readonly number[];
}

/**
 * The Lebesgue constant bounds the growth, but only an error as rough as noise attains it. High
 * differences along an axis vary as its error does, so the other axes are tried on those.
 */
export function reportAxes(
  block: Block,
  axes: readonly Axis[],
  lines: readonly Table[],
): AxisReport[] {
  const surveys = axes.map((own, axis) => own.survey(lines[axis]));
  return axes.map(({ cure }, axis) => {
    const detail = fineDetail(block, axis, lines[axis].grid.nodes);
    const size = largestSize(detail.numbers);
    const growth = surveys.map(({ lebesgue }, other) => {
      if (other === axis) return 1;
      if (size === 0) return lebesgue;
      const survey = axes[other].survey(hardestLines(detail, other, lines[other].grid));
      return Math.min(lebesgue, 1 + largestError(survey.nodes, survey, 0) / size);
    });
    return { lines: lines[axis], survey: surveys[axis], cure, growth };
  });
}

function shortestGap(nodes: Float64Array): number {
  let shortest = Infinity;
  for (let gap = 1; gap < nodes.length; gap++) {
    shortest = Math.min(shortest, nodes[gap] - nodes[gap - 1]);
  }
  return shortest;
}

export function productError(reports: readonly AxisReport[], orders: readonly number[]): number {
  let total = 0;
  reports.forEach(({ survey, growth }, axis) => {
    let error = largestError(survey.nodes, survey, orders[axis]);
    reports.forEach((other, index) => {
      if (index === axis || error === 0) return;
      error *= growth[index];
      const gap = shortestGap(other.survey.nodes);
      for (let step = 0; step < orders[index]; step++) error = (error / gap) * Math.PI;
    });
    total += error;
  });
  return Number.isNaN(total) ? Infinity : total;
}

function warningsOf({ lines, survey, cure }: AxisReport): readonly Warning[] {
  return judgeSurvey(lines, survey, cure).warnings;
}

export function judgeProduct(reports: readonly AxisReport[], doubts: readonly Warning[]): Verdict {
  const warnings = reports.flatMap((report, axis) =>
    warningsOf(report).map(({ code, message }) => ({ code, message: aboutAxis(axis, message) })),
  );
  if (warnings.length === 0) {
    // Axes that pass one by one can still fail together.
    const lebesgue = reports.reduce((product, { survey }) => product * survey.lebesgue, 1);
    const cure = "Use lower degrees, or space the nodes more evenly.";
    const jointly = reports.flatMap((report) =>
      warningsOf({ ...report, survey: { ...report.survey, lebesgue }, cure }),
    );
    warnings.push(...jointly.slice(0, 1));
  }
  const errorEstimate = productError(
    reports,
    reports.map(() => 0),
  );
  return { errorEstimate, converged: true, warnings: [...doubts, ...warnings] };
}
