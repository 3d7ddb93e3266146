import type { Writable } from "node:stream";
import { printable } from "../text/words.js";

/** The streams of a run: the process's own, or a test's. */
export interface Host {
  readonly stdin: AsyncIterable<Uint8Array> & { readonly fd?: number };
  readonly stdout: Writable & { readonly isTTY?: boolean };
  readonly stderr: Writable;
}

/** Prints one line on standard error. */
export function tell(host: Host, line: string): void {
  host.stderr.write(`${printable(line)}\n`);
}
