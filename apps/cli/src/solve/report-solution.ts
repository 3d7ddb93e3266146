import type { Warning } from "@barykit/core";
import type { ProblemSolution } from "@barykit/problems";
import type { Axis } from "../axis/axis.js";
import { defaultPoints, spread } from "../axis/ranges.js";
import { toSavedText } from "../curves/saved.js";
import { checkResultSize } from "../limits.js";
import { describeEstimate, pointReport, type Layer, type Report } from "../report/report.js";
import { counted } from "../text/words.js";

/** A drawn curve has this many even points, and up to the second number of the solver's own. */
const CURVE_POINTS = { even: 2000, nodes: 50_000 };

/** The solver's nodes crowd where the solution turns fast, so a drawing needs them too. */
function drawnPoints({ interval, nodes, warnings }: ProblemSolution): Float64Array {
  const even = spread(interval, CURVE_POINTS.even);
  if (warnings.some(({ code }) => code === "unbounded-solution")) return even.subarray(1);
  if (nodes.length > CURVE_POINTS.nodes) return spread(interval, CURVE_POINTS.nodes);
  return Float64Array.from(
    new Set([...even, ...nodes.filter((node) => node <= interval[1])]),
  ).sort();
}

function notesOf(solution: ProblemSolution): string[] {
  const { description, method, explanation, errorEstimate, trueError } = solution;
  const measured = trueError === undefined ? "" : `; true error ${trueError.toExponential(1)}`;
  return [
    `class: ${description}`,
    `method ${method}: ${explanation}`,
    describeEstimate(errorEstimate) + measured,
  ];
}

export function reportSolution(
  solution: ProblemSolution,
  axis: Axis,
  asked: Float64Array | undefined,
  earlierWarnings: readonly Warning[],
): Report {
  const { interval, description, method, explanation, errorEstimate, trueError, converged } =
    solution;
  const unknowns = Object.entries(solution.unknowns);
  const warnings = [...earlierWarnings, ...solution.warnings];
  const points = asked?.filter((point) => point <= interval[1]) ?? defaultPoints(interval, axis);
  if (asked && points.length < asked.length) {
    const message = `The solution ends at ${axis.name} = ${interval[1]}, which leaves out ${counted(asked.length - points.length, "point")} of --at.`;
    warnings.push({ code: "points-left-out", message });
  }
  checkResultSize(points.length, unknowns.length, "Ask for fewer points.");

  const columns = unknowns.map(([name, unknown]) => ({
    name,
    values: unknown.evaluateMany(points),
  }));
  const panels = unknowns.map(([title, unknown], index) => ({
    title,
    layers(): Layer[] {
      const x = drawnPoints(solution);
      const line: Layer = { style: "line", label: "solution", x, y: unknown.evaluateMany(x) };
      const rings: Layer = {
        style: "rings",
        label: "results",
        x: points,
        y: columns[index].values,
      };
      return asked && points.length > 0 ? [line, rings] : [line];
    },
  }));
  const curves = unknowns.map(([name, interpolant]) => ({ name, interpolant }));
  return pointReport(axis, points, columns, {
    fields: {
      errorEstimate,
      trueError,
      interval,
      class: solution.class,
      description,
      method,
      explanation,
    },
    notes: notesOf(solution),
    warnings,
    converged,
    figure: { axis, panels },
    saved: () => toSavedText({ axis, curves }),
  });
}
