import { chebyshevPoints } from "@barykit/nodes";
import { afterEach, expect, test, vi } from "vitest";
import { floaterHormann, lebesgueFunction, polynomialInterpolant } from "../src/index.js";
import { reduceValues } from "../src/data/scaling.js";
import { multipolePlan } from "../src/summation/multipole.js";
import { directPlan, packTerms } from "../src/summation/plan.js";
import { simdRunner, twinRunner } from "../src/summation/runner.js";
import { floaterHormannBasis } from "../src/weights/floater-hormann.js";
import { EPSILON, largestError, randomSource, range, runge, uniform } from "./support.js";

const random = randomSource(3);
const ascending = (nodes) => [...new Set(nodes)].sort((a, b) => a - b);
const NODE_SETS = {
  even: uniform(1001),
  "fewest for the multipole sum": uniform(96),
  Chebyshev: [...chebyshevPoints(1200).nodes],
  random: ascending(range(900, random)),
  geometric: ascending(range(700, (k) => 0.8 ** k)),
  "clustered on both sides of zero": ascending(range(600, (k) => (-0.7) ** k)),
  "far clusters": ascending(range(902, (k) => [0, 1, 1000][k % 3] + 1e-6 * random())),
  "neighbouring doubles": range(300, (k) => 1 + (k - 150) * EPSILON),
  "far from zero": uniform(803, 1e9, 1e9 + 1),
  "too close for the kernel": [0, 1e-130, ...uniform(200, 0.005, 1)],
};

/** Points in random gaps, so that clusters get their share, with some nodes among them. */
function pointsAmong(nodes, count) {
  return range(count, (k) => {
    const gap = Math.floor(random() * (nodes.length - 1));
    return k % 50 === 0
      ? nodes[gap + (k % 100) / 50]
      : nodes[gap] + random() * (nodes[gap + 1] - nodes[gap]);
  });
}

afterEach(() => vi.unstubAllGlobals());

test.each(Object.entries(NODE_SETS))(
  "batches agree with the first form to rounding times Λ on %s nodes",
  (_name, nodes) => {
    const values = nodes.map(() => 2 * random() - 1);
    const points = pointsAmong(nodes, 1100);
    for (const degree of [0, 3]) {
      const r = floaterHormann(nodes, values, { degree, algorithm: "second" });
      const expected = r.withOptions({ algorithm: "first" }).evaluateMany(points);
      const lebesgue = lebesgueFunction(r, points);
      for (const results of [r.evaluateMany(points), r.evaluateMany(points.slice(0, 300))]) {
        // The second form has no digits to compare once Λ nears 1 / EPSILON.
        const excess = results.map((value, k) =>
          lebesgue[k] > 1e12
            ? 0
            : Math.abs(value - expected[k]) /
              (EPSILON * lebesgue[k] * Math.max(1, Math.abs(expected[k]))),
        );
        expect(Math.max(...excess), `degree ${degree}`).toBeLessThan(30);
      }
    }
  },
);

test.each(Object.entries(NODE_SETS).slice(0, -1))(
  "the SIMD kernel and its twin give the same bits on %s nodes",
  (_name, nodes) => {
    const terms = packTerms(
      floaterHormannBasis(Float64Array.from(nodes), 2),
      reduceValues(Float64Array.from(nodes, random)),
      100,
    );
    const points = pointsAmong(nodes, 500);
    for (const plan of [directPlan(terms), multipolePlan(terms)]) {
      const [simd, twin] = [simdRunner(plan), twinRunner(plan)].map((runner) => {
        runner.points.set([...points, NaN, -Infinity, 1e300]);
        const doubtful = runner.run(503);
        return [
          doubtful,
          [...runner.values.subarray(0, 500)],
          [...runner.lebesgue.subarray(0, 503)],
        ];
      });
      expect(simd).toEqual(twin);
    }
  },
);

test("a host without WebAssembly gets the same results", async () => {
  const job = (build) => [
    ...build(uniform(200), runge, { degree: 4 }).evaluateMany(uniform(3000, -1.01, 1.01)),
  ];
  const expected = job(floaterHormann);
  vi.stubGlobal("WebAssembly", undefined);
  vi.resetModules();
  expect(job((await import("../src/index.js")).floaterHormann)).toEqual(expected);
  expect((await import("../src/summation/runner.js")).simdRunner({})).toBeUndefined();
});

test("interpolants that take turns on the kernel do not disturb each other", () => {
  const functions = [Math.sin, Math.exp, runge];
  // Together these overfill the shared memory, and the last needs one of its own.
  const counts = [...range(14, () => 15_000), 300, 150_000];
  const all = counts.map((count, k) =>
    polynomialInterpolant(chebyshevPoints(count), functions[k % 3]),
  );
  for (const count of [2000, 7, 2000]) {
    all.forEach((p, k) =>
      expect(largestError(p, functions[k % 3], uniform(count, -0.99, 0.98))).toBeLessThan(1e-13),
    );
  }
});

test("200 000 nodes, even or random, evaluate at as many points", () => {
  const points = range(200_000, () => 1.9 * random() - 0.95);
  expect(
    largestError(floaterHormann(uniform(200_000), runge, { degree: 3 }), runge, points),
  ).toBeLessThan(1e-14);
  // Random nodes have Λ in the thousands almost everywhere, and must not fall back to O(n) a point.
  const scattered = ascending(range(200_000, () => 2 * random() - 1));
  expect(largestError(floaterHormann(scattered, runge, { degree: 2 }), runge, points)).toBeLessThan(
    1e-6,
  );
});
