import { interpolantFromJSON } from "@barykit/barycentric";
import { describe, expect, test } from "vitest";
import { solveAutoConvolution, solveVolterra } from "../src/index.js";
import { asGeneral, AUTO_CONVOLUTION, FIRST_KIND, SECOND_KIND } from "./examples.js";
import {
  abs,
  codeOf,
  cos,
  errorAt,
  exp,
  expectSolved,
  fenced,
  integral,
  log,
  PI,
  probesOf,
  sin,
  sqrt,
} from "./support.js";

const solve = (problem, options) => solveVolterra(fenced(problem), options);
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe("second kind", () => {
  test("a nonlinear equation, by the composite method, with its derivative and a saved copy", () => {
    const y = solve({ forcing: () => 1, kernel: (t, s, y) => -y * y, interval: [0, 5] });
    expectSolved(y, (t) => 1 / (1 + t));
    expect(y.method).toBe("composite");
    expect(errorAt(y.derivative(), (t) => -1 / (1 + t) ** 2, probesOf([0, 5]))).toBeLessThan(
      y.derivative().errorEstimate,
    );
    const copy = interpolantFromJSON(JSON.stringify(y));
    expect([copy.evaluate(1.234), copy.errorEstimate]).toEqual([
      y.evaluate(1.234),
      y.errorEstimate,
    ]);
  });

  test("a system that starts at 2", () => {
    const kernel = (t, s, [u, v], out) => out.set([-v, u]);
    const y = solve({
      dimension: 2,
      forcing: (t, out) => out.set([1, 0]),
      kernel,
      interval: [2, 22],
    });
    expectSolved(y, (t) => [cos(t - 2), sin(t - 2)]);
  });

  test.each([31, 33])("example %i meets its reference value", (name) => {
    const { problem, end } = SECOND_KIND[name];
    expectSolved(solve(problem), () => end, { times: [problem.interval[1]] });
  });

  test.each([29, 30])("the stiff example %i, as a convolution and as a general kernel", (name) => {
    const { problem, exact } = SECOND_KIND[name];
    for (const form of [problem, asGeneral(problem)]) expectSolved(solve(form), exact);
  });

  test("LR takes over where the composite method is unstable, and stays inside the domain", () => {
    const y = solve(
      { forcing: (t) => cos(t) + 1e5 * sin(t), kernel: (t, s, y) => -1e5 * y, interval: [0, 3] },
      { tolerance: 1e-8 },
    );
    expectSolved(y, cos, { tolerance: 1e-8 });
    expect([y.method, y.explanation]).toEqual([
      "stiff-lr",
      expect.stringMatching(/stiff.*unstable/),
    ]);
  });

  test.each([
    [
      "a thin initial layer",
      { forcing: () => 1, kernel: (t, s, y) => -1e6 * y, interval: [0, 1] },
      (t) => exp(-1e6 * t),
    ],
    [
      "a narrow kernel",
      { forcing: () => 1, kernel: (t, s, y) => -300 * exp(300 * (s - t)) * y, interval: [0, 4] },
      (t) => (1 + exp(-600 * t)) / 2,
    ],
    [
      "a root in the forcing",
      { forcing: (t) => sqrt(t) + (2 / 3) * t ** 1.5, kernel: (t, s, y) => -y, interval: [0, 2] },
      sqrt,
    ],
    [
      "a kink in the forcing",
      { forcing: (t) => Math.max(t - 0.7, 0), kernel: (t, s, y) => y, interval: [0, 2] },
      (t) => Math.expm1(Math.max(t - 0.7, 0)),
    ],
    [
      "growth by e⁶⁰",
      { forcing: () => 1, convolution: (lag) => exp(lag), interval: [0, 30] },
      (t) => (1 + exp(2 * t)) / 2,
    ],
    [
      "three hundred periods",
      { forcing: () => 1, convolution: (lag) => -lag, interval: [0, 600 * PI] },
      cos,
      1e-7,
    ],
    [
      "a pulse whose tail is lost in the forcing's rounding",
      {
        forcing: (t) => 1 / Math.cosh(30 * t) ** 2 + (1 + Math.tanh(30 * t)) / 30,
        kernel: (t, s, y) => -y,
        interval: [-1.5, 1],
      },
      (t) => 1 / Math.cosh(30 * t) ** 2,
      1e-12,
    ],
    [
      "a pulse whose tail just shows above it",
      {
        forcing: (t) => 1 / Math.cosh(10 * t) ** 2 + (Math.tanh(17.66) + Math.tanh(10 * t)) / 10,
        kernel: (t, s, y) => -y,
        interval: [-1.766, 4],
      },
      (t) => 1 / Math.cosh(10 * t) ** 2,
      1e-12,
    ],
    [
      "tiny units",
      { forcing: () => 1e-20, kernel: (t, s, y) => -1e50 * y * y, interval: [0, 5e-30] },
      (t) => 1e-20 / (1 + 1e30 * t),
    ],
    [
      "huge units",
      { forcing: (t) => 1e20 * t, kernel: (t, s, y) => -y, interval: [0, 5] },
      (t) => -1e20 * Math.expm1(-t),
    ],
    [
      "a start at a million",
      { forcing: () => 1, kernel: (t, s, y) => -y, interval: [1e6, 1e6 + 5] },
      (t) => exp(1e6 - t),
      1e-8,
    ],
    ["the solution zero", { forcing: () => 0, kernel: (t, s, y) => y, interval: [0, 1] }, () => 0],
  ])("%s", (_name, problem, exact, tolerance = 1e-10) => {
    expectSolved(solve(problem, { tolerance }), exact, { tolerance });
  });

  test("a narrow kernel that vanishes on the diagonal is not stepped over", () => {
    // Its mass is −1, so the solution settles at ½. A grid that missed it would give 1.
    const kernel = (t, s, y) => -1e12 * (t - s) * exp(1e6 * (s - t)) * y;
    const y = solve({ forcing: () => 1, kernel, interval: [0, 1] }, { maxEvaluations: 2e6 });
    expect(codes(y)).toEqual(["work-limit"]);
    expect(y.evaluate(y.interval[1])).toBeCloseTo(0.5, 9);
  });

  test("a jump is found and reported, and a breakpoint settles it", () => {
    const problem = { forcing: (t) => (t >= 1 ? 1 : 0), kernel: (t, s, y) => -y, interval: [0, 3] };
    const exact = (t) => (t > 1 ? exp(1 - t) : 0);
    expectSolved(solve(problem), exact, { warnings: ["unresolved-instant"] });
    expectSolved(solve({ ...problem, breakpoints: [1] }), exact);
  });

  test.each([
    ["a pole", (t, s, y) => y * y, 1, (t) => 1 / (1 - t)],
    ["a logarithm", (t, s, y) => exp(y - 1), 1, (t) => 1 - log(1 - t)],
  ])(
    "blow-up like %s stops near its time, says so and returns the part before",
    (_name, kernel, time, exact) => {
      const y = solve({ forcing: () => 1, kernel, interval: [0, 2] });
      expect([y.converged, codes(y)]).toEqual([false, ["blow-up"]]);
      expect(y.interval[1]).toBeCloseTo(time, 3);
      expect(y.evaluate(0.9)).toBeCloseTo(exact(0.9), 9);
      expect(errorAt(y, exact, probesOf(y.interval))).toBeLessThan(10 * y.errorEstimate);
    },
  );

  test("a solution that ends without growing is a breakdown", () => {
    const y = solve({ forcing: () => 1, kernel: (t, s, y) => -0.5 / y, interval: [0, 2] });
    expect(codes(y)).toEqual(["breakdown"]);
    expect(y.evaluate(0.75)).toBeCloseTo(0.5, 10);
  });

  test("a problem that magnifies rounding admits it", () => {
    const y = solve({ forcing: (t) => 2 * exp(-t) - 1, kernel: (t, s, y) => y, interval: [0, 30] });
    expect(codes(y)).toEqual(["tolerance-not-met"]);
    expect(errorAt(y, (t) => exp(-t), probesOf([0, 30]))).toBeLessThan(10 * y.errorEstimate);
  });

  test("the fast sum keeps its digits over 2¹⁷ steps, for decaying and for growing kernels", () => {
    const decaying = solve(
      { forcing: () => 1, convolution: (lag) => -exp(-lag), interval: [0, 100] },
      { method: { steps: 1 << 17 } },
    );
    expect(errorAt(decaying, (t) => (1 + exp(-2 * t)) / 2, probesOf([0, 100]))).toBeLessThan(1e-13);
    const growing = solve(
      { forcing: () => 1, convolution: (lag) => exp(lag), interval: [0, 60] },
      { method: { steps: 8192 } },
    );
    for (const t of [20, 30.5, 60])
      expect(growing.evaluate(t) / ((1 + exp(2 * t)) / 2)).toBeCloseTo(1, 11);
  });
});

