import { BarykitError, checkChoice, checkInterval, type Interval } from "@barykit/core";
import type * as Nodes from "@barykit/nodes";
import { Option } from "commander";
import { PLAIN_AXIS } from "../axis/axis.js";
import { parseInterval } from "../axis/ranges.js";
import { LIMITS } from "../limits.js";
import type { CommandDefinition } from "./definition.js";
import * as flags from "./options.js";
import { WEIGHTINGS, reportRule, type Weighting } from "../report/rule-report.js";

/** The library's options. Those that a family lacks are refused before it is called. */
interface Parameters {
  readonly alpha?: number;
  readonly beta?: number;
  readonly lambda?: number;
  readonly kind?: 1 | 2;
  readonly fixedEnd?: "left" | "right";
  readonly interval?: Interval;
}

interface Options extends Omit<Parameters, "interval"> {
  readonly on?: string;
  readonly weights?: Weighting;
}

const FLAGS = {
  alpha: "--alpha",
  beta: "--beta",
  lambda: "--lambda",
  kind: "--kind",
  fixedEnd: "--fixed-end",
  interval: "--on",
} as const;

interface Family {
  readonly make: keyof typeof Nodes & `gauss${string}`;
  readonly takes: readonly (keyof Parameters)[];
}

const FAMILIES = {
  legendre: { make: "gaussLegendre", takes: ["interval"] },
  chebyshev: { make: "gaussChebyshev", takes: ["kind", "interval"] },
  gegenbauer: { make: "gaussGegenbauer", takes: ["lambda", "interval"] },
  jacobi: { make: "gaussJacobi", takes: ["alpha", "beta", "interval"] },
  lobatto: { make: "gaussLobatto", takes: ["alpha", "beta", "interval"] },
  radau: { make: "gaussRadau", takes: ["alpha", "beta", "fixedEnd", "interval"] },
  laguerre: { make: "gaussLaguerre", takes: ["alpha"] },
  hermite: { make: "gaussHermite", takes: [] },
} satisfies Record<string, Family>;

const NAMES = Object.keys(FAMILIES) as (keyof typeof FAMILIES)[];

async function parametersOf(
  name: string,
  { takes }: Family,
  options: Options,
): Promise<Parameters> {
  const { on } = options;
  const interval =
    on === undefined ? on : checkInterval("--on", await parseInterval(on, PLAIN_AXIS));
  const all: Parameters = { ...options, interval };
  const given = (Object.keys(FLAGS) as (keyof Parameters)[]).filter(
    (key) => all[key] !== undefined,
  );
  const foreign = given.find((key) => !takes.includes(key));
  if (foreign) {
    const own = takes.map((key) => FLAGS[key]).join(", ") || "no parameters";
    const message = `${FLAGS[foreign]} does not apply to the ${name} rule, which takes ${own}.`;
    throw new BarykitError("invalid-argument", message);
  }
  // The library's default would print Legendre's rule under another name.
  if (takes.includes("lambda") && options.lambda === undefined) {
    throw new BarykitError(
      "invalid-argument",
      `The ${name} rule needs --lambda, such as --lambda 1.`,
    );
  }
  return Object.fromEntries(given.map((key) => [key, all[key]]));
}

export const ruleCommand: CommandDefinition<Options> = {
  name: "rule",
  summary: "print the nodes and weights of a Gauss rule",
  description: "Prints the nodes, ascending, and the weights of a Gauss quadrature rule.",
  operands: { "<family>": NAMES.join(", "), "<n>": "the number of nodes" },
  examples: [
    "rule legendre 5 --on 0:1",
    "rule jacobi 20 --alpha -0.5 --beta 2 --json",
    "rule hermite 1000 --weights scaled --plot hermite.svg",
  ],
  options: () => [
    flags.numberOption("--alpha <a>", "exponent of 1 - x (jacobi, lobatto, radau) or x (laguerre)"),
    flags.numberOption("--beta <b>", "exponent of 1 + x (jacobi, lobatto, radau)"),
    flags.numberOption("--lambda <l>", "the weight is (1 - x^2)^(l - 1/2) (gegenbauer)"),
    flags.integerOption("--kind <k>", "1, the default, or 2 (chebyshev)", 1),
    new Option("--fixed-end <end>", "the end that is a node (radau)").choices(["left", "right"]),
    new Option(
      "--on <a:b>",
      "the interval, such as 0:pi (default: -1:1; not for laguerre or hermite)",
    ),
    new Option(
      "--weights <form>",
      "normalized weights sum to 1; scaled ones are divided by the weight function (default: plain)",
    ).choices(Object.keys(WEIGHTINGS)),
    ...flags.outputOptions(),
  ],
  inputs: () => [],

  async run([familyText, countText], options) {
    const name = checkChoice("The family", familyText.toLowerCase(), NAMES);
    const count = flags.parseInteger("The number of nodes", countText, 1, LIMITS.ruleNodes);
    const parameters = await parametersOf(name, FAMILIES[name], options);
    const library = await import("@barykit/nodes");
    const make = library[FAMILIES[name].make] as (
      count: number,
      options?: Parameters,
    ) => Nodes.GaussRule;
    return reportRule(name, make(count, parameters), options.weights ?? "plain");
  },
};
