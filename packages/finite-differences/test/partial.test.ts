import { expect, test } from "vitest";
import { partialDerivative } from "../src/index.js";
import { FAULTS, GRIDS } from "./families.js";
import { codeOf, distance, evenGrid, integers, seeded } from "./support.js";

const shuffled = integers(17).map((j) => ((5 * j) % 17) / 16);
const axes = [GRIDS.jittered(20, seeded(4)), evenGrid(15, 1, 0), shuffled];

/** A derivative of exp(x + 2y − z/2) on the whole grid. */
function sampled([p, q, r]) {
  const factor = 1 ** p * 2 ** q * (-0.5) ** r;
  return axes[0].flatMap((x) =>
    axes[1].flatMap((y) => axes[2].map((z) => factor * Math.exp(x + 2 * y - z / 2))),
  );
}

test.each([[[1, 0, 0]], [[0, 2, 0]], [[0, 0, 1]], [[1, 1, 0]], [[1, 1, 1]]])(
  "orders %j on uneven, descending and unsorted axes are accurate and honest",
  (orders) => {
    const values = sampled([0, 0, 0]);
    const rounded = values.map(FAULTS.rounded());
    // Rounding to six digits must do no more harm than it does to the narrowest windows.
    const narrowest = partialDerivative(axes, rounded, { orders, degree: 2 });
    for (const [samples, bound] of [
      [values, 1e-6],
      [rounded, distance(narrowest.values, sampled(orders))],
    ]) {
      const result = partialDerivative(axes, samples, { orders });
      const error = distance(result.values, sampled(orders));
      expect(error).toBeLessThanOrEqual(Math.min(bound, 10 * result.errorEstimate));
      expect(error).toBeGreaterThan(result.errorEstimate / 1000);
      expect(result.degrees.map(Boolean)).toEqual(orders.map(Boolean));
    }
  },
);

test("four corners give a mixed derivative, but no estimate", () => {
  const result = partialDerivative(
    [
      [0, 1],
      [0, 2],
    ],
    [0, 0, 0, 2],
    { orders: [1, 1] },
  );
  expect([...result.values, result.errorEstimate]).toEqual([1, 1, 1, 1, Infinity]);
});

test.each([
  ["length-mismatch", [0, 1, 2], { orders: [1, 0] }],
  ["length-mismatch", [0, 1, 2, 3], { orders: [1] }],
  ["not-finite", [0, 1, NaN, 3], { orders: [1, 0] }],
  ["invalid-argument", [0, 1, 2, 3], { orders: [0, 0] }],
  ["invalid-argument", [0, 1, 2, 3], {}],
  ["too-few-points", [0, 1, 2, 3], { orders: [2, 0] }],
  ["degree-too-high", [0, 1, 2, 3], { orders: [1, 0], degree: 2 }],
])("refuses bad input with %s (%#)", (code, values, options) => {
  expect(codeOf(() => partialDerivative([integers(2), integers(2)], values, options))).toBe(code);
});
