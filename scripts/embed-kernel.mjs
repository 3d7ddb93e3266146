// Compiles a package's assembly/index.ts and embeds it as src/generated/kernel.ts.
import { mkdirSync, writeFileSync } from "node:fs";
import { Buffer } from "node:buffer";
import assemblyScript from "assemblyscript/asc";

const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert"];
let binary;
const { error } = await assemblyScript.main(["assembly/index.ts", "-o", "kernel.wasm", ...flags], {
  stderr: process.stderr,
  writeFile(_name, contents) {
    binary = contents;
  },
});
if (error) throw error;

mkdirSync("src/generated", { recursive: true });
const base64 = Buffer.from(binary).toString("base64");
writeFileSync("src/generated/kernel.ts", `export const KERNEL: string = "${base64}";\n`);
