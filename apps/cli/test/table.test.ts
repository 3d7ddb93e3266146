import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { read } from "./harness.js";

const X = [0, 0.5, 2];
const Y = [1.25, -3, 1500.5];

describe("files as people save them", () => {
  test.each([
    ["title", "Run 4\n\nt,h\n0,1.25\n0.5,-3\n2,1500.5"],
    ["padded title", "Run 4,\n,\nt,h\n0,1.25\n0.5,-3\n2,1500.5\n,\n,"],
    ["title with a stray quote", '"Best" run\nt,h\n0,1.25\n0.5,-3\n2,1500.5'],
    ["settings", "Operator,Ann\nRate,100\nDay,2024-01-05\n\nt,h\n0,1.25\n0.5,-3\n2,1500.5"],
    ["group names", "Input,Output\nt,h\n0,1.25\n0.5,-3\n2,1500.5"],
    ["units", "t,h\ns,m\n0,1.25\n0.5,-3\n2,1500.5"],
    ["units in brackets", "t,h\n[ticks],[1]\n0,1.25\n0.5,-3\n2,1500.5"],
    ["a unit of 1", "t,h\ns,1\n0,1.25\n0.5,-3\n2,1500.5"],
    ["comments", '# a "note, 1, 2\nt,h\n0,1.25\n# 0.2,7\n0.5,-3\n% more\n2,1500.5'],
    ["names in a comment", "# by numpy\n# t h\n0 1.25\n0.5 -3\n2 1500.5 # last"],
    ["aligned, with a ruler", "  t     h\n ---  -----\n  0     1.25\n  0.5  -3\n  2  1500.5\n"],
    ["Markdown", "| t | h |\n|---|--:|\n| 0 | 1.25 |\n| 0.5 | -3 |\n| 2 | 1500.5 |"],
    ["Fortran", "t h\n0.0D+00 1.25d0\n5.0D-01 -3.0E+00\n0.2+001 1.5005D+03"],
    ["spaces after commas", "t, h\n0, 1.25\n0.5, -3\n2, 1500.5"],
    ["dates in the title", "From 2020-01-01 to 2024-01-01\nt,h\n0,1.25\n0.5,-3\n2,1500.5"],
    ["aligned by tabs", "t\t\th\n0\t\t1.25\n0.5\t-3\n2\t\t1500.5"],
    ["words at the end", "t h site\n0 1.25 New York\n0.5 -3 Bern\n2 1500.5 Le Mans"],
    ["unsorted", "t,h\n0.5,-3\n2,1500.5\n0,1.25"],
    ["descending", "t,h\n2,1500.5\n0.5,-3\n0,1.25"],
    ["text columns", 't,site,h\n0, "a, b",1.25\n0.5,"two\nlines",-3\n2,5" pipe,1500.5'],
    ["thousands", 't,h\n0,1.25\n0.5,−3\n2,"1,500.5"'],
    ["German", "sep=;\nt;h\n0;1,25\n0,5;-3\n2;1.500,5"],
    ["French", "t;h\n0;1,25\n0,5;-3\n2;1\u202f500,5"],
    ["accounts", 't,h\n0,$1.25\n0.5,($3)\n2,"$1,500.50"'],
    ["pandas", ",t,h\n0,0,1.25\n1,0.5,-3\n2,2,1500.5"],
    ["R", '"t" "h"\n"1" 0 1.25\n"2" 0.5 -3\n"3" 2 1500.5'],
    ["joined files", "t,h\n0,1.25\n\ufefft,h\n0.5,-3\r2,1500.5\r\n"],
    ["trailing separators", "t,h\n0,1.25,\n0.5,-3,\n2,1500.5,"],
  ])("%s", async (_, text) => {
    expect(await read(text)).toMatchObject({ names: ["t", "h"], x: X, y: Y, codes: [] });
  });

  test("every combination of form reads as the clean file does", async () => {
    const form = fc.record({
      separator: fc.constantFrom(",", ", ", ";", "\t", " ", "   "),
      hasCommas: fc.boolean(),
      isFortran: fc.boolean(),
      encoding: fc.constantFrom("utf8", "utf16le", "utf16be", "win1252"),
      addBOM: fc.boolean(),
      lineEnd: fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
      top: fc.constantFrom([], ["Tank 3, trial 12 of 2024"], ["# 1 2 3", "# by hand"]),
      header: fc.constantFrom("none", "names", "units"),
      hasText: fc.boolean(),
      isDescending: fc.boolean(),
    });
    const property = fc.asyncProperty(form, async (form) => {
      const write = (value) => {
        const text = form.isFortran ? value.toExponential(5).replace("e", "D") : String(value);
        if (!form.hasCommas) return text;
        return form.separator[0] === "," ? `"${text.replace(".", ",")}"` : text.replace(".", ",");
      };
      const rows = X.map((x, index) => [write(x), "Zürich", write(Y[index])]);
      if (form.isDescending) rows.reverse();
      if (form.header === "units") rows.unshift(["s", "-", "°C"]);
      if (form.header !== "none") rows.unshift(["t", "site", "€h"]);
      const lines = rows.map((row) => (form.hasText ? row : [row[0], row[2]]).join(form.separator));
      const text = [...form.top, ...lines].join(form.lineEnd);
      const result = await read(iconv.encode(text, form.encoding, { addBOM: form.addBOM }));
      expect(result, text).toMatchObject({ x: X, y: Y, codes: [] });
      if (form.header !== "none") expect(result.names, text).toEqual(["t", "€h"]);
    });
    await fc.assert(property, { seed: 1, numRuns: 600 });
  });

  test("names keep their spaces and units between spaces", async () => {
    expect((await read("t (s) h (m)\n0 1\n1 2")).names).toEqual(["t (s)", "h (m)"]);
    expect((await read("run time  wind speed\n0 1\n1 2")).names).toEqual([
      "run time",
      "wind speed",
    ]);
  });

  test("names may be numbers, repeat, or be missing", async () => {
    expect(await read("depth,10,20\n0,1,2\n1,3,4")).toMatchObject({
      names: ["depth", "10", "20"],
      codes: ["numeric-header"],
    });
    expect((await read("t,Na,Na\n0,1,2\n1,3,4")).names).toEqual(["t", "Na", "Na (3)"]);
    expect((await read("0,1\n1,3")).names).toEqual(["column1", "column2"]);
    expect((await read("0,1\n5,3\n6,4", { header: 1 })).x).toEqual([5, 6]);
  });

  test("--encoding reads another code page", async () => {
    const bytes = iconv.encode("время,рост\n0,1\n1,2", "win1251");
    expect((await read(bytes)).codes).toEqual(["suspect-encoding"]);
    expect((await read(bytes, { encoding: "windows-1251" })).names).toEqual(["время", "рост"]);
  });

  test("totals and notes below the data are left out, with a warning", async () => {
    const result = await read("t,h\n0,1\n1,2\nTotal,3\nSource: the tank");
    expect(result).toMatchObject({ y: [1, 2], codes: ["footer-rows"] });
    expect(result.warnings[0].message).toContain("lines 4, 5");
  });

  test("--x and --y take names and numbers", async () => {
    const result = await read("a,B,c\n1,20,5\n2,10,6", { x: "b", y: ["3", "a"] });
    expect(result).toMatchObject({ names: ["B", "c", "a"], x: [10, 20], y: [6, 5] });
    await expect(read("a,b\n1,2", { x: "z" })).rejects.toThrow(/"z".*"a", "b"/);
  });
});