describe("first kind", () => {
  test.each(Object.keys(FIRST_KIND))("example %s, with derivatives and without", (name) => {
    const { problem, exact } = FIRST_KIND[name];
    expectSolved(solve(problem), exact);
    expectSolved(solve({ ...problem, derivatives: undefined }), exact);
  });

  test.each([
    ["a plain kernel", (t, s, y) => (2 + t - s) * y, (t) => t, (t) => exp(-t / 2) / 2, 1e-10],
    ["huge units", (t, s, y) => 1e-30 * y, sin, (t) => 1e30 * cos(t), 1e-10],
    [
      "a kernel that vanishes on the diagonal",
      (t, s, y) => sin(t - s) * y,
      (t) => (t * sin(t)) / 2,
      cos,
      1e-9,
    ],
    ["one that vanishes twice", (t, s, y) => (t - s) ** 2 * y, (t) => 2 * (t - sin(t)), cos, 1e-7],
  ])("%s", (_name, kernel, forcing, exact, tolerance) => {
    expectSolved(
      solve({ kind: "first", kernel, forcing, interval: [0, 10] }, { tolerance }),
      exact,
      { tolerance },
    );
  });

  test("a system, and a guess that picks one of two solutions", () => {
    const kernel = (t, s, [u, v], out) => out.set([u + v, u - v]);
    const forcing = (t, out) => out.set([sin(t) + t * t, sin(t) - t * t]);
    expectSolved(solve({ kind: "first", dimension: 2, kernel, forcing, interval: [0, 2] }), (t) => [
      cos(t),
      2 * t,
    ]);
    const squared = {
      kind: "first",
      kernel: (t, s, y) => y * y,
      forcing: Math.expm1,
      interval: [0, 2],
    };
    expectSolved(solve({ ...squared, guess: -1 }), (t) => -exp(t / 2));
  });

  test("a forcing that does not vanish enough at the start is refused", () => {
    expect(() =>
      solve({ kind: "first", kernel: (t, s, y) => y, forcing: exp, interval: [0, 1] }),
    ).toThrow(/forcing is 1 at t = 0/);
    expect(
      codeOf(() =>
        solve({ kind: "first", kernel: (t, s, y) => (t - s) * y, forcing: sin, interval: [0, 1] }),
      ),
    ).toBe("no-solution");
  });
});

