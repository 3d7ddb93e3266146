import { BarykitError, checkNumber, type Interval, type Scaled, type Warning } from "@barykit/core";
import { ONE, over } from "../special/powers.js";
import type { GaussRule } from "../types.js";
import { alternatingRoots, sumOf, toDoubles, type WideArray } from "./wide-array.js";

/** The accuracy of every rule has been checked up to these two limits. */
export const MOST_NODES = 1e6;
const LARGEST_EXPONENT = 1e5;
/** Below this a double starts to lose digits. */
const SMALLEST_NORMAL = 2.2250738585072014e-308;

/** Returns `value − bound`, which is exact near the bound, where the weight stops being integrable. */
export function checkExponent(name: string, value: unknown, bound = -1): number {
  const exponent = checkNumber(name, value, bound);
  if (exponent <= LARGEST_EXPONENT) return exponent - bound;
  const message = `${name} is ${exponent}, past the limit. Use at most ${LARGEST_EXPONENT}.`;
  throw new BarykitError("too-large", message);
}

/** What a family supplies for its rule. */
export interface RuleParts {
  readonly nodes: Float64Array;
  readonly interval: Interval;
  /** In proportion to the weights. */
  readonly shares: WideArray;
  /** The weight of a share of 1. */
  readonly unitWeight: Scaled;
  /** A barycentric weight squared is in proportion to the weight times this. */
  readonly barycentricFactor: (index: number) => number;
  readonly scaledWeights: () => Float64Array;
}

/** Calls `compute` on first use only. */
export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

function warningsFor({ nodes, shares, unitWeight, scaledWeights }: RuleParts): Warning[] {
  const weights = toDoubles(shares, unitWeight);
  const warnings: Warning[] = [];
  const faults = [
    ["weights-overflow", "are Infinity", (weight: number) => weight === Infinity],
    ["weights-underflow", "lost digits or are 0", (weight: number) => weight < SMALLEST_NORMAL],
  ] as const;
  for (const [code, fault, isLost] of faults) {
    const count = weights.reduce((sum, weight) => sum + Number(isLost(weight)), 0);
    if (count === 0) continue;
    const canScale = scaledWeights().every(
      (weight, index) => !isLost(weights[index]) || !isLost(weight),
    );
    const scaledCure = canScale ? "scaledWeights, which have the decay divided out, or " : "";
    const message = `${count} of the ${nodes.length} weights left the range of doubles and ${fault}. Use ${scaledCure}normalizedWeights, which sum to 1.`;
    warnings.push({ code, message });
  }
  if (nodes.some((node, index) => node === nodes[index + 1])) {
    const message = `Some nodes round to the same double. The rule still integrates, but to interpolate, shift the interval towards 0 or use fewer nodes.`;
    warnings.push({ code: "repeated-node", message });
  }
  return warnings;
}

/** Nodes and weights are computed at once; the other fields when they are first read. */
export function assemble(parts: RuleParts): GaussRule {
  const { nodes, interval, shares, unitWeight } = parts;
  const normalizedWeights = once(() => toDoubles(shares, over(ONE, sumOf(shares))));
  const barycentricWeights = once(() => alternatingRoots(shares, parts.barycentricFactor));
  const scaledWeights = once(parts.scaledWeights);
  const warnings = once(() => warningsFor({ ...parts, scaledWeights }));
  return {
    nodes,
    weights: toDoubles(shares, unitWeight),
    interval,
    get normalizedWeights() {
      return normalizedWeights();
    },
    get barycentricWeights() {
      return barycentricWeights();
    },
    get scaledWeights() {
      return scaledWeights();
    },
    get warnings() {
      return warnings();
    },
  };
}
