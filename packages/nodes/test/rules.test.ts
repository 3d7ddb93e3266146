import { describe, expect, test } from "vitest";
import * as library from "../src/index.js";
import { codeOf, expectClose, expectPolynomialWeights, sumOver } from "./helpers.js";
import { REFERENCE_RULES } from "./reference-rules.js";

const { gaussChebyshev, gaussGegenbauer, gaussHermite, gaussJacobi } = library;
const { gaussLaguerre, gaussLegendre, gaussLobatto, gaussRadau } = library;

/** The march starts after 20 free nodes and the recurrence is cut short after 64. */
const SIZES = [1, 2, 3, 20, 21, 22, 23, 64, 65, 66, 67, 300];
const EXPONENTS = [-1 + 2 ** -53, -0.999, -0.5, 0, 1, 1.25, 40, 700];

test.each(REFERENCE_RULES)("$name($n, $options) matches 50-digit values", (reference) => {
  const { name, n, options, sum, rows } = reference;
  const rule = library[name](n, options);
  expectClose(sumOver(rule.weights), sum, 1e-14);
  for (const [index, node, weight, extra] of rows) {
    if (rule.endDistances) {
      expect(Math.abs(rule.nodes[index] - node)).toBeLessThanOrEqual(4e-16);
      expectClose(rule.endDistances[index], extra, 2e-15);
    } else {
      expectClose(rule.nodes[index], node, 1e-14);
      expectClose(rule.scaledWeights[index], extra, 1e-12);
    }
    expectClose(rule.weights[index], weight, 1e-12);
  }
});

describe("rules are exact to their degree", () => {
  /** The mean of t^degree under t^(p−1) (1 − t)^(q−1). It rests on the weights nearest t = 1. */
  function moment(degree, p, q) {
    let product = 1;
    for (let k = 0; k < degree; k++) product *= (p + k) / (p + q + k);
    return product;
  }

  test.each([
    ["Jacobi", gaussJacobi, 0],
    ["left Radau", gaussRadau, 1],
    ["right Radau", (n, options) => gaussRadau(n, { ...options, fixedEnd: "right" }), 1],
    ["Lobatto", gaussLobatto, 2],
  ])("%s", (_, build, fixed) => {
    for (const n of SIZES.filter((size) => size >= fixed)) {
      for (const alpha of EXPONENTS) {
        for (const beta of EXPONENTS) {
          const { nodes, normalizedWeights, endDistances } = build(n, {
            alpha,
            beta,
            interval: [0, 1],
          });
          const fromRight = nodes.map((t, j) => (t > 0.5 ? endDistances[j] : 1 - t));
          const label = `n = ${n}, alpha = ${alpha}, beta = ${beta}:`;
          for (const degree of [0, Math.min(2 * n - 1 - fixed, 200)]) {
            const mean = (ts) => sumOver(normalizedWeights, (w, j) => w * ts[j] ** degree);
            expectClose(mean(nodes), moment(degree, beta + 1, alpha + 1), 1e-13, label);
            expectClose(mean(fromRight), moment(degree, alpha + 1, beta + 1), 1e-13, label);
          }
        }
      }
    }
  });

  test("Laguerre", () => {
    for (const n of SIZES) {
      for (const alpha of EXPONENTS) {
        const { nodes, normalizedWeights } = gaussLaguerre(n, { alpha });
        const degree = Math.min(2 * n - 1, 60);
        let exact = 1;
        for (let k = 1; k <= degree; k++) exact *= alpha + k;
        expectClose(
          sumOver(normalizedWeights, (w, j) => w * nodes[j] ** degree),
          exact,
          1e-13,
        );
      }
    }
  });

  test("Hermite", () => {
    for (const n of [1, 2, 3, 4, 40, 41, 42, 43, 128, 129, 130, 131]) {
      const { nodes, weights } = gaussHermite(n);
      let exact = Math.sqrt(Math.PI);
      for (let k = 0; k < n; k++) {
        expectClose(
          sumOver(weights, (w, j) => w * (nodes[j] / 4) ** (2 * k)),
          exact,
          1e-13,
        );
        exact *= (k + 0.5) / 16;
      }
    }
  });
});

