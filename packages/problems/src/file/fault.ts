import { BarykitError } from "@barykit/core";

export function faultOnLine(line: number, message: string): BarykitError {
  return new BarykitError("invalid-problem-file", `Line ${line}: ${message}`);
}
