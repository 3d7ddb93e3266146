import { reduceValues } from "../data/scaling.js";

import type { Curve } from "../evaluation/curve.js";
import { Quotient } from "../evaluation/quotient.js";
import type { Basis } from "../weights/basis.js";
import { floaterHormannBasis } from "../weights/floater-hormann.js";
import { crossValidate } from "./cross-validation.js";
import { disagreement, type Errors } from "./errors.js";

function fit(nodes: Float64Array, values: Float64Array, degree: number): Curve | undefined {
  const basis = floaterHormannBasis(nodes, Math.min(degree, nodes.length - 1));
  return basis && new Quotient(basis, values);
}

/** Left-out nodes, and the disagreement with the next degree. */
export function floaterHormannErrors(
  nodes: Float64Array,
  values: Float64Array,
  degree: number,
): Errors {
  return {
    atNodes: crossValidate(nodes, values, (keptNodes, keptValues) =>
      fit(keptNodes, keptValues, degree),
    ),
    inGaps: disagreement(nodes, fit(nodes, values, degree), fit(nodes, values, degree + 1)),
  };
}

/**
 * Cross-validation of a polynomial needs no refit. Without node i it misses by Σ wⱼfⱼ / wᵢ; without
 * a distant node as well, Σ wⱼxⱼfⱼ joins that sum. Both count, as symmetry can cancel either.
 */
export function polynomialErrors(
  { nodes, weights }: Basis,
  values: Float64Array,
  lebesgue: Float64Array,
): Errors {
  const { scale, reduced } = reduceValues(values);
  const span = nodes[nodes.length - 1] - nodes[0];
  let leading = 0;
  let subleading = 0;
  let totalWeight = 0;
  for (let index = 0; index < nodes.length; index++) {
    const share = weights[index] * reduced[index];
    leading += share;
    subleading += share * (2 * ((nodes[index] - nodes[0]) / span) - 1);
    totalWeight += Math.abs(weights[index]);
  }
  const tail = Math.abs(leading) + Math.abs(subleading);
  const atNodes = weights.map((weight) => scale * (tail / Math.abs(weight)));

  // The two highest terms at x are at most this large.
  const inGaps = lebesgue.map((factor) =>
    tail === 0 ? 0 : 2 * factor * (tail / totalWeight) * scale,
  );
  return { atNodes, inGaps };
}
