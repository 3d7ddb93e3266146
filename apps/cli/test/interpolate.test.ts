import { describe, expect, test } from "vitest";
import { CO2, barykit, codesOf, folderWith, json, pathOf, refusal } from "./harness.js";

// 1 + x² at uneven points.
const PARABOLA = "x,y\n-2,5\n-1,2\n0,1\n1,2\n3,10\n4,17\n";
const close = (values) => values.map((value) => expect.closeTo(value, 11));

describe("interpolate", () => {
  test.each([
    ["", undefined],
    [" --degree 2", "floater-hormann"],
    [" --method polynomial", "polynomial"],
    [" --method local --degree 3", "local"],
  ])("reproduces a parabola with%s", async (flags, method) => {
    const result = await json(`interpolate - --at -1.5:2.5:3${flags}`, PARABOLA);
    expect(result.points).toEqual([-1.5, 0.5, 2.5]);
    expect(result.values).toEqual({ y: close([3.25, 1.25, 7.25]) });
    if (method) expect(result.method).toBe(method);
  });

  test("gives the natural spline, which is 3x/2 − x³/2 on the first gap here", async () => {
    const result = await json("interpolate - --method spline --at 0.5", "0,0\n1,1\n2,0");
    expect(result).toMatchObject({ method: "spline", values: { column2: close([0.6875]) } });
  });

  test("gives derivatives", async () => {
    const result = await json("interpolate - --at 0.5,3 --derivative 1 --degree 2", PARABOLA);
    expect(result).toMatchObject({ values: { y: close([1, 6]) }, derivative: 1 });
  });

  test("estimates the error of Runge's function to within a factor of ten", async () => {
    const file = pathOf("../../../examples/runge.csv");
    const { points, values, errorEstimate } = await json(["interpolate", file, "--at", "-1:1:999"]);
    const errors = points.map((x, index) => Math.abs(values.y[index] - 1 / (1 + 25 * x * x)));
    expect(Math.max(...errors)).toBeLessThan(Math.min(10 * errorEstimate, 1e-3));
  });

  test("fills a gap in the CO2 record between its neighbours", async () => {
    const { values, points } = await json(["interpolate", CO2, "--at", "1958-05-01,1958-06-01"]);
    expect(points).toEqual(["1958-05-01", "1958-06-01"]);
    expect(Object.keys(values)).toEqual(["CO2", "adjusted CO2"]);
    expect(values.CO2[0]).toBe(317.51);
    expect(values.CO2[1]).toBeLessThan(317.51);
    expect(values.CO2[1]).toBeGreaterThan(315.86);
  });

  test("without --at, spreads 101 points over what all columns cover", async () => {
    const result = await json("interpolate -", "x,a,b\n0,,1\n1,1,2\n2,2,3\n3,3,");
    expect(result.points).toHaveLength(101);
    expect([result.points[0], result.points[10], result.points[100]]).toEqual([1, 1.1, 2]);
    expect(codesOf(result)).not.toContain("extrapolation");
    expect(result.columns.a).toMatchObject({ dataPoints: 3, missingRows: 1 });
  });

  test("warns of extrapolation", async () => {
    const { status, stderr } = await barykit("interpolate - --at 0,5,6", PARABOLA);
    expect(status).toBe(0);
    expect(stderr).toMatch(/extrapolated at 2 points.*-2 to 4/);
  });

  test("warns of a derivative that the degree makes zero", async () => {
    const result = await json("interpolate - --method local --degree 1 --derivative 2", PARABOLA);
    expect(codesOf(result)).toContain("degree-too-low");
  });

  test("says so when there is no error estimate", async () => {
    const result = await json("interpolate - --at 0", "0,7\n");
    expect(result).toMatchObject({ values: { column2: [7] }, errorEstimate: null });
    expect(result.warnings).not.toEqual([]);
  });

  test("prints every digit in a pipe, and an aligned table on a terminal", async () => {
    const text = "x,height\n0,0.30000000000000004\n1,-12.5\n";
    const piped = await barykit("interpolate - --at 0,1", text);
    expect(piped.stdout).toBe(text);
    expect(piped.stderr).toMatch(/^height: 2 points, x 0 to 1; method /);
    const shown = await barykit("interpolate - --at 0,1", text, { isTTY: true });
    expect(shown.stdout).toBe("x  height\n0    0.3\n1  -12.5\n");
  });
});

describe("--at", () => {
  const pointsOf = async (...flags) =>
    (await json(["interpolate", "-", ...flags], PARABOLA)).points;

  test("keeps the order and the repeats of lists, ranges and flags", async () => {
    expect(await pointsOf("--at", "3, 1:0:3", "--at", "-1e0,3")).toEqual([3, 1, 0.5, 0, -1, 3]);
    expect(await pointsOf("--at", "-1.1:1:5")).toEqual([-1.1, -0.575, -0.05, 0.475, 1]);
    expect(await pointsOf("--at", "0:1:4")).toEqual([0, 1 / 3, 2 / 3, 1]);
  });

  test.each([
    ["2\n0.5\n2\n", []],
    ["where\r\n2\r\n0,5\r\n2\r\n", []],
    ["2,0\n0,5\n2,0\n", ["--decimal", "comma"]],
    ["2, 0.5, 2", []],
    ["id;x\n1;2\n2;0,5\n3;2", []],
  ])("reads the file %j", async (text, flags) => {
    const path = folderWith({ at: text });
    expect(await pointsOf("--at", `@${path("at")}`, ...flags)).toEqual([2, 0.5, 2]);
  });

  test("does not guess whether 0,5 is one point or two columns", async () => {
    const path = folderWith({ at: "0,5\n1,5\n" });
    const message = await refusal(["interpolate", "-", "--at", `@${path("at")}`], PARABOLA);
    expect(message).toMatch(/Line 1.*--decimal comma/);
  });
});

test.each([
  ["interpolate - --at 0:1:1e12", /limit of 2,000,000.*too-large/],
  ["interpolate - --at 0:1", /A:B:COUNT/],
  ["interpolate - --at 0:1:2.5", /COUNT/],
  ["interpolate - --at 1,,2", /cannot read ""/],
  ["interpolate - --at 0x10", /cannot read/],
  ["interpolate - --at @-", /only once/],
  ["interpolate - --degree 9", /degree/],
  ["interpolate - --degree two", /--degree.*"two"/],
  ["interpolate - --derivative 1e9", /too-large/],
  ["interpolate - --method akima", /floater-hormann/],
  ["interpolate - --time-unit day", /holds numbers/],
  ["interpolate - --encoding klingon", /--encoding/],
  ["interpolate - --output --json", /name of a file/],
  ["interpolate - --plot a.png", /\.svg/],
  ["interpolate - --degre 2", /--degree/],
  ["interpolate no-such-file.csv", /Cannot read no-such-file.csv: no such file/],
  ["interpolate", /missing required argument/],
  ["interpolat", /interpolate/],
])("%s is refused", async (args, message) => {
  expect(await refusal(args, PARABOLA)).toMatch(message);
});

test.each(["--help", "interpolate --help", "evaluate --help", "rule --help"])(
  "%s shows examples",
  async (args) => {
    const { status, stdout } = await barykit(args);
    expect(status).toBe(0);
    expect(stdout).toMatch(/Examples:\n {2}barykit /);
  },
);
