// Weights that are computed one by one, each with an exponent of its own.
import { timesPowerOfTwo, toScaled, type Scaled } from "@barykit/core";
import { extremes } from "../data/scaling.js";
import { normalisedBasis, type Basis } from "./basis.js";

/** A mantissa below 2 can be raised to this power without overflow. */
const SAFE_POWER = 512;

/** `base` to a whole power that is not negative. */
export function scaledPower({ mantissa, exponent }: Scaled, power: number): Scaled {
  const rest = toScaled(mantissa ** (power % SAFE_POWER), exponent * power);
  if (power < SAFE_POWER) return rest;
  const bulk = scaledPower(toScaled(mantissa ** SAFE_POWER), Math.floor(power / SAFE_POWER));
  return toScaled(rest.mantissa * bulk.mantissa, rest.exponent + bulk.exponent);
}

/** Brings the weights of all nodes to one scale, or gives `undefined` where none holds them all. */
export function basisOnOneScale(
  nodes: Float64Array,
  weightOf: (index: number) => Scaled,
  degree?: number,
): Basis | undefined {
  const weights = new Float64Array(nodes.length);
  const exponents = new Float64Array(nodes.length);
  for (let index = 0; index < nodes.length; index++) {
    ({ mantissa: weights[index], exponent: exponents[index] } = weightOf(index));
  }
  const [lowest, highest] = extremes(exponents);
  const centre = Math.round((lowest + highest) / 2);
  for (let index = 0; index < nodes.length; index++) {
    weights[index] = timesPowerOfTwo(weights[index], exponents[index] - centre);
  }
  return normalisedBasis(nodes, weights, centre, degree);
}