describe("missing values", () => {
  test.each(["", "NA", "NaN", "n/a", "#N/A", "#DIV/0!", "-", "…", "null", "inf", "*****"])(
    "%j is left out and counted, in x and in y",
    async (mark) => {
      const { series, warnings } = await read(`x,a,b\n0,${mark},1\n1,2,3\n${mark},4,5\n3,6,7`);
      expect(series.map(({ nodes }) => [...nodes])).toEqual([
        [1, 3],
        [0, 1, 3],
      ]);
      expect(series.map(({ missingRows }) => missingRows)).toEqual([2, 1]);
      expect(warnings[0].message).toContain("2 rows with a missing value (lines 2, 4)");
    },
  );

  test("a blank between tabs keeps its column", async () => {
    const { series } = await read("x\ta\tb\n0\t\t1\n1\t2\n2\t\t3");
    expect(series.map(({ values }) => [...values])).toEqual([[2], [1, 3]]);
  });

  test("-999 is data, with a warning, until --missing names it", async () => {
    const text = "x,y\n0,1\n1,-999.0\n2,3";
    expect(await read(text)).toMatchObject({ y: [1, -999, 3], codes: ["suspect-value"] });
    expect((await read(text, { missing: ["-999"] })).y).toEqual([1, 3]);
  });

  test("a column that is mostly text is not dropped in silence if it holds numbers", async () => {
    const result = await read("x,y,z\n0,1,5 kg\n1,2,6 kg\n2,3,7");
    expect(result).toMatchObject({ names: ["x", "y"], codes: ["ignored-column"] });
  });
});

