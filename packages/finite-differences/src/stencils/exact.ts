import {
  BarykitError,
  checkArray,
  checkInteger,
  checkOptions,
  copyFinite,
  sortedPositions,
} from "@barykit/core";
import { readSettings, type StencilOptions } from "../input/settings.js";

// These limits bound the length of the integers, and keep any call to a few seconds.
const MOST_NODES = 200;
const HIGHEST_ORDER = 12;
const WIDEST_SPAN = 256;

/** A fraction in lowest terms, with a positive denominator. */
export interface Fraction {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

function greatestDivisor(first: bigint, second: bigint): bigint {
  let [larger, smaller] = [first, second];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return larger < 0n ? -larger : larger;
}

function leastMultiple(numbers: readonly bigint[]): bigint {
  return numbers.reduce((least, next) => least * (next / greatestDivisor(least, next)), 1n);
}

function reduced(numerator: bigint, denominator: bigint): Fraction {
  const divisor = greatestDivisor(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

/** The Floater–Hormann weights of ascending nodes, scaled to coprime integers. */
function integerWeights(nodes: readonly bigint[], degree: number): bigint[] {
  let weights = nodes.slice(degree).map(() => 1n);
  for (let reach = degree; reach > 0; reach--) {
    const widths = weights.map((_, index) => nodes[index + reach] - nodes[index]);
    const multiple = leastMultiple(widths);
    const shares = weights.map((weight, index) => weight * (multiple / widths[index]));
    weights = [...shares, 0n].map((share, index) => share + (shares[index - 1] ?? 0n));
  }
  const divisor = weights.reduce(greatestDivisor);
  return weights.map((weight, index) => (index % 2 ? -weight : weight) / divisor);
}

/** The weights at 0. The basis functions are Tⱼ / ΣT with Tⱼ = wⱼ(t − x₀)/(t − xⱼ), x₀ nearest. */
function weightsAtZero(nodes: readonly bigint[], degree: number, order: number): Fraction[] {
  const nearest = nodes.reduce((best, node) => (node * node < best * best ? node : best));
  // In powers of t / multiple, the series of multiple × Tⱼ has integer coefficients.
  const multiple = leastMultiple(nodes.filter((node) => node !== nearest));
  const powers = Array.from({ length: order + 1 }, (_, power) => power);
  const terms = integerWeights(nodes, degree).map((weight, index) => {
    const node = nodes[index];
    if (node === nearest) return powers.map((power) => (power ? 0n : weight * multiple));
    const ratio = multiple / node;
    return powers.map(
      (power) => weight * ratio ** BigInt(power + 1) * (power ? nearest - node : nearest),
    );
  });
  const sum = powers.map((power) => terms.reduce((total, term) => total + term[power], 0n));

  // The series of lead^(k+1) / ΣT, in which every division is exact.
  const lead = sum[0];
  const inverse = [lead ** BigInt(order)];
  const convolve = (series: readonly bigint[], power: number): bigint =>
    inverse.reduce((total, entry, lower) => total + entry * series[power - lower], 0n);
  for (let power = 1; power <= order; power++) inverse.push(-convolve(sum, power) / lead);

  // The nodes were doubled, which each derivative turns into a factor of 2.
  const factor = powers.slice(1).reduce((product, power) => product * BigInt(2 * power), 1n);
  const denominator = lead ** BigInt(order + 1) * multiple ** BigInt(order);
  return terms.map((term) => reduced(factor * convolve(term, order), denominator));
}

/**
 * The weights of `stencil` as exact fractions, for integer nodes and a point `at` that is an
 * integer or lies halfway between two. For a spacing h, divide them by hᵏ.
 *
 * @example
 * exactStencil([0, 1, 2], 0); // −3/2, 2/1, −1/2
 */
export function exactStencil(
  nodes: ArrayLike<number>,
  at: number,
  options: StencilOptions = {},
): Fraction[] {
  checkOptions(options, ["order", "degree"]);
  const count = checkInteger("The number of nodes", checkArray("nodes", nodes), 1, MOST_NODES);
  const given = copyFinite("nodes", nodes);
  const stray = given.findIndex((node) => !Number.isInteger(node));
  if (stray >= 0 || typeof at !== "number" || !Number.isInteger(2 * at)) {
    const fault = stray >= 0 ? `nodes[${stray}] must be an integer` : "at must be a multiple of ½";
    const message = `${fault} for exact weights. Rescale the grid, or use stencil().`;
    throw new BarykitError("invalid-argument", message);
  }
  const span = Math.ceil(Math.max(at, ...given) - Math.min(at, ...given));
  checkInteger("The span of the nodes and the point", span, 0, WIDEST_SPAN);
  const { order, degree } = readSettings(options, count, HIGHEST_ORDER);

  const positions = sortedPositions("nodes", given);
  const offsets = Array.from(positions, (position) => BigInt(2 * (given[position] - at)));
  const fractions = new Array<Fraction>(count);
  weightsAtZero(offsets, degree, order).forEach((weight, rank) => {
    fractions[positions[rank]] = weight;
  });
  return fractions;
}
