import { measureInProcess } from "../isolated.js";
import { formatRatio, formatSeconds, formatTarget, type Row } from "../report.js";

export function* scaling(): Iterable<Row> {
  const small = measureInProcess("interpolation", 1e5);
  const { seconds, megabytes, error } = measureInProcess("interpolation", 1e6);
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
