import { describe, expect, test } from "vitest";
import {
  compositeWeights,
  cumulativeIntegral,
  integrateSamples,
  rationalWeights,
  sampleWeights,
} from "../src/index.js";
import { GRIDS } from "./records.js";
import { dot, even, expectCode, misfit, range, uniform } from "./support.js";

const METHODS = ["auto", "composite", "global"];
const uneven = (count) => GRIDS.jittered(count, uniform(count));

describe.each(METHODS)("the %s method", (method) => {
  const nodes = uneven(61).map((x) => 2 * x);
  const values = nodes.map(Math.exp);
  const options = { method, degree: 7 };

  test("takes reversed, equal and inner limits", () => {
    const between = (from, to) => integrateSamples(nodes, values, { ...options, from, to });
    expect(between(2, 0).value).toBeCloseTo(-6.38905609893065, 12);
    expect(between(2, 2)).toMatchObject({ value: 0, errorEstimate: 0 });
    expect(between(0.3, 1.7).value).toBeCloseTo(Math.exp(1.7) - Math.exp(0.3), 12);
    expect(between(0.501, 0.5).value).toBeCloseTo(Math.exp(0.5) - Math.exp(0.501), 13);
  });

  test("does not depend on the order of the nodes", () => {
    const { value } = integrateSamples(nodes, values, options);
    for (const order of [range(61, (k) => 60 - k), range(61, (k) => (7 * k) % 61)]) {
      const x = order.map((k) => nodes[k]);
      const y = x.map(Math.exp);
      expect(integrateSamples(x, y, options).value).toBe(value);
      expect(misfit(cumulativeIntegral(x, y, options).values, x.map(Math.expm1))).toBeLessThan(
        1e-14,
      );
      expect(dot(sampleWeights(x, options), y)).toBeCloseTo(value, 13);
    }
  });

  test.each([
    [2 ** -600, 2 ** 1000],
    [2 ** 900, 2 ** -1000],
  ])("does not depend on the units %d and %d", (xUnit, yUnit) => {
    const plain = integrateSamples(nodes, values, options);
    const scaled = integrateSamples(
      nodes.map((x) => x * xUnit),
      values.map((y) => y * yUnit),
      options,
    );
    expect(scaled.value / (xUnit * yUnit)).toBeCloseTo(plain.value, 13);
    expect(scaled.errorEstimate / (xUnit * yUnit) / plain.errorEstimate).toBeCloseTo(1, 1);
  });

  test("keeps its digits far from zero", () => {
    const times = range(300, (k) => 1.7e9 + k / 256);
    const { value } = integrateSamples(
      times,
      times.map((t) => Math.exp(t - 1.7e9)),
      options,
    );
    expect(value).toBeCloseTo(Math.expm1(299 / 256), 13);
  });

  test("defaults fit two and three points", () => {
    expect(integrateSamples([1, 3], [2, 6], { method }).value).toBeCloseTo(8, 14);
    const parabola = integrateSamples([0, 1, 3], [1, 2, 10], { method });
    expect(parabola.value).toBeCloseTo(12, 13);
    expect(parabola.warnings.map(({ code }) => code)).toEqual(["few-samples"]);
  });

  test("accumulates from any point to any points", () => {
    const at = [2, 0.25, 1, 0, 0.25, 1.999];
    const result = cumulativeIntegral(nodes, values, { ...options, at, from: 1 });
    expect(
      misfit(
        result.values,
        at.map((x) => Math.exp(x) - Math.E),
      ),
    ).toBeLessThan(1e-13);
    expect(result.values[2]).toBe(0);
    expect(cumulativeIntegral(nodes, values, { ...options, at: [] }).values).toHaveLength(0);
  });

  test("its weights give the same integral over part of the span", () => {
    const part = { ...options, degree: 3, from: 1.9, to: 0.123 };
    expect(dot(sampleWeights(nodes, part), values)).toBeCloseTo(
      integrateSamples(nodes, values, part).value,
      13,
    );
  });
});

