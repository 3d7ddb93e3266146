import { chebyshevPoints } from "@barykit/nodes";
import { expect, test } from "vitest";
import {
  floaterHormann,
  interpolate,
  localInterpolant,
  polynomialInterpolant,
} from "../src/index.js";
import { codeOf, largestError, precise, preciseInterpolant, range, uniform } from "./support.js";

/** A central difference with a step of 1e-18, which 100 digits make exact for our purposes. */
function preciseDerivative(evaluate, x, order) {
  const step = precise("1e-18");
  if (order === 0) return evaluate(x);
  const [above, below] = [1, -1].map((side) =>
    preciseDerivative(evaluate, precise(x).plus(step.times(side)), order - 1),
  );
  return above.minus(below).div(step.times(2));
}

test.each([0, 2 ** -51, -(2 ** -51), 1e-12, 1e-6])(
  "x³/7 at a distance %d from the node 3",
  (offset) => {
    for (const build of [floaterHormann, localInterpolant]) {
      const r = build([0, 1, 2, 3, 4], (x) => x ** 3 / 7, { degree: 3 });
      const x = 3 + offset;
      expect(r.derivative().evaluate(x)).toBeCloseTo((3 * x * x) / 7, 13);
      expect(r.derivative(2).evaluate(x)).toBeCloseTo((6 * x) / 7, 13);
      expect(r.derivative(2).derivative().evaluate(x)).toBeCloseTo(6 / 7, 12);
    }
  },
);

test.each(["auto", "first"])(
  "orders 1 to 4 match 100-digit derivatives of the same function (%s)",
  (algorithm) => {
    const nodes = range(21, (i) => i / 10 - 1 + 0.02 * Math.sin(3 * i));
    const values = nodes.map((x) => Math.exp(Math.sin(2 * x)));
    const r = floaterHormann(nodes, values, { degree: 4, algorithm });
    const { evaluate } = preciseInterpolant(nodes, values, 4);
    for (const order of [1, 2, 3, 4]) {
      for (const x of [-0.93, nodes[7] + 1e-14, 0.333, nodes[20] - 1e-9, 1.1]) {
        const exact = preciseDerivative(evaluate, x, order).toNumber();
        // Each order magnifies rounding by about π / spacing, which is 30.
        expect(
          Math.abs(r.derivative(order).evaluate(x) - exact),
          `order ${order} at ${x}`,
        ).toBeLessThan(1e-14 * 30 ** order);
      }
    }
  },
);

test("a large mean costs a derivative no digits", () => {
  const nodes = uniform(21);
  const values = nodes.map((x) => 1e8 + Math.sin(x));
  const exact = preciseDerivative(
    preciseInterpolant(nodes, values, 4).evaluate,
    0.33,
    1,
  ).toNumber();
  expect(floaterHormann(nodes, values, { degree: 4 }).derivative().evaluate(0.33)).toBeCloseTo(
    exact,
    14,
  );
});

test("a polynomial's derivatives end at its degree", () => {
  const p = polynomialInterpolant([0, 1, 2, 4], (x) => x ** 3);
  expect(p.derivative(3).evaluate(0.7)).toBeCloseTo(6, 13);
  expect(p.derivative(4).evaluate(0.7)).toBe(0);
  expect(p.derivative(0)).toBe(p);
  expect(codeOf(() => p.derivative(1.5))).toBe("invalid-argument");
  expect(codeOf(() => p.derivative(1e9))).toBe("too-large");
});

test("a derivative's error estimate covers its true error", () => {
  const wave = (order) => (x) => 5 ** order * Math.sin(5 * x + (order * Math.PI) / 2);
  const interpolants = [
    floaterHormann(uniform(60), wave(0), { degree: 4 }),
    localInterpolant(uniform(60), wave(0), { degree: 5 }),
    polynomialInterpolant(chebyshevPoints(16), wave(0)),
    polynomialInterpolant(chebyshevPoints(200), wave(0)),
    interpolate(uniform(300), wave(0)),
  ];
  for (const r of interpolants) {
    for (const order of [1, 2, 3]) {
      const derivative = r.derivative(order);
      const error = largestError(derivative, wave(order), uniform(801));
      expect(error, `${r.method}, order ${order}`).toBeLessThan(3 * derivative.errorEstimate);
      expect(derivative.errorEstimate, `${r.method}, order ${order}`).toBeLessThan(1e4 * error);
    }
  }
});
