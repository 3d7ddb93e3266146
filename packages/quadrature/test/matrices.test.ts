// The test functions are those of Figures 2 to 4 in Elgindy's paper. Its plots give no digits, so
// the errors to match come from a separate double-precision computation of the same matrices.
import { gaussGegenbauer, gaussJacobi, gaussLegendre, gaussLobatto } from "@barykit/nodes";
import { describe, expect, test } from "vitest";
import { integrationMatrix, optimalIntegrationMatrix } from "../src/index.js";
import { dot, even, expectCode, misfit, range } from "./support.js";

const rowOf = (list, row, columns) => list.subarray(row * columns, (row + 1) * columns);

function largestError({ rows, columns, data, nodes: own }, nodes, f, exact) {
  expect(rows).toBe(exact.length);
  const integral = (row) =>
    dot(rowOf(data, row, columns), (own ? rowOf(own, row, columns) : nodes).map(f));
  return Math.max(...range(rows, (row) => Math.abs(integral(row) - exact[row])));
}

function squareError(rule, f, primitive, options) {
  return largestError(integrationMatrix(rule, options), rule.nodes, f, rule.nodes.map(primitive));
}

const bell = (x) => Math.exp(-x * x);
/** ∫ exp(−t²) dt from 0 to x by its Taylor series. */
function bellSeries(x) {
  let term = x;
  const terms = range(25, (k) => (k ? (term *= (-x * x) / k) : x) / (2 * k + 1));
  return terms.reduceRight((sum, entry) => sum + entry);
}
const bellIntegral = (x) => bellSeries(x) + bellSeries(1);

describe("integrationMatrix", () => {
  const LAMBDAS = [-0.25, 0, 0.5, 1, 2];

  test.each([21, 81])("%i Gegenbauer points integrate x²⁰ and exp(−x²) to rounding", (count) => {
    for (const lambda of LAMBDAS) {
      const rule = gaussGegenbauer(count, { lambda });
      expect(
        squareError(
          rule,
          (x) => x ** 20,
          (x) => (x ** 21 + 1) / 21,
        ),
      ).toBeLessThan(2e-15);
      expect(squareError(rule, bell, bellIntegral)).toBeLessThan(1e-14);
    }
  });

  test.each([
    [21, [0.001127, 0.001042, 0.0009187, 0.001028, 0.005119]],
    [81, [1.303e-9, 1.251e-9, 1.142e-9, 1.449e-9, 3.362e-8]],
  ])("Runge's function on %i points has the known errors", (count, errors) => {
    LAMBDAS.forEach((lambda, index) => {
      const primitive = (x) => (Math.atan(5 * x) + Math.atan(5)) / 5;
      const error = squareError(
        gaussGegenbauer(count, { lambda }),
        (x) => 1 / (1 + 25 * x * x),
        primitive,
      );
      expect(error / errors[index]).toBeCloseTo(1, 3);
    });
  });

  test.each([4, 16, 40, 100, 160])(
    "Gauss points may fall on the nodes: λ = 1, degree %i",
    (degree) => {
      expect(
        squareError(
          gaussGegenbauer(degree + 1, { lambda: 1 }),
          () => 1,
          (x) => x + 1,
        ),
      ).toBeLessThan(4e-15);
    },
  );

  test.each([
    [2, 2e-14],
    [3, 2e-14],
    [4, 1e-15],
  ])("the %i-fold integral of eˣ is that of the interpolant", (order, bound) => {
    const taylor = (x) =>
      [1, x, x ** 2 / 2, x ** 3 / 6].slice(0, order).reduce((sum, term) => sum + term);
    const primitive = (x) => Math.exp(x) - taylor(x + 1) / Math.E;
    expect(squareError(gaussLegendre(11), Math.exp, primitive, { order })).toBeLessThan(bound);
  });

  test("the end row on Legendre points is the Gauss rule", () => {
    const rule = gaussLegendre(40, { interval: [3, 10] });
    expect(misfit(integrationMatrix(rule, { at: [10] }).data, rule.weights)).toBeLessThan(1e-15);
  });

  test.each([
    ["Jacobi", gaussJacobi(6, { alpha: 1.5, beta: -0.7, interval: [2, 5] })],
    ["Lobatto", gaussLobatto(6, { interval: [2, 5] })],
    ["unsorted", [3, 5, 2, 2.5, 4.4, 4]],
  ])("%s nodes are exact to their full degree, between any limits", (_, set) => {
    const at = [2, 3, 3.7, 5];
    const matrix = integrationMatrix(set, { at, from: 3, order: 3 });
    const exact = at.map((x) => (x - 3) ** 8 / 336);
    expect(largestError(matrix, set.nodes ?? set, (x) => (x - 3) ** 5, exact)).toBeLessThan(2e-15);
  });

  test("1500 nodes on a short interval do not overflow", () => {
    const rule = gaussGegenbauer(1500, { lambda: 0, interval: [0, 0.001] });
    const { data } = integrationMatrix(rule, { at: [0.0004] });
    expect(
      3000 *
        dot(
          data,
          rule.nodes.map((x) => Math.sin(3000 * x)),
        ),
    ).toBeCloseTo(1 - Math.cos(1.2), 13);
  });

  test("warns of ill-conditioned nodes, and refuses what it cannot use", () => {
    expect(integrationMatrix(even(80)).warnings[0].code).toBe("ill-conditioned");
    expect(integrationMatrix(gaussLegendre(80)).warnings).toEqual([]);
    expectCode(() => integrationMatrix([0, 1], { at: [2] }), "invalid-argument");
    expectCode(() => integrationMatrix([0, 1], { order: 0 }), "invalid-argument");
    expectCode(() => integrationMatrix([0, 1, 1]), "repeated-node");
    expectCode(() => integrationMatrix(range(3000)), "too-large");
  });
});

