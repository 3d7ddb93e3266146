import { chebyshevPoints, gaussLegendre } from "@barykit/nodes";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  hermiteFejer,
  hermiteFejerPoints,
  hermiteInterpolant,
  hermiteWeights,
} from "../src/index.js";
import { codeOf, largestError, randomSource, range, uniform, warningCodes } from "./support.js";

const witch = (x) => 1 / (1 + x * x);
/** The first m derivatives of 1/(1 + x²), from Leibniz's rule for (1 + x²) f = 1. */
const witchJet = (m) => (x) => {
  const jet = [witch(x)];
  for (let r = 1; r < m; r++)
    jet[r] = -r * (2 * x * jet[r - 1] + (r > 1 ? (r - 1) * jet[r - 2] : 0)) * jet[0];
  return jet;
};
const PROBES = uniform(101);

test("mixed multiplicities on any nodes reproduce polynomials and their derivatives", () => {
  const multiplicities = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(multiplicities, fc.nat(999), (counts, seed) => {
    const random = randomSource(seed);
    const nodes = counts.map((_, k) => 0.7 - (k + 0.5 * random()) / 2);
    const coefficients = range(
      counts.reduce((a, b) => a + b),
      () => random() - 0.5,
    );
    const exact = (order) => (x) =>
      coefficients.reduce(
        (sum, c, k) =>
          k < order ? sum : sum + range(order).reduce((p, j) => p * (k - j), c) * x ** (k - order),
        0,
      );
    const data = nodes.map((x, k) => range(counts[k], (order) => exact(order)(x)));
    const p = hermiteInterpolant(nodes, data);
    expect([p.degree, [...p.multiplicities]]).toEqual([coefficients.length - 1, counts]);
    nodes.forEach((x, k) =>
      data[k].forEach((datum, order) => expect(p.derivative(order).evaluate(x)).toBe(datum)),
    );
    const points = [
      ...uniform(9, ...p.interval),
      ...nodes.map((x) => x + 1e-15),
      p.interval[1] + 0.05,
    ];
    for (const order of [0, 1, 2])
      expect(largestError(p.derivative(order), exact(order), points)).toBeLessThan(
        1e-11 * 30 ** order,
      );
  });
  fc.assert(property, { seed: 3, numRuns: 150 });
});

test("a cubic is exact beside its nodes and far outside them", () => {
  const cube = hermiteInterpolant(
    [0, 1],
    [
      [0, 0],
      [1, 3],
    ],
  );
  for (const x of [1e-100, 1 - 1e-16, 0.5, -1e9]) {
    expect(Math.abs(cube.evaluate(x) - x ** 3)).toBeLessThan(
      1e-14 * Math.max(x * x, Math.abs(x) ** 3),
    );
    expect(Math.abs(cube.derivative(2).evaluate(x) - 6 * x)).toBeLessThan(
      1e-14 * Math.max(1, Math.abs(6 * x)),
    );
  }
  expect(Math.abs(cube.evaluate(1e-200))).toBeLessThan(1e-300);
  expect(cube.derivative(4).evaluate(0.3)).toBe(0);
});

test.each([
  ["gauss", -0.5, -0.5],
  ["gauss", 0.3, -0.7],
  ["lobatto", 1.5, 1.5],
  ["lobatto", 0, 2],
])("the fast weights for %s(%f, %f) are those of the general recursion", (family, alpha, beta) => {
  for (const count of [3, 4, 9, 20]) {
    const points = hermiteFejerPoints(count, { family, alpha, beta, interval: [-2, 5] });
    const [fast, general] = [points, points.nodes].map((nodes) => {
      const { mantissas, exponents } = hermiteWeights(nodes, 5);
      return mantissas.map((mantissa, k) => mantissa * 2 ** exponents[k]);
    });
    general.forEach((weight, k) => {
      // Weights that vanish by symmetry are measured against the others of their node.
      const size = Math.max(...general.subarray(k - (k % 5), k - (k % 5) + 5).map(Math.abs));
      expect(Math.abs(fast[k] - weight)).toBeLessThan(1e-11 * size);
    });
  }
});

