import { describeValue, type Interval, type Warning } from "@barykit/core";
import { cumulativeIntegral, integrateSamples } from "@barykit/quadrature";
import { describeInterval, formatPoint, unitOf, type Axis, type TimeUnit } from "../axis/axis.js";
import { checkWithin } from "../axis/span.js";
import { aboutColumn } from "../curves/curve.js";
import { checkResultSize } from "../limits.js";
import { pointReport, type Layer, type Report } from "../report/report.js";
import type { Data, Series } from "../table/series.js";
import { gapWarnings } from "./gaps.js";
import { ownPoints, rangeOf, sharedRange, summarize, type Outcome } from "./samples.js";

interface Request {
  /** By default, the range that every column covers. */
  readonly limits?: Interval;
  readonly isCumulative: boolean;
  /** By default, the file's own x. */
  readonly asked?: Float64Array;
  readonly degree?: number;
  readonly timeUnit?: TimeUnit;
}

interface Plan {
  readonly axis: Axis;
  readonly limits: Interval;
  readonly degree?: number;
  readonly unitLength: number;
}

/** The library names a gap by numbers, which for dates are milliseconds, and names its options. */
function inTermsOfFile({ code, message }: Warning, axis: Axis): Warning {
  const reworded = message
    .replace(/(?<=gap between )(\S+) and (\S+)(?=\. )/, (_, start: string, end: string) =>
      [start, end].map((x) => formatPoint(axis, Number(x))).join(" and "),
    )
    .replace("This method and degree are", "This --degree is")
    .replace("Leave both out", "Leave it out");
  return { code, message: reworded };
}

function integrateColumn(
  series: Series,
  { axis, limits, degree, unitLength }: Plan,
  points?: Float64Array,
): Outcome & { value: number; values: Float64Array } {
  const { name, nodes, values } = series;
  const [from, to] = limits;
  const [total, running] = aboutColumn(
    name,
    () =>
      [
        integrateSamples(nodes, values, { from, to, degree }),
        points && cumulativeIntegral(nodes, values, { from, at: points, degree }),
      ] as const,
  );
  const gaps = gapWarnings(nodes, limits, axis);
  const others = total.warnings.filter(({ code }) => !gaps.some((gap) => gap.code === code));
  return {
    series,
    method: total.method,
    degree: total.degree,
    value: total.value / unitLength,
    values:
      running?.values.map((value) => value / unitLength) ??
      Float64Array.of(total.value / unitLength),
    errorEstimate: Math.max(total.errorEstimate, running?.errorEstimate ?? 0) / unitLength,
    warnings: [...gaps, ...others.map((warning) => inTermsOfFile(warning, axis))],
  };
}

/** The integral of each column, or its running total. */
export function reportDataIntegral(data: Data, request: Request): Report {
  const { axis, series } = data;
  const { limits = sharedRange(data), asked, isCumulative, degree } = request;
  const unit = unitOf(axis, request.timeUnit);
  for (const column of series) {
    checkWithin("--on", limits, axis, rangeOf(column), describeValue(column.name));
  }
  if (asked) checkWithin("--at", asked, axis, limits, "the integral");
  const points = isCumulative ? (asked ?? ownPoints(series, limits)) : undefined;
  if (points) checkResultSize(points.length, series.length);
  const plan = { axis, limits, degree, unitLength: unit.length };
  const outcomes = series.map((column) => integrateColumn(column, plan, points));

  const inUnit = unit.name ? `, in ${unit.name}s` : "";
  const panels = outcomes.map(({ series: column, value, values }) => ({
    title: points
      ? `${column.name}: integral from ${formatPoint(axis, limits[0])}${inUnit}`
      : `${column.name}: integral ${Number(value.toPrecision(6))}${inUnit}`,
    layers(): Layer[] {
      if (!points) return [{ style: "line", label: "data", x: column.nodes, y: column.values }];
      if (!asked) return [{ style: "line", label: "integral", x: points, y: values }];
      const x = ownPoints([column], limits);
      return [
        { style: "line", label: "integral", x, y: integrateColumn(column, plan, x).values },
        { style: "rings", label: "results", x: points, y: values },
      ];
    },
  }));
  const totals = outcomes.map(({ series, value }): [string, number] => [series.name, value]);
  const value = totals.length === 1 ? totals[0][1] : Object.fromEntries(totals);
  const measure = unit.name ? ` Time is counted in ${unit.name}s; --time-unit changes that.` : "";
  const { fields, notes, warnings } = summarize(data, outcomes);
  const common = {
    fields: { value, timeUnit: unit.name, ...fields },
    notes: [
      ...notes,
      `The integral is over ${axis.name} from ${describeInterval(axis, limits)}.${measure}`,
    ],
    warnings,
    // Samples have no tolerance to miss.
    converged: true,
    figure: { axis, panels },
  };
  const table = outcomes.map(({ series, values }) => ({ name: series.name, values }));
  return points ? pointReport(axis, points, table, common) : { ...common, table };
}
