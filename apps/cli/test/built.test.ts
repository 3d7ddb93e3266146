// These run dist/cli.js, which `npm test` builds first.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { CO2, folderWith, pathOf } from "./harness.js";

const CLI = pathOf("../dist/cli.js");
const start = (args, options = {}, cli = CLI) =>
  spawnSync(process.execPath, [cli, ...args], { encoding: "utf8", ...options });

test("--version prints the package's version", () => {
  expect(start(["--version"])).toMatchObject({ status: 0, stdout: `${manifest.version}\n` });
});

test("the bundle needs no other package, and no particular time zone", () => {
  const path = folderWith({ "package.json": '{"type":"module"}' });
  fs.cpSync(pathOf("../dist"), path("dist"), { recursive: true });
  // New York's clocks skip 02:30 on this day.
  const input = Buffer.from("t,°C\n2024-03-10 00:00,0\n2024-03-10 05:00,10\n", "latin1");
  const results = ["America/New_York", "Asia/Kolkata"].map((TZ) => {
    const args = ["interpolate", "-", "--at", "2024-03-10T02:30", "--plot", path("plot.svg")];
    const { stdout } = start(args, { input, env: { ...process.env, TZ } }, path("dist/cli.js"));
    return { stdout, plot: fs.readFileSync(path("plot.svg"), "utf8") };
  });
  expect(results[0].stdout).toBe("t,°C\n2024-03-10T02:30:00,5\n");
  expect(results[1]).toEqual(results[0]);
});

test("a closed pipe ends quietly", async () => {
  const args = [CLI, "interpolate", CO2, "--at", "1960-01-01:2000-01-01:100000"];
  const child = spawn(process.execPath, args);
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await once(child, "close")).toEqual([0, null]);
  expect(stderr).not.toMatch(/EPIPE|error:|\n\s+at /);
});

test("--output does not replace the file on standard input", () => {
  const path = folderWith({ data: "0,1\n1,2\n" });
  const descriptor = fs.openSync(path("data"), "r");
  const result = start(["interpolate", "-", "--output", path("data")], { stdio: [descriptor] });
  fs.closeSync(descriptor);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining("[same-file]") });
});

test("the bundled packages' licences ship with it", () => {
  const notices = fs.readFileSync(pathOf("../dist/THIRD-PARTY-NOTICES.txt"), "utf8");
  for (const name of ["commander", "papaparse", "iconv-lite", "linkedom", "d3-scale"]) {
    expect(notices).toMatch(new RegExp(`^${name} [\\d.]+ \\(\\w+\\)\n\n[^=]*Copyright`, "m"));
  }
});