describe("refusals name the line and the cure", () => {
  test.each([
    ["x,y\n0,1\n1,2.O\n2,3", "bad-cell", /Line 3, column "y": "2.O"/],
    ["x,y\nabout 0,1\n1,2\n2,3", "bad-cell", /Line 2/],
    ["O.5,1\n1,2\n2,3", "bad-cell", /Line 1.*--header 1/],
    ["x,y\n0,1\n1,2\nthree,3", "bad-cell", /Line 4/],
    ["x,y\n0,oops\n1,2\n2,3", "bad-cell", /Line 2/],
    ["x,y\n0,1\n1,10²\n2,3", "bad-cell", /Line 3/],
    ["x,y\n0,1\n1,1e999", "bad-cell", /Line 3/],
    ["x,y\n0,0.5\n1,60%", "bad-cell", /Line 3/],
    ["x;y\n0;1,5\n1;2.5\n2;3,5", "bad-cell", /Line 3.*decimal comma/],
    ['x,n,y\n0,"a\nb",1\n1,c,2\n2,d,x', "bad-cell", /Line 5/],
    ["x,y\n0,1\n1,2,5\n2,3", "ragged-table", /Line 3 has 3 cells/],
    ["x,y\n0,5,1,25\n1,5,2,75", "ragged-table", /Line 1.*--skip 1/],
    ["x y z\n0 1 2\n1 3\n2 4 5", "ragged-table", /Line 3.*NA/],
    ['x,y\n1,"1,234"\n2,"2,345"', "ambiguous-number", /Line 2.*--decimal point.*1234.*1\.234/],
    ["x;y\n1;1.234\n2;2.345", "ambiguous-number", /Line 2.*--decimal/],
    ["x\ty\n1\t980\n2\t1.250", "ambiguous-number", /Line 3.*--decimal/],
    ["x,y\n0,1\n1,2\n0,3", "duplicate-x", /Lines 2 and 4.*--duplicates/],
    ["x,y\n", "no-data", /No row/],
    ["", "no-data", /empty/],
    ["PK\x03\x04", "not-text", /CSV/],
    [`x,y\n${"1,".repeat(1001)}`, "too-large", /columns.*1,000/],
    ["\n".repeat(2_500_001) + "1,2", "too-large", /lines/],
  ])("case %#", async (text, code, message) => {
    await expect(read(text)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  });
});

describe("what settles an ambiguity", () => {
  test.each([
    ["x;y\n1;1,234\n2;2,345", { decimal: "point" }, [1234, 2345]],
    ["x;y\n1;1,234\n2;2,345", { decimal: "comma" }, [1.234, 2.345]],
    ["x;y\n1;1,234\n2;0,345", {}, [1.234, 0.345]],
    ["x;y\n1;1,234\n2;1,000,000", {}, [1234, 1e6]],
    ["x;y\n1,5;1,234\n2;2,345", {}, [1.234, 2.345]],
    ["x;y\n1,5;1.234\n2;2.345", {}, [1234, 2345]],
    ["x,y\n1,1.234\n2,2.345", {}, [1.234, 2.345]],
    ["x,y\n0,1\n0,2\n1,7\n0,6", { duplicates: "mean" }, [3, 7]],
    ["x,y\n0,1\n0,2\n1,7\n0,6", { duplicates: "first" }, [1, 7]],
    ["x,y\n0,1\n0,2\n1,7\n0,6", { duplicates: "last" }, [6, 7]],
    ["x,y\n0,1\n1,7\n0,1", {}, [1, 7]],
    ["3,2\nx,y\n0,1\n1,7", { skip: 1 }, [1, 7]],
    ["1,5 2\n2,5 3", { delimiter: "space" }, [2, 3]],
  ])("%j with %j", async (text, options, y) => {
    expect((await read(text, options)).y).toEqual(y);
  });

  test("a lone 3,125 among decimal points gets a warning", async () => {
    expect((await read("x y\n0 1.5\n1 3,125\n2 4.5")).codes).toEqual(["thousands-separator"]);
  });
});
