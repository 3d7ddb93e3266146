import { describe, expect, test } from "vitest";
import { prepareProblem, solveProblem } from "../src/index.js";
import { expectSolution } from "./harness.js";

const { PI, cos, cosh, exp, sin, sinh, sqrt } = Math;
const on = (equations, interval = [0, 2], rest = {}) => ({ equations, interval, ...rest });

describe("the second kind", () => {
  test.each([
    ["y(t) = 1 - integral(y(s)^2, s, 0, t)", (t) => 1 / (1 + t)],
    ["1 = integral(y(s)^2, s, 0, t) + y(t)", (t) => 1 / (1 + t)],
    ["3y(t) - 3 + 6*integral(y(s)^2/2, s, 0, t) = 0", (t) => 1 / (1 + t)],
    ["y(t) = 1 + integral(y(s)^2, s, t, 0)", (t) => 1 / (1 + t)],
    ["y(t) = 1 - integral(y(t), t, 0, t)", (t) => exp(-t)],
    ["y(t) = 1 + integral(y(s), s, 0, t) - integral((3 + 0*r)*y(r), r, 0, t)", (t) => exp(-2 * t)],
    ["(1 + t)*y(t) = 1 + t + (1 + t)*integral(y(s), s, 0, t)", exp],
    ["y(t) = t - t^4/2 + t^2*integral(y(s), s, 0, t)", (t) => t],
    ["y(t) = t - integral(s*y(t - s), s, 0, t)", sin],
    ["y(t) = t + 4/3*t^1.5 - integral(y(t - a)/sqrt(a), a, 0, t)", (t) => t],
    ["y(t) = integral(cos(s), s, 0, t)", sin],
    ["y(t) = t - integral(abs(s - t)*y(s), s, 0, t)", sin],
    ["y(t) = t + integral((max(t, s) - min(t, s))*y(s), s, 0, t)", sinh],
  ])("%s", (equation, y) => {
    expect(expectSolution(on(equation), { y }).class).toBe("second-kind");
  });

  test("takes any names, and any interval", () => {
    const problem = on("θ(x) = 1 - λ*integral(θ(t), t, a, x)", ["a", "a + pi"], {
      parameters: { λ: "s/2", s: 3, a: -5 },
    });
    const solution = expectSolution(problem, { θ: (x) => exp(-1.5 * (x + 5)) });
    expect(solution).toMatchObject({ variable: "x", interval: [-5, PI - 5], warnings: [] });
  });

  test("names that objects have are names like any other", () => {
    const parameters = JSON.parse('{"constructor": 2}');
    const problem = on("__proto__(t) = constructor - integral(__proto__(s), s, 0, t)", [0, 1], {
      parameters,
    });
    expectSolution(problem, { ["__proto__"]: (t) => 2 * exp(-t) });
  });

  test("a system's equations may come in any order", () => {
    const equations = ["integral(u(s), s, 0, t) = v(t)", "u(t) + integral(v(s), s, 0, t) = 1"];
    for (const list of [equations, equations.toReversed()]) {
      expect(expectSolution(on(list), { u: cos, v: sin }).class).toBe("second-kind");
    }
  });

  test("a kink in a formula becomes a breakpoint", () => {
    const y = (t) => (t < 0.7 ? 0 : exp(t - 0.7) - 1);
    const solution = expectSolution(on("y(t) = max(t - 0.7, 0) + integral(y(s), s, 0, t)"), { y });
    expect(solution.description).toContain("breakpoint 0.7");
  });

  test("method pins a scheme", () => {
    const method = { name: "stiff-ll", steps: "2*20" };
    const solution = solveProblem(on("y(t) = 1 - integral(y(s), s, 0, t)", [0, 1], { method }));
    expect(solution.method).toBe("stiff-ll");
    expect(solution.nodes).toHaveLength(41);
  });
});

