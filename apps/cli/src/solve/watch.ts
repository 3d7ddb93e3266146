// Runs a solver under a progress bar, and stops it cleanly on Ctrl-C.
import { runInNewContext } from "node:vm";
import { BarykitError, type Progress } from "@barykit/core";
import { tell, type Host } from "../io/host.js";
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
    bar.erase();
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    tell(host, "Stopped. Nothing was written.");
    endByInterrupt();
    throw new BarykitError("aborted", "The run was interrupted.");
  }
}

/** Files are replaced in one synchronous step. With a listener, Ctrl-C waits for its end and leaves no draft. */
export function holdInterrupts(): void {
  process.off("SIGINT", endByInterrupt).once("SIGINT", endByInterrupt);
}
