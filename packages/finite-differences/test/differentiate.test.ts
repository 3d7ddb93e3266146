import { expect, test } from "vitest";
import { differentiate, stencil } from "../src/index.js";
import { GRIDS } from "./families.js";
import { codeOf, distance, dot, evenGrid, integers, seeded } from "./support.js";

const codes = (result) => result.warnings.map(({ code }) => code);

test("two points give the slope of their line, and three that of their parabola", () => {
  const line = differentiate([0, 2], [1, 7]);
  expect([...line.values]).toEqual([3, 3]);
  expect([line.errorEstimate, ...codes(line)]).toEqual([Infinity, "too-few-points"]);
  expect([...differentiate([0, 1, 3], [1, 2, 10]).values]).toEqual([0, 2, 6]);
});

test.each(["even", "jittered"])("on 200 %s samples the slope of a sine has 13 digits", (grid) => {
  const nodes = GRIDS[grid](200, seeded(5)).map((x) => 10 * x);
  const result = differentiate(nodes, nodes.map(Math.sin));
  // Second-order differences err by h²/6 = 4e-4 inside, and by more at the ends.
  expect(distance(result.values, nodes.map(Math.cos))).toBeLessThan(1e-13);
  expect(result.warnings).toEqual([]);
});

test.each([
  [1, 1],
  [1, 2],
  [1, 5],
  [2, 2],
  [2, 4],
  [3, 5],
])("order %d with degree %d keeps its rate on an uneven grid, ends included", (order, degree) => {
  const errors = [60, 120].map((count) => {
    const nodes = integers(count + 1).map((j) => (3 * (j + [0, 0.3, -0.2][j % 3])) / count);
    const values = nodes.map(Math.exp);
    return distance(differentiate(nodes, values, { order, degree }).values, values);
  });
  // The next term of the error still shifts the rate by up to 0.15.
  expect(Math.abs(Math.log2(errors[0] / errors[1]) - (degree + 1 - order))).toBeLessThan(0.15);
});

test.each([1, 2, 3, 4, 8])(
  "degree %d applies the stencil of each window, across blocks",
  (degree) => {
    const random = seeded(degree);
    const values = integers(1100).map(random);
    for (const nodes of [integers(1100), integers(1100).map((j) => j + random() / 2)]) {
      for (const order of [1, Math.min(degree, 3)]) {
        const expected = nodes.map((x, j) => {
          const start = Math.max(0, Math.min(j - (degree >> 1), 1099 - degree));
          return dot(
            stencil(nodes.slice(start, start + degree + 1), x, { order }),
            values.slice(start),
          );
        });
        const found = differentiate(nodes, values, { order, degree }).values;
        // The one-sided weights reach 1e3.
        expect(distance(found, expected)).toBeLessThan(1e-11);
      }
    }
  },
);

test("descending and unsorted nodes get the same derivatives, in the order given", () => {
  for (const nodes of [GRIDS.jittered(300, seeded(2)), integers(300).map((j) => j / 256)]) {
    const sorted = differentiate(nodes, nodes.map(Math.exp));
    for (const order of [integers(300).reverse(), integers(300).map((j) => (7 * j) % 300)]) {
      const given = order.map((j) => nodes[j]);
      const result = differentiate(given, given.map(Math.exp));
      expect([...result.values]).toEqual(order.map((j) => sorted.values[j]));
      expect(result.errorEstimate).toBe(sorted.errorEstimate);
    }
  }
});

test.each([0.01, -0.01])("the spacing %d stands for its multiples", (spacing) => {
  const values = integers(400).map((j) => Math.exp(j * spacing));
  expect(distance(differentiate(spacing, values).values, values)).toBeLessThan(1e-10);
  const at = [33.3 * spacing, 0, 398.6 * spacing];
  const curvature = differentiate(spacing, values, { order: 2, at });
  expect(distance(curvature.values, at.map(Math.exp))).toBeLessThan(1e-8);
});

