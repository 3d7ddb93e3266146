import type { UnitRule } from "../basis/gauss.js";

/** Towards −1/2 the outer nodes run into the ends, and the family degenerates. */
const LOWEST_LAMBDA = -0.499;
const LEGENDRE = 0.5;
/** The error factor has at most a few zeros, which a scan this fine separates. */
export const SCAN_STEPS = 100;
/** Enough halvings, or golden sections, to take a scan step to the noise of the factor. */
export const REFINEMENTS = 48;
/** A factor this small beside the size of its integrand is zero to rounding. */
const VANISHING = 64 * Number.EPSILON;
const GOLDEN_SHARE = 0.381966011250105;

/** 2ⁿ times the monic Gegenbauer polynomial of degree n, which is of size about 1. */
function monic(degree: number, lambda: number, x: number): number {
  let previous = 1;
  let current = 2 * x;
  for (let k = 1; k < degree; k++) {
    // The general coefficient is 0/0 for k = 1 and λ = 0.
    const coefficient =
      k === 1 ? 2 / (1 + lambda) : (k * (k + 2 * lambda - 1)) / ((k + lambda) * (k + lambda - 1));
    const next = 2 * x * current - coefficient * previous;
    previous = current;
    current = next;
  }
  return current;
}

function bisect(factor: (lambda: number) => number, start: number, end: number): number {
  const isNegative = factor(start) < 0;
  let step = end - start;
  let lambda = start;
  for (let halving = 0; halving < REFINEMENTS; halving++) {
    step /= 2;
    if (factor(lambda + step) < 0 === isNegative) lambda += step;
  }
  return lambda;
}

function leastSize(factor: (lambda: number) => number, start: number, end: number): number {
  let low = start;
  let high = end;
  for (let section = 0; section < REFINEMENTS; section++) {
    const cut = GOLDEN_SHARE * (high - low);
    if (Math.abs(factor(low + cut)) < Math.abs(factor(high - cut))) high -= cut;
    else low += cut;
  }
  return (low + high) / 2;
}

/**
 * The λ that makes the leading error factor η of Elgindy's (4.2) least for `count` nodes and the
 * upper limit `x` in [−1, 1]. It is not unique: of several zeros, the one nearest to Legendre's
 * 1/2 is taken. `rule` must be exact for degree `count`.
 */
export function optimalLambda(count: number, x: number, rule: UnitRule, highest: number): number {
  const { nodes, weights } = rule;
  const factor = (lambda: number): number =>
    weights.reduce(
      (sum, weight, k) => sum + weight * monic(count, lambda, (x + 1) * nodes[k] - 1),
      0,
    );
  if (x === -1 || Math.abs(factor(LEGENDRE)) < VANISHING) return LEGENDRE;

  const lambdaAt = (step: number): number =>
    LOWEST_LAMBDA +
    ((highest - LOWEST_LAMBDA) * Math.max(0, Math.min(step, SCAN_STEPS))) / SCAN_STEPS;
  const scan = Array.from({ length: SCAN_STEPS + 1 }, (_, step) => factor(lambdaAt(step)));
  let nearest = Infinity;
  for (let step = 0; step < SCAN_STEPS; step++) {
    if (scan[step] < 0 === scan[step + 1] < 0) continue;
    const zero = bisect(factor, lambdaAt(step), lambdaAt(step + 1));
    if (Math.abs(zero - LEGENDRE) < Math.abs(nearest - LEGENDRE)) nearest = zero;
  }
  if (nearest < Infinity) return nearest;
  const sizes = scan.map(Math.abs);
  const best = sizes.indexOf(Math.min(...sizes));
  return leastSize(factor, lambdaAt(best - 1), lambdaAt(best + 1));
}
