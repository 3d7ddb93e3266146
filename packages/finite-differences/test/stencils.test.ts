import { floaterHormann } from "@barykit/barycentric";
import fc from "fast-check";
import { expect, test } from "vitest";
import { differentiationMatrix, exactStencil, stencil } from "../src/index.js";
import { codeOf, distance, dot, integers, largest } from "./support.js";

const toNumber = ({ numerator, denominator }) =>
  Number((numerator << 400n) / denominator) / 2 ** 400;

test.each([1, 1e-5, 1e-290, 1e290])("a wide stencil keeps every digit at spacing %d", (spacing) => {
  const nodes = integers(21).map((j) => j * spacing);
  const weights = stencil(nodes, 0).map((weight) => weight * spacing);
  expect(weights[0] / -3.597739657143682).toBeCloseTo(1, 14);
  expect(weights[1] / 20).toBeCloseTo(1, 14);
  expect(weights[20] * -20).toBeCloseTo(1, 14);
});

test("the first of 141 classical weights is minus a harmonic number, beside weights of 1e39", () => {
  const harmonic = integers(140, 1).reduce((sum, j) => sum + 1 / j, 0);
  expect(stencil(integers(141), 0)[0]).toBeCloseTo(-harmonic, 13);
});

test("the highest derivative has binomial weights at any point", () => {
  const binomials = [1];
  for (let j = 1; j <= 30; j++) binomials.push((-binomials[j - 1] * (31 - j)) / j);
  for (const at of [0, 7.3, 15, 40]) {
    stencil(integers(31), at, { order: 30 }).forEach((weight, j) => {
      expect(weight / binomials[j]).toBeCloseTo(1, 13);
    });
  }
});

test("doubles agree with exact fractions on uneven, unsorted grids, at and between nodes", () => {
  const grids = fc.uniqueArray(fc.integer({ min: 0, max: 40 }), { minLength: 1, maxLength: 24 });
  fc.assert(
    fc.property(grids, fc.nat(80), fc.nat(), fc.nat(), (nodes, twice, first, second) => {
      const degree = first % nodes.length;
      const options = { degree, order: second % (Math.min(degree, 6) + 1) };
      const exact = exactStencil(nodes, twice / 2, options).map(toNumber);
      const weights = stencil(nodes, twice / 2, options);
      // High derivatives of the rational denominator cancel by a few digits on such grids.
      expect(distance(weights, exact)).toBeLessThan(1e-11 * largest(exact));
    }),
    { seed: 1, numRuns: 400 },
  );
});

test("between nodes a stencil gives the derivative of the interpolant", () => {
  const nodes = integers(15).map((j) => j + 0.3 * Math.sin(j));
  const values = nodes.map(Math.cos);
  for (const order of [1, 2, 3]) {
    const exact = floaterHormann(nodes, values, { degree: 3 }).derivative(order).evaluate(4.4);
    expect(dot(stencil(nodes, 4.4, { order, degree: 3 }), values)).toBeCloseTo(exact, 12);
  }
});

test("weights are continuous one rounding away from a node", () => {
  const options = { order: 3, degree: 4 };
  const atNode = stencil(integers(9, -3), 0, options);
  for (const at of [Number.MIN_VALUE, -1e-300, 2 ** -51]) {
    expect(distance(stencil(integers(9, -3), at, options), atNode)).toBeLessThan(1e-13);
  }
});

test("the matrix on Chebyshev points has the known corner and differentiates the exponential", () => {
  const nodes = integers(65).map((j) => Math.cos((Math.PI * j) / 64));
  const { rows, columns, data } = differentiationMatrix(nodes);
  expect([rows, columns]).toEqual([65, 65]);
  expect(data[0]).toBeCloseTo((2 * 64 ** 2 + 1) / 6, 9);
  const values = nodes.map(Math.exp);
  const slopes = nodes.map((_, i) => dot(data.subarray(65 * i, 65 * i + 65), values));
  // Rounding, magnified by n².
  expect(distance(slopes, values)).toBeLessThan(5e-12);
});

test("row i of a matrix is the stencil at node i, in the order given", () => {
  const nodes = [3, 0, 7, 1, 4.5, 6];
  const options = { order: 2, degree: 3 };
  const rows = nodes.flatMap((x) => [...stencil(nodes, x, options)]);
  expect([...differentiationMatrix(nodes, options).data]).toEqual(rows);
});

test.each([
  ["repeated-node", () => stencil([0, 1, 0], 0)],
  ["not-finite", () => stencil([0, NaN], 0)],
  ["invalid-argument", () => stencil([0, 1], NaN)],
  ["invalid-argument", () => stencil([0, 1], 0, { ordr: 1 })],
  ["invalid-argument", () => stencil([0, 1], 0, { between: "nodes" })],
  ["too-few-points", () => stencil([0, 1], 0, { order: 2 })],
  ["degree-too-high", () => stencil([0, 1], 0, { degree: 2 })],
  ["degree-too-low", () => stencil([0, 1, 2], 0, { order: 2, degree: 1 })],
  ["overflow", () => stencil([0, 1e-200, 2e-200], 0, { order: 2 })],
  ["too-large", () => differentiationMatrix(integers(5001))],
  ["too-large", () => differentiationMatrix(integers(5000), { order: 9, degree: 9 })],
  ["invalid-argument", () => exactStencil([0, 0.5], 0)],
  ["invalid-argument", () => exactStencil([0, 1], 0.1)],
  ["too-large", () => exactStencil([0, 1e9], 0)],
])("refuses bad input with %s (%#)", (code, call) => {
  expect(codeOf(call)).toBe(code);
});