describe("the rules", () => {
  test.each([1, 2, 5, 8, 11])("the local rule of degree %i is exact to that degree", (degree) => {
    const nodes = uneven(14);
    const { value } = integrateSamples(
      nodes,
      nodes.map((x) => x ** degree),
      { degree },
    );
    expect(value).toBeCloseTo(1 / (degree + 1), 14);
  });

  test("degree 1 is the trapezoid rule, and the default keeps its weights inside an even grid", () => {
    expect(misfit(sampleWeights([0, 1, 3], { degree: 1 }), [0.5, 1.5, 1])).toBeLessThan(1e-15);
    expect(
      misfit(
        sampleWeights(range(1200)).slice(12, -12),
        range(1176, () => 1),
      ),
    ).toBeLessThan(1e-17);
  });

  test("a coarsely sampled peak keeps the trapezoid rule's spectral accuracy", () => {
    const values = range(81, (k) => Math.exp(-(((k - 40.3) / 2) ** 2)));
    expect(integrateSamples(0.5, values).value).toBeCloseTo(Math.sqrt(Math.PI), 14);
  });

  test("the composite method is the published rule on an even grid", () => {
    const weights = sampleWeights(range(24), { method: "composite", degree: 3 });
    expect(misfit(weights, compositeWeights(23, { panel: 6, degree: 3 }))).toBeLessThan(1e-15);
  });

  test("the global method integrates the same interpolant on long records", () => {
    const nodes = uneven(150);
    const values = range(150, uniform(1));
    const part = { degree: 3, from: 0.01, to: 0.97 };
    const { value } = integrateSamples(nodes, values, { method: "global", ...part });
    expect(value).toBeCloseTo(dot(rationalWeights(nodes, part), values), 13);
  });

  test("the global method accumulates to many points between the nodes of a long record", () => {
    const nodes = uneven(700);
    const at = [...range(900, uniform(2)), 0, 0, nodes[5], 1];
    const { values } = cumulativeIntegral(nodes, nodes.map(Math.exp), {
      method: "global",
      degree: 5,
      at,
    });
    expect(Math.max(...at.map((x, k) => Math.abs(values[k] - Math.expm1(x))))).toBeLessThan(1e-14);
  });

  test.each(["even", "jittered", "random"])(
    "200 smooth samples on a %s grid beat Simpson 1000 times, and say so",
    (grid) => {
      // Simpson's rule is at 1e-6 on the even grid, and at 1e-5 on a random one.
      const nodes = GRIDS[grid](200, uniform(3));
      const { value, errorEstimate } = integrateSamples(
        nodes,
        nodes.map((x) => Math.sin(20 * x)),
      );
      expect(Math.abs(value - (1 - Math.cos(20)) / 20)).toBeLessThan(1e-11);
      expect(errorEstimate).toBeLessThan(1e-9);
    },
  );

  test("a million samples lose nothing to summation", () => {
    const values = new Float64Array(1e6 + 1).map((_, k) => Math.exp(k * 1e-6));
    expect(Math.abs(integrateSamples(1e-6, values).value - Math.expm1(1))).toBeLessThan(1e-15);
  });

  test("a grid may span 200 decades", () => {
    const errorOver = (decades) => {
      const nodes = range(40 * decades + 1, (k) => 10 ** (k / 40 - decades / 2));
      return (
        integrateSamples(
          nodes,
          nodes.map((x) => 1 / x),
        ).value -
        decades * Math.LN10
      );
    };
    // To 1/x all decades look alike, so each adds the same error.
    const perDecade = (errorOver(12) - errorOver(2)) / 10;
    expect(Math.abs(perDecade)).toBeLessThan(1e-10);
    expect(errorOver(200)).toBeCloseTo(errorOver(2) + 198 * perDecade, 11);
  });

  test("small integrals near the lower limit keep their digits", () => {
    const nodes = even(2001, 0, 60);
    const { values } = cumulativeIntegral(
      nodes,
      nodes.map((x) => Math.exp(-x)),
      { from: 60, at: [0, 59] },
    );
    expect(values[1] / (Math.exp(-60) - Math.exp(-59))).toBeCloseTo(1, 12);
  });
});

test("refuses what it cannot use", () => {
  expectCode(() => integrateSamples([0, 1], [1, 2, 3]), "length-mismatch");
  expectCode(() => integrateSamples([0, 1, 1], [1, 2, 3]), "repeated-node");
  expectCode(() => integrateSamples([0, 1, Infinity], [1, 2, 3]), "not-finite");
  expectCode(() => integrateSamples([0, "1"], [1, 2]), "not-finite");
  expect(() => integrateSamples([2, 1, 0], [NaN, 2, 3])).toThrow("values[0] is NaN");
  expectCode(() => integrateSamples(1e300, [1e300, 1e300]), "not-finite");
  expectCode(() => integrateSamples([0], [1]), "invalid-argument");
  expectCode(() => integrateSamples(0, [1, 2]), "invalid-argument");
  expectCode(() => integrateSamples(1, { length: 1e9 }), "too-large");
  expectCode(() => integrateSamples([0, 1, 3], [1, 2, 10], { degree: 3 }), "degree-too-high");
  for (const options of [
    { degree: 12 },
    { degree: 0 },
    { to: 20 },
    { method: "simpson" },
    { at: [1] },
  ]) {
    expectCode(() => integrateSamples(1, range(20), options), "invalid-argument");
  }
  expect(() => cumulativeIntegral(1, [1, 2], { at: [0, 2] })).toThrow("at[1] is 2");
});