test("barycentric weights are those of the interpolating polynomial", () => {
  const options = { alpha: 2.5, beta: -0.6 };
  for (const n of [2, 3, 30, 71]) {
    const rules = [
      gaussLegendre(n),
      gaussChebyshev(n, { kind: 2 }),
      gaussJacobi(n, options),
      gaussLobatto(n, options),
      gaussRadau(n, options),
      gaussRadau(n, { ...options, fixedEnd: "right" }),
      gaussLaguerre(n, { alpha: 2.5 }),
      gaussHermite(n),
    ];
    rules.forEach(expectPolynomialWeights);
  }
});

test("error does not accumulate: a million marched nodes match Chebyshev's closed form", () => {
  const n = 1e6;
  const { weights, endDistances } = gaussGegenbauer(n, { lambda: 0 });
  let weightError = 0;
  let distanceError = 0;
  for (let k = 0; k < n / 2; k++) {
    const distance = 2 * Math.sin((Math.PI * (k + 0.5)) / (2 * n)) ** 2;
    weightError = Math.max(weightError, Math.abs((weights[k] * n) / Math.PI - 1));
    distanceError = Math.max(distanceError, Math.abs(endDistances[k] / distance - 1));
  }
  expect(weightError).toBeLessThan(5e-14);
  expect(distanceError).toBeLessThan(1e-15);
}, 60_000);

describe("weights beyond the range of doubles", () => {
  test("exponents in the hundreds give the right total and mean", () => {
    const { nodes, weights, warnings } = gaussJacobi(20, { alpha: 300, beta: 200 });
    expectClose(sumOver(weights), 2585.07561189719, 1e-14);
    expectClose(sumOver(weights, (w, j) => w * nodes[j]) / sumOver(weights), -100 / 502, 1e-14);
    expect(warnings).toEqual([]);
  });

  test("a total of 7e452 is reported, and normalized weights serve", () => {
    const { nodes, normalizedWeights, warnings } = gaussJacobi(20, { alpha: 2000, beta: 6000 });
    expectClose(
      sumOver(normalizedWeights, (w, j) => w * nodes[j]),
      4000 / 8002,
      1e-15,
    );
    expect(warnings.map(({ code }) => code)).toEqual(["weights-overflow"]);
    expect(warnings[0].message).toContain("Use normalizedWeights");
  });

  test("an exponent keeps its last bit, though adding 1 to it would round", () => {
    const options = { alpha: 65535.3, beta: 60000, interval: [0, 2] } as const;
    for (const build of [gaussJacobi, gaussLobatto]) {
      // 2^(alpha + beta + 1) B(alpha + 1, beta + 1), from mpmath.
      expectClose(sumOver(build(30, options).weights), 7.342564483701273e50, 1e-13);
    }
  });

  test("tiny Laguerre weights are accurate enough to integrate x⁶⁰", () => {
    const { nodes, weights } = gaussLaguerre(40);
    expectClose(nodes[39], 142.28004446916, 1e-14);
    expectClose(weights[39], 2.700360940217034e-61, 1e-13);
    expectClose(
      sumOver(weights, (w, j) => w * nodes[j] ** 60),
      8.32098711274139e81,
      1e-13,
    );
  });

  test("scaled weights integrate a slow decay where plain ones underflow", () => {
    const { nodes, scaledWeights, warnings } = gaussLaguerre(2000);
    expectClose(
      sumOver(scaledWeights, (w, j) => w * Math.exp(-nodes[j] / 100)),
      100,
      1e-13,
    );
    expect(warnings.map(({ code }) => code)).toEqual(["weights-underflow"]);
    expect(warnings[0].message).toContain("Use scaledWeights");
  });

  test("a warning does not recommend a field that is out of range too", () => {
    expect(gaussLaguerre(2000, { alpha: 100 }).warnings[0].message).toContain("No field holds");
  });
});

