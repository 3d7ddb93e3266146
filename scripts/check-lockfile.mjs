// A lockfile that names a host installs only where that host can be reached.
import { readFileSync } from "node:fs";

const lines = readFileSync(process.argv[2] ?? "pnpm-lock.yaml", "utf8").split("\n");
// A deprecation notice is its author's prose, and nothing is fetched from it.
const offending = lines.filter(
  (line) => /tarball:|:\/\//.test(line) && !/^\s*deprecated:/.test(line),
);

for (const line of offending) console.error(`The lockfile names a host: ${line.trim()}`);
process.exitCode = offending.length > 0 ? 1 : 0;
