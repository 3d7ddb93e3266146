import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  decimalArithmetic,
  doubleArithmetic,
  doubleDoubleArithmetic,
  genericInterpolant,
  singleArithmetic,
} from "../src/generic.js";
import {
  codeOf,
  precise,
  preciseInterpolant,
  range,
  runge,
  uniform,
  warningCodes,
} from "./support.js";

const Fifty = Decimal.clone({ precision: 50 });
const decimal = decimalArithmetic(Fifty);
const TYPES = {
  single: singleArithmetic,
  double: doubleArithmetic,
  "double-double": doubleDoubleArithmetic,
  decimal,
};
const FORMS = [
  { algorithm: "auto" },
  { algorithm: "second" },
  { algorithm: "first" },
  { algorithm: "first", efficient: false },
];
const relativeError = (type, value, exact) =>
  precise(type.toText(value)).div(exact).minus(1).abs().toNumber();

// The Chebyshev nodes of [0, 1e-12] in Fuda and Hormann's examples, computed in single precision.
const { fround } = Math;
const HALF = fround(1e-12) / 2;
const TINY_NODES = range(10, (i) => {
  const cosine = fround(Math.cos(fround(fround((2 * i + 1) * fround(Math.PI)) / 20)));
  return fround(HALF - fround(HALF * cosine));
});
const franke = (x) =>
  0.75 * Math.exp(-((9 * x - 2) ** 2) / 4) +
  0.75 * Math.exp(-((9 * x + 1) ** 2) / 49) +
  0.5 * Math.exp(-((9 * x - 7) ** 2) / 4) +
  0.2 * Math.exp(-((9 * x - 4) ** 2));

test("Example 4.1: bare single weights overflow, and guarded ones have the published bits", () => {
  const build = (guard) =>
    genericInterpolant(TINY_NODES, () => 1, { degree: 3, input: singleArithmetic, guard });
  expect(build(false).weights).toEqual(range(10, (i) => (i % 2 ? Infinity : -Infinity)));
  const { weights, weightExponent } = build(true);
  expect(weights.map((weight) => weight * 2 ** (weightExponent - 127))).toEqual([
    -3.2477385997772216797, 6.8478851318359375, -5.8251581192016601562, 3.5328421592712402344,
    -2.4203362464904785156, 2.4203360080718994141, -3.53284454345703125, 5.8251657485961914062,
    -6.8478937149047851562, 3.2477431297302246094,
  ]);
});

test.each([
  ["first", 1.010761023, 40.63759232 * 2 ** 125, Infinity],
  ["second", 1.010760903, 10.15939903 * 2 ** 127, NaN],
])(
  "Example 5.1: the %s form needs the guard in single precision",
  (algorithm, value, below, bareBelow) => {
    const build = (guard) =>
      genericInterpolant(TINY_NODES, franke, {
        degree: 2,
        input: singleArithmetic,
        algorithm,
        efficient: false,
        guard,
      });
    expect(build(false).evaluate(HALF)).toBeNaN();
    expect(build(false).diagnose(HALF).denominator.mantissa).toBe(bareBelow);
    const { numerator, denominator } = build(true).diagnose(HALF);
    const whole = ({ mantissa, exponent }) => mantissa * 2 ** exponent;
    const ratios = [
      build(true).evaluate(HALF) / value,
      whole(numerator) / (5.134361744 * 2 ** 128),
      whole(denominator) / below,
    ];
    // One unit in the last place of a single.
    for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(2 ** -23);
  },
);

test.each([
  [9, "3.5886287189761606401 1.0318045847764588507 11.609466977862612706"],
  [19, "4.6127100859322925745 1.0322814978345268598 13.210805972626199269"],
  [39, "5.5370777898252804523 1.0323229058478393483 14.979125760718810308"],
])("manual 3.4: the maxima for n = %i have their 20 digits", (n, published) => {
  for (const output of n === 9 ? [doubleDoubleArithmetic, decimal] : [doubleDoubleArithmetic]) {
    const r = genericInterpolant(uniform(n + 1, 0, 1), runge, { degree: 3, output });
    const maxima = [r.lebesgueConstant(), r.gammaConstant(), r.conditionConstant()];
    expect(maxima.map((value) => precise(output.toText(value)).toPrecision(20)).join(" ")).toBe(
      published,
    );
  }
});

test.each(Object.entries(TYPES))(
  "%s output has its own precision from any input, by every form",
  (_name, output) => {
    const nodes = [0.5, -1, 0.125, 1, -0.75, -0.25, 0.75];
    const values = nodes.map((x) => fround(2 + Math.sin(3 * x)));
    const sorted = [...nodes.keys()].sort((a, b) => nodes[a] - nodes[b]);
    const tolerance = 10 ** (2 - output.digits);
    for (const degree of [0, 3, 6]) {
      const exact = preciseInterpolant(
        sorted.map((k) => nodes[k]),
        sorted.map((k) => values[k]),
        degree,
      );
      for (const [input, form] of Object.values(TYPES).flatMap((type) =>
        FORMS.map((one) => [type, one]),
      )) {
        const r = genericInterpolant(nodes, values, { degree, input, output, ...form });
        expect(relativeError(output, r.evaluate("0.3125"), exact.evaluate(0.3125))).toBeLessThan(
          tolerance,
        );
        expect(r.evaluateMany(nodes).map(output.toNumber)).toEqual(values);
        expect(
          relativeError(output, r.weights[1], exact.weights[0].times(2 ** -r.weightExponent)),
        ).toBeLessThan(tolerance);
      }
    }
  },
);

