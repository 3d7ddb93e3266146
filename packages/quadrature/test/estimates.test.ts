import { describe, expect, test } from "vitest";
import { cumulativeIntegral, integrateSamples } from "../src/index.js";
import { DAMAGE, FUNCTIONS, GRIDS, record, trapezoid } from "./records.js";
import { even, range, uniform } from "./support.js";

/** The closed forms reach 30, and are themselves rounded. */
const ROUNDING = 2e-14;
const codes = ({ warnings }) => warnings.map(({ code }) => code);

describe.each(Object.keys(GRIDS))("on %s grids", (grid) => {
  test.each(Object.keys(DAMAGE))(
    "%s data have honest estimates, and trapezoids do no better",
    (damage) => {
      let seed = 0;
      for (const shape of Object.keys(FUNCTIONS)) {
        for (const count of [9, 20, 60, 700]) {
          let ours = 0;
          let theirs = 0;
          for (let trial = 0; trial < (count < 50 ? 40 : 6); trial++) {
            const { nodes, values, primitive, random } = record(grid, shape, damage, count, ++seed);
            const errorBetween = (from, to) => {
              const { value, errorEstimate } = integrateSamples(nodes, values, { from, to });
              const error = Math.abs(value - primitive(to) + primitive(from));
              expect(error, `${shape}, seed ${seed}`).toBeLessThan(10 * errorEstimate + ROUNDING);
              return error;
            };
            errorBetween(random(), random());
            ours += errorBetween(0, 1);
            theirs += Math.abs(trapezoid(nodes, values) - primitive(1) + primitive(0));
          }
          expect(ours, `${shape}, ${count} samples`).toBeLessThan(4 * theirs);
        }
      }
    },
  );

  test.each([4, 10, 100])(
    "noise in %i samples passes at most 1.5 times as strongly as through trapezoids",
    (count) => {
      let ours = 0;
      let theirs = 0;
      for (let seed = 0; seed < 100; seed++) {
        const random = uniform(seed);
        const nodes = GRIDS[grid](count, random);
        const noise = nodes.map(() => random() - random());
        ours += integrateSamples(nodes, noise).value ** 2;
        theirs += trapezoid(nodes, noise) ** 2;
      }
      expect(Math.sqrt(ours / theirs)).toBeLessThan(1.5);
    },
  );

  test.each(["auto", "composite", "global"])(
    "the %s method's estimate covers every running integral",
    (method) => {
      Object.keys(FUNCTIONS).forEach((shape, seed) => {
        const { nodes, values, primitive } = record(grid, shape, "noisy", 30, seed);
        const result = cumulativeIntegral(nodes, values, { method });
        const errors = nodes.map((x, k) =>
          Math.abs(result.values[k] - primitive(x) + primitive(0)),
        );
        expect(Math.max(...errors), shape).toBeLessThan(10 * result.errorEstimate);
      });
    },
  );
});

describe("warnings", () => {
  test("smooth data have none, and exact whole numbers are not taken for rounded", () => {
    expect(codes(integrateSamples(0.1, even(30).map(Math.exp)))).toEqual([]);
    const quartic = integrateSamples(
      1,
      range(21, (k) => (k - 10) ** 4),
    );
    expect(quartic.value).toBeCloseTo(40000, 9);
    expect(quartic.errorEstimate).toBeLessThan(1e-9);
  });

  test("a long staircase counts as rounding", () => {
    const result = integrateSamples(
      1e-4,
      even(10001).map((x) => Math.round(6.3 * x * x)),
    );
    expect(Math.abs(result.value - 2.1)).toBeLessThan(result.errorEstimate);
    expect(codes(result)).toEqual(["rounded-values"]);
  });

  test("a hole is named", () => {
    const nodes = range(200).filter((k) => k <= 80 || k >= 130);
    const { warnings } = integrateSamples(
      nodes,
      nodes.map((x) => Math.sin(x / 7)),
    );
    expect(warnings).toEqual([
      { code: "wide-gap", message: expect.stringContaining("80 and 130") },
    ]);
  });

  test("noise is called rough", () => {
    expect(codes(integrateSamples(1, range(50, uniform(1))))).toEqual(["rough-data"]);
  });

  test("a rule that a jump in spacing ruins is flagged, and its estimate holds", () => {
    const nodes = [...even(21, 0, 0.2), 1, 2, 3, 4];
    const values = nodes.map((x) => Math.sqrt(x + 0.05));
    const exact = (4.05 ** 1.5 - 0.05 ** 1.5) / 1.5;
    expect(Math.abs(integrateSamples(nodes, values).value - exact)).toBeLessThan(0.05);
    const ruined = integrateSamples(nodes, values, { method: "global", degree: 6 });
    expect(Math.abs(ruined.value - exact)).toBeLessThan(ruined.errorEstimate);
    expect(codes(ruined)).toContain("unsuitable-rule");
  });
});
