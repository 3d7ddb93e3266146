import { chebyshevPoints } from "@barykit/nodes";
import { expect, test } from "vitest";
import { interpolate, tensorInterpolant } from "../src/index.js";
import { codeOf, randomSource, range, runge, uniform, warningCodes } from "./support.js";

const wave = (x, y) => Math.sin(2 * x + y) * Math.exp(y / 2);
function scattered(count, dimension) {
  const random = randomSource(5);
  return range(count, () => range(dimension, () => 2 * random() - 1));
}
function worstError(surface, exact, points) {
  const values = surface.evaluateMany(points);
  return points.reduce(
    (worst, point, k) => Math.max(worst, Math.abs(values[k] - exact(...point))),
    0,
  );
}
const gridPoints = (xs, ys) => xs.flatMap((x) => ys.map((y) => [x, y]));
const PROBES = [...scattered(300, 2), ...gridPoints([-1, -0.99, 1], uniform(40))];

test("the defaults resolve a smooth function, within the estimate for every derivative", () => {
  const s = tensorInterpolant([uniform(40), chebyshevPoints(24)], wave);
  const exact = (a, b) => (x, y) =>
    2 ** a *
    1.25 ** (b / 2) *
    Math.exp(y / 2) *
    Math.sin(2 * x + y + (a * Math.PI) / 2 + b * Math.atan(2));
  for (const [a, b] of [
    [0, 0],
    [1, 0],
    [0, 1],
    [1, 1],
    [2, 0],
  ]) {
    const partial = s.derivative([a, 0]).derivative([0, b]);
    const error = worstError(partial, exact(a, b), PROBES);
    expect(error).toBeLessThan(1e-11 * 300 ** (a + b));
    expect(error).toBeLessThan(partial.errorEstimate);
  }
  expect(s.errorEstimate).toBeLessThan(1e-8);
  expect(s.warnings).toEqual([]);
});

test.each([
  { method: "floater-hormann", degree: 3 },
  { method: "polynomial" },
  { method: "local", degree: 1 },
  { method: "local", degree: 4 },
  { method: "spline" },
  { method: "trigonometric", period: 2.3 },
])("%o is the one-dimensional method along each axis in turn", (options) => {
  const random = randomSource(2);
  const xs = uniform(8, 1, -1).map((x) => x + 0.05 * random());
  const ys = [0.5, -1, 0, 1, -0.4, 0.8, -0.7];
  const values = xs.map(() => ys.map(random));
  const s = tensorInterpolant([xs, ys], values, options);
  expect([...s.evaluateGrid([xs, ys])]).toEqual(values.flat());
  expect([...s.values]).toEqual(values.flat());
  const targets = [
    [-1.2, xs[2], xs[3] + 1e-15, 0.4],
    [0.9, 0, -0.3],
  ];
  for (const [a, b] of [
    [0, 0],
    [1, 0],
    [2, 1],
    [0, 3],
  ]) {
    const partial = s.derivative([a, b]);
    const onGrid = partial.evaluateGrid(targets);
    gridPoints(...targets).forEach(([x, y], k) => {
      const line = values.map((row) => interpolate(ys, row, options).derivative(b).evaluate(y));
      const expected = interpolate(xs, line, options).derivative(a).evaluate(x);
      const tolerance = 1e-11 * Math.max(1, Math.abs(expected));
      expect(Math.abs(partial.evaluate(x, y) - expected)).toBeLessThan(tolerance);
      expect(Math.abs(onGrid[k] - expected)).toBeLessThan(tolerance);
    });
  }
});

test("three axes, each with its own method, reproduce a product that they can carry", () => {
  const f = (x, y, z) => (x ** 3 - x) * (2 * y + 1) * Math.cos(Math.PI * z);
  const axes = [uniform(9), uniform(5, 1, -1), uniform(7)];
  const options = {
    method: ["local", "spline", undefined],
    degree: [3, undefined, undefined],
    period: [undefined, undefined, 2],
  };
  const nested = axes[0].map((x) => axes[1].map((y) => axes[2].map((z) => f(x, y, z))));
  const targets = [uniform(40), [0.3, -0.2], uniform(4)];
  const points = targets[0].flatMap((x) =>
    gridPoints(targets[1], targets[2]).map((yz) => [x, ...yz]),
  );
  for (const values of [f, nested, Float64Array.from(nested.flat(2))]) {
    const s = tensorInterpolant(axes, values, options);
    expect(s.axes.map(({ method }) => method)).toEqual(["local", "spline", "trigonometric"]);
    expect(worstError(s, f, scattered(100, 3))).toBeLessThan(1e-14);
    s.derivative([1, 1, 1])
      .evaluateGrid(targets)
      .forEach((value, k) => {
        const [x, , z] = points[k];
        expect(value).toBeCloseTo(-2 * Math.PI * (3 * x * x - 1) * Math.sin(Math.PI * z), 12);
      });
  }
});

