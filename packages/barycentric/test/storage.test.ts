import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import {
  adaptiveInterpolant,
  barycentricInterpolant,
  floaterHormann,
  hermiteFejer,
  hermiteFejerPoints,
  hermiteInterpolant,
  interpolantFromJSON,
  interpolate,
  localInterpolant,
  polynomialInterpolant,
  tensorInterpolant,
  trigonometricInterpolant,
} from "../src/index.js";
import { codeOf, range, runge, uniform } from "./support.js";

const gappy = range(60).filter((k) => k < 20 || k > 27);
const EXAMPLES = {
  "Floater–Hormann": floaterHormann(uniform(200), runge),
  "unsorted complex": polynomialInterpolant([2, -0, 1], (x) => ({ re: -x, im: x * x }), {
    algorithm: "first",
  }),
  "given weights on vectors": barycentricInterpolant([0, 1, 2], [[1], [2], [5]], [1, -3, 1]),
  spline: interpolate(gappy, Math.sin, { method: "spline" }),
  windows: localInterpolant(gappy, Math.sqrt, { degree: 4 }),
  unconverged: adaptiveInterpolant(Math.abs, { maxPoints: 129 }),
  unguarded: floaterHormann([0, 1e-200, 2e-200], [1, 2, 3], { guard: false }),
  "one point": floaterHormann([3], [4]),
  trigonometric: trigonometricInterpolant([5, -1, 0.5, 9, 2], (x) => [Math.cos(x), x % 2], {
    period: 7.1,
  }),
  "implied period": trigonometricInterpolant(range(7), [0, 0, 0, 1, 0, 0, 0]),
  "mixed Hermite": hermiteInterpolant([2, 0, 1], [[1, -0, 3], 4, [0, 1]]),
  "fast Hermite": hermiteInterpolant(
    hermiteFejerPoints(9, { family: "lobatto", interval: [1, 2] }),
    (x) => [x, 1, 0.5],
  ),
  "Hermite–Fejér": hermiteFejer(hermiteFejerPoints(12), Math.abs),
};

test.each(Object.entries(EXAMPLES))("%s survives JSON bit for bit", (_name, original) => {
  const text = JSON.stringify(original);
  const loaded = interpolantFromJSON(text);
  const [a, b] = original.interval;
  const points = uniform(700, a - (b - a) / 100, b);
  expect(JSON.parse(text).format).toBe(1);
  expect(JSON.stringify(loaded)).toBe(text);
  expect([...loaded.evaluateMany(points)]).toEqual([...original.evaluateMany(points)]);
  expect(loaded.derivative().evaluate(points[99])).toEqual(
    original.derivative().evaluate(points[99]),
  );
  for (const field of [
    "method",
    "degree",
    "nodes",
    "values",
    "interval",
    "errorEstimate",
    "converged",
    "warnings",
  ]) {
    expect(loaded[field], field).toEqual(original[field]);
  }
});

// The fixture stands for users' files: never regenerate or edit it.
test("files of format 1 keep opening", () => {
  const saved = JSON.parse(
    readFileSync(new URL("fixtures/format-1.json", import.meta.url), "utf8"),
  );
  const [cubic, complex, reciprocal, windows, spline] = saved.map(interpolantFromJSON);
  expect(cubic.evaluate(2.5)).toBeCloseTo(15.625, 13);
  expect(cubic.evaluate(10)).toBeCloseTo(1000, 9);
  expect(complex.evaluate(1.5).im).toBeCloseTo(2.25, 14);
  expect(reciprocal.evaluate(0.5)[0]).toBeCloseTo(0.4, 14);
  expect(reciprocal.errorEstimate).toBe(Infinity);
  expect(windows.evaluate(2.5)).toBeCloseTo(15.625, 13);
  expect(spline.evaluate(0.5)).toBeCloseTo(0.6875, 14);
});

test("other files are refused with the reason", () => {
  for (const text of [
    "",
    "{",
    "[]",
    "null",
    '{"format":"1"}',
    '{"format":1,"method":"constructor"}',
  ]) {
    expect(
      codeOf(() => interpolantFromJSON(text)),
      text,
    ).toBe("invalid-saved-interpolant");
  }
  expect(() => interpolantFromJSON({ format: 2 })).toThrow(/format 2.*Upgrade/);
});

test("a damaged field gives a working interpolant or a clear error", () => {
  const property = fc.property(
    fc.constantFrom(...Object.values(EXAMPLES)),
    fc.nat(),
    fc.jsonValue(),
    (original, pick, junk) => {
      const saved = original.toJSON();
      const keys = Object.keys(saved);
      saved[keys[pick % keys.length]] = junk;
      const code = codeOf(() => interpolantFromJSON(saved).derivative().evaluateMany([0.5]));
      expect(["nothing was thrown", "invalid-saved-interpolant", "unsupported-format"]).toContain(
        code,
      );
    },
  );
  fc.assert(property, { seed: 2, numRuns: 500 });
});

const SURFACE = tensorInterpolant(
  [uniform(12, 1, 0), range(6), [3, 1, 2, 0]],
  (x, y, z) => Math.exp(x) * Math.cos(y) + Math.sqrt(z),
  { method: ["auto", "trigonometric", "spline"] },
);

test("a tensor product survives JSON bit for bit", () => {
  const text = JSON.stringify(SURFACE);
  const loaded = interpolantFromJSON(text);
  const targets = [uniform(5), uniform(4, 0, 9), [0.3, 2.9]];
  expect(JSON.stringify(loaded)).toBe(text);
  expect(loaded.axes).toEqual(SURFACE.axes);
  for (const orders of [
    [0, 0, 0],
    [1, 2, 1],
  ]) {
    const [copy, original] = [loaded, SURFACE].map((s) => s.derivative(orders));
    expect(copy.evaluateGrid(targets)).toEqual(original.evaluateGrid(targets));
    expect(copy.errorEstimate).toBe(original.errorEstimate);
  }
});

test("a damaged tensor product gives a working one or a clear error", () => {
  const property = fc.property(fc.nat(3), fc.nat(), fc.jsonValue(), (part, pick, junk) => {
    const saved = SURFACE.toJSON();
    const fields = saved.axes[part] ?? saved;
    const keys = Object.keys(fields);
    fields[keys[pick % keys.length]] = junk;
    const code = codeOf(() => interpolantFromJSON(saved).evaluate(0.5, 0.5, 0.5));
    expect(["nothing was thrown", "invalid-saved-interpolant", "unsupported-format"]).toContain(
      code,
    );
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

// This fixture too stands for users' files: never regenerate or edit it.
test("trigonometric, Hermite and tensor files of format 1 keep opening", () => {
  const file = new URL("fixtures/format-1-more-kinds.json", import.meta.url);
  const [cosine, cube, fastCube, flat, product] = JSON.parse(readFileSync(file, "utf8")).map(
    interpolantFromJSON,
  );
  expect(cosine.evaluate(60)).toBeCloseTo(0.5, 14);
  expect(cube.evaluate(0.5)).toBeCloseTo(0.125, 14);
  expect(fastCube.evaluate(0.5)).toBeCloseTo(0.125, 14);
  expect(flat.evaluate(0.25)).toBeCloseTo(0.15625, 14);
  expect(product.evaluate(0.5, 60)).toBeCloseTo(0.125, 14);
});
