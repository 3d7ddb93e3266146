import { describe, expect, test } from "vitest";
import { compositeWeights, rationalWeights } from "../src/index.js";
import references from "./references.json";
import { dot, even, expectCode, misfit, range } from "./support.js";

describe("rationalWeights", () => {
  test.each(references.rational)(
    "matches mpmath on %j, degree %i",
    (nodes, degree, from, to, exact) => {
      expect(misfit(rationalWeights(nodes, { degree, from, to }), exact)).toBeLessThan(2e-15);
    },
  );

  test("the full degree gives the Newton–Cotes rules, and defaults fit few nodes", () => {
    expect(misfit(rationalWeights([3, 5]), [1, 1])).toBeLessThan(1e-15);
    expect(misfit(rationalWeights([0, 3, 6]), [1, 4, 1])).toBeLessThan(1e-15);
    expect(misfit(rationalWeights(even(5, 0, 90)), [7, 32, 12, 32, 7])).toBeLessThan(1e-15);
  });

  test("weights follow the order of the nodes and of the limits", () => {
    expect(misfit(rationalWeights([3, 6, 0], { from: 6, to: 0 }), [-4, -1, -1])).toBeLessThan(
      1e-15,
    );
    expect([...rationalWeights([0, 1, 2], { from: 0.5, to: 0.5 })]).toEqual([0, 0, 0]);
  });

  test.each([2 ** -900, 2 ** 900])("scales with the unit %d", (unit) => {
    const nodes = range(30, (k) => k + Math.sin(k) / 3);
    const scaled = rationalWeights(
      nodes.map((x) => x * unit),
      { degree: 9 },
    );
    const plain = rationalWeights(nodes, { degree: 9 });
    expect(
      misfit(
        scaled.map((w) => w / unit),
        plain,
      ),
    ).toBeLessThan(1e-15);
  });

  test("refuses what it cannot use", () => {
    expectCode(() => rationalWeights([0, 1, 3], { degree: 3 }), "degree-too-high");
    expectCode(() => rationalWeights([0, 1, 0]), "repeated-node");
    expectCode(() => rationalWeights([0, NaN, 1]), "not-finite");
    expectCode(() => rationalWeights([0, 1], { to: 1.1 }), "invalid-argument");
    expectCode(() => rationalWeights([0, 1], { order: 1 }), "invalid-argument");
    expectCode(() => rationalWeights(range(4002)), "too-large");
  });
});

describe("compositeWeights", () => {
  test("joins whole panels to one long last panel", () => {
    // Simpson's rule twice, then the three-eighths rule.
    const exact = [1 / 3, 4 / 3, 2 / 3, 4 / 3, 1 / 3 + 3 / 8, 9 / 8, 9 / 8, 3 / 8];
    expect(misfit(compositeWeights(7, { panel: 2, degree: 2 }), exact)).toBeLessThan(1e-15);
  });

  test.each([
    [5, 2, 4],
    [6, 3, 5],
    [8, 3, 5],
    [7, 4, 6],
  ])("panels of %i with degree %i have at least order %i", (panel, degree, order) => {
    const error = (steps) => {
      const sum = dot(
        compositeWeights(steps, { panel, degree }),
        even(steps + 1, 0, 4).map(Math.exp),
      );
      return Math.abs((4 * sum) / steps - Math.expm1(4));
    };
    expect(Math.log2(error(8 * panel) / error(16 * panel))).toBeGreaterThan(order - 0.1);
  });

  test("a caller cannot change later results", () => {
    const before = [...compositeWeights(6, { panel: 6, degree: 3 })];
    compositeWeights(6, { panel: 6, degree: 3 }).fill(0);
    expect([...compositeWeights(6, { panel: 6, degree: 3 })]).toEqual(before);
  });

  test("defaults fit one step, and explicit options are never changed", () => {
    expect(misfit(compositeWeights(1), [0.5, 0.5])).toBeLessThan(1e-15);
    expectCode(() => compositeWeights(3, { panel: 4 }), "invalid-argument");
    expectCode(() => compositeWeights(9, { panel: 4, degree: 5 }), "degree-too-high");
    expectCode(() => compositeWeights(1e9), "too-large");
  });
});
