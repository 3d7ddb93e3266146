import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** `megabytes` is the peak of the whole process after one run. */
export type Measurement = Record<"seconds" | "error" | "megabytes" | "addedMegabytes", number>;

export function measureInProcess(job: "interpolation" | "volterra", size: number): Measurement {
  const script = fileURLToPath(new URL("isolated-job.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [script, job, String(size)]).toString(),
  ) as Measurement;
}
