// The repository's own checks must be able to fail.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

function runOn(script, files, target = "") {
  const folder = mkdtempSync(join(tmpdir(), "barykit-check-"));
  try {
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    return spawnSync(process.execPath, [script, join(folder, target)], { encoding: "utf8" });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const manifest = (name, dependencies) =>
  JSON.stringify({ name: `@barykit/${name}`, exports: { ".": name }, dependencies });

test("the layer rule names each kind of bad import, and no good one", () => {
  const { status, stderr } = runOn("scripts/check-layers.mjs", {
    "packages/core/package.json": manifest("core"),
    "packages/core/src/up.ts": 'export * from "@barykit/nodes";',
    "packages/nodes/package.json": manifest("nodes", { "@barykit/core": "*" }),
    "packages/nodes/src/good.ts": 'import "@barykit/core";',
    "packages/nodes/src/deep.ts": 'import("@barykit/core/src/up.js");',
    "packages/nodes/src/relative.ts": 'import type { A } from "../../core/src/up.js";',
    "packages/barycentric/package.json": manifest("barycentric"),
    "packages/barycentric/src/undeclared.ts": 'import "@barykit/core";',
  });
  expect(status).toBe(1);
  expect(stderr.match(/\w+(?=\.ts imports)/g).sort()).toEqual([
    "deep",
    "relative",
    "undeclared",
    "up",
  ]);
});

test("the lockfile check refuses a host", () => {
  const check = (text) => runOn("scripts/check-lockfile.mjs", { lock: text }, "lock").status;
  expect(check("resolution: {tarball: https://example.org/a.tgz}")).toBe(1);
  expect(check("resolution: {integrity: sha512-abc}")).toBe(0);
});
