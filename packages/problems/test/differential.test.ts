import { describe, expect, test } from "vitest";
import { expectSolution } from "./harness.js";

const { cos, exp, sin, sqrt, PI } = Math;
const on = (equations, conditions, interval = [0, 3], rest = {}) => ({
  equations,
  conditions,
  interval,
  ...rest,
});

describe("derivatives", () => {
  test.each([
    ["y'(t) = -y(t)", ["y(0) = 2"], (t) => 2 * exp(-t), "ordinary-differential"],
    ["(1 + t)*y'(t) + y(t) = 0", ["1 = y(0)"], (t) => 1 / (1 + t), "ordinary-differential"],
    ["y''(t) + y(t) = 0", ["y'(0) + 2*y(0) = 2", "y(0) = 1"], cos, "ordinary-differential"],
    ["y'''(t) = -y'(t)", ["y(0) = 0", "y'(0) = 1", "y''(0) = 0"], sin, "ordinary-differential"],
    ["y'(t) = 1 - integral(y(s), s, 0, t)", ["y(0) = 0"], sin, "integro-differential"],
    [
      "y''(t) = -y(0) - integral(y'(s), s, 0, t)",
      ["y(0) = 1", "y'(0) = 0"],
      cos,
      "integro-differential",
    ],
    [
      "y'(t) = -integral(y(s), s, 0, t)/2 - integral(y(r)/2, r, 0, t)",
      ["y(0) = 1"],
      cos,
      "integro-differential",
    ],
    [
      "y'(t) = 1 - 4/3*t^1.5 + integral(y(s)/sqrt(t - s), s, 0, t)",
      ["y(0) = 0"],
      (t) => t,
      "integro-differential",
    ],
    ["y'(t) + y'(t)^3 = y(t) + y(t)^3", ["y(0) = 1"], exp, "implicit"],
    ["y'(t) = 1 + integral(y'(s), s, 0, t)", ["y(0) = 1"], exp, "implicit"],
    ["integral(y'(s)/sqrt(t - s), s, 0, t) = 2*sqrt(t)", ["y(0) = 1"], (t) => 1 + t, "implicit"],
  ])("%s", (equation, conditions, y, name) => {
    expect(expectSolution(on(equation, conditions), { y }).class).toBe(name);
  });

  test("a system in any order, on any interval", () => {
    const problem = on(["v'(z) = -x(z)", "v(z) = x'(z)"], ["x(pi) = -1", "v(pi) = 0"], ["pi", 7]);
    expectSolution(problem, { x: cos, v: (z) => -sin(z) });
  });

  test("an unknown without a derivative needs no condition", () => {
    const problem = on(["w(t) = integral(y(s), s, 0, t)", "y'(t) = -w(t)"], "y(0) = 1");
    expectSolution(problem, { y: cos, w: sin });
  });
});

describe("delays and windows", () => {
  // By the method of steps, for y′ = −y(t − 1) and a history of 1.
  const stepped = (t) => 1 - t + Math.max(t - 1, 0) ** 2 / 2 - Math.max(t - 2, 0) ** 3 / 6;

  test("a history may stand in its key or among the conditions", () => {
    const equation = "y'(t) = -y(t - tau)";
    const parameters = { tau: 1 };
    for (const problem of [
      on(equation, [], [0, 3], { parameters, history: { y: 1 } }),
      on(equation, "y(t) = 1", [0, 3], { parameters }),
      on(equation, "y(t) = tau", [0, 3], { parameters, history: { y: 5 } }),
    ]) {
      expect(expectSolution(problem, { y: stepped })).toMatchObject({
        class: "delay-differential",
        warnings: [],
      });
    }
  });

  test("a value at the start stands for a constant history, and says so", () => {
    const { warnings } = expectSolution(on("y'(t) = -y(t - 1)", "y(0) = 1"), { y: stepped });
    expect(warnings).toMatchObject([{ code: "constant-history" }]);
  });

  test("the start may jump from the history", () => {
    const y = (t) => (t < 1 ? 1 : stepped(t - 1));
    expectSolution(on("y'(t) = -y(t - 1)", ["y(t) = 0", "y(0) = 1"]), { y });
  });

  test("a delay of 0 is none", () => {
    const problem = on("y'(t) = -y(t - d)", "y(0) = 1", [0, 1], { parameters: { d: 0 } });
    expect(expectSolution(problem, { y: (t) => exp(-t) }).class).toBe("ordinary-differential");
  });

  // The history sin(t) goes on as the solution of each.
  test.each([
    ["y'(t) = -y(t - pi/2)", "delay-differential"],
    ["y'(t) = y(t - pi) + y(t) - y(t - pi/2)", "delay-differential"],
    ["y''(t) = y(t - pi)", "delay-differential"],
    ["y''(t) = -y'(t - pi/2)", "delay-differential"],
    ["y'(t) = -y'(t - pi)/2 + cos(t)/2", "implicit"],
    ["y'(t) = -integral(y(s), s, t - pi, t)/2", "integro-differential"],
    ["y'(t) = cos(t) + sin(t) + integral(y(s), s, t - 3*pi/2, t - pi/2)/2", "implicit"],
    ["y'(t) = -integral(y(t + s), s, -pi, 0)/2", "integro-differential"],
    ["y(t) = -integral(y(t - age), age, pi/2, 3*pi/2)/2", "implicit"],
    ["y'(t) = 1 + integral(y(s - pi), s, 0, t)", "implicit"],
    ["y(t) = -y(t - pi)/2 + (1 - cos(t) + sin(t) - integral(y(s), s, 0, t))/2", "implicit"],
    ["y(t) = sin(t) + cos(t) - cos(t - 1) + integral(y(s), s, t - 1, t)", "implicit"],
    ["y(t) = sin(t) + cos(t - 1) - 1 + integral(y(s), s, 0, t - 1)", "implicit"],
  ])("%s", (equation, name) => {
    expect(expectSolution(on(equation, "y(t) = sin(t)", [0, 2 * PI]), { y: sin }).class).toBe(name);
  });

  test("only the unknowns that are looked back at need a history", () => {
    const problem = on(["x'(t) = y(t)", "y'(t) = -y(t - 1)"], ["x(0) = 0", "y(t) = 1"], [0, 1]);
    expectSolution(problem, { x: (t) => t - (t * t) / 2, y: (t) => 1 - t });
  });

  test.each(["50*exp(50*(1 - t + s))*y(s)", "2*y(s)/(t - s)^2", "y(s)/(2*sqrt(t - 1 - s))"])(
    "a window that ends early sees %s only inside it",
    (body) => {
      // Each kernel has the integral 1.
      expectSolution(on(`y(t) = integral(${body}, s, t - 2, t - 1)`, "y(t) = 3"), { y: () => 3 });
    },
  );

  test("a singular window", () => {
    const problem = on("y'(t) = integral(y(s)/sqrt(t - s), s, t - 2, t) - c", "y(t) = 1", [0, 3], {
      parameters: { c: 2 * sqrt(2) },
    });
    expectSolution(problem, { y: () => 1 });
  });
});
