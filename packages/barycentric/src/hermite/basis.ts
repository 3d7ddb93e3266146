import { timesPowerOfTwo } from "@barykit/core";
import { largestSize } from "../data/scaling.js";
import { requireBasis } from "../weights/basis.js";
import { basisOnOneScale } from "../weights/scaled.js";
import { multiplicityAt, unitExponent, type Layout } from "./layout.js";
import type { HermiteFejerPoints } from "./points.js";
import { weightFactors } from "./weights.js";

export const HERMITE_CURE =
  'Sample at hermiteFejerPoints(n, { family: "lobatto" }), give fewer derivatives, or split the interval.';

/** With zₖ = units[k] / (x − xₖ), the denominator is 2^`exponent` Σₖ Σᵣ weights[k, r] zₖ^(mₖ − r). */
export interface HermiteBasis extends Layout {
  readonly units: Float64Array;
  readonly weights: Float64Array;
  readonly exponent: number;
  /** The points whose closed forms gave the weights. */
  readonly points: HermiteFejerPoints | undefined;
  /** By how many roundings the weights may differ from those of the nodes as stored. */
  readonly roundings: number;
}

export function hermiteBasis(layout: Layout, jacobi: HermiteFejerPoints | undefined): HermiteBasis {
  const { nodes, starts } = layout;
  const { leading, ratios, points } = weightFactors(layout, jacobi);
  const onOneScale = basisOnOneScale(nodes, (index) => {
    const { mantissa, exponent } = leading(index);
    return {
      mantissa,
      exponent: exponent - multiplicityAt(layout, index) * unitExponent(nodes, index),
    };
  });
  const scaled = requireBasis(onOneScale, HERMITE_CURE);
  for (let index = 0; index < nodes.length; index++) {
    for (let entry = starts[index]; entry < starts[index + 1]; entry++) {
      ratios[entry] *= scaled.weights[index];
    }
  }
  const units = nodes.map((_, index) => timesPowerOfTwo(1, unitExponent(nodes, index)));
  const roundings = points ? largestSize(nodes) / Math.min(units[0], units[units.length - 1]) : 1;
  return {
    nodes,
    starts,
    units,
    weights: ratios,
    exponent: scaled.exponent,
    points,
    roundings: Math.max(roundings, 1),
  };
}