describe("convolutions", () => {
  // With the kernel exp(−2(t − s)), y′ = −y + 2.
  test.each([
    "integral(exp(-2*(t - s))*y(s), s, 0, t)",
    "integral(exp(-2*t + 2*s)*y(s), s, 0, t)",
    "integral(y(s)*e^(2(s - t)), s, 0, t)",
    "integral(y(s)/exp(t - s)^2, s, 0, t)",
    "integral(exp(-2t)*exp(2s)*y(s), s, 0, t)",
    "exp(-2t)*integral(exp(2s)*y(s), s, 0, t)",
    "integral(exp(2s)*y(s), s, 0, t)/exp(2t)",
    "integral(3*exp(2s - 2t)*y(s) - 2*y(s)*exp(-(t - s)/0.5), s, 0, t)",
    "integral((cosh(2t - 2s) + sinh(2s - 2t))*y(s), s, 0, t)",
    "integral(exp(2s - 2t + log(y(s))), s, 0, t)",
    "integral(exp(2s - 2t)*(y(s) + y(s)^2) - exp(2s - 2t)*y(s)^2, s, 0, t)",
    "integral((t + exp(2s - 2t) - s)*y(s) + (s - t)*y(s)^1, s, 0, t)",
  ])("%s", (integral) => {
    const solution = expectSolution(on(`y(t) = 1 + ${integral}`), { y: (t) => 2 - exp(-t) });
    expect(solution.description).toContain("convolution kernel");
  });

  test("exponentials that overflow apart are joined", () => {
    const problem = on("y(t) = 1 + exp(-2t)*integral(exp(2s)*y(s), s, 0, t)", [0, 400]);
    expectSolution(problem, { y: (t) => 2 - exp(-t) });
  });

  test.each(["t*s", "exp(t - 2s)", "sin(t + s)", "t", "sin((t - s)*y(s))"])(
    "%s is none",
    (factor) => {
      const { description } = prepareProblem(on(`y(t) = 1 + integral(${factor}*y(s), s, 0, t)`));
      expect(description).toContain("general kernel");
    },
  );
});

describe("singular factors", () => {
  // ∫ s (t − s)^p ds = t^(p + 2) / ((p + 1)(p + 2)), and so on: each solution is t.
  const powered = (p) => `t^(${p} + 2)/((${p} + 1)*(${p} + 2))`;
  const logged = "(t^2*log(max(t, 1e-300))/2 - 3t^2/4)";
  test.each([
    ["(t - s)^(-1/2)*y(s)", powered(-0.5), "(t - s)^-0.5"],
    ["y(s)/sqrt(t - s)", powered(-0.5), "(t - s)^-0.5"],
    ["1/sqrt(4*(t - s))*y(s)*2", powered(-0.5), "(t - s)^-0.5"],
    ["y(s)/((s - t)^2)^(1/4)", powered(-0.5), "(t - s)^-0.5"],
    ["y(s)*sqrt(t - s)/(t - s)", powered(-0.5), "(t - s)^-0.5"],
    ["y(s)/(t - s)^alpha", powered(-0.25), "(t - s)^-0.25"],
    ["sqrt(t - s)*y(s)", powered(0.5), "(t - s)^0.5"],
    ["y(s)/cbrt(t - s)", powered("-1/3"), "(t - s)^-0.333"],
    ["abs(s - t)^(-0.3)*y(s)", powered(-0.3), "(t - s)^-0.3"],
    ["log(t - s)*y(s)", logged, "log(t - s)"],
    ["ln(abs(s - t)/2)*y(s)", `${logged} - log(2)*t^2/2`, "log(t - s)"],
    ["(1/sqrt(t - s) + 1)*y(s)", `${powered(-0.5)} + t^2/2`, "(t - s)^-0.5"],
    ["((t - s)^-0.5 + (t - s)^0.5)*y(s)", `${powered(-0.5)} + ${powered(0.5)}`, "(t - s)^-0.5"],
    ["y(s)/sqrt(t - s) + y(s)*(t - s)^-0.3", `${powered(-0.5)} + ${powered(-0.3)}`, "(t - s)^-0.3"],
    ["y(s)/sqrt(t^2 - s^2)", "t", "(t - s)^-0.5"],
    ["y(s)/sqrt((t - s)*(t + s))", "t", "(t - s)^-0.5"],
  ])("%s", (body, integral, factor) => {
    const equation = `y(t) + integral(${body}, s, 0, t) = t + ${integral}`;
    const solution = expectSolution(on(equation, [0, 1], { parameters: { alpha: 0.25 } }), {
      y: (t) => t,
    });
    expect(solution.description).toContain(`singular factor ${factor}`);
  });

  // ∫ f′(s) / √(f(t) − f(s)) ds = 2 √(f(t) − f(a)), so y = f′.
  test.each([
    ["-cos(#)", sin],
    ["exp(#)", exp],
    ["log(#)", (t) => 1 / t],
    ["#^2.5", (t) => 2.5 * t ** 1.5],
    ["#^3", (t) => 3 * t * t],
    ["sqrt(#)", (t) => 0.5 / sqrt(t)],
    ["#/(1 + #)", (t) => (1 + t) ** -2],
    ["#*sinh(#)", (t) => sinh(t) + t * cosh(t)],
    ["tanh(#)", (t) => cosh(t) ** -2],
  ])("the root of a difference of %s", (f, y) => {
    const at = (point) => `(${f.replaceAll("#", point)})`;
    const equation = `integral(y(s)/sqrt(${at("t")} - ${at("s")}), s, 1, t) = 2*sqrt(${at("t")} - ${at("1")})`;
    expectSolution(on(equation, [1, 2], { tolerance: 1e-9 }), { y }, { skipStart: true });
  });

  test("a removable singularity is none", () => {
    const equation = "y(t) = 1 - integral((1 - exp(s - t))/(t - s)*(y(s) - 1), s, 0, t)";
    expect(expectSolution(on(equation), { y: () => 1 }).description).not.toContain("singular");
  });
});

