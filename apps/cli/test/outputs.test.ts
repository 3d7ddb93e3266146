import * as fs from "node:fs";
import { DOMParser } from "linkedom";
import { describe, expect, test } from "vitest";
import { CO2, barykit, folderWith, json, refusal } from "./harness.js";

const LINE = "x,y\n0,1\n1,3\n";
const contentOf = (path) => fs.readFileSync(path, "utf8");

describe("output files", () => {
  test("--output takes the place of standard output, and leaves no draft", async () => {
    const path = folderWith({ "out.csv": "old" });
    const result = await barykit(
      ["interpolate", "-", "--at", "0,1", "--output", path("out.csv")],
      LINE,
    );
    expect(result).toMatchObject({ status: 0, stdout: "" });
    expect(contentOf(path("out.csv"))).toBe(LINE);
    expect(fs.readdirSync(path())).toEqual(["out.csv"]);
  });

  test("a link is followed, and the file keeps its permissions", async () => {
    const path = folderWith({ real: "old" });
    fs.chmodSync(path("real"), 0o600);
    fs.symlinkSync("real", path("link"));
    await barykit(["interpolate", "-", "--at", "0,1", "--output", path("link")], LINE);
    expect(contentOf(path("real"))).toBe(LINE);
    expect(fs.statSync(path("real")).mode & 0o777).toBe(0o600);
  });

  test("no output replaces an input or another output, however it is spelt", async () => {
    const path = folderWith({ "in.csv": LINE, at: "0.5" });
    fs.symlinkSync("in.csv", path("soft.svg"));
    fs.linkSync(path("in.csv"), path("hard"));
    fs.symlinkSync("new", path("dangling"));
    for (const flags of [
      ["--output", `${path()}/./in.csv`],
      ["--plot", path("soft.svg")],
      ["--save", path("hard")],
      ["--at", `@${path("at")}`, "--output", path("at")],
      ["--output", path("new"), "--save", path("dangling")],
    ]) {
      expect(await refusal(["interpolate", path("in.csv"), ...flags])).toContain("[same-file]");
    }
    expect(contentOf(path("in.csv"))).toBe(LINE);
    expect(fs.existsSync(path("new"))).toBe(false);
  });

  test("a failed run leaves existing files whole", async () => {
    const path = folderWith({ out: "old", saved: "old" });
    const args = ["interpolate", "-", "--output", path("out"), "--save", path("saved")];
    const wide = [0, 1].map((x) => Array(18).fill(x).join(",")).join("\n");
    await refusal(args, "x,y\n0,1\n0,2");
    await refusal([...args, "--plot", path("nowhere/plot.svg")], LINE);
    await refusal([...args, "--plot", path("plot.svg")], wide);
    expect([contentOf(path("out")), contentOf(path("saved"))]).toEqual(["old", "old"]);
    expect(fs.readdirSync(path()).sort()).toEqual(["out", "saved"]);
  });
});

describe("column names stay text", () => {
  const MARKUP = `</text><script>a&b</script>"`;
  const NAMES = ["=1+1", MARKUP, "__proto__", "\x1b[31mred\x9b", "toJSON"];
  const header = NAMES.map((name) => `"${name.replaceAll('"', '""')}"`).join(",");
  const text = `${header}\n0,1,2,3,4\n1,5,6,7,8\n`;

  test("in CSV", async () => {
    const { stdout } = await barykit("interpolate - --at 0", text);
    expect(stdout).toBe(
      `'=1+1,"</text><script>a&b</script>""",__proto__,\\u001b[31mred\\u009b,toJSON\n0,1,2,3,4\n`,
    );
  });

  test("in JSON, and through a saved file", async () => {
    const path = folderWith();
    await json(["interpolate", "-", "--save", path("saved")], text);
    const { values } = await json(["evaluate", path("saved"), "--at", "0"]);
    expect(Object.entries(values)).toEqual(NAMES.slice(1).map((name, at) => [name, [at + 1]]));
  });

  test("on a terminal", async () => {
    for (const args of ["interpolate -", "interpolate - --json", "interpolate - --y z"]) {
      const { stdout, stderr } = await barykit(args, text, { isTTY: true });
      expect(stdout + stderr).toContain("\\u001b[31mred\\u009b");
      expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
    }
  });

  test("in SVG", async () => {
    const path = folderWith();
    await json(["interpolate", "-", "--plot", path("plot.svg")], text);
    const svg = contentOf(path("plot.svg"));
    const document = new DOMParser().parseFromString(svg, "image/svg+xml");
    const labels = [...document.querySelectorAll("text")].map((node) => node.textContent);
    expect(labels).toEqual(expect.arrayContaining(["=1+1", MARKUP, "__proto__"]));
    expect(svg).not.toMatch(/<script|&(?!lt;|gt;|amp;|quot;|#\d+;)/);
  });
});

describe("plots", () => {
  test("show each datum, and years along the axis", async () => {
    const path = folderWith();
    await json(["interpolate", CO2, "--y", "CO2", "--plot", path("plot.svg")]);
    const svg = contentOf(path("plot.svg"));
    expect(svg).toMatch(/^<svg xmlns=/);
    expect(svg).toContain(">1990<");
    // One more is in the legend.
    expect(svg.match(/<circle/g)).toHaveLength(741 + 1);
  });

  test("stay small for a long record, and keep its one spike", async () => {
    const path = folderWith();
    const rows = Array.from({ length: 20_000 }, (_, x) => `${x},${x === 12_345 ? 5000 : x % 2}`);
    const args = ["interpolate", "-", "--method", "local", "--degree", "1"];
    await json([...args, "--plot", path("plot.svg")], rows.join("\n"));
    expect(fs.statSync(path("plot.svg")).size).toBeLessThan(300_000);
    expect(contentOf(path("plot.svg"))).toContain(">5000<");
  });
});
