import { chebyshevPoints } from "@barykit/nodes";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  barycentricInterpolant,
  conditionConstant,
  conditionFunction,
  diagnose,
  floaterHormann,
  gammaFunction,
  interpolate,
  lebesgueConstant,
  lebesgueFunction,
  localInterpolant,
  polynomialInterpolant,
} from "../src/index.js";
import {
  codeOf,
  cubicSpline,
  largestError,
  randomSource,
  range,
  runge,
  uniform,
  warningCodes,
} from "./support.js";

describe("conditioning", () => {
  test("80 even nodes ruin the polynomial, which says so, and suit Floater–Hormann", () => {
    const nodes = uniform(80, 0, 2);
    const p = polynomialInterpolant(nodes, Math.cos);
    expect(Math.round(Math.log10(lebesgueConstant(p)))).toBe(21);
    expect(p.warnings).toEqual([
      { code: "ill-conditioned", message: expect.stringMatching(/Chebyshev/) },
    ]);
    expect(largestError(p, Math.cos, uniform(2001, 0, 2))).toBeLessThan(p.errorEstimate);

    const r = floaterHormann(nodes, Math.cos, { degree: 3 });
    expect(largestError(r, Math.cos, uniform(2001, 0, 2)) / 8e-9).toBeCloseTo(1, 0);
    expect(r.warnings).toEqual([]);
  });

  test("a jump in the spacing ruins degree 3, which says so; the defaults avoid it", () => {
    const f = (x) => Math.sqrt(x + 0.05);
    const nodes = [...range(21, (k) => k / 100), 1, 2, 3, 4];
    const points = uniform(4001, 0, 4);
    const r = floaterHormann(nodes, f, { degree: 3 });
    expect(lebesgueConstant(r) / 6e6).toBeCloseTo(1, 0);
    expect(largestError(r, f, points)).toBeCloseTo(8.5, 0);
    expect(warningCodes(r)).toEqual(["ill-conditioned"]);
    expect(r.errorEstimate).toBeGreaterThan(8.5);
    expect(largestError(r.withOptions({ degree: 1 }), f, points)).toBeCloseTo(0.1, 1);
    expect(largestError(floaterHormann(nodes, f), f, points)).toBeLessThan(0.2);
    expect(largestError(interpolate(nodes, f), f, points)).toBeLessThan(0.1);
  });

  test("the parabola through −1, 0, 1 has Λ = 1 + |x| − x² and Γ = 1", () => {
    const p = polynomialInterpolant([-1, 0, 1], [1, 2, 3]);
    expect(lebesgueFunction(p, 0.2)).toBeCloseTo(1.16, 14);
    expect(lebesgueFunction(p, [0, -0.5])[0]).toBe(1);
    expect(lebesgueFunction(p, 1e10) / 2e20).toBeCloseTo(1, 14);
    expect(lebesgueConstant(p)).toBeCloseTo(1.25, 14);
    expect(gammaFunction(p, 0.3)).toBe(1);
    // At ½ the cardinal functions are −⅛, ¾ and ⅜.
    expect(conditionFunction(p, 0.5)).toBeCloseTo(2.75 / 2.5, 14);
  });

  test("many Chebyshev points have the Lebesgue constant (2/π)(ln n + γ + ln(8/π))", () => {
    const asymptote = (2 / Math.PI) * (Math.log(3001) + 0.5772156649015329 + Math.log(8 / Math.PI));
    expect(lebesgueConstant(polynomialInterpolant(chebyshevPoints(3002), runge))).toBeCloseTo(
      asymptote,
      2,
    );
  });

  test("the condition number is unbounded at a zero, even between samples of one sign", () => {
    expect(conditionConstant(polynomialInterpolant([0, 1], [-1, 2]))).toBe(Infinity);
    const dipping = polynomialInterpolant([-1, 1, 2], (x) => x * x - 0.25);
    expect(conditionConstant(dipping)).toBe(Infinity);
    expect(warningCodes(diagnose(dipping, 0.5 + 1e-9))).toEqual(["sensitive-value"]);
    expect(conditionConstant(polynomialInterpolant([0, 1], [0, 0]))).toBe(1);
  });

  test("a diagnosis names the form in use", () => {
    const p = polynomialInterpolant(uniform(30), runge);
    expect(diagnose(p, [0.01, 0.99, 1.01]).map(({ algorithm }) => algorithm)).toEqual([
      "second",
      "first",
      "first",
    ]);
    expect(warningCodes(diagnose(floaterHormann(uniform(9), runge, { degree: 3 }), 1e6))).toContain(
      "unstable-evaluation",
    );
    expect(codeOf(() => diagnose(p, -1))).toBe("at-node");
    expect(codeOf(() => lebesgueConstant(localInterpolant([0, 1], [0, 1])))).toBe(
      "invalid-argument",
    );
  });

  test("weights that do not alternate are reported as a pole", () => {
    const r = barycentricInterpolant([0, 1, 2], [1, 2, 5], [1, 1, -1]);
    expect(warningCodes(r)).toContain("pole");
    expect([r.errorEstimate, lebesgueConstant(r)]).toEqual([Infinity, Infinity]);
  });
});

