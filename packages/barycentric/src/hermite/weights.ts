// The weights wₖᵣ of 1 / Π (x − xₖ)^mₖ = Σₖ Σᵣ wₖᵣ (x − xₖ)^(r − mₖ), after Xiang and He.
import { BarykitError, timesPowerOfTwo, toScaled, type Scaled } from "@barykit/core";
import { MOST_WEIGHT_STEPS } from "../weights/basis.js";
import { polynomialWeight } from "../weights/polynomial.js";
import { scaledPower } from "../weights/scaled.js";
import { commonMultiplicity, multiplicityAt, unitExponent, type Layout } from "./layout.js";
import { offsetsFromEnd, type HermiteFejerPoints } from "./points.js";
import { addPowers, exponentiate, reciprocalProduct, reciprocalSeries } from "./products.js";

export interface WeightFactors {
  /** wₖ₀. */
  readonly leading: (index: number) => Scaled;
  /** wₖᵣ / wₖ₀, in each node's own unit of x. */
  readonly ratios: Float64Array;
  /** The points whose closed forms were used. Those belong to the exact nodes, not the rounded ones. */
  readonly points?: HermiteFejerPoints;
}

/** `positions` are the nodes from any origin. */
function ratiosByProducts(layout: Layout, index: number, positions = layout.nodes): Float64Array {
  const unit = timesPowerOfTwo(1, unitExponent(layout.nodes, index));
  const centre = { x: positions[index], skipped: index };
  return reciprocalSeries(
    { ...layout, nodes: positions },
    centre,
    unit,
    multiplicityAt(layout, index),
  );
}

/** Any nodes and multiplicities, in O(nN) for N conditions. */
function generalFactors(layout: Layout): WeightFactors {
  const { nodes, starts } = layout;
  const total = starts[nodes.length];
  if (nodes.length * total > MOST_WEIGHT_STEPS) {
    throw new BarykitError(
      "too-large",
      `${nodes.length} nodes times ${total} conditions is past the limit of ${MOST_WEIGHT_STEPS}. Use hermiteFejerPoints with one multiplicity for all nodes, or split the interval.`,
    );
  }
  const ratios = new Float64Array(total);
  for (let index = 0; index < nodes.length; index++) {
    ratios.set(ratiosByProducts(layout, index), starts[index]);
  }
  return {
    ratios,
    leading: (index) => reciprocalProduct(layout, { x: nodes[index], skipped: index }),
  };
}

/** Algorithm 2 of the paper, with the indices of its equation (2.18) and its lost sign restored. */
function jacobiRatios(
  layout: Layout,
  points: HermiteFejerPoints,
  multiplicity: number,
): Float64Array {
  const { nodes } = layout;
  const { alpha, beta } = points;
  const offsets = [offsetsFromEnd(points, 0), offsetsFromEnd(points, 1)];
  const ends = points.family === "lobatto" ? 1 : 0;
  const degree = nodes.length - 2 * ends;
  const ratios = new Float64Array(nodes.length * multiplicity);
  const cardinal = new Float64Array(multiplicity).fill(1, 0, 1);
  const sums = new Float64Array(multiplicity);

  for (let index = ends; index < nodes.length - ends; index++) {
    const unit = timesPowerOfTwo(1, unitExponent(nodes, index));
    const left = unit / offsets[0][index];
    const right = -unit / offsets[1][index];
    for (let power = 1; power < multiplicity; power++) {
      // Jacobi's differential equation gives the series of the Lagrange polynomial, equation (2.21).
      const drift = (alpha + power) * right - (beta + power) * left;
      const pull = ((power - 1 - degree) * (power + degree + alpha + beta) * left * right) / power;
      const older = power > 1 ? cardinal[power - 2] : 0;
      cardinal[power] = (drift * cardinal[power - 1] + pull * older) / (power + 1);

      let sum = -power * multiplicity * cardinal[power];
      for (let lower = 1; lower < power; lower++) sum -= sums[lower] * cardinal[power - lower];
      sums[power] = sum;
    }
    if (ends) {
      addPowers(sums, multiplicity, -left);
      addPowers(sums, multiplicity, right);
    }
    exponentiate(sums, ratios, index * multiplicity);
  }
  for (const side of ends ? [0, 1] : []) {
    const index = side * (nodes.length - 1);
    ratios.set(ratiosByProducts(layout, index, offsets[side]), index * multiplicity);
  }
  return ratios;
}

/** In O(nm²) where the points are of a Jacobi family and share one multiplicity m. */
export function weightFactors(
  layout: Layout,
  points: HermiteFejerPoints | undefined,
): WeightFactors {
  const multiplicity = commonMultiplicity(layout);
  if (!points || !multiplicity || layout.nodes.length < 3) return generalFactors(layout);
  // One product supplies the common factor, which the first form needs.
  const weights = points.barycentricWeights;
  const largest = weights.reduce(
    (best, weight, index) => (Math.abs(weight) > Math.abs(weights[best]) ? index : best),
    0,
  );
  const { mantissa, exponent } = polynomialWeight(layout.nodes, largest);
  return {
    leading: (index) =>
      scaledPower(toScaled((weights[index] / weights[largest]) * mantissa, exponent), multiplicity),
    ratios: jacobiRatios(layout, points, multiplicity),
    points,
  };
}
