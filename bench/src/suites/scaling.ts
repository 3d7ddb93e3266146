import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { formatRatio, formatSeconds, formatTarget, type Row } from "../report.js";

type Measurement = Record<"seconds" | "megabytes" | "error", number>;

function measure(size: number): Measurement {
  const script = fileURLToPath(new URL("scaling-job.js", import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, [script, String(size)]).toString(),
  ) as Measurement;
}

export function* scaling(): Iterable<Row> {
  const small = measure(1e5);
  const { seconds, megabytes, error } = measure(1e6);
  const growth = seconds / small.seconds;
  yield [
    "10⁶ nodes, 10⁶ points",
    formatSeconds(seconds),
    `ours at 10⁵ and 10⁵: ${formatSeconds(small.seconds)}`,
    `${formatRatio(growth)} the time`,
    formatTarget("≤ 15×", growth <= 15),
    error.toExponential(0),
  ];
  yield [
    "The same, peak memory",
    `${Math.round(megabytes)} MB`,
    "",
    "",
    formatTarget("< 500 MB", megabytes < 500),
  ];
}
