import { getSystemErrorMap } from "node:util";
import { BarykitError } from "@barykit/core";

/** Turns an error of the operating system into a refusal. Any other error comes back as it is. */
export function fileFailure(action: "read" | "write", name: string, error: unknown): unknown {
  const { errno } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  const reason = getSystemErrorMap().get(errno)?.[1] ?? `system error ${errno}`;
  const message = `Cannot ${action} ${name}: ${reason}.`;
  return new BarykitError(`cannot-${action}`, message, { cause: error });
}
