// The format of a problem file. problem.schema.json is made from it. Keys may be added, never changed.
import * as z from "zod";

const expecting = (what: string): { error: string } => ({ error: what });

const quantity = z.union([z.number(), z.string()], expecting("a finite number or a formula"));

function statements(example: string): z.ZodType<string | string[]> {
  const one = z.string(expecting(`text such as ${example}`));
  return z.union([one, z.array(one)], expecting(`a list of lines such as - ${example}`));
}

function byName(example: string): z.ZodType<Record<string, number | string>> {
  return z.record(z.string(), quantity, expecting(`names with values, such as { ${example} }`));
}

/** A key with nothing after it counts as left out. */
function optional<Value>(
  schema: z.ZodType<Value>,
  description: string,
): z.ZodType<Value | null | undefined> {
  return schema.nullish().describe(description);
}

const METHOD_NAMES = [
  "auto",
  "composite",
  "stiff-lr",
  "stiff-ll",
  "collocation",
  "backward-differences",
] as const;

export const METHOD = z.strictObject(
  {
    name: z.enum(METHOD_NAMES, expecting(`one of ${METHOD_NAMES.join(", ")}`)).optional(),
    steps: quantity
      .optional()
      .describe("Equal steps over the interval; for backward differences, over one delay."),
    panel: quantity.optional().describe("The steps in one panel of the quadrature rule."),
    degree: quantity.optional().describe("The Floater–Hormann degree."),
    startDegree: quantity
      .optional()
      .describe("The degree of the composite method's starting procedure."),
    asPrinted: z
      .boolean(expecting("true or false"))
      .optional()
      .describe("Runs the scheme as its paper prints it."),
  },
  expecting("keys with values, such as { name: composite }"),
);

export const PROBLEM = z
  .strictObject(
    {
      $schema: optional(z.string(expecting("text")), "Where an editor finds this schema."),
      equations: statements("y'(t) = -y(t)").describe(
        "One equation for each unknown, in any order.",
      ),
      interval: optional(
        z
          .array(quantity, expecting("a pair such as [0, 10]"))
          .length(2, expecting("a pair such as [0, 2.5]")),
        "The start and the end.",
      ),
      parameters: optional(byName("a: 1.5"), "Named numbers. Each may use the others."),
      conditions: optional(statements("y(0) = 1"), "Values at the start, such as y(0) = 1."),
      history: optional(
        byName("y: 0.1"),
        "Each unknown before the interval, for delays and windows.",
      ),
      guess: optional(
        byName("y: 1"),
        "Roughly each unknown at the start, where there are several solutions.",
      ),
      exact: optional(byName("y: exp(-t)"), "The true solution, to measure the error against."),
      breakpoints: optional(
        z.array(quantity, expecting("a list such as [1, 2.5]")),
        "Times of jumps or kinks.",
      ),
      tolerance: optional(
        quantity,
        "Relative to the largest size of each unknown; 1e-10 by default.",
      ),
      absoluteTolerance: optional(
        quantity,
        "An error that is small enough whatever the size of the unknown.",
      ),
      maxEvaluations: optional(quantity, "The work limit, in evaluations of the formulas."),
      method: optional(METHOD, "Pins a scheme, or some of its parameters."),
    },
    expecting("keys with values, such as equations: and interval:"),
  )
  .meta({
    title: "barykit problem",
    description: "Equations with all that is needed to solve them.",
  });