describe("the first kind", () => {
  test.each([
    ["integral(cos(t - s)*y(s), s, 0, t) = sin(t)", () => 1, "exact derivatives"],
    ["t*exp(t) - integral(exp(t - s)*y(s), s, 0, t) = 0", exp, "exact derivatives"],
    ["integral((1 + t*s)*y(s), s, 0, t) = t^2/2 + t^4/3", (t) => t, "general kernel"],
    ["integral((t - s)*y(s), s, 0, t) = 1 - cos(t)", cos, "differentiated once"],
    ["integral(abs(t - s)*y(s), s, 0, t) = 1 - cos(t)", cos, "differentiated once"],
    ["integral((t^2 - 2t*s + s^2)*y(s), s, 0, t) = 2*(t - sin(t))", cos, "differentiated 2 times"],
    ["integral((t - s)^4*y(s), s, 0, t) = t^6/30", (t) => t, "differentiated 4 times"],
    ["integral(y(s), s, 0, t) = t^1.5", (t) => 1.5 * sqrt(t), "first kind"],
    ["integral((t - s)*y(s), s, 0, t) = t^2.5", (t) => 3.75 * sqrt(t), "differentiated once"],
    ["integral(y(s)/sqrt(t - s), s, 0, t) = t", (t) => (2 * sqrt(t)) / PI, "singular"],
    ["integral(y(s)*sqrt(t - s), s, 0, t) = t^2.5*4/15", (t) => t, "differentiated once"],
    ["integral(s*y(s)/sqrt(t^2 - s^2), s, 0, t) = 2t^3/3", (t) => t * t, "singular"],
  ])("%s", (equation, y, finding) => {
    const solution = expectSolution(on(equation), { y });
    expect(solution.class).toBe("first-kind");
    expect(solution.description).toContain(finding);
  });

  test("a forcing that vanishes only to rounding is accepted", () => {
    expectSolution(on("integral(y(s), s, pi, t) = sin(t)", ["pi", 5]), { y: cos });
  });

  test.each(["max(t - 0.5, 0)", "sqrt((t - 0.5)^2) + t - 0.5"])(
    "the kink of %s is not differentiated away",
    (g) => {
      // Only a point mass at 0.5 would solve it.
      expect(solveProblem(on(`integral((t - s)*y(s), s, 0, t) = ${g}`)).converged).toBe(false);
    },
  );

  test("a guess or a condition picks one of several solutions", () => {
    const equation = "integral(y(s)^2, s, 0, t) = (exp(2t) - 1)/2";
    expectSolution(on(equation, [0, 1], { guess: { y: -2 } }), { y: (t) => -exp(t) });
    expectSolution(on(equation, [0, 1], { conditions: "y(0) = -1" }), { y: (t) => -exp(t) });
  });

  test("a system is differentiated row by row", () => {
    const equations = [
      "integral((t - s)*(u(s) - v(s)), s, 0, t) = 1 - cos(t) - t^2/2",
      "integral(u(s) + v(s), s, 0, t) = sin(t) + t",
    ];
    expectSolution(on(equations), { u: cos, v: () => 1 });
  });
});