test.each([
  [2 ** -600, 2 ** -400],
  [2 ** 600, 2 ** 900],
])("units of %d and %d change nothing", (width, height) => {
  const nodes = GRIDS.jittered(50, seeded(3));
  const plain = differentiate(nodes, nodes.map(Math.exp));
  const scaled = differentiate(
    nodes.map((x) => x * width),
    nodes.map((x) => Math.exp(x) * height),
  );
  expect(scaled.values.map((slope) => slope * (width / height))).toEqual(plain.values);
  expect(scaled.errorEstimate * (width / height)).toBe(plain.errorEstimate);
});

test("a grid that spans 300 decades is differentiated", () => {
  const nodes = evenGrid(6000, -150, 150).map((power) => 10 ** power);
  const slopes = differentiate(nodes, nodes.map(Math.sqrt), { degree: 8 }).values;
  const ratios = slopes.map((slope, j) => 2 * slope * Math.sqrt(nodes[j]));
  // The truncation error of the last window, from 50-digit arithmetic.
  expect(
    distance(
      ratios,
      nodes.map(() => 1),
    ),
  ).toBeCloseTo(1.2258388342e-4, 11);
});

test("a derivative that vanishes raises no warning, and a point outside does", () => {
  const nodes = evenGrid(100, 0, 3);
  expect(codes(differentiate(nodes, nodes.map(Math.sin), { at: [Math.PI / 2] }))).toEqual([]);
  expect(codes(differentiate(nodes, nodes, { order: 2 }))).toEqual([]);
  expect(codes(differentiate(1, [5, 5, 5, 5]))).toEqual([]);
  expect(codes(differentiate(nodes, nodes, { at: [3.1] }))).toEqual(["extrapolation"]);
});

test("a short pulse in a long record raises the degree", () => {
  const pulse = (j) => Math.exp(-(((j - 41_234) / 30) ** 2));
  const result = differentiate(1, integers(100_000).map(pulse));
  const exact = integers(100_000).map((j) => (-(j - 41_234) / 450) * pulse(j));
  // Three points err by 2e-5.
  expect(distance(result.values, exact)).toBeLessThan(1e-14);
});

test("a late estimate sees every sample, and refuses arrays that were reused", () => {
  const values = Float64Array.from(integers(30_000));
  values[12_346] += 1;
  const [early, late] = [differentiate(1, values), differentiate(1, values)];
  expect(early.errorEstimate).toBeGreaterThan(0.25);
  values.fill(0);
  expect(codes(early)).toEqual(["uncertain-derivative"]);
  expect(codeOf(() => late.errorEstimate)).toBe("input-changed");
});

test("writes into a given array", () => {
  const out = new Float64Array(3);
  expect(differentiate(1, [0, 1, 4], { out }).values).toBe(out);
  expect([...out]).toEqual([0, 2, 4]);
});

test("names a sample that is not finite, wherever it is", () => {
  for (const nodes of [1, Float64Array.from(integers(5000), Math.sqrt)]) {
    for (const index of [0, 1, 2345, 4999]) {
      const values = new Float64Array(5000);
      values[index] = index % 2 ? NaN : Infinity;
      expect(() => differentiate(nodes, values)).toThrow(`values[${index}]`);
    }
  }
});

const three = new Float64Array([1, 2, 4]);
test.each([
  ["repeated-node", [0, 1, 1], three],
  ["not-finite", new Float64Array([0, NaN, 2]), three],
  ["not-finite", [0, "1", 2], three],
  ["not-finite", 1, [0, null, 2]],
  ["not-finite", 1, three, { at: [NaN] }],
  ["length-mismatch", [0, 1], three],
  ["length-mismatch", 1, three, { out: new Float64Array(2) }],
  ["invalid-argument", 1, three, { out: three }],
  ["invalid-argument", 0, three],
  ["invalid-argument", [], []],
  ["invalid-argument", 1, three, { window: 3 }],
  ["too-few-points", [0], [1]],
  ["degree-too-high", 1, three, { degree: 3 }],
  ["degree-too-low", 1, three, { degree: 1, order: 2 }],
  ["too-large", 1, integers(99), { degree: 61 }],
  ["overflow", 1e-200, three, { order: 2 }],
])("refuses bad input with %s (%#)", (code, nodes, values, options = {}) => {
  expect(codeOf(() => differentiate(nodes, values, options))).toBe(code);
});
