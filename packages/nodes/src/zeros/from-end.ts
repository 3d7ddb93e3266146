import { sumError, type Scaled } from "@barykit/core";
import { ONE, over, scaled, times, toNumber } from "../special/powers.js";
import { halfWave, turningPoint, type Equation, type Zeros } from "./equation.js";
import { march } from "./march.js";
import { locate, polish } from "./recurrence.js";

/** Up to this degree the gaps are so wide that a march would blur the last bit of a node. */
const MOST_WITHOUT_MARCH = 20;
/** Up to this degree the recurrence runs in full, as cutting it short would save nothing. */
export const MOST_AT_FULL_DEPTH = 64;
/** The end is a singularity of the march's series. Steps up to this share of the way there are safe. */
const WIDEST_STEP = 0.28;
/** The gap after the first zero is at least about this over λ: j₁,₁² / 4, reached as p → 0. */
const LEAST_FIRST_GAP = 3.67;

/** Where to start the recurrence so that the start is forgotten to 20 digits, by Airy's decay. */
function depthFor({ n, p }: Equation, index: number): number {
  if (n <= MOST_AT_FULL_DEPTH) return n;
  return Math.min(n, Math.ceil(24 + 4 * index + (16 + index) * Math.cbrt(p.high)));
}

function guessAfter(equation: Equation, zero: number): number {
  const rough = Math.max(halfWave(equation, zero) || 0, LEAST_FIRST_GAP / equation.lambda);
  const better = halfWave(equation, zero + rough / 2);
  return zero + (better > 0 && better < 4 * rough ? better : rough);
}

/** Zeros counted from one end. */
export interface EndZeros extends Zeros {
  /** The unit of `squaredSlopes`. Two ends can be compared by it only at full depth. */
  readonly unit: Scaled;
}

/** The `count` zeros nearest to t = 0: the first few by the recurrence, the rest by marching. */
export function zerosFromEnd(equation: Equation, count: number): EndZeros {
  const { n, kappa, density } = equation;
  const highs = new Float64Array(count);
  const lows = new Float64Array(count);
  const squaredSlopes = new Float64Array(count);
  let unit = ONE;
  let slope = ONE;
  let floor = turningPoint(equation);
  for (let index = 0; index < count; index++) {
    if (index > 0 && n > MOST_WITHOUT_MARCH && halfWave(equation, floor) < WIDEST_STEP * floor) {
      march(equation, { highs, lows, squaredSlopes }, index);
      break;
    }
    const depth = depthFor(equation, index);
    const guess = index === 0 ? floor : guessAfter(equation, floor);
    const rough = locate(equation, index, floor, guess, depth);
    const offset = index === 0 ? 0 : floor - rough + lows[index - 1];
    const polished = polish(equation, rough, offset, depth);
    const t = rough + polished.correction;
    highs[index] = t;
    lows[index] = sumError(rough, polished.correction, t);
    slope = n <= MOST_AT_FULL_DEPTH ? polished.slope : times(slope, scaled(polished.slopeRatio));
    const envelope = times(density(t, lows[index]), scaled(t * (1 - kappa * t)));
    const squaredSlope = times(times(slope, slope), envelope);
    if (index === 0) unit = squaredSlope;
    squaredSlopes[index] = toNumber(over(squaredSlope, unit));
    floor = t;
  }
  return { highs, lows, squaredSlopes, unit };
}
