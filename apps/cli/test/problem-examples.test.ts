import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { json, pathOf } from "./harness.js";

const { exp, PI, sqrt } = Math;
const FOLDER = pathOf("../../../examples/");

const QUARTER_PERIOD = 1.8540746773013719 / sqrt(9.81); // K(m = 1/2) √(length/g)
// While every mother was born before 0, births are constant; the next generation is one integral more.
const FIRST_BIRTHS = 1000 * 6 * (exp(-0.15) - exp(-0.45));
const laterBirths = (t) => FIRST_BIRTHS + (FIRST_BIRTHS - 1000) * 6 * (exp(-0.15) - exp(-0.01 * t));

const EXAMPLES = {
  // By the Laplace transform.
  "renewal.yaml": ["second-kind", "m", [0.5, 10], (t) => t - (1 - exp(-4 * t)) / 4],
  // The same model as three differential equations, by Taylor series at 25 digits.
  "epidemic.yaml": [
    "second-kind",
    "S",
    [20, 30, 80],
    [0.9567099331106465, 0.5654779301302055, 0.1073441287341064],
  ],
  // The Mittag-Leffler series, at 25 digits.
  "creep.yaml": [
    "second-kind",
    "strain",
    [1, 25, 100],
    [0.005295081058283143, 0.006793211850523611, 0.009761802445912785],
  ],
  "abel-inversion.yaml": ["first-kind", "f", [0, 0.5, 1], (u) => exp(4 * u - 4)],
  "deconvolution.yaml": ["first-kind", "input", [0, 1, 12], (t) => 120 * exp(-1.2 * t)],
  // exp(−1.8 t) I₁(2 t √0.8) / (t √0.8).
  "busy-period.yaml": [
    "auto-convolution",
    "b",
    [1, 2, 5],
    [0.2408462617959375, 0.10168509576686, 0.0269821237407861],
  ],
  // As two differential equations, by Taylor series at 25 digits.
  "toxic-population.yaml": [
    "integro-differential",
    "u",
    [0.5, 1, 5],
    [0.767901562697902, 0.5200420339250628, 0.009604053294371863],
  ],
  // The method of steps, with Taylor series at 25 digits.
  "delayed-logistic.yaml": [
    "delay-differential",
    "N",
    [2, 10, 20],
    [1948.522783363497, 1172.916758950037, 1060.317828405491],
  ],
  "pendulum.yaml": [
    "ordinary-differential",
    "angle",
    [1, 2, 3].map((k) => k * QUARTER_PERIOD),
    [0, -PI / 2, 0],
  ],
  "age-structured-births.yaml": [
    "implicit",
    "B",
    [7, 20, 29],
    (t) => (t < 15 ? FIRST_BIRTHS : laterBirths(t)),
  ],
};

test("every problem file has a reference", () => {
  const files = readdirSync(FOLDER).filter((name) => name.endsWith(".yaml"));
  expect(files.sort()).toEqual(Object.keys(EXAMPLES).sort());
});

test.each(Object.entries(EXAMPLES))("%s", async (file, [name, unknown, points, reference]) => {
  const result = await json(["solve", FOLDER + file, "--at", points.join(",")]);
  expect(result).toMatchObject({ class: name, converged: true, warnings: [] });
  const expected = Array.isArray(reference) ? reference : points.map(reference);
  const errors = expected.map((value, k) => Math.abs(value - result.values[unknown][k]));
  // The default tolerance.
  expect(Math.max(...errors)).toBeLessThan(1e-10 * Math.max(...expected.map(Math.abs)));
});
