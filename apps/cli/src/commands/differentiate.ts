import { BarykitError } from "@barykit/core";
import { readPoints } from "../axis/points.js";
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
  readonly order?: number;
}

export const differentiateCommand: CommandDefinition<Options> = {
  name: "differentiate",
  summary: "differentiate a data file or a formula",
  description:
    "Gives the derivative of each column of a table, with an error estimate, or the exact derivative of a formula: as text, or with --at as values.",
  operands: SOURCE_OPERAND,
  takesFormula: true,
  examples: [
    `differentiate "x^2 * sin(x)" --order 2`,
    `differentiate "exp(-k*t)" --set k=0.5 --at 0,1,pi/2`,
    "differentiate examples/runge.csv --plot slope.svg",
    "differentiate examples/mauna-loa-co2.csv --y CO2 --time-unit year --at 2000-01-01",
  ],
  options: () => [
    flags.integerOption("--order <k>", "the order of the derivative (default: 1)", 1),
    flags.atOption("a file's own x"),
    ...sourceOptions("use d + 1 rows for each value"),
  ],
  inputs: sourceFiles,

  async run([operand], options, host) {
    const { order = 1, degree, timeUnit } = options;
    const source = await readSource(operand, options, host);
    const parameters = "tree" in source ? source.parameters : undefined;
    const points = await readPoints({ ...options, parameters }, source.axis, host, source.warnings);
    if ("series" in source) {
      const { reportDataDerivative } = await import("../calculus/data-derivative.js");
      return reportDataDerivative(source, points, { order, degree, timeUnit });
    }
    if (options.plot !== undefined && points === undefined) {
      const message = "--plot needs a range to draw the formula on. Add one, such as --at 0:1:11.";
      throw new BarykitError("invalid-argument", message);
    }
    const { reportFormulaDerivative } = await import("../calculus/formula-derivative.js");
    return reportFormulaDerivative(source, order, points);
  },
};