describe("weakly singular kernels", () => {
  /** The Mittag-Leffler function of order ½, by its series. */
  function mittagLeffler(z) {
    let [sum, even, odd] = [0, 1, (2 * z) / sqrt(PI)];
    for (let k = 1; k < 60; k++)
      [sum, even, odd] = [sum + even + odd, (even * z * z) / k, (odd * z * z) / (k + 0.5)];
    return sum;
  }
  const abel = { singularity: { power: -0.5 }, kernel: (t, s, y) => y };
  const relaxation = { ...abel, forcing: () => 1, kernel: (t, s, y) => -y / sqrt(PI) };

  test.each([
    ["relaxation", { ...relaxation, interval: [0, 4] }, (t) => mittagLeffler(-sqrt(t))],
    [
      "a nonlinear equation",
      {
        ...abel,
        forcing: (t) => sqrt(t) + (4 / 3) * t ** 1.5,
        kernel: (t, s, y) => -y * y,
        interval: [0, 3],
      },
      sqrt,
    ],
    // B(¼, 5/4) = 3.708149354602744…
    [
      "the power −¾",
      {
        singularity: { power: -0.75 },
        forcing: (t) => t ** 0.25 + 3.708149354602744 * sqrt(t),
        kernel: (t, s, y) => -y,
        interval: [0, 1],
      },
      (t) => t ** 0.25,
    ],
    [
      "a logarithm",
      {
        singularity: { logarithm: true },
        forcing: (t) => t - (t ? t * t * (log(t) / 2 - 0.75) : 0),
        kernel: (t, s, y) => y,
        interval: [0, 2],
      },
      (t) => t,
    ],
    [
      "Abel's equation",
      { ...abel, kind: "first", forcing: (t) => (PI / 2) * t + 2 * sqrt(t), interval: [0, 2] },
      (t) => 1 + sqrt(t),
    ],
  ])("%s", (_name, problem, exact) => {
    const y = solve(problem);
    expectSolved(y, exact);
    expect(interpolantFromJSON(JSON.stringify(y)).evaluate(0.3)).toBe(y.evaluate(0.3));
  });

  test("Abel inversion, whose kernel has no scale, takes few panels", () => {
    const y = solve({
      ...abel,
      kind: "first",
      kernel: (t, s, y) => (s * y) / sqrt(t + s),
      forcing: (t) => t - (2 * t ** 3) / 3,
      interval: [0, 1],
    });
    expectSolved(y, (t) => 1 - t * t);
    expect(y.nodes.length).toBeLessThan(1000);
  });

  test("a start away from zero", () => {
    expectSolved(solve({ ...relaxation, interval: [3, 5] }), (t) => mittagLeffler(-sqrt(t - 3)), {
      warnings: ["unresolved-instant"],
    });
  });

  test("the tautochrone is unbounded at the start, and accurate after it", () => {
    const y = solve({ ...abel, kind: "first", forcing: () => PI, interval: [0, 1] });
    expectSolved(y, (t) => 1 / sqrt(t), {
      times: probesOf([1e-6, 1]),
      warnings: ["unbounded-solution"],
    });
    expect(y.evaluate(0.25)).toBeCloseTo(2, 10);
  });
});