describe("auto-convolutions", () => {
  test.each([
    ["u(t) = exp(t)*(1 - t) + integral(u(s)*u(t - s), s, 0, t)", [0, 1], exp],
    ["2u(t) - integral(u(t - s)*u(s), s, 0, t) = exp(t)*(2 - t)", [0, 1], exp],
    ["u(t) = exp(t - 3)*(4 - t) + integral(u(s)*u(3 + t - s), s, 3, t)", [3, 4], (t) => exp(t - 3)],
    ["u(t) = t - integral((u(s) + u(t - s))*t/2 - u(s)*s, s, 0, t)", [0, 1], sin],
  ])("%s", (equation, interval, u) => {
    expect(expectSolution(on(equation, interval), { u }).class).toBe("auto-convolution");
  });

  test("a system", () => {
    const equations = [
      "u(t) = 1 - t^2/2 + integral(u(s)*v(t - s), s, 0, t)",
      "v(t) = integral(u(s)*u(t - s), s, 0, t)",
    ];
    expectSolution(on(equations, [0, 1]), { u: () => 1, v: (t) => t });
  });
});

describe("implicit equations", () => {
  test.each([
    ["y(t)^3 = exp(3t) + 1 - exp(t) + integral(y(s), s, 0, t)", exp],
    ["y(t) = 1 + t - t^2*(1 + t/2)^2 + integral(y(s), s, 0, t)^2", (t) => 1 + t],
    ["integral(y(s), s, 0, t)/t = 1 + t/2", (t) => 1 + t],
    ["y(t) = 1 + integral(y(s), s, 0, t)/(2t)", () => 2],
    ["y(t) + integral(y(t)*y(s), s, 0, t) = 1", (t) => 1 / sqrt(1 + 2 * t)],
  ])("%s", (equation, y) => {
    expect(expectSolution(on(equation, [0, 1]), { y }).class).toBe("implicit");
  });

  test("unknowns that are coupled outside the integrals", () => {
    const equations = [
      "u(t) + v(t) = 1 + integral(u(s) - v(s), s, 0, t)",
      "u(t) - v(t) = 1 - integral(u(s) + v(s), s, 0, t)",
    ];
    expectSolution(on(equations), { u: cos, v: sin });
  });

  test("the first and the second kind in one system", () => {
    const equations = [
      "u(t) = 1 - integral(v(s), s, 0, t)",
      "integral(u(s) + v(s), s, 0, t) = sin(t) + 1 - cos(t)",
    ];
    expectSolution(on(equations), { u: cos, v: sin });
  });
});

describe("results", () => {
  const decay = "y(t) = 1 - integral(y(s), s, 0, t)";

  test("exact gives the true error, and a warning where it is another function", () => {
    const right = solveProblem(on(decay, [0, 1], { exact: { y: "exp(-t)" } }));
    expect(right.trueError).toBeLessThan(1e-10);
    expect(right.warnings).toEqual([]);
    const wrong = solveProblem(on(decay, [0, 1], { exact: { y: "exp(-t) + t/8" } }));
    expect(wrong.trueError).toBeCloseTo(0.125, 9);
    expect(wrong.warnings).toMatchObject([{ code: "exact-mismatch" }]);
  });

  test("a blow-up returns the part before it", () => {
    const solution = solveProblem(on("y(x) = 1 + integral(y(s)^2, s, 0, x)"));
    expect(solution.warnings[0].message).toContain("near x = 1");
    expect(solution).toMatchObject({ converged: false, warnings: [{ code: "blow-up" }] });
    expect(solution.interval[1]).toBeCloseTo(1, 3);
    expect(solution.unknowns.y.evaluate(0.9)).toBeCloseTo(10, 7);
  });

  test("a condition that the equation contradicts is refused", () => {
    expect(() => solveProblem(on(decay, [0, 1], { conditions: "y(0) = 2" }))).toThrow(
      /y\(0\) = 1,/,
    );
  });

  test("an unused parameter is reported", () => {
    const { warnings } = solveProblem(on(decay, [0, 1], { parameters: { rate: 2 } }));
    expect(warnings).toMatchObject([{ code: "unused-parameter" }]);
  });

  test("a signal stops the work", () => {
    const signal = { aborted: true };
    expect(() => solveProblem(on(decay), { signal })).toThrow(
      expect.objectContaining({ code: "aborted" }),
    );
  });
});
