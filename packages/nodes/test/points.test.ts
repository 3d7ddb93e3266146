import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { chebyshevPoints, equispacedPoints } from "../src/index.js";
import { codeOf, expectPolynomialWeights } from "./helpers.js";

const FAMILIES = [
  ["equispaced", equispacedPoints, true],
  ["first kind", (n, options = {}) => chebyshevPoints(n, { kind: 1, ...options }), false],
  ["second kind", chebyshevPoints, true],
  ["extended", (n, options = {}) => chebyshevPoints(n, { kind: "extended", ...options }), true],
] as const;

describe.each(FAMILIES)("%s points", (_, points, hasEnds) => {
  test("carry the weights of the interpolating polynomial", () => {
    for (const n of [1, 2, 3, 4, 5, 6, 30, 31])
      expectPolynomialWeights(points(n, { interval: [-1, 2] }));
  });

  test("reach the ends bit for bit if they include them, and are symmetric about 0", () => {
    const size = fc.double({ min: 1e-290, max: 8e307, noNaN: true });
    const share = fc.double({ min: -1, max: 0.99, noNaN: true });
    const property = fc.property(fc.integer({ min: 2, max: 200 }), size, share, (n, end, ratio) => {
      const { nodes } = points(n, { interval: [end * ratio, end] });
      expect(Object.is(nodes[0], end * ratio)).toBe(hasEnds);
      expect(nodes[n - 1] === end).toBe(hasEnds);
      const mirrored = points(n, { interval: [-end, end] }).nodes;
      expect(mirrored.every((x, index) => x === -mirrored[n - 1 - index])).toBe(true);
    });
    fc.assert(property, { seed: 1 });
  });

  test("put a single point in the middle", () => {
    expect([...points(1, { interval: [2, 5] }).nodes]).toEqual([3.5]);
  });

  test("refuse what they cannot give", () => {
    expect(codeOf(() => points(100, { interval: [1, 1 + 1e-15] }))).toBe("repeated-node");
    expect(codeOf(() => points(1e7 + 1))).toBe("too-large");
    expect(codeOf(() => points(0))).toBe("invalid-argument");
    expect(codeOf(() => points(3, { interval: [1, 0] }))).toBe("invalid-argument");
    expect(codeOf(() => points(3, { domain: [0, 1] } as never))).toBe("invalid-argument");
  });
});

test("Chebyshev points are the cosines of evenly spaced angles", () => {
  const first = (k) => -Math.cos((Math.PI * (k + 0.5)) / 9);
  const second = (k) => -Math.cos((Math.PI * k) / 8);
  const extended = (k) => first(k) / first(8);
  for (const [kind, exact] of [
    [1, first],
    [2, second],
    ["extended", extended],
  ] as const) {
    chebyshevPoints(9, { kind }).nodes.forEach((x, k) => expect(x).toBeCloseTo(exact(k), 15));
  }
});

test("round grids come out as they are typed", () => {
  expect([...equispacedPoints(11, { interval: [0, 1] }).nodes]).toEqual([
    0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1,
  ]);
  expect(equispacedPoints(50, { interval: [1951, 2000] }).nodes.every(Number.isInteger)).toBe(true);
});

test("equispaced weights underflow at the ends rather than overflow in the middle", () => {
  const { barycentricWeights } = equispacedPoints(5001);
  expect(barycentricWeights[2500]).toBe(1);
  expect(barycentricWeights[2501]).toBe(-2500 / 2501);
  expect(barycentricWeights[0]).toBe(0);
});
