#!/usr/bin/env node
import { run } from "./run.js";

// A failed write is handled where it is made; without a listener Node would print a stack trace.
process.stdout.on("error", () => {});
process.stderr.on("error", () => {});

process.exitCode = await run(process.argv.slice(2), process);
