import type { Warning } from "@barykit/core";
import type { GaussRule } from "@barykit/nodes";
import { PLAIN_AXIS } from "../axis/axis.js";
import { counted } from "../text/words.js";
import type { Report } from "./report.js";

/** The forms that `--weights` offers, with the rule's field for each. */
export const WEIGHTINGS = {
  plain: "weights",
  normalized: "normalizedWeights",
  scaled: "scaledWeights",
} as const;

export type Weighting = keyof typeof WEIGHTINGS;

/** Below this a double starts to lose digits. */
const SMALLEST_NORMAL = 2 ** -1022;

function countOutOfRange(weights: Float64Array): number {
  return weights.filter((weight) => !(weight >= SMALLEST_NORMAL && weight < Infinity)).length;
}

/** The library warns in terms of its fields. This warns of the printed form, and names a flag. */
function rangeWarnings(rule: GaussRule, weights: Float64Array): Warning[] {
  const lost = countOutOfRange(weights);
  if (lost === 0) return [];
  const better = Object.entries(WEIGHTINGS)
    .filter(([, field]) => countOutOfRange(rule[field]) < lost)
    .map(([form]) => `--weights ${form}`);
  const cure = better.length > 0 ? ` Try ${better.join(" or ")}.` : "";
  const message = `${lost} of the weights left the range of doubles: they lost digits, or became 0 or Infinity.${cure}`;
  return [{ code: "weights-out-of-range", message }];
}

export function reportRule(family: string, rule: GaussRule, weighting: Weighting): Report {
  const { nodes } = rule;
  const weights = rule[WEIGHTINGS[weighting]];
  const method = `gauss-${family}`;
  const name = weighting === "plain" ? "weight" : `${weighting} weight`;
  const title = `${method}, ${counted(nodes.length, "node")}: ${name}s`;
  const others = rule.warnings
    .filter(({ code }) => !code.startsWith("weights-"))
    .map(({ code, message }) => ({ code, message: message.replace("endDistances, ", "") }));
  const layer = { style: "stems", label: name, x: nodes, y: weights } as const;
  return {
    table: [
      { name: "node", values: nodes },
      { name, values: weights },
    ],
    fields: { nodes, weights, weighting, method },
    notes: [],
    warnings: [...rangeWarnings(rule, weights), ...others],
    figure: { axis: PLAIN_AXIS, panels: [{ title, layers: () => [layer] }] },
  };
}
