import { gaussJacobi, gaussLegendre } from "@barykit/nodes";
import { expect, test } from "vitest";
import { clenshawCurtis, integrateWithRule } from "../src/functions/index.js";

test("Clenshaw–Curtis integrates every Chebyshev polynomial of degree below n", () => {
  for (const n of [1, 2, 3, 4, 5, 32, 33, 34, 35, 36, 64, 201]) {
    const rule = clenshawCurtis(n);
    for (let k = 0; k < n; k++) {
      const value = integrateWithRule((x) => Math.cos(k * Math.acos(x)), rule);
      expect(value, `n = ${n}, k = ${k}`).toBeCloseTo(k % 2 ? 0 : 2 / (1 - k * k), 13);
    }
  }
});

// The defining sums in 30 digits, on both sides of the switch of method at node 16.
test.each([
  [
    1000,
    [
      1.00200300400500601e-6, 9.65534883473042803e-6, 0.000148283798077868089,
      0.000158164794186187042, 0.000168037876515482585, 0.00314473350354002796,
    ],
  ],
  [
    1001,
    [
      1.000001000001e-6, 9.63604582415181955e-6, 0.000147987486488497907, 0.000157848757927161109,
      0.000167702126515182647, 0.00314157714646417243,
    ],
  ],
])("each of %i weights has a small relative error", (n, exact) => {
  const { weights } = clenshawCurtis(n);
  [0, 1, 15, 16, 17, 499].forEach((node, index) => {
    expect(Math.abs(weights[node] / exact[index] - 1)).toBeLessThan(2e-15);
  });
});

test("a large rule on another interval keeps its accuracy", () => {
  const rule = clenshawCurtis(100_000, { interval: [1, 3] });
  expect(integrateWithRule(Math.log, rule)).toBeCloseTo(3 * Math.log(3) - 2, 14);
  expect(rule.endDistances[1] / ((Math.PI / 99_999) ** 2 / 2)).toBeCloseTo(1, 9);
  expect(() => clenshawCurtis(1e12)).toThrow(/limit/);
});

test("Gauss rules bring their weight function", () => {
  const legendre = gaussLegendre(10, { interval: [0, 1] });
  expect(integrateWithRule(Math.exp, legendre)).toBeCloseTo(Math.E - 1, 13);
  const jacobi = gaussJacobi(4, { alpha: -0.5, beta: -0.5 });
  expect(integrateWithRule((x) => x * x, jacobi)).toBeCloseTo(Math.PI / 2, 13);
});

test("a fixed rule names a node where f is not finite, unless its weight is 0", () => {
  const f = (x) => 1 / x;
  expect(() => integrateWithRule(f, clenshawCurtis(3))).toThrow(/x = 0/);
  expect(integrateWithRule(f, { nodes: [0, 2], weights: [0, 4] })).toBe(2);
  expect(() => integrateWithRule(f, { nodes: [1], weights: [] })).toThrow(/one weight/);
});
