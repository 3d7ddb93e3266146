import { describe, expect, test } from "vitest";
import { solveImplicitVolterra, solveIntegroDifferential } from "../src/index.js";
import { DELAY } from "./examples.js";
import { codeOf, cos, exp, expectSolved, fenced, PI, sin, sqrt } from "./support.js";

const solve = (problem, options) => solveIntegroDifferential(fenced(problem), options);

/** y′ = −Σ y(t − delay) with history 1, from its Laplace transform. */
function exactDelay(t, [first, second = Infinity]) {
  const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
  const count = second < Infinity ? 2 : 1;
  let sum = 1;
  for (let j = 0; j * first < t; j++) {
    for (let k = 0, start = j * first; start < t; k++, start += second) {
      sum -=
        (count * (-1) ** (j + k) * (t - start) ** (j + k + 1)) /
        (factorial(j) * factorial(k) * (j + k + 1));
    }
  }
  return sum;
}

describe("integro-differential equations", () => {
  test.each([16, 17, 18, 19])("the paper's example %i", (name) => {
    expectSolved(solve(DELAY[name].problem), DELAY[name].exact);
  });

  test("a constant history, by default and by restarted backward differences", () => {
    const { problem, end } = DELAY["constant history"];
    const reference = solve(problem);
    expectSolved(reference, () => end, { times: [3] });
    expectSolved(
      solveIntegroDifferential(problem, { method: { name: "backward-differences" } }),
      (t) => reference.evaluate(t),
    );
  });

  test.each([[[1]], [[1, sqrt(2)]], [[0.1, 0.3]]])(
    "a plain delay equation with the delays %j",
    (delays) => {
      const derivative = (t, y, z, late) => -late.reduce((a, b) => a + b);
      expectSolved(
        solve({ derivative, delays, history: () => 1, interval: [0, Math.min(4, 15 * delays[0])] }),
        (t) => exactDelay(t, delays),
      );
    },
  );

  test.each([
    [
      "no delay",
      { derivative: (t, y, z) => -z, kernel: (t, s, y) => y, initial: 1, interval: [2, 40] },
      (t) => cos(t - 2),
    ],
    [
      "stiffness",
      {
        derivative: (t, y, z) => -1e9 * (y - cos(t)) - z,
        kernel: (t, s, y) => y,
        initial: 1,
        interval: [0, 10],
      },
      cos,
    ],
    [
      "a start from zero in large units",
      { derivative: (t, y) => 1e25 - y, initial: 0, interval: [0, 3] },
      (t) => -1e25 * Math.expm1(-t),
    ],
    [
      "a delay far below the step",
      {
        derivative: (t, y, z, [late]) => -exp(-1e-4) * late,
        delays: [1e-4],
        history: (t) => exp(-t),
        interval: [0, 20],
      },
      (t) => exp(-t),
    ],
    [
      "a start that leaves the history",
      {
        derivative: (t, y, z, [late]) => late,
        delays: [1],
        history: () => 0,
        initial: 1,
        interval: [0, 2],
      },
      (t) => Math.max(1, t),
    ],
    [
      "a singular kernel",
      {
        derivative: (t, y, z) => 1.5 * sqrt(t) + z - (3 * PI * t * t) / 8,
        kernel: (t, s, y) => y,
        singularity: { power: -0.5 },
        initial: 0,
        interval: [0, 2],
      },
      (t) => t ** 1.5,
    ],
    [
      "a window and another delay",
      {
        derivative: (t, y, z, [late]) => z / 2 + late - sin(t - 1) + cos(t),
        kernel: (t, s, y) => y,
        window: 2 * PI,
        delays: [1],
        history: sin,
        interval: [0, 4],
      },
      sin,
    ],
  ])("%s", (_name, problem, exact) => {
    expectSolved(solve(problem), exact);
  });

  test("blow-up", () => {
    const y = solve({ derivative: (t, y) => 1 + y * y, initial: 0, interval: [0, 3] });
    expect(y.warnings[0].message).toMatch(/blows up near t = 1\.570796/);
    expect(y.evaluate(1.5)).toBeCloseTo(Math.tan(1.5), 8);
  });

  test("what is missing is named", () => {
    const derivative = (t, y) => y;
    expect(() => solve({ derivative, interval: [0, 1] })).toThrow(/initial or history/);
    expect(() => solve({ derivative, delays: [1], initial: 1, interval: [0, 1] })).toThrow(
      /Give history/,
    );
    expect(() => solve({ derivative, delays: [-1], history: sin, interval: [0, 1] })).toThrow(
      /delays\[0\]/,
    );
    expect(
      codeOf(() => solve(DELAY[16].problem, { method: { panel: 8, degree: 6, steps: 16 } })),
    ).toBe("not-zero-stable");
  });
});

describe("implicit systems", () => {
  const identity = (t, s, y, out) => (out[0] = y[0]);

  test("two integrals, one singular, in an equation that is nonlinear in them", () => {
    const residual = (t, { y, integrals: [plain, singular] }, out) => {
      out[0] = y[0] ** 3 + y[0] + plain * singular - (t ** 3 + t + (2 / 3) * t ** 3.5);
    };
    const integrals = [{ kernel: identity }, { kernel: identity, singularity: { power: -0.5 } }];
    expectSolved(
      solveImplicitVolterra({ dimension: 1, residual, integrals, interval: [0, 2] }),
      (t) => t,
    );
  });

  test("a solution far below the default guess is found, and an undetermined one is refused", () => {
    const tiny = (t, { y }, out) => (out[0] = y[0] ** 2 - 1e-40 * (1 + t));
    expectSolved(
      solveImplicitVolterra({ dimension: 1, residual: tiny, interval: [0, 1] }),
      (t) => 1e-20 * sqrt(1 + t),
    );
    const dependent = (t, { y }, out) => out.set([y[0] + y[1] - 2, 2 * (y[0] + y[1] - 2)]);
    expect(
      codeOf(() => solveImplicitVolterra({ dimension: 2, residual: dependent, interval: [0, 1] })),
    ).toBe("no-solution");
  });

  test("a differential and an algebraic unknown together", () => {
    const residual = (t, { y, slope, integrals }, out) =>
      out.set([slope[0] - y[1], y[1] + integrals[0]]);
    const y = solveImplicitVolterra({
      dimension: 2,
      residual,
      initial: [1, undefined],
      integrals: [{ kernel: identity }],
      interval: [0, 9],
    });
    expectSolved(y, (t) => [cos(t), -sin(t)]);
  });

  test("a delayed integral equation whose solution jumps away from its history", () => {
    const residual = (t, { y, integrals }, out) => (out[0] = y[0] - 2 * integrals[0]);
    const problem = {
      dimension: 1,
      residual,
      integrals: [{ kernel: identity, window: 1 }],
      history: (t, out) => (out[0] = 1),
      interval: [0, 1],
    };
    expectSolved(solveImplicitVolterra(problem), (t) => 1 + exp(2 * t));
  });
});
