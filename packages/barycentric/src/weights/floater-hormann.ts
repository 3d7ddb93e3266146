import { binaryExponent, timesPowerOfTwo } from "@barykit/core";
import { safeExponent } from "../data/scaling.js";
import { normalisedBasis, type Basis } from "./basis.js";

/**
 * Floater–Hormann weights in O(nd), by the pyramid of positive terms in equations (20)–(21) of
 * Fuda and Hormann, "Algorithm 1048: A C++ class for robust linear barycentric rational
 * interpolation". In place of their a priori bounds, the guard centres each level's exponents.
 */
export function floaterHormannBasis(
  nodes: Float64Array,
  degree: number,
  guard = true,
): Basis | undefined {
  const count = nodes.length;
  const spanExponent = guard ? safeExponent(nodes[count - 1] - nodes[0]) : 0;
  const unit = timesPowerOfTwo(1, -spanExponent);
  const weights = new Float64Array(count).fill(1, 0, count - degree);
  let exponent = 0;
  let centre = 0;

  for (let reach = degree; reach > 0; reach--) {
    const rescale = timesPowerOfTwo(1, -centre);
    exponent += centre - spanExponent;
    let least = Infinity;
    let greatest = 0;
    let carried = 0;
    for (let index = 0; index < count - reach; index++) {
      const share = (weights[index] * rescale) / ((nodes[index + reach] - nodes[index]) * unit);
      weights[index] = carried + share;
      carried = share;
      if (share < least) least = share;
      if (share > greatest) greatest = share;
    }
    weights[count - reach] = carried;
    if (!guard) continue;
    if (!(least > 0 && greatest < Infinity)) return undefined;
    centre = (binaryExponent(least) + binaryExponent(greatest)) >> 1;
  }

  for (let index = 1 - (degree % 2); index < count; index += 2) weights[index] = -weights[index];
  if (!guard) return { nodes, weights, exponent: 0, degree };
  return normalisedBasis(nodes, weights, exponent, degree);
}