describe("on [a, b]", () => {
  test("alpha belongs to the right end, and scaled weights divide the weight function out", () => {
    const options = { alpha: 2, beta: 1, interval: [2, 5] } as const;
    for (const rule of [
      gaussJacobi(7, options),
      gaussRadau(7, options),
      gaussLobatto(7, options),
    ]) {
      expectClose(sumOver(rule.weights), 81 / 12, 2e-15);
      expectClose(
        sumOver(rule.normalizedWeights, (w, j) => w * rule.nodes[j]),
        3.2,
        2e-15,
      );
      rule.nodes.forEach((x, j) => {
        const density = (x === 5 ? 1 : (5 - x) ** 2) * (x === 2 ? 1 : x - 2);
        expectClose(rule.scaledWeights[j] * density, rule.weights[j], 1e-14);
      });
    }
  });

  test("fixed nodes are the ends bit for bit, and weights follow the unit of x", () => {
    for (const unit of [1e-200, 1, 1e200]) {
      const interval = [0.1 * unit, 0.7 * unit] as const;
      const { nodes, weights } = gaussLobatto(3, { interval });
      expect([nodes[0], nodes[2]]).toEqual(interval);
      expectClose(weights[1], 0.4 * unit, 1e-15);
    }
  });

  test("symmetric rules are symmetric bit for bit", () => {
    for (const { nodes, weights } of [gaussLegendre(101), gaussLobatto(30), gaussHermite(77)]) {
      expect(nodes.every((x, j) => x === -nodes[nodes.length - 1 - j])).toBe(true);
      expect(weights).toEqual(weights.slice().reverse());
    }
  });

  test("nodes that rounding merges are reported", () => {
    const { warnings } = gaussLegendre(100, { interval: [1, 1 + 1e-14] });
    expect(warnings.map(({ code }) => code)).toEqual(["repeated-node"]);
  });
});

test("Gegenbauer rules pass smoothly through lambda = 0", () => {
  for (const lambda of [0, 1e-12, -1e-12]) {
    const { nodes, weights } = gaussGegenbauer(3, { lambda });
    expect(nodes[1]).toBe(0);
    expectClose(nodes[2], Math.sqrt(3 / (4 + 2 * lambda)), 4e-16);
    weights.forEach((weight) => expectClose(weight, Math.PI / 3, 1e-11));
  }
});

test.each([1, 2] as const)("Chebyshev's rule of kind %i is a Gegenbauer rule", (kind) => {
  for (const n of [1, 8, 101]) {
    const closed = gaussChebyshev(n, { kind, interval: [0, 3] });
    const general = gaussGegenbauer(n, { lambda: kind - 1, interval: [0, 3] });
    for (const field of ["nodes", "weights", "scaledWeights", "endDistances"]) {
      closed[field].forEach((value, j) => expectClose(value, general[field][j], 1e-14, field));
    }
  }
});

test("bad input is refused", () => {
  const invalid = [
    () => gaussLegendre(2.5),
    () => gaussLegendre(5, { alpha: 1 } as never),
    () => gaussLegendre(5, { interval: [0, Infinity] }),
    () => gaussLobatto(1),
    () => gaussJacobi(5, { alpha: -1 }),
    () => gaussJacobi(5, { beta: NaN }),
    () => gaussGegenbauer(5, { lambda: -0.5 }),
    () => gaussChebyshev(5, { kind: 3 } as never),
    () => gaussRadau(5, { fixedEnd: "top" } as never),
    () => gaussHermite(5, { interval: [0, 1] } as never),
  ];
  invalid.forEach((action) => expect(codeOf(action), String(action)).toBe("invalid-argument"));
  const tooLarge = [
    () => gaussLegendre(1e6 + 1),
    () => gaussHermite(1e9),
    () => gaussJacobi(5, { beta: 2e5 }),
    () => gaussLaguerre(5, { alpha: 1e300 }),
  ];
  tooLarge.forEach((action) => expect(codeOf(action), String(action)).toBe("too-large"));
});
