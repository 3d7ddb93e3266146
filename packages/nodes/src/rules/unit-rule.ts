// Rules for the weight t^(p−1) (1 − t)^(q−1) on [0, 1].
import { doubleDouble, type DoubleDouble, type Scaled } from "@barykit/core";
import { betaFunction } from "../special/gamma.js";
import { over, plus, scaled, times, toNumber } from "../special/powers.js";
import { jacobiEquation } from "../zeros/equation.js";
import { MOST_AT_FULL_DEPTH, zerosFromEnd } from "../zeros/from-end.js";
import { probe } from "../zeros/recurrence.js";
import { setEntry, sumOf, wideArray, type WideArray } from "./wide-array.js";

/** One end of the interval: its exponent plus one, and whether it is a node. */
export interface End {
  readonly order: DoubleDouble;
  readonly isFixed: boolean;
}

export interface UnitRule {
  /** 2t − 1, which keeps the digits of nodes near the middle. */
  readonly points: Float64Array;
  /** The smaller of t and 1 − t. */
  readonly distances: Float64Array;
  readonly shares: WideArray;
  /** The weight of a share of 1. */
  readonly unitWeight: Scaled;
  /** The shares divided by the weight function. The entries for fixed ends are not used. */
  readonly scaledShares: Float64Array;
}

/** The nodes of the m-point Gauss rule, each found from its nearer end, written from entry `first` on. */
function fillGauss(
  rule: Omit<UnitRule, "unitWeight">,
  first: number,
  m: number,
  p: DoubleDouble,
  q: DoubleDouble,
): void {
  const { points, distances, scaledShares } = rule;
  const { mantissas, exponents } = rule.shares;
  const isSymmetric = p.high === q.high && p.low === q.low;
  const isUniform = isSymmetric && p.high === 1 && p.low === 0;

  const leftEquation = jacobiEquation(m, p, q);
  const leftCount = isSymmetric ? (m + 1) >> 1 : probe(leftEquation, 0.5, m).zerosBefore;
  const rightCount = m - leftCount;
  // A shortened recurrence leaves each end with its own unit. One zero found from both relates them.
  const overlaps = !isSymmetric && m > MOST_AT_FULL_DEPTH && leftCount > 0 && rightCount > 0;
  const left = zerosFromEnd(leftEquation, leftCount + Number(overlaps));
  const sides = [{ equation: leftEquation, zeros: left, count: leftCount, sign: 1, unit: 1 }];
  if (!isSymmetric && rightCount > 0) {
    const equation = jacobiEquation(m, q, p);
    const zeros = zerosFromEnd(equation, rightCount);
    let unit = leftCount === 0 ? 1 : toNumber(over(left.unit, zeros.unit));
    if (overlaps) unit = zeros.squaredSlopes[rightCount - 1] / left.squaredSlopes[leftCount];
    sides.push({ equation, zeros, count: rightCount, sign: -1, unit });
  }

  const last = first + m - 1;
  for (const { equation, zeros, count, sign, unit } of sides) {
    const { highs, lows, squaredSlopes } = zeros;
    for (let step = 0; step < count; step++) {
      const index = sign > 0 ? first + step : last - step;
      const t = highs[step];
      points[index] = sign * (2 * t - 1 + 2 * lows[step]);
      distances[index] = t;
      scaledShares[index] = unit / squaredSlopes[step];
      mantissas[index] = scaledShares[index];
      if (isUniform) continue;
      const density = equation.density(t, lows[step]);
      mantissas[index] *= density.mantissa;
      exponents[index] = density.exponent;
    }
  }
  if (!isSymmetric) return;
  for (let step = 0; step < rightCount; step++) {
    points[last - step] = -points[first + step];
    distances[last - step] = distances[first + step];
    scaledShares[last - step] = scaledShares[first + step];
    mantissas[last - step] = mantissas[first + step];
    exponents[last - step] = exponents[first + step];
  }
  if (leftCount > rightCount) {
    points[first + rightCount] = 0;
    distances[first + rightCount] = 0.5;
  }
}

/** The weight at a fixed end, in a rule with m free nodes. */
function endWeight(m: number, own: End, other: End): Scaled {
  const rest = betaFunction(plus(other.order, m + Number(other.isFixed)), own.order);
  return times(
    times(scaled(own.order.high), betaFunction(doubleDouble.from(m + 1), own.order)),
    rest,
  );
}

/**
 * The Gauss, Radau or Lobatto rule. Its free nodes are those of the Gauss rule whose weight
 * function has one more power of the distance to each fixed end.
 */
export function unitRule(n: number, left: End, right: End): UnitRule {
  const points = new Float64Array(n);
  const distances = new Float64Array(n);
  const scaledShares = new Float64Array(n);
  const shares = wideArray(n);
  const first = Number(left.isFixed);
  const m = n - first - Number(right.isFixed);
  const p = plus(left.order, first);
  const q = plus(right.order, Number(right.isFixed));

  let unitWeight = scaled(1);
  if (m > 0) {
    fillGauss({ points, distances, shares, scaledShares }, first, m, p, q);
    // The empty entries for the ends must not set the scale of the sum.
    if (left.isFixed) shares.exponents[0] = shares.exponents[1];
    if (right.isFixed) shares.exponents[n - 1] = shares.exponents[n - 2];
    unitWeight = over(betaFunction(p, q), sumOf(shares));
  }
  for (let index = first; m < n && index < first + m; index++) {
    const [near, far] = points[index] < 0 ? [left, right] : [right, left];
    const distance = distances[index];
    shares.mantissas[index] /= (near.isFixed ? distance : 1) * (far.isFixed ? 1 - distance : 1);
  }
  if (left.isFixed) {
    points[0] = -1;
    setEntry(shares, 0, over(endWeight(m, left, right), unitWeight));
  }
  if (right.isFixed) {
    points[n - 1] = 1;
    setEntry(shares, n - 1, over(endWeight(m, right, left), unitWeight));
  }
  return { points, distances, shares, unitWeight, scaledShares };
}

/** The Gauss–Chebyshev rule of either kind, in closed form. */
export function chebyshevUnitRule(n: number, kind: 1 | 2): UnitRule {
  const points = new Float64Array(n);
  const distances = new Float64Array(n);
  const scaledShares = new Float64Array(n);
  const shares = wideArray(n);
  const halfStep = Math.PI / (2 * (n + kind - 1));
  for (let index = 0; 2 * index < n; index++) {
    const mirror = n - 1 - index;
    const point = Math.sin((mirror - index) * halfStep);
    const halfAngle = (index + kind / 2) * halfStep;
    const envelope = Math.sin(2 * halfAngle) / 2;
    points[index] = -point;
    points[mirror] = point;
    distances[index] = distances[mirror] = index === mirror ? 0.5 : Math.sin(halfAngle) ** 2;
    scaledShares[index] = scaledShares[mirror] = envelope;
    shares.mantissas[index] = shares.mantissas[mirror] = kind === 1 ? 1 : envelope * envelope;
  }
  return { points, distances, shares, unitWeight: scaled(2 * halfStep), scaledShares };
}
