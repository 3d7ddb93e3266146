// What the derivative and the integral of a data file share.
import { BarykitError, describeValue, type Interval, type Warning } from "@barykit/core";
import { describeInterval, type Axis } from "../axis/axis.js";
import { spanOf } from "../axis/span.js";
import { warningsAboutColumn } from "../curves/curve.js";
import { describeEstimate, type Report } from "../report/report.js";
import type { Data, Series } from "../table/series.js";
import { counted } from "../text/words.js";

/** How one column's result came about, in the units that are printed. */
export interface Outcome {
  readonly series: Series;
  readonly method: string;
  readonly degree: number;
  readonly errorEstimate: number;
  readonly warnings: readonly Warning[];
  /** An integral's total. */
  readonly value?: number;
}

export function rangeOf({ nodes }: Series): Interval {
  return [nodes[0], nodes[nodes.length - 1]];
}

/** Where every column has data. If that leaves some rows out, a warning is added to `data`. */
export function sharedRange({ axis, series, warnings }: Data): Interval {
  const ranges = series.map(rangeOf);
  const start = Math.max(...ranges.map((range) => range[0]));
  const end = Math.min(...ranges.map((range) => range[1]));
  if (ranges.every((range) => range[0] === start && range[1] === end)) return [start, end];
  if (start >= end) {
    const message = `The columns have no range of ${describeValue(axis.name)} in common. Choose one with --y.`;
    throw new BarykitError("no-data", message);
  }
  const message = `The results cover ${describeInterval(axis, [start, end])}, where every column has values. For a column's whole range, choose it with --y.`;
  warnings.push({ code: "shortened-range", message });
  return [start, end];
}

/** The limits, and between them each x at which some column has a value; from the first limit on. */
export function ownPoints(series: readonly Series[], limits: Interval): Float64Array {
  const [start, end] = spanOf(limits);
  const all = new Float64Array(series.reduce((sum, { nodes }) => sum + nodes.length, 2));
  all.set([start, end]);
  let count = 2;
  for (const { nodes } of series) {
    for (const x of nodes) if (x > start && x < end) all[count++] = x;
  }
  const sorted = all.subarray(0, count).sort();
  const points = sorted.filter((x, index) => x !== sorted[index - 1]);
  return limits[0] > limits[1] ? points.reverse() : points;
}

function noteOf({ series, method, degree, errorEstimate }: Outcome, axis: Axis): string {
  const data = `${counted(series.nodes.length, "point")}, ${axis.name} ${describeInterval(axis, rangeOf(series))}`;
  return `${series.name}: ${data}; method ${method}, degree ${degree}; ${describeEstimate(errorEstimate)}`;
}

/** The fields, notes and warnings of all the columns. */
export function summarize(
  data: Data,
  outcomes: readonly Outcome[],
): Pick<Report, "fields" | "notes" | "warnings"> {
  const details = outcomes.map(
    ({ series, value, method, degree, errorEstimate }): [string, object] => {
      const { name, nodes, missingRows } = series;
      return [
        name,
        { value, method, degree, errorEstimate, dataPoints: nodes.length, missingRows },
      ];
    },
  );
  const warnings = outcomes.flatMap(({ series, warnings }) =>
    warningsAboutColumn(series.name, warnings),
  );
  return {
    fields: {
      errorEstimate: Math.max(...outcomes.map(({ errorEstimate }) => errorEstimate)),
      method: [...new Set(outcomes.map(({ method }) => method))].join(", "),
      columns: Object.fromEntries(details),
    },
    notes: outcomes.map((outcome) => noteOf(outcome, data.axis)),
    warnings: [...data.warnings, ...warnings],
  };
}
