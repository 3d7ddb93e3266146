// Runs every `ts` block and every `barykit` command in the READMEs and the guide.
import { spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import typescript from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";

const inFolder = (folder, file = "") => readdirSync(folder).map((name) => join(folder, name, file));
const pages = [
  "README.md",
  "examples/README.md",
  "apps/cli/README.md",
  ...inFolder("packages", "README.md"),
  ...inFolder("apps/docs/guide"),
];

function blocksOf(language) {
  const fence = new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms");
  return pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(fence)].map(([, code], index) => [
      page,
      index + 1,
      code,
    ]),
  );
}

let cwd;
beforeAll(() => {
  cwd = mkdtempSync(join(tmpdir(), "barykit-docs-"));
  cpSync("examples", join(cwd, "examples"), { recursive: true });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(resolve("packages"), join(cwd, "node_modules/@barykit"), "junction");
  symlinkSync(
    resolve("packages/barycentric/node_modules/decimal.js"),
    join(cwd, "node_modules/decimal.js"),
    "junction",
  );
});
afterAll(() => rmSync(cwd, { recursive: true }));

/** A comment that is one number, perhaps cut short by "…", states what its line prints. */
const STATED_NUMBER = /console\.log\((.*)\); \/\/ (-?\d+(?:\.(\d+))?)(…?)$/gm;

function assertStated(_line, expression, number, decimals = "", isCutShort) {
  const slack = isCutShort ? 10 ** -decimals.length : 1e-13 * Math.max(1, Math.abs(Number(number)));
  return `{ const got = (${expression}); if (!(Math.abs(got - ${number}) <= ${slack})) throw new Error(got + " is not ${number}"); }`;
}

test.each(blocksOf("ts"))("%s, sample %i, runs and prints what it says", (_page, _index, code) => {
  const compilerOptions = { module: "ESNext", target: "ES2022", verbatimModuleSyntax: true };
  const { outputText } = typescript.transpileModule(code.replace(STATED_NUMBER, assertStated), {
    compilerOptions,
  });
  const { status, stderr } = spawnSync(process.execPath, ["--input-type=module"], {
    cwd,
    input: outputText,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
});

const commands = blocksOf("sh")
  .map(([page, index, code]) => [page, index, code.replaceAll("npm start -s --", "barykit")])
  .filter(([, , code]) => /\bbarykit [a-z-]/.test(code));

test.skipIf(process.platform === "win32").each(commands)(
  "%s, commands %i, succeed",
  (_page, _index, code) => {
    const lines = code.split("\n").filter((line) => !/^(npm|git|cd) /.test(line));
    const script = `set -eo pipefail; barykit() { "$NODE" "$CLI" "$@"; }\n${lines.join("\n")}`;
    const env = { ...process.env, NODE: process.execPath, CLI: resolve("apps/cli/dist/cli.js") };
    const { status, stderr } = spawnSync("bash", ["-c", script], { cwd, env, encoding: "utf8" });
    expect(status, stderr).toBe(0);
  },
);