test("the weights are the partial fractions of 1/(x²(x − 2))", () => {
  const { mantissas, exponents } = hermiteWeights([2, 0], [1, 2]);
  expect([...mantissas.map((mantissa, k) => mantissa * 2 ** exponents[k])]).toEqual([
    1 / 4,
    -1 / 2,
    -1 / 4,
  ]);
});

// Xiang and He: the factor that equation (2.22) has and the simplified weights (2.23) lack.
test.each([
  ["2.1", -0.5, 100, "1.27876e57 -4.57282e85 1.63523e114 3.41937e285"],
  ["2.1", -0.5, 200, "1.02744e117 -3.29335e175 1.05564e234 1.14496e585"],
  ["2.1", -0.5, 500, "1.70536e297 -7.04245e445 2.90825e594 1.44238e1486"],
  ["2.1", -0.5, 1000, "9.13653e597 -8.73318e896 8.34762e1195 6.36660e2989"],
  ["2.2", 0, 100, "2.55114e57 -1.28855e86 6.50829e114 1.08061e287"],
  ["2.2", 0, 200, "2.05232e117 -9.29755e175 4.21203e234 3.64106e586"],
  ["2.2", 0, 500, "3.40901e297 -1.99041e446 1.16214e595 4.60408e1487"],
  ["2.2", 0, 1000, "1.82685e598 -2.46919e897 3.33738e1196 2.03477e2991"],
])("Table %s, α = β = %f, n = %i", (_table, alpha, count, row) => {
  const points = hermiteFejerPoints(count, { alpha, beta: alpha });
  const gaussWeights =
    alpha === 0 ? gaussLegendre(count).weights : range(count, () => Math.PI / count);
  [2, 3, 4, 10].forEach((m, column) => {
    const [digits, decade] = row.split(" ")[column].split("e").map(Number);
    const { mantissas, exponents } = hermiteWeights(points, m);
    for (const k of [0, 37, count - 1]) {
      const simplified = ((-1) ** k * Math.sqrt((1 - points.nodes[k] ** 2) * gaussWeights[k])) ** m;
      const factor =
        (mantissas[k * m] / simplified) * 10 ** (exponents[k * m] * Math.log10(2) - decade);
      expect(Number(factor.toFixed(5))).toBe(digits);
    }
  });
});

test("Figure 3.1: ten nodes converge with the multiplicity, and 990 stay at rounding level", () => {
  const errorOf = (count, m, family) =>
    largestError(
      hermiteInterpolant(hermiteFejerPoints(count, { family }), witchJet(m)),
      witch,
      PROBES,
    );
  expect(errorOf(10, 2, "gauss").toExponential(1)).toBe("8.8e-8");
  expect(errorOf(10, 2, "lobatto").toExponential(1)).toBe("1.0e-7");
  expect(errorOf(10, 32, "lobatto")).toBeLessThan(3e-15);
  expect(errorOf(990, 8, "gauss")).toBeLessThan(2e-15);
  expect(errorOf(990, 32, "lobatto")).toBeLessThan(1e-15);
});

test("a million nodes with ten conditions each reach rounding level", () => {
  const p = hermiteInterpolant(hermiteFejerPoints(1e6), witchJet(10));
  expect(largestError(p, witch, [-1, -0.9993, 0.123, 1 - 3e-12])).toBeLessThan(5e-16);
});

test.each([
  ["second-kind Chebyshev", chebyshevPoints(50), 16],
  ["Legendre", hermiteFejerPoints(250, { alpha: 0, beta: 0 }), 8],
  ["Legendre–Lobatto", hermiteFejerPoints(250, { family: "lobatto", alpha: 1, beta: 1 }), 16],
  ["equispaced", uniform(30), 3],
])("%s points are reported as ill-conditioned, with an estimate that holds", (_name, nodes, m) => {
  const p = hermiteInterpolant(nodes, witchJet(m));
  expect(warningCodes(p)).toEqual(["ill-conditioned"]);
  expect(p.conditionEstimate).toBeGreaterThan(1e7);
  expect(largestError(p, witch, uniform(401))).toBeLessThan(p.errorEstimate);
});