describe("auto-convolution", () => {
  test.each([1, 2, 3])("example %i", (name) => {
    expectSolved(
      solveAutoConvolution(fenced(AUTO_CONVOLUTION[name].problem)),
      AUTO_CONVOLUTION[name].exact,
    );
  });

  test("a general, unsymmetric integrand that starts at 1", () => {
    const integrand = (t, s, u, mirrored) => sin(s * u) * mirrored ** 2 - u / t;
    const forcing = (t) => cos(t) - integral((s) => integrand(t, s, cos(s), cos(1 + t - s)), 1, t);
    expectSolved(solveAutoConvolution(fenced({ integrand, forcing, interval: [1, 3] })), cos);
  });

  test("a system", () => {
    const integrand = (t, s, u, mirrored, out) =>
      out.set([u[0] * mirrored[1], -u[1] * mirrored[1]]);
    const forcing = (t, out) => out.set([2 - exp(t), (1 + t) * exp(t)]);
    expectSolved(
      solveAutoConvolution({ dimension: 2, integrand, forcing, interval: [0, 1] }),
      (t) => [1, exp(t)],
    );
  });

  test("growing perturbations are reported", () => {
    const u = solveAutoConvolution(
      { kernel: () => 1, forcing: (t) => 1 - t, interval: [0, 12] },
      { maxEvaluations: 1e7 },
    );
    expect(u.converged).toBe(false);
    expect(errorAt(u, () => 1, probesOf([0, 12]))).toBeLessThan(10 * u.errorEstimate);
  });
});