describe("optimalIntegrationMatrix", () => {
  const at = gaussLegendre(11).nodes;
  const exact = at.map(bellIntegral);

  test.each([
    [9, 1.276e-6, 1.175e-6, 6.653e-7],
    [13, 1.811e-9, 8.738e-10, 5.841e-10],
  ])(
    "has the known errors with %i columns, as have λ = 0 and 1/2",
    (count, optimal, chebyshev, legendre) => {
      const errorOf = (matrix, nodes) => largestError(matrix, nodes, bell, exact);
      const rule = gaussGegenbauer(count, { lambda: 0 });
      expect(errorOf(optimalIntegrationMatrix(count, { at })) / optimal).toBeCloseTo(1, 2);
      expect(errorOf(integrationMatrix(rule, { at }), rule.nodes) / chebyshev).toBeCloseTo(1, 2);
      expect(
        errorOf(optimalIntegrationMatrix(count, { at, searchUpTo: 0 })) / legendre,
      ).toBeCloseTo(1, 2);
    },
  );

  test("a row whose error factor has a zero gains a degree, on any interval", () => {
    const matrix = optimalIntegrationMatrix(9, { at: [1.3], interval: [0, 2] });
    expect(matrix.lambdas[0]).toBeCloseTo(0.9987, 4);
    expect(
      largestError(matrix, undefined, (x) => (x - 1) ** 9, [(0.3 ** 10 - 1) / 10]),
    ).toBeLessThan(1e-15);
  });

  test("integrates repeatedly, and takes Legendre's points at both ends", () => {
    const twice = optimalIntegrationMatrix(14, { at: [-1, 0.2, 1], order: 2 });
    const integrals = [-1, 0.2, 1].map((x) => Math.exp(x) - (x + 2) / Math.E);
    expect(largestError(twice, undefined, Math.exp, integrals)).toBeLessThan(2e-15);
    expect([...optimalIntegrationMatrix(9, { at: [-1, 1] }).lambdas]).toEqual([0.5, 0.5]);
  });
});
