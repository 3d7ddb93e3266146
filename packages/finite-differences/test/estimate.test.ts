import { expect, test } from "vitest";
import { differentiate } from "../src/index.js";
import { FAULTS, GRIDS, ROUGH, SMOOTH } from "./families.js";
import { distance, evenGrid, integers, seeded } from "./support.js";

/** The true error over the estimate, for each grid, fault, length and order. */
function ratios(make, counts, grids, pointCount = 0) {
  const random = seeded(2012);
  const cases = grids.flatMap((grid) =>
    Object.keys(FAULTS).flatMap((fault) =>
      counts.flatMap((count) => [1, 2].map((order) => ({ grid, fault, count, order }))),
    ),
  );
  return cases
    .filter(({ count, order }) => count > order + 1)
    .map((label) => {
      const { grid, fault, count, order } = label;
      const f = make(random, ...(Object.values(ROUGH).includes(make) ? [order] : []));
      const nodes = GRIDS[grid](count, random);
      const values = nodes.map((x) => f(x, 0)).map(FAULTS[fault](random));
      const inside = () => nodes[0] + random() * (nodes[count - 1] - nodes[0]);
      const at = pointCount ? integers(pointCount).map(inside) : undefined;
      const result = differentiate(nodes, values, { order, at });
      const error = distance(
        result.values,
        (at ?? nodes).map((x) => f(x, order)),
      );
      return { ...label, ratio: error / result.errorEstimate };
    });
}

const ALL_GRIDS = Object.keys(GRIDS);
const understated = (cases) => cases.filter(({ ratio }) => !(ratio <= 10));

test.each(Object.keys(SMOOTH))("the estimate at the nodes is honest and useful: %s", (name) => {
  const cases = ratios(SMOOTH[name], [8, 13, 40, 200], ALL_GRIDS);
  expect(understated(cases)).toEqual([]);
  expect(cases.filter(({ ratio }) => ratio < 1e-6)).toEqual([]);
  const sorted = cases.map(({ ratio }) => ratio).sort((a, b) => a - b);
  expect(sorted[sorted.length >> 1]).toBeGreaterThan(1 / 30);
});

test.each(Object.keys(SMOOTH))("the estimate at chosen points is honest: %s", (name) => {
  for (const points of [1, 10]) {
    expect(understated(ratios(SMOOTH[name], [13, 100], ALL_GRIDS, points))).toEqual([]);
  }
});

test.each(["slow", "growth", "offset", "root"])(
  "the estimate is honest on few points: %s",
  (name) => {
    expect(understated(ratios(SMOOTH[name], [3, 4, 5, 6], ALL_GRIDS))).toEqual([]);
  },
);

test.each(Object.keys(ROUGH))("the estimate is honest on rough data: %s", (name) => {
  // Only on grids with samples on both sides of the feature.
  const grids = ["even", "jittered", "random", "chebyshev"];
  expect(understated(ratios(ROUGH[name], [13, 40, 200], grids))).toEqual([]);
});

test("rounded samples that happen to lie on a line are not taken for exact", () => {
  const nodes = evenGrid(5, 1, 1.0004);
  const values = nodes.map((x) => Number(Math.sin(x).toPrecision(6)));
  const result = differentiate(nodes, values);
  expect(distance(result.values, nodes.map(Math.cos))).toBeLessThan(result.errorEstimate);
});

test("a polynomial at the integers is taken for exact", () => {
  const result = differentiate(
    1,
    integers(30).map((j) => j ** 3),
    { at: [7.5] },
  );
  expect(result.values[0]).toBeCloseTo(168.75, 11);
  expect(result.errorEstimate).toBeLessThan(1e-11);
});

test("noisy samples get the narrowest centred window", () => {
  const random = seeded(9);
  for (const grid of ["even", "jittered", "random", "gap"]) {
    for (let trial = 0; trial < 20; trial++) {
      const nodes = GRIDS[grid](100, random);
      const values = nodes.map((x) => Math.sin(3 * x) + 0.01 * random());
      expect(differentiate(nodes, values).degree).toBe(2);
    }
  }
});