describe("samples", () => {
  const sample = (f, count, noise = 0) =>
    Array.from(
      { length: count },
      (_, k) => f((4 * k) / (count - 1)) + noise * sin(k * k * 12.9898),
    );
  const exact = (t) => (1 + exp(-2 * t)) / 2;

  test.each([
    [401, 0, 1e-12],
    [400, 0, 1e-12],
    [401, 1e-3, 3e-3],
    [6, 0, 0.2],
  ])("%i samples with noise %d", (count, noise, bound) => {
    const y = solveVolterra({
      forcing: sample(() => 1, count, noise),
      convolution: sample((t) => -exp(-t), count, noise),
      interval: [0, 4],
    });
    const error = errorAt(y, exact, probesOf([0, 4]));
    expect(y.converged).toBe(true);
    expect(error).toBeLessThan(Math.min(bound, 3 * y.errorEstimate));
  });

  test("deconvolution, and a tolerance that the samples cannot give", () => {
    const problem = {
      kind: "first",
      forcing: sample((t) => t, 201),
      convolution: (lag) => 2 + lag,
      interval: [0, 4],
    };
    expect(errorAt(solveVolterra(problem), (t) => exp(-t / 2) / 2, probesOf([0, 4]))).toBeLessThan(
      1e-11,
    );
    expect(
      codes(
        solveVolterra({ ...problem, forcing: sample((t) => t, 201, 1e-5) }, { tolerance: 1e-8 }),
      ),
    ).toEqual(["tolerance-not-met"]);
  });
});

describe("limits and bad input", () => {
  const problem = { forcing: () => 1, kernel: (t, s, y) => -y, interval: [0, 1] };

  test.each([
    ["invalid-argument", { interval: [1, 0] }, {}],
    ["invalid-argument", { kernal: sin }, {}],
    ["invalid-argument", { convolution: sin }, {}],
    ["invalid-argument", { singularity: { power: -1 } }, {}],
    ["invalid-argument", {}, { tolerance: 0 }],
    ["invalid-argument", {}, { method: { steps: 3 } }],
    ["invalid-argument", { kind: "first", forcing: sin }, { method: { name: "composite" } }],
    ["not-zero-stable", {}, { method: { name: "stiff-lr", panel: 8, degree: 6 } }],
    ["too-large", {}, { method: { steps: 1e6 } }],
    ["too-large", { dimension: 1e9 }, {}],
    ["not-finite", { kernel: () => undefined }, {}],
    ["not-finite", { forcing: () => NaN }, {}],
    ["callback-failed", { kernel: (t) => (t > 0.5 ? JSON.parse("{") : 0) }, {}],
    ["aborted", {}, { signal: { aborted: true } }],
    ["length-mismatch", { kernel: undefined, forcing: [1, 1, 1], convolution: [1, 1, 1, 1] }, {}],
  ])("%s for %o and %o", (code, change, options) => {
    expect(codeOf(() => solveVolterra({ ...problem, ...change }, options))).toBe(code);
  });

  test("a run without an estimate claims nothing", () => {
    const y = solveVolterra(problem, { method: { steps: 100, estimate: false } });
    expect([y.errorEstimate, y.converged, codes(y)]).toEqual([Infinity, false, ["not-estimated"]]);
    expect(y.evaluate(0.555)).toBeCloseTo(exp(-0.555), 14);
  });

  test("NaN from some time on is reported with its place", () => {
    const y = solveVolterra({ ...problem, forcing: (t) => (t > 0.5 ? NaN : 1) });
    expect(y.warnings[0].message).toMatch(/past t = 0\.5.*forcing gave NaN/);
    expect(y.evaluate(0.4)).toBeCloseTo(exp(-0.4), 10);
  });

  test("a stiff equation whose forcing is mostly rounding at the start ends, and admits its error", () => {
    const time = (t) => t / 1e-9 - 1000;
    const forcing = (t) => cos(3 * time(t)) + (1e8 * sin(3 * time(t))) / 3;
    const y = solveVolterra({
      forcing,
      kernel: (t, s, y) => -1e17 * y,
      interval: [1000 * 1e-9, 1006 * 1e-9],
    });
    expect(errorAt(y, (t) => cos(3 * time(t)), probesOf(y.interval))).toBeLessThan(
      10 * y.errorEstimate,
    );
  });

  test("the work limit holds, progress is reported, and the result admits the cut", () => {
    const reports = [];
    const hard = { forcing: (t) => abs(sin(40 * t)), kernel: (t, s, y) => -y, interval: [0, 50] };
    const y = solveVolterra(hard, {
      maxEvaluations: 5e6,
      onProgress: (report) => reports.push(report),
    });
    expect([y.converged, codes(y)[0]]).toEqual([false, "work-limit"]);
    expect(y.evaluations).toBeLessThan(6e6);
    expect(reports.length).toBeGreaterThan(2);
  });
});
