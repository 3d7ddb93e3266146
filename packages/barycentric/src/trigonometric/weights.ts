// With angles φ = π × phase and wₖ = 1 / Π sin(φₖ − φⱼ), the interpolant is the quotient of
// Σ wₖfₖ K(φ − φₖ) and Σ wₖ K(φ − φₖ). K is 1/sin for an odd count of nodes and 1/tan for an even one.
import { BarykitError, toScaled } from "@barykit/core";
import { largestIndices } from "../conditioning/survey.js";
import { lowerBound } from "../data/search.js";
import { PRINTING_SLACK } from "../data/spacing.js";
import { MOST_WEIGHT_STEPS, requireBasis, type Basis } from "../weights/basis.js";
import { ALWAYS_COMPUTED, polynomialWeight } from "../weights/polynomial.js";
import { basisOnOneScale, scaledPower } from "../weights/scaled.js";
import { gapAfter, valuesOnRing, type Ring } from "./ring.js";

export const PERIODIC_CURE =
  "Spread the nodes evenly over the whole period, check the period, or use the spline or local method.";

/** Phases this close to even spacing are as even as their own rounding allows. */
const PHASE_ROUNDING = 4 * Number.EPSILON;

/** A ring with its weights, and the same interpolant on an odd count of nodes. */
export interface PeriodicBasis {
  readonly ring: Ring;
  readonly weights: Float64Array;
  /** Its nodes are phases. */
  readonly odd: Basis;
  /** The node that an even ring gains, and the share of each sample in the value there. */
  readonly added?: { readonly place: number; readonly shares: Float64Array };
}

export const tangentOf = (phase: number): number => Math.tan(Math.PI * phase);

function ringWeights({ phases, rounding }: Ring): Float64Array {
  const count = phases.length;
  if (count === 1) return Float64Array.of(1);
  const isTooMany = count ** 2 > MOST_WEIGHT_STEPS;
  // Weights ±1 interpolate on any nodes. They err by the slope times the departure from even spacing.
  const usualSlack = count > ALWAYS_COMPUTED ? rounding : PHASE_ROUNDING;
  const slack = isTooMany ? Math.max(usualSlack, PRINTING_SLACK / count) : usualSlack;
  if (phases.every((phase, place) => Math.abs(phase - phases[0] - place / count) <= slack)) {
    return phases.map((_, place) => (place % 2 ? -1 : 1));
  }
  if (isTooMany) {
    throw new BarykitError(
      "too-large",
      `A trigonometric polynomial through ${count} uneven nodes is past the limit of ${Math.floor(Math.sqrt(MOST_WEIGHT_STEPS))}. Space the nodes evenly over the period, or use the local method.`,
    );
  }
  // sin(φₖ − φⱼ) = (tan φₖ − tan φⱼ) cos φₖ cos φⱼ, so the product needs no sine.
  const tangents = phases.map(tangentOf);
  const basis = basisOnOneScale(phases, (place) => {
    const { mantissa, exponent } = polynomialWeight(tangents, place);
    const secants = scaledPower(toScaled(Math.hypot(1, tangents[place])), count - 2);
    return toScaled(mantissa * secants.mantissa, exponent + secants.exponent);
  });
  return requireBasis(basis, PERIODIC_CURE).weights;
}

/** The gaps in which Π sin(φ − φₖ) is likely to be largest: long ones between small weights. */
export function emptiestGaps(phases: Float64Array, weights: Float64Array, count: number): number[] {
  const root = (place: number): number => Math.sqrt(Math.abs(weights[place % weights.length]));
  const sizes = phases.map((_, gap) => gapAfter(phases, gap) / root(gap) / root(gap + 1));
  return largestIndices(sizes, count);
}

/** The terms wₖ K(φ − φₖ) in the middle of a gap, their sum, and the sum of their sizes. */
export function termsInGap(
  phases: Float64Array,
  weights: Float64Array,
  gap: number,
): { phase: number; terms: Float64Array; sum: number; size: number } {
  const middle = phases[gap] + gapAfter(phases, gap) / 2;
  const phase = middle - Math.round(middle);
  const divisor = phases.length % 2 ? Math.sin : Math.tan;
  const terms = new Float64Array(phases.length);
  let sum = 0;
  let size = 0;
  for (let place = 0; place < terms.length; place++) {
    terms[place] = weights[place] / divisor(Math.PI * (phase - phases[place]));
    sum += terms[place];
    size += Math.abs(terms[place]);
  }
  // A sum that cancels entirely is still not zero.
  return { phase, terms, sum: sum || Number.EPSILON * size, size };
}

function inserted(entries: Float64Array, place: number, entry: number): Float64Array {
  const longer = new Float64Array(entries.length + 1);
  longer.set(entries.subarray(0, place));
  longer[place] = entry;
  longer.set(entries.subarray(place), place + 1);
  return longer;
}

/**
 * An even ring gains a node with the interpolant's own value, so that one formula serves both
 * parities. In the emptiest gap the new node at most doubles the Lebesgue constant.
 */
export function periodicBasis(ring: Ring): PeriodicBasis {
  const { phases } = ring;
  const weights = ringWeights(ring);
  if (phases.length % 2) return { ring, weights, odd: { nodes: phases, weights, exponent: 0 } };

  const { phase, terms, sum } = termsInGap(phases, weights, emptiestGaps(phases, weights, 1)[0]);
  const place = lowerBound(phases, phase, 0, phases.length);
  const divided = weights.map((weight, own) => weight / Math.sin(Math.PI * (phases[own] - phase)));
  const odd = {
    nodes: inserted(phases, place, phase),
    weights: inserted(divided, place, sum),
    exponent: 0,
  };
  return { ring, weights, odd, added: { place, shares: terms.map((term) => term / sum) } };
}

/** A column's values at the nodes of `basis.odd`. */
export function oddValues({ ring, added }: PeriodicBasis, column: Float64Array): Float64Array {
  const values = valuesOnRing(ring, column);
  if (!added) return values;
  const { place, shares } = added;
  // Measured from a neighbour, a constant stays exact. Halves cannot overflow when subtracted.
  const base = values[place % values.length];
  let change = 0;
  for (let own = 0; own < values.length; own++) {
    change += shares[own] * (values[own] / 2 - base / 2);
  }
  return inserted(values, place, base + change + change);
}