test("the estimate covers smooth and kinked data on the stable families, which draw no warning", () => {
  const kinked = (m) => (x) =>
    [Math.abs(x) ** 3, 3 * x * Math.abs(x), 6 * Math.abs(x), 6 * Math.sign(x), 0, 0].slice(0, m);
  for (const family of ["gauss", "lobatto"]) {
    for (const [count, m] of [
      [4, 6],
      [10, 2],
      [11, 3],
      [60, 4],
    ]) {
      for (const jet of [witchJet, kinked]) {
        const p = hermiteInterpolant(hermiteFejerPoints(count, { family }), jet(m));
        expect(p.warnings).toEqual([]);
        for (const order of [0, 1]) {
          const slope = p.derivative(order);
          expect(largestError(slope, (x) => jet(2)(x)[order], PROBES)).toBeLessThan(
            slope.errorEstimate,
          );
        }
      }
    }
    expect(
      hermiteInterpolant(hermiteFejerPoints(3000, { family }), witchJet(4)).errorEstimate,
    ).toBeLessThan(1e-13);
  }
});

test("the estimate follows the digits that high derivatives lose", () => {
  const p = hermiteInterpolant(hermiteFejerPoints(3, { family: "lobatto" }), (x) =>
    range(10, () => Math.exp(x)),
  );
  for (const order of [2, 5, 12]) {
    const derivative = p.derivative(order);
    expect(largestError(derivative, Math.exp, PROBES)).toBeLessThan(derivative.errorEstimate);
  }
});

test("no result depends on the interval or the units", () => {
  for (const [centre, radius, size] of [
    [0, 1e-100, 1e-20],
    [3e100, 1e100, 1e290],
    [-40, 0.5, 1],
  ]) {
    const points = hermiteFejerPoints(40, { interval: [centre - radius, centre + radius] });
    const jet = (x) =>
      witchJet(3)((x - centre) / radius).map((entry, r) => (size * entry) / radius ** r);
    for (const nodes of [points, points.nodes]) {
      const p = hermiteInterpolant(nodes, jet);
      const error = largestError(p, (x) => jet(x)[0], uniform(101, ...points.interval));
      expect(error / size).toBeLessThan(1e-14);
      expect(p.errorEstimate / size).toBeLessThan(1e-11);
    }
  }
});

test("zero slopes converge for a kink, and do not overshoot a jump", () => {
  const points = hermiteFejerPoints(100);
  const p = hermiteFejer(points, Math.abs);
  expect(largestError(p, Math.abs, uniform(2001))).toBeCloseTo(0.0389427, 7);
  expect(p.errorEstimate).toSatisfy((estimate) => estimate > 0.0389 && estimate < 0.2);
  const step = hermiteFejer(points, Math.sign);
  expect(largestError(step, () => 0, uniform(2001))).toBeLessThanOrEqual(1);
  const flat = hermiteFejer(points, Math.exp, { multiplicity: 4 });
  expect(Math.abs(flat.derivative(3).evaluate(points.nodes[50] + 1e-13))).toBeLessThan(1e-4);
  expect(largestError(flat, Math.exp, uniform(2001))).toBeLessThan(flat.errorEstimate);
});

test.each([
  ["length-mismatch", () => hermiteInterpolant([0, 1], [[1]])],
  ["invalid-argument", () => hermiteInterpolant([0, 1], [[1], []])],
  ["not-finite", () => hermiteInterpolant([0, 1], [1, [1, NaN]])],
  ["repeated-node", () => hermiteInterpolant([0, 0], [1, 1])],
  ["callback-failed", () => hermiteInterpolant([0, 1], () => JSON.parse("{"))],
  ["too-large", () => hermiteInterpolant([0], [range(200)])],
  ["too-large", () => hermiteFejer(uniform(30_000), Math.exp)],
  ["weights-out-of-range", () => hermiteFejer(uniform(1500), Math.exp)],
  [
    "invalid-argument",
    () =>
      hermiteFejer(
        [0, 1],
        [
          [1, 0],
          [1, 0],
        ],
      ),
  ],
  ["invalid-argument", () => hermiteFejerPoints(5, { alpha: -1 })],
])("bad input %# is refused as %s", (code, action) => {
  expect(codeOf(action)).toBe(code);
});
