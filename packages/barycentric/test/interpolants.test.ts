import { timesPowerOfTwo } from "@barykit/core";
import { chebyshevPoints, gaussLegendre } from "@barykit/nodes";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  barycentricInterpolant,
  berrut,
  floaterHormann,
  interpolate,
  localInterpolant,
  polynomialInterpolant,
} from "../src/index.js";
import {
  chebyshevFirstKind,
  codeOf,
  EPSILON,
  largestError,
  preciseInterpolant,
  range,
  runge,
  uniform,
} from "./support.js";

const spline = (nodes, values, options) =>
  interpolate(nodes, values, { ...options, method: "spline" });
const CONSTRUCTORS = {
  floaterHormann,
  polynomialInterpolant,
  localInterpolant,
  interpolate,
};

describe.each(Object.entries(CONSTRUCTORS))("%s", (_name, build) => {
  test("defaults fit one, two and three points", () => {
    expect(build([2], [7]).evaluate(-5)).toBe(7);
    expect(build([2], [7]).derivative().evaluate(2)).toBe(0);
    expect(build([0, 2], [1, 5]).evaluate(0.5)).toBeCloseTo(2, 14);
    expect(build([0, 1, 3], [1, 2, 10]).evaluate(2)).toBeCloseTo(5, 14);
  });

  test("meets its data bit for bit, in any order of the nodes", () => {
    const nodes = [3, -1, 0.25, 7, 2, 5.5, 0];
    const values = [1e-30, 4, -0.1, 1e9, 0, 3, -2];
    const r = build(nodes, values);
    expect([...r.evaluateMany(nodes)]).toEqual(values);
    expect(nodes.map((x) => r.evaluate(x))).toEqual(values);
    expect([...r.nodes]).toEqual(nodes);
    expect([...r.values]).toEqual(values);
  });

  test("keeps a constant exactly", () => {
    const r = build(uniform(12), () => 0.1);
    expect(new Set(r.evaluateMany(uniform(99, -2, 2)))).toEqual(new Set([0.1]));
  });

  test.each([2 ** -900, 2 ** -300, 2 ** 300, 2 ** 900])(
    "does not depend on a unit of %d",
    (unit) => {
      const nodes = chebyshevFirstKind(30);
      const values = nodes.map((x) => Math.sin(3 * x));
      const plain = build(nodes, values);
      const scaled = build(
        nodes.map((x) => x * unit),
        values.map((value) => value * unit),
      );
      expect([scaled.method, scaled.degree]).toEqual([plain.method, plain.degree]);
      for (const x of [-0.77, 0.01, 0.9, 1.05]) {
        expect(scaled.evaluate(x * unit) / unit).toBe(plain.evaluate(x));
        expect(scaled.derivative().evaluate(x * unit)).toBe(plain.derivative().evaluate(x));
      }
      expect(scaled.errorEstimate / unit / plain.errorEstimate).toBeCloseTo(1, 6);
    },
  );

  test("carries complex and vector values", () => {
    const nodes = chebyshevFirstKind(40);
    const cube = build(nodes, (x) => ({ re: x ** 3 - 3 * x, im: 3 * x * x - 1 }));
    expect(cube.evaluate(0.5).re).toBeCloseTo(-1.375, 13);
    expect(cube.derivative().evaluate(0.5).im).toBeCloseTo(3, 12);

    const path = build(
      nodes,
      nodes.map((x) => [1, x, x * x]),
    );
    const out = new Float64Array(3);
    expect(path.evaluate(0.5, out)).toBe(out);
    [...out, ...path.evaluateMany([0.25, -0.5])].forEach((value, index) => {
      expect(value).toBeCloseTo([1, 0.5, 0.25, 1, 0.25, 0.0625, 1, -0.5, 0.25][index], 13);
    });
  });

  test("copies its input, and gives NaN for NaN", () => {
    const nodes = Float64Array.of(0, 1, 3);
    const values = Float64Array.of(1, 2, 10);
    const r = build(nodes, values);
    nodes.fill(9);
    values.fill(9);
    r.values.fill(9);
    const points = Float64Array.of(NaN, 2, Infinity);
    r.evaluateMany(points, points);
    expect([points[0], points[2]]).toEqual([NaN, NaN]);
    expect(points[1]).toBeCloseTo(5, 14);
  });

  test("refuses bad input by name", () => {
    expect(() => build([0, 1, 0], [1, 2, 3])).toThrow(/nodes\[0\] and nodes\[2\]/);
    expect(() => build([0, 1, 2], [1, NaN, 3])).toThrow(/values\[1\] is NaN/);
    expect(() => build([0, "1"], [1, 2])).toThrow(/nodes\[1\] is "1"/);
    expect(() => build([0, 1], (x) => 1 / x)).toThrow(/x = 0 is Infinity/);
    expect(codeOf(() => build([0, 1], [1]))).toBe("length-mismatch");
    expect(codeOf(() => build([0, 1], [[1, 2], [3]]))).toBe("mixed-values");
    expect(codeOf(() => build([0, 1], () => JSON.parse("{")))).toBe("callback-failed");
    expect(codeOf(() => build([], []))).toBe("invalid-argument");
    expect(codeOf(() => build(undefined, []))).toBe("invalid-argument");
    expect(codeOf(() => build([-1e308, 1e308], [0, 1]))).toBe("invalid-argument");
    expect(codeOf(() => build({ length: 1e12 }, Math.sin))).toBe("too-large");
    expect(codeOf(() => build([0, 1], [1, 2], { degre: 1 }))).toBe("invalid-argument");
    expect(codeOf(() => build([0, 1], [1, 2]).evaluate([0.5]))).toBe("invalid-argument");
    expect(codeOf(() => build([0, 1], [1, 2]).evaluateMany([0.5], new Float64Array(2)))).toBe(
      "length-mismatch",
    );
  });
});

