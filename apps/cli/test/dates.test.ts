import { describe, expect, test } from "vitest";
import { codesOf, folderWith, json, read, refusal } from "./harness.js";

const HOUR = 3_600_000;
const table = (cells, separator = ";") =>
  ["when", ...cells].map((cell, row) => `${cell}${separator}${row || "y"}`).join("\n");

describe("dates as x", () => {
  test.each([
    ["2024-02-01", "2024-02-29"],
    ["2024/2/1", "2024/2/29"],
    ["01/02/2024", "29/02/2024"],
    ["2/1/2024", "2/29/2024"],
    ["01.02.2024", "29.02.2024"],
    ["1 Feb 2024", "29-Feb-2024"],
    ["February 1, 2024", "Thu, 29 Feb 2024"],
    ["2024-02", "2024-02-28T24:00"],
  ])("%s and %s", async (...cells) => {
    const x = [Date.UTC(2024, 1, 1), Date.UTC(2024, 1, 29)];
    expect(await read(table(cells))).toMatchObject({ x, codes: [] });
  });

  test.each([
    "when,y\n2024-03-01T00:30,1\n2024-03-13 13:00:00.25,2",
    "when y\n2024-03-01 00:30 1\n2024-03-13 13:00:00.25 2",
    "date time y\n1 Mar 2024 12:30 AM 1\n13 Mar 2024 1:00:00.25 PM 2",
    "date,time,y\n3/1/2024,0:30,1\n3/13/2024,13:00:00.25,2",
    "date;time;y\n20240301;0:30;1\n20240313;13:00:00,25;2",
    "when,y\n2024-03-01T01:30+01:00,1\n2024-03-13T13:00:00.25Z,2",
  ])("with times: %j", async (text) => {
    const x = [Date.UTC(2024, 2, 1, 0, 30), Date.UTC(2024, 2, 13, 13, 0, 0, 250)];
    expect(await read(text)).toMatchObject({ x, y: [1, 2], codes: [] });
  });

  test("day or month first is refused until a flag or another column settles it", async () => {
    const text = table(["01/01/2024", "01/02/2024"]);
    await expect(read(text)).rejects.toThrow(/Line 3.*--date-order dmy/);
    expect((await read(text, { dateOrder: "dmy" })).x[1]).toBe(Date.UTC(2024, 1, 1));
    expect((await read(text, { dateOrder: "mdy" })).x[1]).toBe(Date.UTC(2024, 0, 2));
    expect((await read("a,b,y\n01/02/2024,25/02/2024,1")).x).toEqual([Date.UTC(2024, 1, 1)]);
  });

  test.each([
    [["2023-02-28", "2023-02-29"], /Line 3.*not a date/],
    [["13/01/2024", "14/01/2024", "01/15/2024"], /Line 4.*dmy/],
    [["2024-01-01T00:00Z", "2024-01-02T00:00"], /Line 3.*zone/],
  ])("%j is refused", async (cells, message) => {
    await expect(read(table(cells))).rejects.toThrow(message);
  });

  test("dates that are not first are x if they must be, and are pointed out if not", async () => {
    expect((await read("y,day\n1,2024-01-05")).names).toEqual(["day", "y"]);
    const { names, warnings } = await read("id,day,y\n1,2024-01-05,2");
    expect(names).toEqual(["id", "y"]);
    expect(warnings[0].message).toContain('--x "day"');
  });

  test("numbers that may be dates get a warning", async () => {
    expect((await read("Date,y\n45292,1\n45293,2")).codes).toEqual(["suspect-value"]);
    expect((await read("t,y\n20240131,1\n20240201,2")).codes).toEqual(["suspect-value"]);
  });

  test("an assumed century and an assumed midnight are reported", async () => {
    expect(await read(table(["12/31/99", "1/1/00"]))).toMatchObject({
      x: [Date.UTC(1999, 11, 31), Date.UTC(2000, 0, 1)],
      codes: ["two-digit-year"],
    });
    expect(await read(table(["22:00", "23:00", "01:00"]))).toMatchObject({
      x: [22 * HOUR, 23 * HOUR, 25 * HOUR],
      codes: ["past-midnight"],
    });
  });
});

