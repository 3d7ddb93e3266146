// The examples of Fuda and Hormann, "Algorithm 1048: A C++ class for robust linear barycentric
// rational interpolation", and of its manual.
import { timesPowerOfTwo } from "@barykit/core";
import { expect, test } from "vitest";
import {
  conditionConstant,
  diagnose,
  floaterHormann,
  gammaConstant,
  lebesgueConstant,
  polynomialInterpolant,
} from "../src/index.js";
import {
  chebyshevFirstKind,
  largestError,
  preciseInterpolant,
  range,
  runge,
  uniform,
  warningCodes,
} from "./support.js";

test("Example 4.1: weights on an interval of length 1e-12", () => {
  const half = [-3.24773934, 6.84788613, -5.82515988, 3.53284296, -2.42033642];
  const expected = [...half, ...half.map((weight) => -weight).reverse()];
  const r = floaterHormann(chebyshevFirstKind(10, 0, 1e-12), () => 1, { degree: 3 });
  r.weights.forEach((weight, index) => {
    expect(timesPowerOfTwo(weight, r.weightExponent - 127)).toBeCloseTo(expected[index], 7);
  });
});

test("Example 4.2: all 3333 bare weights of degree 333 overflow, and the guarded ones do not", () => {
  const f = (x) => Math.log(1.2 - x) / (x * x + 2);
  const nodes = uniform(3333);
  const bare = floaterHormann(nodes, f, { degree: 333, guard: false });
  expect(bare.weights.filter((weight) => Math.abs(weight) === Infinity)).toHaveLength(3333);

  const r = bare.withOptions({ guard: true });
  expect(Math.log2(Math.abs(r.weights[0])) + r.weightExponent).toBeCloseTo(1248.39215833, 7);
  expect(Math.log2(Math.abs(r.weights[1666] / r.weights[0]))).toBeCloseTo(333, 9);
  // Rounding level here is a few roundings times a Lebesgue function of 6, for values near 0.4.
  const points = range(2000, (k) => -1 + 0.001 * k + 0.0001234);
  expect(
    largestError(
      r,
      f,
      points.filter((x) => Math.abs(x) < 0.7),
    ),
  ).toBeLessThan(4e-15);
  expect(warningCodes(r)).toContain("ill-conditioned");
  expect(largestError(r.withOptions({ degree: 6 }), f, points)).toBeLessThan(1e-14);
});

test.each([
  [500, 2, 0, 0],
  [500, 0.2, 500, 0],
  [500, 20, 0, 500],
  [1500, 2, 0, 102],
  [1501, 2, 0, 104],
])(
  "Example 4.3: %i Chebyshev nodes on ±%d lose %i weights to overflow and %i to underflow",
  (count, b, infinite, zero) => {
    const nodes = chebyshevFirstKind(count, -b, b);
    const f = (x) => runge(x / b);
    const { weights } = polynomialInterpolant(nodes, f, { guard: false });
    expect(weights.filter((weight) => Math.abs(weight) === Infinity)).toHaveLength(infinite);
    expect(weights.filter((weight) => weight === 0)).toHaveLength(zero);

    // The second of these takes its weights from the guarded pyramid.
    for (const r of [
      polynomialInterpolant(nodes, f),
      floaterHormann(nodes, f, { degree: count - 2 }),
    ]) {
      expect(largestError(r, f, uniform(501, -b, b))).toBeLessThan(5e-15);
    }
  },
);

const franke = (x) =>
  0.75 * Math.exp(-((9 * x - 2) ** 2) / 4) +
  0.75 * Math.exp(-((9 * x + 1) ** 2) / 49) +
  0.5 * Math.exp(-((9 * x - 7) ** 2) / 4) +
  0.2 * Math.exp(-((9 * x - 4) ** 2));

