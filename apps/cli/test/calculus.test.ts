import { mkdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { barykit, codesOf, folderWith, json, pathOf, refusal } from "./harness.js";

const { PI, E, cos, sin, sqrt } = Math;
const close = (values, digits = 12) => values.map((value) => expect.closeTo(value, digits));
const range = (count) => Array.from({ length: count }, (_, index) => index);
const csv = (header, rows) => [header, ...rows.map((row) => row.join(","))].join("\n");

/** x³ and 2x on an uneven grid from 0 to 4. */
const GRID = [0, 0.5, 1, 1.25, 2, 2.5, 3, 3.25, 3.5, 4];
const CUBIC = csv(
  "x,y",
  GRID.map((x) => [x, x ** 3]),
);
const BOTH = csv(
  "x,y,z",
  GRID.map((x) => [x, x ** 3, 2 * x]),
);
const day = (index) => new Date(Date.UTC(2024, 0, 1 + index)).toISOString().slice(0, 10);
const DATED = csv(
  "date,y",
  range(11).map((index) => [day(index), index ** 2]),
);

describe("a file or a formula", () => {
  test.each([
    ["x/2", "0.5"],
    ["-x^2", "-2*x"],
    ["--order 2 -x^3", "-6*x"],
    ["7", "0"],
    ["theta", "1"],
    ["speed^2", "2*speed"],
    ["constructor^2", "2*constructor"],
    ["a*x^2 --set b=1.5 --set a=2b", "6*x"],
    ["e*x --set e=4", "4"],
  ])("differentiate %s prints %s", async (args, text) => {
    const { status, stdout, stderr } = await barykit(`differentiate ${args}`);
    expect({ status, stdout }).toEqual({ status: 0, stdout: `${text}\n` });
    expect(stderr).not.toContain("warning");
  });

  test.each(["dta.csv", "x.txt", "dta", "data/co2", "./x", "my data", "data (1).csv", "C:\\x"])(
    "%s is no such file",
    async (name) => {
      expect(await refusal(["integrate", name, "--on", "0:1"])).toContain("no such file");
    },
  );

  test("a likely file name that reads as a formula is warned of", async () => {
    expect(codesOf(await json("differentiate run-1"))).toEqual(["read-as-formula"]);
  });

  test("a file is a file, whatever its name", async () => {
    const path = folderWith({ "x^2": CUBIC });
    mkdirSync(path("runs"));
    expect((await json(["integrate", path("x^2")])).value).toBeCloseTo(64, 11);
    expect(await refusal(["integrate", path("runs/2")])).toContain("no such file");
  });

  test.each([
    ["differentiate a*x^2", /--set a=1/],
    ["differentiate 1/2x", /\n {2}1\/2x\n {4}\^\^\n/],
    ["differentiate x --y 2", /--y is for data files/],
    ["differentiate x --set a", /NAME=VALUE/],
    ["differentiate x --plot x.svg", /--at/],
    ["differentiate x --at 2024-01-01", /looks like a date/],
    ["differentiate x --at inf", /finite/],
    ["differentiate -x --oder 2", /unknown option .--oder/],
    ["integrate x", /--on A:B/],
    ["integrate x --on 0:x", /--on cannot read "x"/],
    ["integrate x --on 0:1/0", /Infinity/],
    ["integrate x --on 0:inf --cumulative", /--at/],
    ["integrate x --on 0:1 --at 2", /out-of-range/],
    ["integrate x --on 0:1 --tolerance 0", /--tolerance/],
    ["integrate - --tolerance 1e-3", /is for formulas/],
    ["integrate - --on 0:4.5", /runs from 0 to 4\./],
    ["integrate - --on 0:inf", /out-of-range/],
    ["differentiate - --at -1", /out-of-range/],
  ])("%s is refused", async (args, message) => {
    expect(await refusal(args, CUBIC)).toMatch(message);
  });
});

describe("the derivative of a formula", () => {
  test("is exact at points that are formulas", async () => {
    const result = await json(
      "differentiate sin(k*t) --set k=2 --order 2 --at pi/4,max(0,1/k),0:pi:3",
    );
    expect(result.points).toEqual(close([PI / 4, 0.5, 0, PI / 2, PI]));
    expect(result.values.f).toEqual(close([-4, -4 * sin(1), 0, 0, 0]));
    expect(result).toMatchObject({ variable: "t", warnings: [] });
    expect(result.errorEstimate).toBeLessThan(1e-13);
  });

  test.each([
    ["sin(x)/x --at 0", "not-finite"],
    ["1/x --at 0", "not-finite"],
    ["log(x) --at -1", "not-finite"],
    ["abs(x) --at 0", "kink"],
    ["abs(x) --at 0 --order 2", "kink"],
    ["abs(sin(x)) --at pi", "kink"],
    ["max(x,1,-x) --at 1", "kink"],
    ["tan(x) --at pi/2", "lost-digits"],
    ["sin(x)/x --at 1e-8 --order 2", "lost-digits"],
  ])("of %s warns: %s", async (args, code) => {
    expect(codesOf(await json(`differentiate ${args}`))).toEqual([code]);
  });

  test.each(["sin(x)^2+cos(x)^2 --at 0:3:7", "max(x,1,-x) --at 0,2", "cos(x) --at 0,pi"])(
    "of %s does not warn",
    async (args) => expect((await json(`differentiate ${args}`)).warnings).toEqual([]),
  );
});

describe("the integral of a formula", () => {
  test.each([
    ["sin(x) --on 0:pi", 2],
    ["sin(x) --on pi:0", -2],
    ["1/x --on 1:1", 0],
    ["-x^2 --on -1:2", -3],
    ["3 --on 0:e", 3 * E],
    ["exp(-u^2) --on -inf:inf", sqrt(PI)],
    ["exp(-k*t) --set k=4 --on 0:inf", 0.25],
    ["1/sqrt(x) --set L=4 --on 0:L", 4],
    ["exp(-(x-1000)^2) --on 0:inf --breakpoints 1000", sqrt(PI)],
  ])("%s is %d", async (args, exact) => {
    const result = await json(`integrate ${args}`);
    expect(result).toMatchObject({ converged: true, warnings: [] });
    expect(Math.abs(result.value - exact)).toBeLessThanOrEqual(1e-10 * Math.abs(exact));
  });

  test("runs from the first limit to each point", async () => {
    const forward = await json("integrate cos(x) --on 0:pi/2 --cumulative");
    expect(forward.points).toHaveLength(101);
    expect(forward.values.f).toEqual(close(forward.points.map(sin)));
    const tail = await json("integrate exp(-x) --on inf:0 --at 1,2");
    expect([tail.value, ...tail.values.f]).toEqual(close([-1, -1 / E, -1 / E ** 2], 10));
  });

  test("that misses its tolerance is printed, with status 3", async () => {
    const { status, stdout } = await barykit("integrate 1/x --on 0:1 --json");
    expect(status).toBe(3);
    expect(JSON.parse(stdout)).toMatchObject({ converged: false, value: expect.any(Number) });
  });
});

describe("a data file", () => {
  test("is differentiated at its own x, or at --at", async () => {
    const { points, values } = await json("differentiate -", BOTH);
    expect(points).toEqual(GRID);
    expect(values).toEqual({
      y: close(
        GRID.map((x) => 3 * x * x),
        10,
      ),
      z: close(
        GRID.map(() => 2),
        10,
      ),
    });
    expect((await json("differentiate - --order 2 --at pi", CUBIC)).values.y).toEqual(
      close([6 * PI], 9),
    );
  });

  test.each([
    ["", 64],
    [" --on 3:1", -20],
    [" --on pi:pi", 0],
  ])("integrate -%s is %d", async (args, exact) => {
    expect(await json(`integrate -${args}`, CUBIC)).toMatchObject({
      value: expect.closeTo(exact, 11),
      converged: true,
    });
  });

  test("has an integral for each column", async () => {
    const [y, z] = close([64, 16], 11);
    expect((await json("integrate -", BOTH)).value).toEqual({ y, z });
    const { stdout } = await barykit("integrate - --degree 1", "x,y,z\n0,1,0\n1,1,1\n2,1,4");
    const [header, row] = stdout.split("\n");
    expect([header, ...row.split(",").map(Number)]).toEqual(["y,z", ...close([2, 3])]);
  });

  test("has a running integral at its own x, from the first limit", async () => {
    const { points, values } = await json("integrate - --cumulative --on 2.75:1", CUBIC);
    expect(points).toEqual([2.75, 2.5, 2, 1.25, 1]);
    expect(values.y).toEqual(
      close(
        points.map((x) => (x ** 4 - 2.75 ** 4) / 4),
        11,
      ),
    );
  });

  test("with dates states its unit of time", async () => {
    const total = await json("integrate - --on 2024-01-01:2024-01-04", DATED);
    expect(total).toMatchObject({ value: expect.closeTo(9, 11), timeUnit: "day" });
    expect((await json("integrate - --time-unit hour", DATED)).value).toBeCloseTo(8000, 8);
    const slope = await json("differentiate - --order 2 --time-unit week --at 2024-01-05", DATED);
    expect(slope).toMatchObject({ values: { y: close([98], 9) }, timeUnit: "week" });
  });

  test("with missing values counts them, and warns of a long gap that is bridged", async () => {
    const holed = csv(
      "date,y",
      range(40).map((index) => [day(index), index > 10 && index < 20 ? "NA" : 2]),
    );
    const result = await json("integrate -", holed);
    expect(result).toMatchObject({
      value: expect.closeTo(78, 10),
      columns: { y: { missingRows: 9 } },
    });
    expect(codesOf(result)).toEqual(["missing-values", "wide-gap"]);
    expect(result.warnings[1].message).toContain("2024-01-11 to 2024-01-21");
    expect(codesOf(await json("integrate - --on 2024-01-01:2024-01-11", holed))).toEqual([
      "missing-values",
    ]);
  });

  test("on a graded grid has no gaps", async () => {
    const graded = csv(
      "x,y",
      range(12).map((power) => [3 ** power, 1]),
    );
    expect((await json("integrate -", graded)).warnings).toEqual([]);
  });

  test("whose columns end apart is taken where all have values, and says so", async () => {
    const result = await json("integrate -", `${BOTH}\n5,125,`);
    expect(result.value.y).toBeCloseTo(64, 11);
    expect(codesOf(result)).toContain("shortened-range");
  });
});

test.each([
  "differentiate -",
  "differentiate - --at 1",
  "differentiate 1/x --at -1:1:5",
  "integrate -",
  "integrate - --cumulative",
  "integrate - --at 1",
  "integrate exp(-x^2) --on -inf:inf",
  "integrate exp(-x) --on 0:inf --at 1",
])("%s draws a curve", async (args) => {
  const path = folderWith();
  await json([...args.split(" "), "--plot", path("plot.svg")], CUBIC);
  expect(readFileSync(path("plot.svg"), "utf8")).toMatch(
    /aria-label="line".*<path d="M[\d.]+,[\d.]+L/,
  );
});

describe("trigonometric interpolation", () => {
  const CYCLE = pathOf("../../../examples/daily-cycle.csv");

  test("repeats beyond the data without a warning, and is saved", async () => {
    const path = folderWith();
    const data = csv(
      "x,y",
      [0, 1, 2, 3.5, 5].map((x) => [x, cos(x)]),
    );
    const args = "interpolate - --method trigonometric --period 2pi --at 10pi/3 --save";
    const expected = { values: { y: close([-0.5]) }, columns: { y: { period: 2 * PI } } };
    const result = await json([...args.split(" "), path("saved.json")], data);
    expect(result).toMatchObject(expected);
    expect(codesOf(result)).not.toContain("extrapolation");
    expect(await json(["evaluate", path("saved.json"), "--at", "10pi/3"])).toMatchObject(expected);
  });

  test.each([["24h"], ["1 day"], ["day"], ["86400"], ["24", "--time-unit", "hour"]])(
    "takes the period %s",
    async (...period) => {
      const { values } = await json(["interpolate", CYCLE, "--at", "27:00", "--period", ...period]);
      expect(values.temperature).toEqual(close([9], 5));
    },
  );

  test("speaks of a wrong period in the file's terms", async () => {
    const message = await refusal(["interpolate", CYCLE, "--period", "24"]);
    expect(message).toMatch(/period 24 seconds, the nodes 00:00:00 and 03:00:00/);
    expect(await refusal(["interpolate", CYCLE, "--period", "1m"])).toMatch(/minute/);
  });
});

test("rule --on takes formulas", async () => {
  expect((await json("rule legendre 1 --on 0:pi")).weights).toEqual(close([PI]));
});