describe("dates in and out", () => {
  // y is the day of the month, so its slope is 1 a day.
  const DAYS = "day,y\n2024-01-01,1\n2024-01-02,2\n2024-01-04,4\n2024-01-13,13";
  const close = (values) => values.map((value) => expect.closeTo(value, 11));

  test.each([
    ["2024-01-03,2024-01-05", ["2024-01-03", "2024-01-05"], [3, 5]],
    ["Jan 3, 2024", ["2024-01-03"], [3]],
    ["2024-01-01:2024-01-05:3", ["2024-01-01", "2024-01-03", "2024-01-05"], [1, 3, 5]],
    [
      "2024-01-01T06:00:2024-01-02 12:00:00:2",
      ["2024-01-01T06:00:00", "2024-01-02T12:00:00"],
      [1.25, 2.5],
    ],
  ])("--at %s", async (at, points, y) => {
    const result = await json(["interpolate", "-", "--at", at], DAYS);
    expect(result).toMatchObject({ points, values: { y: close(y) } });
  });

  test("a derivative states its unit, and its estimate is in that unit too", async () => {
    const args = "interpolate - --at 2024-01-03 --derivative 1";
    expect(await json(args, DAYS)).toMatchObject({ values: { y: close([1]) }, timeUnit: "day" });
    const rough = `${DAYS}\n2024-01-14,12\n2024-01-16,17\n2024-01-17,15`;
    const daily = await json(args, rough);
    const weekly = await json(`${args} --time-unit week`, rough);
    expect(weekly.values.y[0] / daily.values.y[0]).toBeCloseTo(7, 12);
    expect(weekly.errorEstimate / daily.errorEstimate).toBeCloseTo(7, 12);
  });

  test("ranges of times split in the middle", async () => {
    const text = "t,y\n08:00,8\n10:00,10\n12:00,12";
    expect(await json("interpolate - --at 08:30:11:30:3,09:00:36", text)).toMatchObject({
      points: ["08:30:00", "10:00:00", "11:30:00", "09:00:36"],
      values: { y: close([8.5, 10, 11.5, 9.01]) },
    });
    expect(await refusal("interpolate - --at 08:00:00:12:00:3", text)).toContain("seconds");
  });

  test("a file's one zone is the zone of --at and of the output", async () => {
    const text = "t,y\n2024-01-01T00:00+05:30,0\n2024-01-01T10:00+05:30,10";
    expect(await json("interpolate - --at 2024-01-01T02:00,2024-01-01T00:00Z", text)).toMatchObject(
      {
        points: ["2024-01-01T02:00:00+05:30", "2024-01-01T05:30:00+05:30"],
        values: { y: close([2, 5.5]) },
      },
    );
  });

  test("--at follows the file's order of day and month, and never guesses", async () => {
    const text = "t,y\n01/01/2024,1\n01/13/2024,13";
    expect((await json("interpolate - --at 01/02/2024", text)).points).toEqual(["2024-01-02"]);
    expect(await refusal("interpolate - --at 01/02/2024", DAYS)).toContain("--date-order");
    expect(await refusal("interpolate - --at 2024", DAYS)).toContain("holds dates");
    expect(await refusal("interpolate - --at 2024-01-02T00:00+01:00", DAYS)).toContain("zone");
  });

  test("--at @FILE takes the column named like x", async () => {
    const path = folderWith({ "at.csv": "id,day\n1,2024-01-05\n2,\n3,2024-01-03\n" });
    const result = await json(["interpolate", "-", "--at", `@${path("at.csv")}`], DAYS);
    expect(result.points).toEqual(["2024-01-05", "2024-01-03"]);
    expect(codesOf(result)).toContain("missing-values");
  });
});

test("plain ISO dates are the instants of the calendar", async () => {
  const { x } = await read("t,y\n2024-02-29,1\n2024-03-31 23:59,2\n2024-12-31T01:02:03.456,3");
  expect(x).toEqual([
    Date.UTC(2024, 1, 29),
    Date.UTC(2024, 2, 31, 23, 59),
    Date.UTC(2024, 11, 31, 1, 2, 3, 456),
  ]);
  const zoned = await read("t,y\n2024-01-01T10:30Z,1\n2024-01-01T10:30:05Z,2");
  expect(zoned.x).toEqual([Date.UTC(2024, 0, 1, 10, 30), Date.UTC(2024, 0, 1, 10, 30, 5)]);
  expect(zoned.axis.utcOffset).toBe(0);
  await expect(read("t,y\n2023-02-28,1\n2023-02-29,2")).rejects.toThrow(/Line 3/);
});
