import {
  BarykitError,
  checkNumber,
  type DoubleDouble,
  type Interval,
  type Scaled,
} from "@barykit/core";
import { ONE, over, plus } from "../special/powers.js";
import type { GaussRule } from "../types.js";
import { warningsFor } from "./warnings.js";
import { alternatingRoots, sumOf, toDoubles, type WideArray } from "./wide-array.js";

/** The accuracy of every rule has been checked up to these two limits. */
export const MOST_NODES = 1e6;
const LARGEST_EXPONENT = 1e5;

/** Returns `value − bound`, unrounded. At the bound the weight function stops being integrable. */
export function checkExponent(name: string, value: unknown, bound = -1): DoubleDouble {
  const exponent = checkNumber(name, value, bound);
  if (exponent <= LARGEST_EXPONENT) return plus({ high: exponent, low: 0 }, -bound);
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

/** Nodes and weights are computed at once; the other fields when they are first read. */
export function assemble(parts: RuleParts): GaussRule {
  const { nodes, interval, shares, unitWeight } = parts;
  const normalizedWeights = once(() => toDoubles(shares, over(ONE, sumOf(shares))));
  const barycentricWeights = once(() => alternatingRoots(shares, parts.barycentricFactor));
  const scaledWeights = once(parts.scaledWeights);
  const warnings = once(() => warningsFor(rule));
  const rule: GaussRule = {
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
  return rule;
}
