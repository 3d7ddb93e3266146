import type { Warning } from "@barykit/core";
import { LEBESGUE_LIMIT } from "../evaluation/guarded.js";

/** Fuda and Hormann's Algorithm 7 warns above this condition number. */
const CONDITION_LIMIT = 1000;

export function pointWarnings(
  x: number,
  lebesgue: number,
  condition: number,
  gamma: number,
): Warning[] {
  const warnings: Warning[] = [];
  if (condition > CONDITION_LIMIT) {
    const message = `At x = ${x} relative errors in the data grow by ${condition.toExponential(0)}. Trust only the absolute accuracy there, or lower the degree.`;
    warnings.push({ code: "sensitive-value", message });
  }
  if (lebesgue > LEBESGUE_LIMIT && gamma > LEBESGUE_LIMIT) {
    const message = `At x = ${x} both barycentric forms lose digits to cancellation. Lower the degree, or space the nodes more evenly.`;
    warnings.push({ code: "unstable-evaluation", message });
  }
  return warnings;
}
