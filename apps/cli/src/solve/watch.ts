// Runs a solver under a progress bar, and stops it cleanly on Ctrl-C.
import { writeSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { BarykitError, type Progress } from "@barykit/core";
import type { Host } from "../io/host.js";
import { ProgressBar } from "./progress.js";

/** Ends by the signal itself, so that a shell loop around the command stops too. */
function endByInterrupt(): void {
  process.kill(process.pid, "SIGINT");
}

/**
 * A signal's listener cannot run while synchronous work holds the thread. `breakOnSigint` watches
 * from another thread, and unwinds the work wherever it stands.
 */
export function watched<Result>(
  work: (onProgress: (progress: Progress) => void) => Result,
  host: Host,
): Result {
  const bar = new ProgressBar(host.stderr);
  const start = (): Result => work((progress) => bar.draw(progress));
  try {
    const result = runInNewContext(
      "start()",
      { start },
      { breakOnSigint: true, displayErrors: false },
    ) as Result;
    bar.erase();
    return result;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") {
      bar.erase();
      throw error;
    }
    // The stream may have been cut off in the middle of a write, and would then hold back all others.
    writeSync(process.stderr.fd, `${bar.eraser}Stopped. Nothing was written.\n`);
    endByInterrupt();
    throw new BarykitError("aborted", "The run was interrupted.");
  }
}

/** Files are replaced in one synchronous step. With a listener, Ctrl-C waits for its end and leaves no draft. */
export function holdInterrupts(): void {
  process.off("SIGINT", endByInterrupt).once("SIGINT", endByInterrupt);
}
