import { expect, test } from "vitest";
import { adaptiveInterpolant } from "../src/index.js";
import { codeOf, largestError, runge, uniform, warningCodes } from "./support.js";

test.each([
  ["Runge's function", runge, [-1, 1]],
  ["a fast wave", (x) => Math.sin(300 * x), [0, 3]],
  ["a tiny function on a tiny interval", (x) => 1e-200 * Math.exp(x * 1e100), [0, 1e-100]],
  ["zero", () => 0, [2, 3]],
  ["T₁₂₈, which is 1 on the first two grids", (x) => Math.cos(128 * Math.acos(x)), [-1, 1]],
])("%s is resolved to the tolerance", (_name, f, interval) => {
  const p = adaptiveInterpolant(f, { interval, tolerance: 1e-11 });
  const points = uniform(3001, ...interval);
  const size = Math.max(...points.map((x) => Math.abs(f(x))));
  expect([p.converged, p.warnings]).toEqual([true, []]);
  expect(p.errorEstimate).toBeLessThanOrEqual(1.001e-11 * size);
  expect(largestError(p, f, points)).toBeLessThanOrEqual(3 * p.errorEstimate);
});

test("each component meets the tolerance in its own unit, from a reused array", () => {
  const out = [0, 0];
  const p = adaptiveInterpolant((x) => Object.assign(out, [1e12 * x, 1e-12 * runge(x)]));
  expect(p.evaluate(0.3)[1] / 1e-12).toBeCloseTo(runge(0.3), 12);
});

test("no point is sampled twice or outside the interval", () => {
  const calls = [];
  const p = adaptiveInterpolant((x) => calls.push(x) && runge(x), { interval: [-0.3, 1.7] });
  expect(calls).toHaveLength(p.nodes.length + 24);
  expect([Math.min(...calls), Math.max(...calls)]).toEqual([-0.3, 1.7]);
});

test.each([
  ["kink", (x) => Math.abs(x - 0.3)],
  ["jump", (x) => Math.sign(x - 0.3)],
])("a %s misses the tolerance, and the estimate still holds", (_name, f) => {
  const p = adaptiveInterpolant(f, { maxPoints: 2000 });
  expect([p.converged, warningCodes(p), p.nodes.length]).toEqual([
    false,
    ["tolerance-not-met"],
    1025,
  ]);
  expect(largestError(p, f, uniform(4001, 0.29, 0.31))).toBeLessThan(3 * p.errorEstimate);
});

test("a tolerance below rounding stops early and says why", () => {
  const p = adaptiveInterpolant(Math.sin, { interval: [1e6, 1e6 + 10], tolerance: 1e-18 });
  expect(p.converged).toBe(false);
  expect(p.nodes.length).toBeLessThan(300);
  expect(p.warnings[0].message).toMatch(/Rounding/);
});

test("an absolute tolerance, progress and a signal are honoured", () => {
  expect(adaptiveInterpolant(Math.abs, { absoluteTolerance: 0.01 }).converged).toBe(true);
  const controller = new AbortController();
  const onProgress = ({ evaluations }) => evaluations > 200 && controller.abort();
  expect(
    codeOf(() => adaptiveInterpolant(Math.abs, { signal: controller.signal, onProgress })),
  ).toBe("aborted");
  expect(() => adaptiveInterpolant((x) => 1 / x)).toThrow(/x = 0 is Infinity/);
});