test("the estimate sees a flaw wherever it lies", () => {
  const flawed = [
    (x, y) => runge(Math.hypot(x, y)),
    (x, y) => Math.abs(x + y - 0.13),
    (x, y) => Math.hypot(x - 0.81, y + 0.33),
    (x, y) => wave(x, y) + 1e-4 * Math.exp(-900 * ((x + 0.41) ** 2 + (y - 0.52) ** 2)),
  ];
  const targets = [uniform(150), uniform(150)];
  for (const f of flawed) {
    const s = tensorInterpolant([uniform(41), uniform(32)], f);
    const error = worstError(s, f, gridPoints(...targets));
    expect(error, String(f)).toBeLessThan(s.errorEstimate);
    expect(s.errorEstimate, String(f)).toBeLessThan(3000 * error);
  }
});

test("the default degrees of three even axes are safe together", () => {
  const f = (x, y, z) => Math.exp(x + y / 2 - z / 3);
  const s = tensorInterpolant([uniform(18), uniform(25), uniform(30)], f);
  const corners = gridPoints([-0.97, 0.97], [-0.98, 0.98]).map((point) => [...point, 0.98]);
  expect(worstError(s, f, [...corners, ...scattered(50, 3)])).toBeLessThan(
    Math.min(1e-9, s.errorEstimate),
  );
  expect(s.warnings).toEqual([]);
});

test("no result depends on the units", () => {
  const unit = tensorInterpolant([uniform(15), uniform(12)], wave);
  const [a, b, size] = [2 ** -600, 2 ** 700, 2 ** 900];
  const s = tensorInterpolant(
    [uniform(15, -a, a), uniform(12, -b, b)],
    unit.values.map((value) => value * size),
  );
  expect(s.evaluate(0.3 * a, 0.4 * b) / size).toBeCloseTo(unit.evaluate(0.3, 0.4), 14);
  const [mixed] = s.derivative([1, 1]).evaluateGrid([[0.3 * a], [0.4 * b]]);
  expect((mixed / size) * a * b).toBeCloseTo(unit.derivative([1, 1]).evaluate(0.3, 0.4), 12);
  expect(s.errorEstimate / size / unit.errorEstimate).toBeCloseTo(1, 6);
});

test("warnings name the axis, and catch axes that fail only together", () => {
  const one = tensorInterpolant([uniform(9), uniform(60)], wave, { method: "polynomial" });
  expect(one.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/y axis.*Lebesgue/),
  ]);
  const both = tensorInterpolant([uniform(20), uniform(20)], wave, { method: "polynomial" });
  expect(warningCodes(both)).toEqual(["ill-conditioned"]);
  const thin = tensorInterpolant([[3], [0, 2]], [[1, 5]]);
  expect([thin.evaluate(7, 1), thin.errorEstimate]).toEqual([3, Infinity]);
  expect(warningCodes(thin)).toEqual(["too-few-points", "too-few-points"]);
});

test("bad input is refused, and a bad coordinate spoils only its own results", () => {
  const axes = [
    [0, 1],
    [0, 1, 2],
  ];
  const s = tensorInterpolant(axes, (x, y) => x + y);
  expect([...s.evaluateGrid([[NaN, 1], [2]])]).toEqual([NaN, 3]);
  expect(s.evaluateGrid([[], [2]])).toHaveLength(0);
  for (const [code, action] of [
    [
      "length-mismatch",
      () =>
        tensorInterpolant(axes, [
          [0, 0],
          [0, 0],
          [0, 0],
        ]),
    ],
    ["length-mismatch", () => tensorInterpolant(axes, wave, { degree: [1] })],
    [
      "not-finite",
      () =>
        tensorInterpolant(axes, [
          [0, 0, 0],
          [0, null, 0],
        ]),
    ],
    ["degree-too-high", () => tensorInterpolant(axes, wave, { degree: 2 })],
    ["not-periodic", () => tensorInterpolant(axes, wave, { period: [undefined, 2] })],
    ["too-large", () => tensorInterpolant([range(1000), range(1000), range(1000)], wave)],
    ["invalid-argument", () => tensorInterpolant([[0, 1]], [0, 1])],
    ["invalid-argument", () => s.evaluate(1)],
    ["invalid-argument", () => s.evaluateMany([0, 1])],
    ["invalid-argument", () => s.derivative(1)],
  ])
    expect(codeOf(action), String(action)).toBe(code);
  expect(() =>
    tensorInterpolant(
      [
        [0, 1],
        [2, 2],
      ],
      wave,
    ),
  ).toThrow(/y axis.*both 2/);
});
