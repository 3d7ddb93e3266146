import { BarykitError, describeValue } from "@barykit/core";
import { Option } from "commander";
import { readPoints } from "../axis/points.js";
import { DEFAULT_POINT_COUNT, defaultPoints, parseInterval } from "../axis/ranges.js";
import { checkWithin } from "../axis/span.js";
import { readFinite, splitList } from "../formulas/constants.js";
import { mayBePath } from "../formulas/operand.js";
import type { TypedFormula } from "../formulas/read-formula.js";
import type { Host } from "../io/host.js";
import type { Report } from "../report/report.js";
import type { CommandDefinition } from "./definition.js";
import * as flags from "./options.js";
import {
  SOURCE_OPERAND,
  readSource,
  sourceOptions,
  sourceFiles,
  type SourceOptions,
} from "./source.js";

interface Options extends SourceOptions {
  readonly on?: string;
  readonly cumulative?: boolean;
  readonly tolerance?: string;
  readonly breakpoints?: readonly string[];
}

/** The limit of the rule for samples. Past it, the library advises a method that has no flag. */
const HIGHEST_DEGREE = 11;

async function integrateFormula(
  formula: TypedFormula,
  options: Options,
  host: Host,
): Promise<Report> {
  const { text, axis, parameters, warnings } = formula;
  if (options.on === undefined) {
    const doubt = mayBePath(text) ? `There is no such file as ${describeValue(text)}. ` : "";
    const message = `${doubt}A formula needs limits. Add --on A:B, such as --on 0:pi or --on 0:inf.`;
    throw new BarykitError("invalid-argument", message);
  }
  const limits = await parseInterval(options.on, axis, parameters);
  let points = await readPoints({ ...options, parameters }, axis, host, warnings);
  if (points) checkWithin("--at", points, axis, limits, "the integral");
  if (!points && options.cumulative) {
    const message =
      "--cumulative on an infinite range needs points. Add some, such as --at 0:10:11.";
    if (!limits.every(Number.isFinite)) throw new BarykitError("invalid-argument", message);
    points = defaultPoints(limits, axis);
  }
  const tolerance =
    options.tolerance === undefined
      ? undefined
      : await readFinite("--tolerance", options.tolerance, parameters, 0);
  const breakpoints: number[] = [];
  for (const item of options.breakpoints?.flatMap(splitList) ?? []) {
    breakpoints.push(await readFinite("--breakpoints", item, parameters));
  }
  const { reportFormulaIntegral } = await import("../calculus/formula-integral.js");
  return reportFormulaIntegral(formula, limits, points, { tolerance, breakpoints });
}

export const integrateCommand: CommandDefinition<Options> = {
  name: "integrate",
  summary: "integrate a data file or a formula",
  description:
    "Gives the integral of each column of a table, or of a formula to a tolerance, with an error estimate.",
  operands: SOURCE_OPERAND,
  takesFormula: true,
  examples: [
    `integrate "exp(-x^2)" --on -inf:inf`,
    `integrate "sin(k*t)/t" --set k=2 --on 0:pi --cumulative --at 0:pi:5`,
    "integrate examples/runge.csv --cumulative --plot area.svg",
    "integrate examples/mauna-loa-co2.csv --y CO2 --on 2000-01-01:2001-01-01 --time-unit year",
  ],
  options: () => [
    new Option(
      "--on <a:b>",
      "the limits: numbers, formulas, inf or dates (default: a file's range)",
    ),
    new Option("--cumulative", "give the integral from A to each point; --at implies it"),
    flags.atOption(`a file's own x, or ${DEFAULT_POINT_COUNT} from A to B`),
    new Option(
      "--tolerance <number>",
      "for a formula f, relative to the integral of |f| (default: 1e-10)",
    ),
    flags.repeatableOption(
      "--breakpoints <list>",
      "where a formula has narrow peaks, jumps or singularities; repeatable",
    ),
    ...sourceOptions("1, the trapezoid rule, to 11", HIGHEST_DEGREE),
  ],
  inputs: sourceFiles,

  async run([operand], options, host) {
    const source = await readSource(operand, options, host);
    if ("tree" in source) return integrateFormula(source, options, host);
    const { on, degree, timeUnit } = options;
    const axis = { ...source.axis, dateOrder: options.dateOrder ?? source.axis.dateOrder };
    const limits = on === undefined ? undefined : await parseInterval(on, axis);
    const asked = await readPoints(options, axis, host, source.warnings);
    const isCumulative = options.cumulative === true || asked !== undefined;
    const { reportDataIntegral } = await import("../calculus/data-integral.js");
    return reportDataIntegral(source, { limits, isCumulative, asked, degree, timeUnit });
  },
};
