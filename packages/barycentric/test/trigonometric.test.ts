import fc from "fast-check";
import { expect, test } from "vitest";
import { interpolate, trigonometricInterpolant } from "../src/index.js";
import { codeOf, largestError, randomSource, range, uniform, warningCodes } from "./support.js";

const TURN = 2 * Math.PI;
const smooth = (x) => Math.exp(Math.sin(x));
const even = (count, shift = 0) => range(count, (k) => (TURN * (k + shift)) / count);
function jittered(count, seed = 1) {
  const random = randomSource(seed);
  return range(count, (k) => (TURN * (k + 0.4 * random())) / count);
}
const onTurn = (nodes, f) => trigonometricInterpolant(nodes, f, { period: TURN });
const PROBES = uniform(1201, -7, 7);

test("any nodes in any periods reproduce the harmonics that they can carry", () => {
  const property = fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(999), (count, seed) => {
    const random = randomSource(seed);
    const shifts = range(((count - 1) >> 1) + 1, () => TURN * random());
    const wave = (order) => (x) =>
      shifts.reduce(
        (sum, shift, k) => sum + k ** order * Math.cos(k * x + shift + (order * Math.PI) / 2),
        0,
      );
    const nodes = jittered(count, seed).map((x) => x + TURN * Math.floor(5 * random() - 2));
    const p = onTurn(nodes, wave(0));
    expect(p.degree).toBe(count >> 1);
    expect([...p.evaluateMany(nodes)]).toEqual(nodes.map(wave(0)));
    for (const order of [0, 1, 2, 3]) {
      const error = largestError(p.derivative(order), wave(order), uniform(41, -7, 7));
      expect(error).toBeLessThan(1e-13 * count ** (order + 1));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("an even count of even nodes gives the cosine as its highest term", () => {
  const p = onTurn(
    even(8),
    range(8, (k) => (-1) ** k),
  );
  expect(largestError(p, (x) => Math.cos(4 * x), PROBES)).toBeLessThan(1e-14);
});

test("thousands of nodes neither overflow nor depend on the units", () => {
  for (const [count, unit, size] of [
    [4000, 1e-200, 1e300],
    [3001, 1e200, 1e-300],
  ]) {
    const nodes = jittered(count);
    const values = nodes.map((x) => size * smooth(x));
    const p = trigonometricInterpolant(
      nodes.map((x) => x * unit),
      values,
      { period: TURN * unit },
    );
    const points = PROBES.map((x) => x * unit);
    expect(largestError(p, (x) => size * smooth(x / unit), points) / size).toBeLessThan(1e-13);
    expect(p.errorEstimate / size).toBeLessThan(1e-9);
    expect(p.warnings).toEqual([]);
  }
  expect(largestError(onTurn(even(100_000), smooth), smooth, PROBES)).toBeLessThan(1e-13);
  expect(codeOf(() => onTurn(jittered(40_000), smooth))).toBe("too-large");
});

test("a long table whose nodes were printed short is taken, and its estimate holds", () => {
  const p = onTurn(
    even(40_000).map((x) => Number(x.toFixed(8))),
    smooth,
  );
  expect(largestError(p, smooth, PROBES)).toBeLessThan(Math.min(1e-7, p.errorEstimate));
});

test("values and derivatives keep their digits beside nodes and far from the base period", () => {
  const f = (x) => smooth((TURN * x) / 32);
  const slope = (x) => (TURN / 32) * Math.cos((TURN * x) / 32) * f(x);
  const p = trigonometricInterpolant(range(32), f, { period: 32 });
  for (const x of range(32).flatMap((k) => [k + Number.MIN_VALUE, k - 4e-15, k + 1e-9, k + 0.5])) {
    expect(Math.abs(p.evaluate(x) - f(x))).toBeLessThan(1e-14);
    expect(Math.abs(p.derivative().evaluate(x) - slope(x))).toBeLessThan(1e-14);
  }
  expect(p.evaluate(2 ** 48 + 3.25)).toBe(p.evaluate(3.25));
  expect(p.evaluate(-(2 ** 48) + 3.25)).toBeCloseTo(f(3.25), 14);
  expect([...p.evaluateMany([NaN, Infinity])]).toEqual([NaN, NaN]);
});

test("high derivatives lose only what the highest harmonic explains", () => {
  const p = onTurn(jittered(8), (x) => Math.sin(3 * x));
  for (const order of [8, 20]) {
    const error = largestError(p.derivative(order), (x) => 3 ** order * Math.sin(3 * x), PROBES);
    expect(error).toBeLessThan(1e-14 * 4 ** order);
  }
});

test("a closing sample is accepted if it agrees, however the table was printed", () => {
  const closed = uniform(25, 0, TURN);
  expect(largestError(onTurn(closed, smooth), smooth, PROBES)).toBeLessThan(1e-11);
  const printed = closed.map((x) => Number(x.toFixed(4)));
  for (const values of [printed.map(smooth), closed.map(smooth)]) {
    const p = onTurn(printed, values);
    expect([p.degree, p.nodes.length, p.warnings]).toEqual([12, 25, []]);
    expect(largestError(p, smooth, PROBES)).toBeLessThan(2e-4);
  }
  expect(onTurn(uniform(49, 0, 2 * TURN), smooth).degree).toBe(12);
  const conflict = () =>
    trigonometricInterpolant([0, 120, 240, 360], [1, 2, 3, 1.01], { period: 360 });
  expect(codeOf(conflict)).toBe("not-periodic");
  expect(conflict).toThrow(/0 and 360.*1 and 1.01.*Drop one/);
});

test("even spacing implies the period", () => {
  for (const nodes of [even(24), uniform(25, 0, TURN), even(24, 0.5), even(9).reverse()]) {
    // On the shifted nodes the cosine has equal ends, though no point is repeated.
    const p = trigonometricInterpolant(nodes, Math.cos);
    expect(p.period).toBeCloseTo(TURN, 14);
    expect(p.warnings).toEqual([]);
  }
  const pulse = trigonometricInterpolant(range(8), [0, 0, 0, 1, 0, 0, 0, 0]);
  expect([pulse.period, warningCodes(pulse)]).toEqual([7, ["ambiguous-period"]]);
  expect(() => trigonometricInterpolant([0, 1, 3], [1, 2, 3])).toThrow(/Give the period/);
  expect(codeOf(() => trigonometricInterpolant([0], [1]))).toBe("period-required");
});

test("the estimate covers smooth, kinked, symmetric and broken data", () => {
  const functions = [
    smooth,
    (x) => 1 / (1.1 + Math.cos(x)),
    (x) => Math.abs(Math.sin(x - 0.3)),
    (x) => Math.exp(Math.cos(4 * x)),
    (x) => x - TURN * Math.floor(x / TURN),
  ];
  for (const count of [12, 17, 32, 45, 200]) {
    for (const nodes of [even(count), jittered(count)]) {
      for (const f of functions) {
        const p = onTurn(nodes, f);
        expect(largestError(p, f, PROBES), `${count} nodes, ${f}`).toBeLessThan(
          2 * p.errorEstimate,
        );
      }
    }
  }
  const p = onTurn(even(40), smooth);
  expect(p.errorEstimate).toBeLessThan(1e-13);
  const slope = p.derivative();
  expect(largestError(slope, (x) => Math.cos(x) * smooth(x), PROBES)).toBeLessThan(
    slope.errorEstimate,
  );
});

test.each([30, 31, 120])("%i nodes on half a period are reported as ill-conditioned", (count) => {
  const p = onTurn(uniform(count, 0, 3), smooth);
  expect(warningCodes(p)).toEqual(["ill-conditioned"]);
  expect(largestError(p, smooth, PROBES)).toBeLessThan(p.errorEstimate);
  expect(p.evaluate(1.51)).toBeCloseTo(smooth(1.51), 12);
});

test("interpolate takes the method, with complex values too", () => {
  const circle = (x) => ({ re: Math.cos(x), im: Math.sin(x) });
  const p = interpolate(uniform(7, 0, TURN), circle, { method: "trigonometric", period: TURN });
  expect(p.evaluate(1).im).toBeCloseTo(Math.sin(1), 14);
  expect(interpolate(even(5), smooth, { period: TURN }).method).toBe("trigonometric");
  for (const options of [
    { method: "spline", period: 7 },
    { period: 0 },
    { period: 1e-30 },
    { period: 7, degree: 1 },
  ])
    expect(codeOf(() => interpolate(even(5), smooth, options))).toBe("invalid-argument");
});
