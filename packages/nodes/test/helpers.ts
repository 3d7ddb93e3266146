import { expect } from "vitest";

export function expectClose(actual, expected, tolerance, label = "") {
  const message = `${label} ${actual} against ${expected}`;
  expect(Math.abs(actual - expected), message).toBeLessThanOrEqual(tolerance * Math.abs(expected));
}

/** The compensated sum of term(weight, index). */
export function sumOver(
  weights,
  term: (weight: number, index: number) => number = (weight) => weight,
) {
  let sum = 0;
  let lost = 0;
  for (let index = 0; index < weights.length; index++) {
    const value = term(weights[index], index) - lost;
    const next = sum + value;
    lost = next - sum - value;
    sum = next;
  }
  return sum;
}

/** Compares barycentric weights with their definition, 1 / Π(xⱼ − xₖ). */
export function expectPolynomialWeights({ nodes, barycentricWeights }) {
  const plain = nodes.map(
    (x, j) => 1 / nodes.reduce((all, y, k) => (j === k ? all : all * (x - y)), 1),
  );
  const largest = Math.max(...plain.map(Math.abs));
  // The products magnify the rounding of the closest nodes about n² times.
  plain.forEach((weight, j) => expectClose(barycentricWeights[j], weight / largest, 1e-11));
  expect(Math.max(...barycentricWeights.map(Math.abs))).toBe(1);
}

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error.code;
  }
  return "nothing thrown";
}