test("the automatic choice takes the first form where the second loses its digits", () => {
  const nodes = range(41, (i) => i / 64);
  const values = nodes.map((_, i) => (i === 40 ? 1 : 0));
  const exact = preciseInterpolant(nodes, values, 30).evaluate(1 / 256);
  const build = (algorithm) =>
    genericInterpolant(nodes, values, { degree: 30, input: singleArithmetic, algorithm });
  expect(relativeError(singleArithmetic, build("second").evaluate(1 / 256), exact)).toBeGreaterThan(
    1e-2,
  );
  expect(relativeError(singleArithmetic, build("auto").evaluate(1 / 256), exact)).toBeLessThan(
    3e-6,
  );
  expect([1 / 256, 0.32, 2].map((x) => build("auto").diagnose(x).algorithm)).toEqual([
    "first",
    "second",
    "first",
  ]);
});

test("the guard changes no bit in range, and frees singles from their units", () => {
  const exponent = fc.integer({ min: -110, max: 110 });
  const property = fc.property(
    exponent,
    exponent,
    fc.nat(8),
    fc.constantFrom(...FORMS),
    (a, b, degree, form) => {
      const options = { degree, input: singleArithmetic, ...form };
      const bare = genericInterpolant(uniform(9), runge, { ...options, guard: false });
      const r = genericInterpolant(
        bare.nodes.map((x) => x * 2 ** a),
        bare.values.map((y) => y * 2 ** b),
        options,
      );
      expect(r.evaluate(0.3 * 2 ** a)).toBe(bare.evaluate(0.3) * 2 ** b);
      for (const measure of ["lebesgueFunction", "conditionFunction", "gammaFunction"])
        expect(r[measure](0.3 * 2 ** a)).toBe(bare[measure](0.3));
    },
  );
  fc.assert(property, { seed: 6, numRuns: 100 });
});

test.each(Object.entries(TYPES))(
  "Example 5.2: an increment keeps its digits in %s",
  (_name, input) => {
    const nodes = uniform(10, 2, 1);
    for (const form of FORMS) {
      const r = genericInterpolant(nodes, (x) => x, { degree: 2, input, ...form });
      expect(relativeError(input, r.increment(9, "1e-30"), "1e-30")).toBeLessThan(
        10 ** (2 - input.digits),
      );
    }
  },
);

test.each(Object.entries(TYPES))(
  "the conditioning of a parabola has its closed forms in %s",
  (_name, input) => {
    const build = (values) => genericInterpolant([-1, 0, 1], values, { input });
    const r = build([1, 2, 1]);
    const tolerance = 10 ** (2 - input.digits);
    expect(relativeError(input, r.lebesgueConstant(), 1.25)).toBeLessThan(tolerance);
    expect(relativeError(input, r.conditionFunction(0.5), precise(8).div(7))).toBeLessThan(
      tolerance,
    );
    const atOnce = [r.gammaConstant(), r.lebesgueFunction(0), build([0, 0, 0]).conditionConstant()];
    expect(atOnce.map(input.toNumber)).toEqual([1, 1, 1]);
    // The second parabola dips below zero between positive samples.
    for (const values of [
      [1, -1, 1],
      [0.01, 0.01, 1],
    ])
      expect(input.toNumber(build(values).conditionConstant())).toBe(Infinity);
    expect(warningCodes(build([-1, 1, 3]).diagnose(-0.5001))).toEqual(["sensitive-value"]);
  },
);

test("numerals keep their digits, and decimals of another class take our precision", () => {
  const third = `-0.${"3".repeat(40)}e+5`;
  expect(
    relativeError(doubleDoubleArithmetic, doubleDoubleArithmetic.from(third), third),
  ).toBeLessThan(1e-32);
  expect(doubleArithmetic.toText(0.1)).toBe(
    "0.1000000000000000055511151231257827021181583404541015625",
  );
  const line = genericInterpolant([new Decimal(0), new Decimal(3)], ["0", "1"], { input: decimal });
  expect(relativeError(decimal, line.evaluate(new Decimal(1)), precise(1).div(3))).toBeLessThan(
    1e-48,
  );
});

test.each([
  ["repeated-node", () => genericInterpolant([1, 1 + 1e-10], [0, 1], { output: singleArithmetic })],
  ["not-finite", () => genericInterpolant([0, 1e60], [0, 1], { input: singleArithmetic })],
  ["not-finite", () => genericInterpolant([0, 1], [0, 1e60], { output: singleArithmetic })],
  ["invalid-argument", () => genericInterpolant([0, "1,5"], [0, 1])],
  ["invalid-argument", () => genericInterpolant([0, 1], [0, 1], { input: "single" })],
  ["invalid-argument", () => decimalArithmetic(undefined)],
  ["length-mismatch", () => genericInterpolant([0, 1], [0])],
  ["degree-too-high", () => genericInterpolant([0, 1], [0, 1], { degree: 2 })],
  ["at-node", () => genericInterpolant([0, 1], [0, 1]).diagnose(1)],
  ["too-large", () => genericInterpolant(range(2000), runge).lebesgueConstant()],
  [
    "weights-out-of-range",
    () => genericInterpolant(range(400), runge, { degree: 399, input: singleArithmetic }).weights,
  ],
])("bad input %# is refused as %s", (code, action) => {
  expect(codeOf(action)).toBe(code);
});
