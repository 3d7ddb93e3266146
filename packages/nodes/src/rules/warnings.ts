import type { Warning } from "@barykit/core";
import type { GaussRule } from "../types.js";

/** Below this a double starts to lose digits. */
const SMALLEST_NORMAL = 2.2250738585072014e-308;

function isInRange(weight: number): boolean {
  return weight >= SMALLEST_NORMAL && weight < Infinity;
}

/** Names the field that holds every weight, if one does. */
function cureFor(rule: GaussRule): string {
  if (rule.normalizedWeights.every(isInRange)) return "Use normalizedWeights, which sum to 1.";
  const partial = "normalizedWeights sum to 1 and lose only those below 1e-308 of the sum.";
  if (!rule.scaledWeights.every(isInRange)) return `No field holds them all, but ${partial}`;
  return `Use scaledWeights, which have the decay divided out; ${partial}`;
}

export function warningsFor(rule: GaussRule): Warning[] {
  const { nodes, weights } = rule;
  const warnings: Warning[] = [];
  const report = (code: string, fault: string, lost: Float64Array): void => {
    if (lost.length === 0) return;
    const message = `${lost.length} of the ${weights.length} weights ${fault}. ${cureFor(rule)}`;
    warnings.push({ code, message });
  };
  const overflowed = weights.filter((weight) => weight === Infinity);
  const underflowed = weights.filter((weight) => weight < SMALLEST_NORMAL);
  report("weights-overflow", "overflowed to Infinity", overflowed);
  report("weights-underflow", "underflowed, and lost digits or became 0", underflowed);
  if (nodes.some((node, index) => index > 0 && node <= nodes[index - 1])) {
    const message =
      "Some nodes round to the same double. To tell them apart, use endDistances, fewer nodes, or an interval nearer to 0.";
    warnings.push({ code: "repeated-node", message });
  }
  return warnings;
}
