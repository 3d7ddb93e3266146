import { describeValue, type Warning } from "@barykit/core";
import { differentiate } from "@barykit/finite-differences";
import { describeDerivative, unitOf, type TimeUnit } from "../axis/axis.js";
import { checkWithin } from "../axis/span.js";
import { aboutColumn } from "../curves/curve.js";
import { checkResultSize } from "../limits.js";
import { pointReport, type Layer, type Report } from "../report/report.js";
import type { Data } from "../table/series.js";
import { ownPoints, rangeOf, sharedRange, summarize } from "./samples.js";

interface Settings {
  readonly order: number;
  readonly degree?: number;
  readonly timeUnit?: TimeUnit;
}

/** The library quotes derivatives per millisecond where x holds dates or times. */
function withoutFigures({ code, message }: Warning): Warning {
  if (code !== "uncertain-derivative") return { code, message };
  const reworded =
    "the error may be as large as the leading digit of the derivative. The data are noisy, not smooth or too sparse: smooth them first, or sample more finely.";
  return { code, message: reworded };
}

/** The derivative of each column, at the points `asked` or at the file's own x. */
export function reportDataDerivative(
  data: Data,
  asked: Float64Array | undefined,
  { order, degree, timeUnit }: Settings,
): Report {
  const { axis } = data;
  const unit = unitOf(axis, timeUnit);
  const scale = unit.length ** order;
  const scaled = (values: Float64Array): Float64Array => values.map((value) => value * scale);
  const points = asked ?? ownPoints(data.series, sharedRange(data));
  checkResultSize(points.length, data.series.length);
  const outcomes = data.series.map((series) => {
    const { name, nodes, values } = series;
    checkWithin("--at", points, axis, rangeOf(series), describeValue(name));
    const isAtNodes = points.length === nodes.length && points.every((x, row) => x === nodes[row]);
    const at = isAtNodes ? undefined : points;
    const result = aboutColumn(name, () => differentiate(nodes, values, { order, degree, at }));
    return {
      ...result,
      series,
      values: scaled(result.values),
      errorEstimate: result.errorEstimate * scale,
      warnings: unit.name ? result.warnings.map(withoutFigures) : result.warnings,
    };
  });

  const what = describeDerivative(axis, order, timeUnit);
  const panels = outcomes.map(({ series: { name, nodes, values }, ...result }) => ({
    title: `${name}: ${what}`,
    layers(): Layer[] {
      const results = { label: "results", x: points, y: result.values };
      if (!asked) return [{ ...results, style: "line" }];
      const y = scaled(differentiate(nodes, values, { order, degree: result.degree }).values);
      return [
        { style: "line", label: "derivative", x: nodes, y },
        { ...results, style: "rings" },
      ];
    },
  }));
  const columns = outcomes.map(({ series, values }) => ({ name: series.name, values }));
  const { fields, notes, warnings } = summarize(data, outcomes);
  return pointReport(axis, points, columns, {
    fields: { derivative: order, timeUnit: unit.name, ...fields },
    notes: [...notes, `Values and error estimates are of the ${what}.`],
    warnings,
    figure: { axis, panels },
  });
}
