import {
  BarykitError,
  binaryExponent,
  copyFinite,
  timesPowerOfTwo,
  toScaled,
  type Scaled,
} from "@barykit/core";
import { toAscending, type Grid } from "../data/grid.js";
import { safeExponent } from "../data/scaling.js";
import { normalisedBasis, MOST_WEIGHT_STEPS, type Basis } from "./basis.js";
import { basisOnOneScale } from "./scaled.js";

/**
 * Up to here weights are computed from the nodes as rounded, in a few milliseconds. Closed forms
 * belong to the exact nodes, which costs digits on an interval far from zero.
 */
export const ALWAYS_COMPUTED = 2049;

/** A running product is rescaled outside this range, which leaves room for any sane factor. */
const SMALL_PRODUCT = 1e-50;
const LARGE_PRODUCT = 1e50;

/** 1 / Π (xⱼ − xₖ) over every k other than j. */
export function polynomialWeight(nodes: Float64Array, index: number): Scaled {
  const spanExponent = safeExponent(nodes[nodes.length - 1] - nodes[0]);
  const unit = timesPowerOfTwo(1, -spanExponent);
  const node = nodes[index];
  let product = 1;
  let exponent = spanExponent * (nodes.length - 1);
  for (let other = 0; other < nodes.length; other++) {
    if (other === index) continue;
    product *= (node - nodes[other]) * unit;
    const size = Math.abs(product);
    if (size > SMALL_PRODUCT && size < LARGE_PRODUCT) continue;
    const shift = binaryExponent(product);
    product = timesPowerOfTwo(product, -shift);
    exponent += shift;
  }
  return toScaled(1 / product, -exponent);
}

/** Recognises Chebyshev points of either kind in a plain array, and gives their weights. */
function chebyshevWeights(nodes: Float64Array): Float64Array | undefined {
  const count = nodes.length;
  const [first, last] = [nodes[0], nodes[count - 1]];
  // Any of the usual formulas for the points agrees with ours to a few roundings.
  const slack = 8 * Number.EPSILON * Math.max(Math.abs(first), Math.abs(last));
  for (const isFirstKind of [false, true]) {
    const step = Math.PI / (isFirstKind ? count : count - 1);
    const angleOf = (index: number): number => (isFirstKind ? index + 0.5 : index) * step;
    const radius = (last - first) / 2 / Math.cos(angleOf(0));
    const centre = first + (last - first) / 2;
    const fits = (x: number, index: number): boolean =>
      Math.abs(x - (centre - radius * Math.cos(angleOf(index)))) <= slack;
    if (!nodes.every(fits)) continue;
    return nodes.map((_, index) => {
      const fromEnd = Math.min(index, count - 1 - index);
      const secondKind = fromEnd === 0 ? 0.5 : 1;
      return (index % 2 ? -1 : 1) * (isFirstKind ? Math.sin(angleOf(fromEnd)) : secondKind);
    });
  }
  return undefined;
}

/** Weights up to a common factor, where they can be had in O(n). */
export function closedFormWeights({ nodes, order, knownWeights }: Grid): Float64Array | undefined {
  const known = knownWeights?.();
  if (known?.length !== nodes.length) return chebyshevWeights(nodes);
  return toAscending(copyFinite("barycentricWeights", known), order);
}

/** The weights of the polynomial through all the nodes. */
export function polynomialBasis(grid: Grid): Basis | undefined {
  const { nodes } = grid;
  const degree = nodes.length - 1;
  const closedForm = nodes.length > ALWAYS_COMPUTED ? closedFormWeights(grid) : undefined;
  if (closedForm) {
    // The first form needs the true scale and sign, which one computed weight supplies.
    const middle = degree >> 1;
    const { mantissa, exponent } = polynomialWeight(nodes, middle);
    const factor = mantissa / closedForm[middle];
    const shift = binaryExponent(factor);
    const mantissas = closedForm.map((weight) => weight * timesPowerOfTwo(factor, -shift));
    return normalisedBasis(nodes, mantissas, exponent + shift, degree);
  }
  if (nodes.length ** 2 > MOST_WEIGHT_STEPS) {
    throw new BarykitError(
      "too-large",
      `A polynomial through ${nodes.length} arbitrary nodes is past the limit of ${Math.floor(Math.sqrt(MOST_WEIGHT_STEPS))}. Use Chebyshev points, a rule from @barykit/nodes, or Floater–Hormann interpolation.`,
    );
  }
  return basisOnOneScale(nodes, (index) => polynomialWeight(nodes, index), degree);
}
