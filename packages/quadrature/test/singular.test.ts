import { gaussLegendre } from "@barykit/nodes";
import { describe, expect, test } from "vitest";
import { gradedPanels, productRule } from "../src/index.js";
import references from "./references.json";
import { dot, expectCode, misfit, range } from "./support.js";

const gauss = (count) => gaussLegendre(count, { interval: [0, 1] }).nodes;

/** The points of all panels, and their weights for a singularity at any x. */
function discretise(breakpoints, count, singularity) {
  const nodes = gauss(count);
  const rule = productRule(nodes, singularity);
  const panels = range(breakpoints.length - 1, (k) => [
    breakpoints[k],
    breakpoints[k + 1] - breakpoints[k],
  ]);
  return {
    points: panels.flatMap(([start, length]) => [...nodes].map((u) => start + length * u)),
    row: (x) =>
      panels.flatMap(([start, length]) => [...rule.weights({ length, target: x - start })]),
  };
}

describe("productRule", () => {
  test.each(references.product)(
    "matches mpmath for power %s, length %d, target %d, up to %d",
    (power, length, target, upTo, exact) => {
      const singularity = power === null ? { logarithm: true } : { power };
      const weights = productRule(references.productNodes, singularity).weights({
        length,
        target,
        upTo,
      });
      expect(misfit(weights, exact)).toBeLessThan(4e-15);
    },
  );

  test("one node integrates the kernel itself", () => {
    const rule = productRule([0.5], { power: -0.5 });
    expect(rule.weights({ length: 13, target: 4 })[0]).toBeCloseTo(10, 13);
    expect(rule.weights({ length: 9, target: 25 })[0]).toBeCloseTo(2, 14);
    expect(rule.weights({ length: 9, target: 25, upTo: 0 })[0]).toBe(0);
  });

  test.each([0, 1, 2])("the smooth power %i is exact at every distance", (power) => {
    const rule = productRule(gauss(40), { power });
    for (const x of [1, 1.001, 1.9, 2, 30]) {
      const exact = (x ** (power + 1) - (x - 1) ** (power + 1)) / (power + 1);
      const total = rule.weights({ length: 1, target: x }).reduce((sum, w) => sum + w);
      expect(total / exact).toBeCloseTo(1, 13);
    }
  });

  test("overwrites the first entries of out, and no others", () => {
    const rule = productRule([1, 0], { power: -0.5 });
    const out = Float64Array.of(9, 9, 9);
    expect(rule.weights({ length: 1, target: 1 }, out)).toBe(out);
    expect(misfit(out, [4 / 3, 2 / 3, 9])).toBeLessThan(1e-15);
  });

  // The integrals in Examples 1 to 3 of Shoukralla, Saber and Sayed.
  test.each([
    ["x²", (x) => x * x, [0, 1], 3, 16 / 15],
    ["√x", Math.sqrt, gradedPanels([0, 1], { levels: 16 }), 16, Math.PI / 2],
    ["eˣ", Math.exp, [0, 1], 12, 4.06015693855741],
  ])("integrates %s against (1 − t)^(−1/2)", (_, f, breakpoints, count, exact) => {
    const { points, row } = discretise(breakpoints, count, { power: -0.5 });
    expect(Math.abs(dot(row(1), points.map(f)) - exact)).toBeLessThan(2e-14);
  });

  test("graded panels solve u = 1 + ∫ |x − t|^(−1/2) u dt / 10", () => {
    const { points, row } = discretise(gradedPanels([0, 1], { levels: 11 }), 12, { power: -0.5 });
    const rows = points.map(row);
    let u = points.map(() => 1);
    // The operator's norm is 0.28, so each sweep gains half a digit.
    for (let sweep = 0; sweep < 26; sweep++) u = rows.map((weights) => 1 + dot(weights, u) / 10);
    expect(Math.abs(1 + dot(row(0), u) / 10 - 1.27006012015)).toBeLessThan(1e-10);
    expect(Math.abs(1 + dot(row(0.5), u) / 10 - 1.38873752389)).toBeLessThan(1e-10);
  });

  test("refuses what it cannot use", () => {
    for (const singularity of [
      { power: -1 },
      {},
      { power: 1, logarithm: true },
      { logarithm: false },
    ]) {
      expectCode(() => productRule([0, 1], singularity), "invalid-argument");
    }
    expectCode(() => productRule([-1, 1], { power: 1 }), "invalid-argument");
    expectCode(() => productRule([1, 1], { power: 1 }), "repeated-node");
    const rule = productRule([0, 1], { logarithm: true });
    for (const change of [{ length: 0 }, { target: NaN }, { upTo: 2 }, { upto: 1 }]) {
      expectCode(() => rule.weights({ length: 1, target: 0, ...change }), "invalid-argument");
    }
    expectCode(
      () => rule.weights({ length: 1, target: 0 }, new Float64Array(1)),
      "length-mismatch",
    );
  });
});

describe("gradedPanels", () => {
  test("shrinks towards either end or both", () => {
    expect([...gradedPanels([0, 16], { towards: "left", levels: 2 })]).toEqual([0, 1, 4, 16]);
    expect([...gradedPanels([0, 16], { towards: "right", levels: 2 })]).toEqual([0, 12, 15, 16]);
    expect([...gradedPanels([0, 6], { levels: 1, ratio: 0.5, panels: 3 })]).toEqual([
      0, 1, 2, 4, 5, 6,
    ]);
  });

  test("the default stops where doubles do, and explicit levels are refused there", () => {
    const points = gradedPanels([1e9, 1e9 + 1]);
    expect(points[1] - points[0]).toBe(0.5 / 4 ** 6);
    expectCode(() => gradedPanels([1e9, 1e9 + 1], { levels: 12 }), "too-large");
    expectCode(() => gradedPanels([0, 1], { ratio: 1 }), "invalid-argument");
  });
});
