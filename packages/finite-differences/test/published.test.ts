import { expect, test } from "vitest";
import { exactStencil, stencil } from "../src/index.js";
import { distance, dot, evenGrid, integers, largest } from "./support.js";
import { CENTRED, ONE_SIDED } from "./tables.js";

const runge = (x) => 1 / (1 + x * x);
const written = ({ numerator, denominator }) =>
  denominator === 1n ? `${numerator}` : `${numerator}/${denominator}`;

test.each([
  ["3.1", ONE_SIDED, () => 0],
  ["3.2", CENTRED, (count) => (1 - count) / 2],
])("Table %s reproduces exactly, and to rounding in doubles", (_, table, first) => {
  for (const [order, row] of table) {
    const fractions = row.split(" ");
    const nodes = integers(fractions.length, first(fractions.length));
    expect(exactStencil(nodes, 0, { order, degree: 4 }).map(written)).toEqual(fractions);
    const exact = fractions.map((text) => text.split("/")).map(([top, bottom = 1]) => top / bottom);
    const weights = stencil(nodes, 0, { order, degree: 4 });
    expect(distance(weights, exact)).toBeLessThan(4e-15 * largest(exact));
  }
});

test.each([
  [-5, 2, 0.008420573509330906, 3, [1.62e-7, 1.97e-8]],
  [-5, 4, 0.005809428133576448, 1, [5.39e-4, 2.65e-4]],
  [0, 2, -2, 4, [2.27e-5, 1.43e-6]],
  [0, 4, 24, 2, [0.201, 0.0505]],
])(
  "Runge's function at the end %d: order %d converges at its rate",
  (a, order, exact, rate, to) => {
    const errors = [320, 640].map((n) => {
      const nodes = evenGrid(n + 1, a, 5);
      const changes = nodes.map((x) => runge(x) - runge(a));
      return Math.abs(dot(stencil(nodes, a, { order, degree: 4 }), changes) - exact);
    });
    // The reference errors have three digits.
    errors.forEach((error, index) => expect(error / to[index]).toBeCloseTo(1, 2));
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(rate, 1);
  },
);

test("one-sided weights on 141 nodes stay small for d = 4 and reach 1e41 for d = n", () => {
  expect(largest(stencil(integers(141), 0, { order: 4, degree: 4 }))).toBeCloseTo(28.59, 2);
  expect(largest(stencil(integers(141), 0, { order: 4 })) / 1e41).toBeCloseTo(7.638, 3);
});

test("the interpolant of the nodal derivatives has its reference error between nodes", () => {
  const nodes = evenGrid(41, -5, 5);
  const values = nodes.map(runge);
  const errors = evenGrid(2001, -5, 5).map((x) => {
    const weights = stencil(nodes, x, { degree: 4, between: "interpolated" });
    return dot(weights, values) + 2 * x * runge(x) ** 2;
  });
  expect(largest(errors) / 2.76e-4).toBeCloseTo(1, 2);
});
