import type { Warning } from "@barykit/core";
import { Option } from "commander";
import { pointFiles, readPoints, type PointOptions } from "../axis/points.js";
import { DEFAULT_POINT_COUNT } from "../axis/ranges.js";
import { checkWithin } from "../axis/span.js";
import type { OutputOptions } from "../report/publish.js";
import { gatherProblem, problemFiles, type ProblemOptions } from "../solve/gather.js";
import { reportSolution } from "../solve/report-solution.js";
import type { CommandDefinition } from "./definition.js";
import * as flags from "./options.js";

export const solveCommand: CommandDefinition<ProblemOptions & PointOptions & OutputOptions> = {
  name: "solve",
  summary: "solve integral, delay and differential equations",
  description:
    "Recognises the class of the equations, solves them to a tolerance, and says which method ran and why.",
  operands: {
    "<problem...>":
      "equations, each in quotes; or a YAML or JSON problem file; - for standard input",
  },
  examples: [
    `solve "y(t) = 1 - integral(exp(s - t) * y(s)^3, s, 0, t)" --on 0:10`,
    `solve "y'(t) = r * y(t) * (1 - y(t - 1))" --set r=1.8 --with "y(t) = 0.1" --on 0:30`,
    `solve "x'(t) = v(t)" "v'(t) = -x(t)" --with "x(0) = 1" --with "v(0) = 0" --on 0:2*pi`,
    "solve examples/epidemic.yaml --set R0=3 --plot epidemic.svg",
  ],
  takesFormula: true,
  options: () => [
    new Option("--on <a:b>", "the interval; its ends may be formulas"),
    flags.repeatableOption(
      "--with <condition>",
      `a value at the start, "y(0) = 1", or a history, "y(t) = cos(t)"; repeatable`,
    ),
    flags.repeatableOption("--set <name=value>", "the value of a parameter; repeatable"),
    new Option("--tolerance <number>", "relative to the size of each unknown (default: 1e-10)"),
    flags.atOption(`${DEFAULT_POINT_COUNT} across the interval`),
    ...flags.outputOptions(),
    flags.destinationOption("--save <file.json>", `save the solution for "barykit evaluate"`),
  ],
  inputs: (operands, options) => [...problemFiles(operands), ...pointFiles(options)],

  async run(operands, options, host) {
    const { prepareProblem } = await import("@barykit/problems");
    const { watched, holdInterrupts } = await import("../solve/watch.js");
    const prepared = prepareProblem(await gatherProblem(operands, options, host));
    const axis = { name: prepared.variable, kind: "number" } as const;
    const warnings: Warning[] = [];
    const points = await readPoints(options, axis, host, warnings);
    checkWithin("--at", points ?? [], axis, prepared.interval, "the problem");
    const solution = watched((onProgress) => prepared.solve({ onProgress }), host);
    if ((options.output ?? options.plot ?? options.save) !== undefined) holdInterrupts();
    return reportSolution(solution, axis, points, warnings);
  },
};