describe("error estimates", () => {
  const random = randomSource(11);
  const functions = {
    runge,
    exp: Math.exp,
    wave: (x) => Math.sin(9 * x),
    kink: (x) => Math.abs(x - 0.123),
    root: (x) => Math.sqrt(x + 1),
    step: (x) => Math.sign(x - 0.9),
    front: (x) => 1e6 + Math.tanh(12 * x),
  };
  const layouts = {
    even: (count) => uniform(count),
    Chebyshev: (count) => [...chebyshevPoints(count).nodes],
    jittered: (count) =>
      uniform(count).map((x, k) =>
        k % (count - 1) ? x + (0.8 * (random() - 0.5) * 2) / count : x,
      ),
    "one long gap": (count) => uniform(count).filter((x) => x < 0.2 || x > 0.6),
  };
  const methods = {
    interpolate,
    floaterHormann,
    polynomialInterpolant,
    localInterpolant,
    "degree 3": (nodes, f) => floaterHormann(nodes, f, { degree: 3 }),
    "window of 6": (nodes, f) => localInterpolant(nodes, f, { degree: 5 }),
    spline: (nodes, f) => interpolate(nodes, f, { method: "spline" }),
    "given weights": (nodes, f) =>
      barycentricInterpolant(
        nodes,
        f,
        nodes.map((_, k) => (-1) ** k),
      ),
  };

  test.each(Object.entries(methods))(
    "%s is never wrong by five times its estimate",
    (_name, build) => {
      for (const [layout, nodesOf] of Object.entries(layouts)) {
        for (const [name, f] of Object.entries(functions)) {
          for (const count of [16, 41, 150]) {
            const r = build(nodesOf(count), f);
            expect(largestError(r, f, uniform(1501)), `${name} on ${count} ${layout}`).toBeLessThan(
              5 * r.errorEstimate,
            );
          }
        }
      }
    },
  );

  test("estimates on smooth data are small enough to be of use", () => {
    expect(interpolate(uniform(100), Math.exp).errorEstimate).toBeLessThan(1e-12);
    expect(polynomialInterpolant(chebyshevPoints(1000), runge).errorEstimate).toBeLessThan(1e-13);
    const r = floaterHormann(uniform(100), Math.exp, { degree: 3 });
    expect(r.errorEstimate).toBeLessThan(30 * largestError(r, Math.exp, uniform(1501)));
  });

  test("two points admit that they cannot know their error", () => {
    const line = interpolate([0, 1], [0, 1]);
    expect([line.errorEstimate, warningCodes(line)]).toEqual([Infinity, ["too-few-points"]]);
  });
});

describe("the automatic choice against a cubic spline", () => {
  const rows = readFileSync(new URL("../../../examples/mauna-loa-co2.csv", import.meta.url), "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));
  const days = rows.map(([date]) => Date.parse(date) / 864e5);

  test.each([
    ["every seventh month", (k) => k % 7 === 3],
    ["every other month", (k) => k % 2 === 1],
    ["a random quarter of the months", randomlyLeftOut(0.25)],
    ["runs of three months", (k) => k % 29 < 3],
  ])("measured CO₂ without %s: at most 1.1 times the spline's error", (_name, isLeftOut) => {
    const leftOut = new Set(
      range(rows.length).filter((k) => k > 0 && k < rows.length - 1 && isLeftOut(k)),
    );
    for (const column of [1, 2]) {
      const values = rows.map((row) => Number(row[column]));
      const [keptDays, keptValues] = [days, values].map((list) =>
        list.filter((_, k) => !leftOut.has(k)),
      );
      const errorOf = (f) => Math.hypot(...[...leftOut].map((k) => f(days[k]) - values[k]));
      const r = interpolate(keptDays, keptValues);
      expect(errorOf((x) => r.evaluate(x))).toBeLessThan(
        1.1 * errorOf(cubicSpline(keptDays, keptValues)),
      );
      expect(r.warnings).toEqual([]);
    }
  });

  test.each([
    ["even", uniform(200)],
    ["Chebyshev", [...chebyshevPoints(200).nodes]],
    ["many even", uniform(1500)],
  ])("smooth data on %s nodes: at least a thousand times smaller error", (_name, nodes) => {
    const points = uniform(997, -0.95, 0.95);
    const spline = cubicSpline(nodes, nodes.map(runge));
    const splineError = Math.max(...points.map((x) => Math.abs(spline(x) - runge(x))));
    expect(largestError(interpolate(nodes, runge), runge, points)).toBeLessThan(splineError / 1000);
  });

  test("a narrow feature in a long, flat record still gets a high degree", () => {
    const pulse = (x) => Math.exp(-(((x - 0.3141) / 0.001) ** 2));
    expect(
      largestError(interpolate(uniform(20_001), pulse), pulse, uniform(999, 0.31, 0.32)),
    ).toBeLessThan(1e-11);
  });
});

function randomlyLeftOut(share) {
  const random = randomSource(5);
  return () => random() < share;
}
