import { checkChoice, checkInteger, checkOptions, sumError, type Interval } from "@barykit/core";
import { intervalOrDefault, place } from "../placement.js";
import { plus, power, scaled, shift, times } from "../special/powers.js";
import type { FiniteGaussRule, IntervalOptions } from "../types.js";
import { assemble, checkExponent, MOST_NODES, once } from "./assemble.js";
import { chebyshevUnitRule, unitRule, type End, type UnitRule } from "./unit-rule.js";

/** The weight function (b − x)^alpha (x − a)^beta on [a, b]. */
export interface JacobiOptions extends IntervalOptions {
  /** The exponent at the right end, above −1. The default is 0. */
  readonly alpha?: number;
  /** The exponent at the left end, above −1. The default is 0. */
  readonly beta?: number;
}

/** Options of {@link gaussRadau}. */
export interface RadauOptions extends JacobiOptions {
  /** The end that is a node. The default is `"left"`. */
  readonly fixedEnd?: "left" | "right";
}

/** Options of {@link gaussGegenbauer}. */
export interface GegenbauerOptions extends IntervalOptions {
  /** Above −1/2. The default, 1/2, gives Legendre's rule; 0 gives Chebyshev's. */
  readonly lambda?: number;
}

/** Options of {@link gaussChebyshev}. */
export interface GaussChebyshevOptions extends IntervalOptions {
  /** 1, the default, for the weight 1/√((b − x)(x − a)); 2 for its reciprocal. */
  readonly kind?: 1 | 2;
}

function onInterval(unit: UnitRule, left: End, right: End, interval: Interval): FiniteGaussRule {
  const { points, distances, shares, scaledShares } = unit;
  const [start, end] = interval;
  const length = end - start;
  const lengthLow = sumError(end, -start, length);
  const nodes = new Float64Array(points.length);
  for (let index = 0; index < nodes.length; index++) {
    nodes[index] = place(points[index], 2 * distances[index], start, end);
  }
  const leftPower = power(length, lengthLow, plus(left.order, -1));
  const rightPower = power(length, lengthLow, plus(right.order, -1));
  const scaledUnit = times(unit.unitWeight, scaled(length));

  function scaledWeights(): Float64Array {
    return scaledShares.map((share, index) => {
      if (distances[index] > 0) return shift(share * scaledUnit.mantissa, scaledUnit.exponent);
      // At a fixed end its own factor is 0 or infinite, so only the other is divided out.
      const factor = times(scaledUnit, points[index] < 0 ? leftPower : rightPower);
      return shift(
        shares.mantissas[index] * factor.mantissa,
        shares.exponents[index] + factor.exponent,
      );
    });
  }

  function barycentricFactor(index: number): number {
    const [near, far] = points[index] < 0 ? [left, right] : [right, left];
    const distance = distances[index];
    if (distance === 0) return near.order.high;
    return (near.isFixed ? 1 : distance) * (far.isFixed ? 1 : 1 - distance);
  }

  const unitWeight = times(scaledUnit, times(leftPower, rightPower));
  const rule = assemble({ nodes, interval, shares, unitWeight, barycentricFactor, scaledWeights });
  const get = once(() => distances.map((distance) => distance * length));
  return Object.defineProperty(rule, "endDistances", { get, enumerable: true }) as FiniteGaussRule;
}

function jacobiRule(
  n: number,
  options: JacobiOptions,
  fixesLeft: boolean,
  fixesRight: boolean,
): FiniteGaussRule {
  checkInteger("n", n, fixesLeft && fixesRight ? 2 : 1, MOST_NODES);
  const { alpha = 0, beta = 0 } = options;
  const right = { order: checkExponent("alpha", alpha), isFixed: fixesRight };
  const left = { order: checkExponent("beta", beta), isFixed: fixesLeft };
  const interval = intervalOrDefault(options.interval);
  return onInterval(unitRule(n, left, right), left, right, interval);
}

/** The `n`-point rule for the plain integral, exact to degree 2n − 1. Takes O(n) time. */
export function gaussLegendre(n: number, options: IntervalOptions = {}): FiniteGaussRule {
  checkOptions(options, ["interval"]);
  return jacobiRule(n, options, false, false);
}

/** The `n`-point rule for the weight (b − x)^alpha (x − a)^beta, exact to degree 2n − 1. Takes O(n) time. */
export function gaussJacobi(n: number, options: JacobiOptions = {}): FiniteGaussRule {
  checkOptions(options, ["alpha", "beta", "interval"]);
  return jacobiRule(n, options, false, false);
}

/** The rule for a Jacobi weight with both ends among its `n` nodes, exact to degree 2n − 3. */
export function gaussLobatto(n: number, options: JacobiOptions = {}): FiniteGaussRule {
  checkOptions(options, ["alpha", "beta", "interval"]);
  return jacobiRule(n, options, true, true);
}

/** The rule for a Jacobi weight with one end among its `n` nodes, exact to degree 2n − 2. */
export function gaussRadau(n: number, options: RadauOptions = {}): FiniteGaussRule {
  checkOptions(options, ["alpha", "beta", "fixedEnd", "interval"]);
  const { fixedEnd = "left" } = options;
  checkChoice("fixedEnd", fixedEnd, ["left", "right"]);
  return jacobiRule(n, options, fixedEnd === "left", fixedEnd === "right");
}

/** The `n`-point rule for the weight ((b − x)(x − a))^(lambda − 1/2), exact to degree 2n − 1. */
export function gaussGegenbauer(n: number, options: GegenbauerOptions = {}): FiniteGaussRule {
  checkInteger("n", n, 1, MOST_NODES);
  checkOptions(options, ["lambda", "interval"]);
  const { lambda = 0.5 } = options;
  const end = { order: checkExponent("lambda", lambda, -0.5), isFixed: false };
  const interval = intervalOrDefault(options.interval);
  return onInterval(unitRule(n, end, end), end, end, interval);
}

/** The `n`-point rule at the zeros of Tₙ (kind 1) or Uₙ (kind 2), exact to degree 2n − 1. */
export function gaussChebyshev(n: number, options: GaussChebyshevOptions = {}): FiniteGaussRule {
  checkInteger("n", n, 1, MOST_NODES);
  checkOptions(options, ["kind", "interval"]);
  const { kind = 1 } = options;
  const end = { order: { high: checkChoice("kind", kind, [1, 2]) - 0.5, low: 0 }, isFixed: false };
  const interval = intervalOrDefault(options.interval);
  return onInterval(chebyshevUnitRule(n, kind), end, end, interval);
}
