import { describe, expect, test } from "vitest";
import { integrateCumulative, integrate } from "../src/functions/index.js";

const { abs, cos, E, exp, expm1, log, PI, sin, sqrt } = Math;
const ROOT_PI = sqrt(PI);
const LINE = [-Infinity, Infinity];

function failure(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

describe("reaches the tolerance, within its estimate, without leaving the interval", () => {
  test.each([
    ["x^-0.5", (x) => x ** -0.5, [0, 1], 2],
    ["x^-0.9", (x) => x ** -0.9, [0, 1], 10],
    ["x^-0.99", (x) => x ** -0.99, [0, 1], 100],
    ["x^-0.99 with a guard at 0", (x) => (x === 0 ? 0 : x ** -0.99), [0, 1], 100],
    ["(1 − x)^-0.99 eˣ⁻¹", (x) => (1 - x) ** -0.99 * exp(x - 1), [0, 1], 99.2122191813324779],
    ["log(1 − x)", (x) => log(1 - x), [0, 1], -1],
    ["1/√(1 − x²)", (x) => 1 / sqrt(1 - x * x), [-1, 1], PI],
    ["1/√(1 − (x/3)²)", (x) => 1 / sqrt(1 - (x / 3) ** 2), [-3, 3], 3 * PI],
    ["1/√|x − 0.3|", (x) => abs(x - 0.3) ** -0.5, [0, 1], 2 * (sqrt(0.3) + sqrt(0.7))],
    ["sin(x)/x", (x) => sin(x) / x, [-1, 1], 1.892166140734366],
    ["(eˣ − 1)/x", (x) => (exp(x) - 1) / x, [0, 1], 1.3179021514544038],
    ["x/(eˣ − 1)", (x) => x / (exp(x) - 1), [0, Infinity], PI ** 2 / 6],
    ["a formula that overflows far out", (x) => exp(x) / (1 + exp(x)) ** 2, LINE, 1],
    ["exp(−x/1e6)", (x) => exp(-x / 1e6), [0, Infinity], 1e6],
    ["a Gaussian at 100", (x) => exp(-((x - 100) ** 2)), LINE, ROOT_PI],
    ["a Gaussian at 10⁴", (x) => exp(-((x - 1e4) ** 2)), LINE, ROOT_PI],
    ["1/x² from 1e6", (x) => x ** -2, [1e6, Infinity], 1e-6],
    ["|x|^-1.1", (x) => (-x) ** -1.1, [-Infinity, -1], 10],
    ["a Gaussian on a plateau", (x) => exp(-x * x) + 1e-3, [-1000, 3000], ROOT_PI + 4],
    ["a Gaussian on all doubles", (x) => exp(-x * x), [-1e308, 1e308], ROOT_PI],
    ["exp(−x) on a long range", (x) => exp(-x), [0, 1e6], 1],
    ["a bump beside an end", (x) => x * exp(-x) + 1e-6, [0, 1e6], 2],
    ["T₃₂, which looks constant on 17 nodes", (x) => cos(32 * Math.acos(x)), [-1, 1], -2 / 1023],
    ["sin x far from 0", sin, [1e6, 1e6 + 1], cos(1e6) - cos(1e6 + 1)],
    ["one gap between doubles", exp, [1, 1 + 2 ** -52], E * 2 ** -52],
    ["a hundred jumps", Math.floor, [0, 100], 4950],
  ])("%s", (_, f, [a, b], exact) => {
    let calls = 0;
    const result = integrate(
      (x) => {
        calls++;
        if (!(x >= a && x <= b && Number.isFinite(x))) expect.unreachable(`called at ${x}`);
        return f(x);
      },
      [a, b],
    );
    expect(result).toMatchObject({ converged: true, warnings: [], evaluations: calls });
    // The references are themselves rounded.
    expect(abs(result.value - exact)).toBeLessThanOrEqual(
      result.errorEstimate + 1e-15 * abs(exact),
    );
    expect(abs(result.value - exact)).toBeLessThanOrEqual(1e-10 * abs(exact));
  });
});

test("reversed limits change the sign, and equal limits give 0 without a call", () => {
  expect(integrate(exp, [2, 0]).value).toBeCloseTo(-6.38905609893065, 13);
  expect(integrate(exp, [0, -Infinity]).value).toBeCloseTo(-1, 10);
  for (const limit of [2, Infinity]) {
    expect(integrate(exp, [limit, limit])).toMatchObject({
      value: 0,
      errorEstimate: 0,
      converged: true,
      evaluations: 0,
    });
  }
});

test("an easy function takes 18 calls, and an integral of 0 converges", () => {
  expect(integrate(exp, [0, 1]).evaluations).toBe(18);
  const { value, converged } = integrate(sin, [0, 2 * PI]);
  expect(converged).toBe(true);
  expect(abs(value)).toBeLessThan(1e-14);
});

test("a function that is 0 wherever it is tried says so", () => {
  const warnings = [{ code: "all-zero" }];
  expect(integrate(() => 0, [0, 1])).toMatchObject({ value: 0, converged: true, warnings });
  expect(integrate(() => 0, LINE)).toMatchObject({ value: 0, converged: false, warnings });
});

test("breakpoints are never sampled, and show where a narrow peak is", () => {
  const step = (x) => (x === 0.3 ? expect.unreachable() : Number(x > 0.3));
  const result = integrate(step, [1, 0], { breakpoints: [7, 0.3, 0.3] });
  expect(result.value).toBeCloseTo(-0.7, 14);
  expect(result.evaluations).toBeLessThan(100);
  const peak = integrate((x) => exp(-((x - 1e6) ** 2)), LINE, { breakpoints: [1e6] });
  expect(peak.value).toBeCloseTo(ROOT_PI, 9);
});

test.each([
  ["1/x from 0", (x) => 1 / x, [0, 1]],
  ["1/x across 0", (x) => 1 / x, [-1, 1]],
  ["1/x to infinity", (x) => 1 / x, [1, Infinity]],
  ["a faint pole", (x) => 1 + 1e-12 / x, [0, 1]],
  ["tan x", Math.tan, [0, 2]],
  ["exp(1/x)", (x) => exp(1 / x), [0, 1]],
  ["sin x", sin, [0, Infinity]],
  ["sin(x)/x, which is not absolutely integrable", (x) => sin(x) / x, [0, Infinity]],
  ["x on the whole line", (x) => x, LINE],
])("%s is reported as divergent", (_, f, interval) => {
  expect(integrate(f, interval, { maxEvaluations: 150_000 })).toMatchObject({
    converged: false,
    errorEstimate: Infinity,
    warnings: [{ code: "divergent" }],
  });
});

test.each([
  ["work-limit", (x) => cos(x) / (1 + x * x), [0, Infinity], { maxEvaluations: 5000 }, PI / 2 / E],
  ["rounding-limit", exp, [0, 1], { tolerance: 1e-18 }, expm1(1)],
  ["singularity", (x) => 1 / x / log(x) ** 2, [0, 0.5], {}, 1 / log(2)],
  ["singularity", (x) => x * abs(x * x - 2) ** -0.95, [0, 2], {}, 20 * 2 ** 0.05],
])("a missed tolerance comes with %s and a fair estimate", (code, f, interval, options, exact) => {
  const result = integrate(f, interval, options);
  expect(result).toMatchObject({ converged: false, warnings: [{ code }] });
  expect(abs(result.value - exact)).toBeLessThan(10 * result.errorEstimate);
  expect(result.evaluations).toBeLessThanOrEqual(options.maxEvaluations ?? 1e6);
});

test("an absolute tolerance saves work", () => {
  const loose = integrate(sqrt, [0, 1], { tolerance: 0, absoluteTolerance: 1e-4 });
  expect(abs(loose.value - 2 / 3)).toBeLessThan(1e-4);
  expect(loose.converged).toBe(true);
  expect(loose.evaluations).toBeLessThan(integrate(sqrt, [0, 1]).evaluations);
});

test("a throw is forgiven at an end and named inside; so is NaN on a stretch", () => {
  const cause = new Error("no value");
  const throwsIf = (isBad) => (x) => {
    if (isBad(x)) throw cause;
    return exp(x);
  };
  expect(
    integrate(
      throwsIf((x) => x === 0 || x === 1),
      [0, 1],
    ).value,
  ).toBeCloseTo(E - 1, 13);
  const thrown = failure(() =>
    integrate(
      throwsIf((x) => x === 0.5),
      [0, 1],
    ),
  );
  expect(thrown).toMatchObject({ code: "callback-failed", cause });
  expect(thrown.message).toContain("x = 0.5");
  for (const f of [(x) => sqrt(x - 1e-6), () => NaN, () => undefined, () => "1"]) {
    const error = failure(() => integrate(f, [0, 1]));
    expect(error.code).toBe("not-finite");
    expect(f(Number(/x = ([\d.e-]*\d)/.exec(error.message)[1]))).not.toSatisfy(Number.isFinite);
  }
});

test("integrals nest", () => {
  const inner = (x) => integrate((y) => exp(x + y), [0, x]).value;
  expect(integrate(inner, [0, 1]).value).toBeCloseTo((E - 1) ** 2 / 2, 12);
});

test("progress is reported, and a signal stops the work", () => {
  const signal = { aborted: false };
  let seen = 0;
  const onProgress = ({ evaluations }) => {
    seen = evaluations;
    signal.aborted = evaluations > 1000;
  };
  expect(failure(() => integrate(sin, [0, 1e5], { signal, onProgress })).code).toBe("aborted");
  expect(seen).toBeLessThan(2000);
});

test.each([
  [[0, NaN], {}, "invalid-argument"],
  [[0], {}, "invalid-argument"],
  [[0, 1], { tol: 1 }, "invalid-argument"],
  [[0, 1], { tolerance: 0 }, "invalid-argument"],
  [[0, 1], { breakpoints: [NaN] }, "not-finite"],
  [[0, 1], { maxEvaluations: 1e12 }, "too-large"],
])("refuses %j with %j", (interval, options, code) => {
  expect(failure(() => integrate(exp, interval, options)).code).toBe(code);
});

describe("cumulative integrals", () => {
  test.each([
    ["points in any order", cos, 1, [3, -2, 1, 3, 0], (x) => sin(x) - sin(1)],
    [
      "singular ends",
      (x) => 1 / sqrt(1 - x * x),
      -1,
      [-0.999, 0.3, 1],
      (x) => Math.asin(x) + PI / 2,
    ],
    [
      "infinite ends",
      (x) => 1 / (1 + x * x),
      -Infinity,
      [-5, 2, Infinity],
      (x) => Math.atan(x) + PI / 2,
    ],
    ["a kink", (x) => abs(x - 0.3), 0.3, [0, 1], (x) => ((x - 0.3) * abs(x - 0.3)) / 2],
    ["many points", exp, 0, Array.from({ length: 5000 }, (_, k) => k / 1000), expm1],
    ["no points", exp, 0, [], expm1],
  ])("%s", (_, f, start, points, exact) => {
    const { values, errorEstimate, converged } = integrateCumulative(f, start, points);
    expect(converged).toBe(true);
    expect(values).toHaveLength(points.length);
    const errors = points.map((x, index) => abs(values[index] - exact(x)));
    expect(Math.max(0, ...errors)).toBeLessThanOrEqual(errorEstimate);
  });
});
