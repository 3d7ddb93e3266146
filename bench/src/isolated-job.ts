// Runs one job in a process of its own, so that the peak memory is that job's.
import { readFileSync } from "node:fs";
import { floaterHormann } from "@barykit/barycentric";
import { solveVolterra } from "@barykit/volterra";
import type { Measurement } from "./isolated.js";
import { runge, rungeJob } from "./samples.js";
import { EXAMPLE, exampleError } from "./suites/volterra.js";
import { bestSeconds, largestError } from "./timing.js";

/** The same for every size, so that the compiler has warmed up equally in the runs compared. */
const RUNS = 14;

interface Job {
  run(): ArrayLike<number>;
  errorOf(result: ArrayLike<number>): number;
}

const JOBS: Record<string, (size: number) => Job> = {
  interpolation(size) {
    const { nodes, values, points } = rungeJob(size, size);
    return {
      run: () => floaterHormann(nodes, values, { degree: 3 }).evaluateMany(points),
      errorOf: (result) => largestError(result, (index) => runge(points[index])),
    };
  },
  volterra: (steps) => ({
    run: () => [solveVolterra(EXAMPLE, { method: { steps } }).evaluate(10)],
    errorOf: exampleError,
  }),
};

function peakMegabytes(): number {
  // On Linux `maxRSS` starts at the size of the parent process.
  const kibibytes =
    process.platform === "linux"
      ? Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))?.[1])
      : process.resourceUsage().maxRSS;
  return (kibibytes * 1024) / 1e6;
}

const before = process.memoryUsage.rss() / 1e6;
const job = JOBS[process.argv[2]](Number(process.argv[3]));
const error = job.errorOf(job.run());
const megabytes = peakMegabytes();
const { seconds } = bestSeconds(
  () => job.run(),
  (runs) => runs < RUNS,
);
const measurement: Measurement = { seconds, error, megabytes, addedMegabytes: megabytes - before };
console.log(JSON.stringify(measurement));
