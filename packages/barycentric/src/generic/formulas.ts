// Algorithms 1, 2, 3 and 5 of Fuda and Hormann, "Algorithm 1048: A C++ class for robust linear
// barycentric rational interpolation", in any arithmetic.
import { absolute, compare, negate, type Operations } from "./arithmetic.js";

/** A Floater–Hormann interpolant on ascending nodes. */
export interface Formula<T> {
  readonly numbers: Operations<T>;
  readonly nodes: readonly T[];
  readonly values: readonly T[];
  readonly weights: readonly T[];
  readonly degree: number;
}

/** The weights in O(nd), by a pyramid of positive terms. */
export function pyramidWeights<T>(
  numbers: Operations<T>,
  nodes: readonly T[],
  degree: number,
): T[] {
  const weights = new Array<T>(nodes.length - degree).fill(numbers.from(1));
  for (let reach = degree; reach > 0; reach--) {
    let carried = numbers.from(0);
    for (let index = 0; index + reach < nodes.length; index++) {
      const share = numbers.divide(
        weights[index],
        numbers.subtract(nodes[index + reach], nodes[index]),
      );
      weights[index] = numbers.add(carried, share);
      carried = share;
    }
    weights.push(carried);
  }
  return weights.map((weight, index) => ((index + degree) % 2 ? negate(numbers, weight) : weight));
}

/** The index of the first node that is at least `x`, or the count of nodes. */
export function rankOf<T>({ numbers, nodes }: Formula<T>, x: T): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (compare(numbers, nodes[middle], x) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the node that equals `x`, or −1. */
export function nodeAt<T>(formula: Formula<T>, x: T): number {
  const { numbers, nodes } = formula;
  const rank = rankOf(formula, x);
  return rank < nodes.length && compare(numbers, nodes[rank], x) === 0 ? rank : -1;
}

export function sumOf<T>(numbers: Operations<T>, terms: readonly T[]): T {
  return terms.reduce((sum, term) => numbers.add(sum, term));
}

export function sizeOf<T>(numbers: Operations<T>, terms: readonly T[]): T {
  return sumOf(
    numbers,
    terms.map((term) => absolute(numbers, term)),
  );
}

/** wᵢ / (x − xᵢ), the terms of the second form's denominator. `x` must not be a node. */
export function poleTerms<T>({ numbers, nodes, weights }: Formula<T>, x: T): T[] {
  return weights.map((weight, index) => numbers.divide(weight, numbers.subtract(x, nodes[index])));
}

export function numeratorTerms<T>({ numbers, values }: Formula<T>, poles: readonly T[]): T[] {
  return poles.map((term, index) => numbers.multiply(term, values[index]));
}

/**
 * λᵢ = (−1)ⁱ / ((x − xᵢ)⋯(x − xᵢ₊d)), the terms of the first form's denominator. The efficient way
 * takes each from its neighbour, outwards from the middle one, in O(n) and not O(nd).
 */
export function windowTerms<T>(
  { numbers, nodes, degree }: Formula<T>,
  x: T,
  efficient: boolean,
): T[] {
  const distances = nodes.map((node) => numbers.subtract(x, node));
  const count = nodes.length - degree;
  const define = (start: number): T => {
    let term = numbers.from(start % 2 ? -1 : 1);
    for (let index = start; index <= start + degree; index++) {
      term = numbers.divide(term, distances[index]);
    }
    return term;
  };
  if (!efficient) return Array.from({ length: count }, (_, start) => define(start));

  const terms = new Array<T>(count);
  const slide = (from: number, dropped: number, gained: number): T =>
    negate(
      numbers,
      numbers.divide(numbers.multiply(terms[from], distances[dropped]), distances[gained]),
    );
  const middle = (count - 1) >> 1;
  terms[middle] = define(middle);
  for (let start = middle - 1; start >= 0; start--) {
    terms[start] = slide(start + 1, start + degree + 1, start);
  }
  for (let start = middle + 1; start < count; start++) {
    terms[start] = slide(start - 1, start - 1, start + degree);
  }
  return terms;
}