test.each(["second", "first"])(
  "Example 5.1: numerator and denominator of the %s form",
  (algorithm) => {
    const r = floaterHormann(chebyshevFirstKind(10, 0, 1e-12), franke, { degree: 2, algorithm });
    const { numerators, denominator } = diagnose(r, 5e-13);
    expect(r.evaluate(5e-13)).toBeCloseTo(1.01076100134, 10);
    expect(numerators[0].value / 2 ** 128).toBeCloseTo(5.13436520829, 10);
    expect(denominator.mantissa * 2 ** (denominator.exponent - 125)).toBeCloseTo(40.6376201813, 9);
  },
);

test.each(["second", "first"])(
  "Example 5.1 on [0, 1e-120] needs the guard in the %s form",
  (algorithm) => {
    const r = floaterHormann(chebyshevFirstKind(10, 0, 1e-120), (x) => franke(x * 1e108), {
      degree: 2,
      algorithm,
    });
    expect(r.evaluate(5e-121)).toBeCloseTo(1.01076100134, 10);
    expect(r.withOptions({ guard: false }).evaluate(5e-121)).toBeNaN();
    const { denominator } = diagnose(r, 5e-121);
    expect(denominator.value).toBe(Infinity);
    // The denominator has the unit x⁻³, and x has shrunk by 1e108.
    const expected = Math.log2(40.6376201813) + 125 + 324 * Math.log2(10);
    expect(Math.log2(denominator.mantissa) + denominator.exponent).toBeCloseTo(expected, 9);
  },
);

test.each(["auto", "second", "first"])(
  "Example 5.2: an increment of 1e-20 survives (%s)",
  (algorithm) => {
    const r = floaterHormann(uniform(10, 1, 2), (x) => x, { degree: 2, algorithm });
    expect(r.evaluate(1 + 1e-20)).toBe(1);
    expect(Math.abs(r.increment(0, 1e-20) / 1e-20 - 1)).toBeLessThan(1e-14);
  },
);

test.each([
  [9, 3.5886287189761608, 1.0318045847764588, 11.609466977862613],
  [19, 4.612710085932292, 1.032281497834527, 13.210805972626199],
  [39, 5.537077789825281, 1.0323229058478394, 14.97912576071881],
])("manual 3.4: the three maxima for n = %i", (n, lebesgue, gamma, condition) => {
  const r = floaterHormann(uniform(n + 1, 0, 1), runge, { degree: 3 });
  expect(lebesgueConstant(r) / lebesgue).toBeCloseTo(1, 14);
  expect(gammaConstant(r) / gamma).toBeCloseTo(1, 14);
  expect(conditionConstant(r) / condition).toBeCloseTo(1, 14);
});

test.each([
  [3, 0],
  [10, 0],
  [25, 1e-13],
  [50, 1e-7],
  [75, 0.1],
  [150, 0.1],
])(
  "Figure 1, d = %i: the first forms stay at rounding level, the second errs by over %d",
  (degree, secondFormLoss) => {
    const nodes = range(151, (i) => i / 150);
    const values = range(151, (i) => (i === 150 ? 1 : 0));
    const points = range(40, (k) => (k + 0.37) / 40);
    const reference = preciseInterpolant(nodes, values, degree);
    const exact = points.map((x) => reference.evaluate(x).toNumber());
    const relativeError = (options) => {
      const results = floaterHormann(nodes, values, { degree, ...options }).evaluateMany(points);
      return Math.max(...results.map((value, k) => Math.abs(value / exact[k] - 1)));
    };
    expect(relativeError({ algorithm: "first" })).toBeLessThan(7e-15);
    expect(relativeError({ algorithm: "first", efficient: false })).toBeLessThan(7e-15);
    // The automatic choice tolerates a Lebesgue function of 100 to 200.
    expect(relativeError({})).toBeLessThan(200 * Number.EPSILON);
    const second = relativeError({ algorithm: "second" });
    if (secondFormLoss > 0) expect(second).toBeGreaterThan(secondFormLoss);
    else expect(second).toBeLessThan(7e-15);
  },
);