test("an explicit degree that the data cannot carry is an error that names the limit", () => {
  for (const build of [floaterHormann, localInterpolant, interpolate]) {
    expect(() => build([0, 1, 3], [1, 2, 10], { degree: 3 })).toThrow(/at most 2/);
  }
  expect(() => interpolate([0, 1, 3], [1, 2, 10], { method: "polynomial", degree: 1 })).toThrow(
    /has degree 2/,
  );
});

test("weights and values agree with their definition on random nodes", () => {
  const gaps = fc.array(fc.double({ min: 0.3, max: 3, noNaN: true }), {
    minLength: 2,
    maxLength: 12,
  });
  const property = fc.property(gaps, fc.nat(6), (lengths, wanted) => {
    const nodes = lengths.map((_, index) => lengths.slice(0, index).reduce((a, b) => a + b, 0));
    const degree = Math.min(wanted, nodes.length - 1);
    const values = nodes.map(Math.sin);
    const r = floaterHormann(nodes, values, { degree });
    const reference = preciseInterpolant(nodes, values, degree);
    r.weights.forEach((weight, index) => {
      expect(
        timesPowerOfTwo(weight, r.weightExponent) / reference.weights[index].toNumber(),
      ).toBeCloseTo(1, 14);
    });
    expect(r.evaluate(0.2)).toBeCloseTo(reference.evaluate(0.2).toNumber(), 11);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([0, 1, 2, 3, 5])("degree %i converges at least like h to the next power", (degree) => {
  const errorWith = (count) =>
    largestError(floaterHormann(uniform(count), Math.exp, { degree }), Math.exp, uniform(2001));
  expect(Math.log2(errorWith(41) / errorWith(81))).toBeGreaterThan(degree + 0.85);
});

test("Berrut's weights are ±1, and given weights may have any scale and order", () => {
  expect([...berrut([0, 1, 5], [1, 2, 3]).weights]).toEqual([1, -1, 1]);
  // 1 / (x + 2) on the nodes 0 and 1 has weights in the ratio 2 : −3.
  const r = barycentricInterpolant([1, 0], [1 / 3, 1 / 2], [-3e300, 2e300]);
  expect(r.evaluate(0.4)).toBeCloseTo(1 / 2.4, 15);
  expect(r.derivative(3).evaluate(0.4)).toBeCloseTo(-6 / 2.4 ** 4, 13);
  expect(codeOf(() => barycentricInterpolant([0, 1], [1, 2], [1, 0]))).toBe("zero-weight");
  expect(codeOf(() => r.withPoint(2, 0.25))).toBe("needs-computed-weights");
});

test("1500 Chebyshev points of [0, 0.001] as a plain array", () => {
  const p = polynomialInterpolant(chebyshevFirstKind(1500, 0, 0.001), (x) => Math.sin(3000 * x));
  expect(p.evaluate(0.0004)).toBeCloseTo(0.9320390859672263, 14);
  expect(p.warnings).toEqual([]);
});

test("large node families get their weights in closed form", () => {
  const families = [chebyshevPoints(50_000), gaussLegendre(40_000), chebyshevFirstKind(50_001)];
  for (const nodes of [...families, [...families[0].nodes].reverse()]) {
    const p = polynomialInterpolant(nodes, runge);
    expect(largestError(p, runge, uniform(1001, -0.999, 0.999))).toBeLessThan(1e-14);
    // Closed-form weights differ from those of the rounded nodes by up to n² roundings.
    expect(p.withOptions({ algorithm: "first" }).evaluate(0.3)).toBeCloseTo(runge(0.3), 9);
  }
  expect(codeOf(() => polynomialInterpolant(uniform(40_000), runge))).toBe("too-large");
  expect(codeOf(() => polynomialInterpolant(uniform(2500), runge))).toBe("weights-out-of-range");
});

test("stays accurate at any distance from a node", () => {
  const parabola = polynomialInterpolant([0, 1, 3], [0, 2, 12]);
  const points = [1e-307, -1e-300, 1e-160, 1e-8, 1 + EPSILON, 2];
  points.forEach((x, index) => {
    for (const value of [parabola.evaluate(x), parabola.evaluateMany(points)[index]]) {
      expect(Math.abs(value - (x + x * x)), `x = ${x}`).toBeLessThanOrEqual(
        8 * EPSILON * Math.abs(x + x * x),
      );
    }
  });
});

test("values near the largest double do not overflow", () => {
  for (const build of Object.values(CONSTRUCTORS)) {
    expect(build([0, 1], [-1.5e308, 1.5e308]).evaluate(0.75) / 0.75e308).toBeCloseTo(1, 14);
  }
});

test("extrapolation keeps its digits where the second form has none", () => {
  const cubic = polynomialInterpolant([0, 1, 2, 3], (x) => x ** 3 - 2);
  for (const x of [-1e6, 1e9, 1e100]) {
    expect(cubic.evaluate(x) / (x ** 3 - 2)).toBeCloseTo(1, 13);
    expect(cubic.evaluateMany([x])[0] / (x ** 3 - 2)).toBeCloseTo(1, 13);
    expect(cubic.derivative().evaluate(x) / (3 * x * x)).toBeCloseTo(1, 13);
  }
  expect(cubic.withOptions({ algorithm: "second" }).evaluate(1e9) / 1e27).not.toBeCloseTo(1, 1);
});

test("edits give the interpolant of the edited data, and leave the original alone", () => {
  const square = (x) => x * x;
  const r = floaterHormann([3, 0, 1, 2], square, { degree: 2 });
  expect(r.withValues([27, 0, 3, 12]).evaluate(1.5)).toBeCloseTo(6.75, 13);
  expect(r.withValues((x) => ({ re: x, im: 1 })).evaluate(1.5).re).toBeCloseTo(1.5, 14);
  expect(r.withValue(0, -1).evaluate(3)).toBe(-1);
  expect(r.withNodes([6, 0, 2, 4]).evaluate(3)).toBeCloseTo(2.25, 14);
  expect(r.withNode(0, -3).evaluate(-1.5)).toBeCloseTo(2.25, 13);
  expect(r.withPoint(1.5, 7).evaluate(1.5)).toBe(7);
  expect(r.withPoint(1.5, 7).withoutPoint(0).evaluate(1.5)).toBeCloseTo(2.25, 14);
  expect(r.increment(0, -1e-30) / -6e-30).toBeCloseTo(1, 14);
  expect(r.evaluate(1.5)).toBeCloseTo(2.25, 14);

  expect(codeOf(() => r.withoutPoint(0).withoutPoint(0))).toBe("degree-too-high");
  expect(codeOf(() => r.withPoint(1, 5))).toBe("repeated-node");
  expect(codeOf(() => r.withNodes([1, 2]))).toBe("length-mismatch");
  expect(codeOf(() => r.withoutPoint(4))).toBe("invalid-argument");
  expect(floaterHormann([0, 1, 3], square).withoutPoint(2).degree).toBe(1);
  expect(polynomialInterpolant([0, 1, 3], square).withPoint(2, 4).degree).toBe(3);
});

test("a window of degree d reproduces polynomials of degree d, and feels only its own nodes", () => {
  const nodes = range(30, (i) => i + 0.3 * Math.sin(i));
  const quintic = (x) => (x / 10 - 1) ** 5;
  expect(
    largestError(localInterpolant(nodes, quintic, { degree: 5 }), quintic, uniform(301, 0, 28)),
  ).toBeLessThan(1e-13);
  const spike = localInterpolant(range(30), (x) => (x === 10 ? 1 : 0), { degree: 3 });
  expect([...spike.evaluateMany([7.5, 8.5, 9.5, 10.5, 11.5, 12.5])]).toEqual([
    0,
    -1 / 16,
    9 / 16,
    9 / 16,
    -1 / 16,
    0,
  ]);
});

test("the spline reproduces a natural cubic spline, in any unit", () => {
  const ramp = (x) => Math.max(x, 0) ** 3;
  // Straight before 2 and after 4. At 2.5 its derivatives are 1.75, 3, 6 and 0.
  const f = (x) => x + ramp(x - 2) - 2 * ramp(x - 3) + ramp(x - 4);
  for (const unit of [1, 1e-90, 1e90]) {
    const r = spline(
      [0, 0.5, 2, 2.25, 3, 4, 5.5].map((x) => x * unit),
      (x) => f(x / unit),
    );
    expect(largestError(r, (x) => f(x / unit), uniform(200, -unit, 6 * unit))).toBeLessThan(1e-13);
    [1.75, 3, 6].forEach((exact, index) => {
      expect(r.derivative(index + 1).evaluate(2.5 * unit) * unit ** (index + 1)).toBeCloseTo(
        exact,
        11,
      );
    });
    expect(r.derivative(4).evaluate(2.5 * unit)).toBe(0);
  }
  expect([spline([1], [2]).evaluate(0), spline([0, 2], [1, 5]).evaluate(1)]).toEqual([2, 3]);
});

test.each([5, 6, 7, 8, 20])("the defaults reproduce a cubic from %i points", (count) => {
  const cubic = (x) => x ** 3 - x * x;
  for (const build of Object.values(CONSTRUCTORS)) {
    expect(largestError(build(uniform(count, 0, 1), cubic), cubic, uniform(99, 0, 1))).toBeLessThan(
      1e-12,
    );
  }
});
