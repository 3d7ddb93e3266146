import { BarykitError } from "./errors.js";

/** How far a long computation has come. */
export interface Progress {
  /** Calls of the user's function so far. */
  readonly evaluations: number;
  /** The absolute error estimate of the best result so far. */
  readonly errorEstimate: number;
  /** The share of the current pass that is done, where the work goes in passes. */
  readonly fraction?: number;
}

/** Options that every long computation takes. */
export interface WorkOptions {
  /** An `AbortSignal`. It is read between steps, so abort it from a callback. */
  readonly signal?: { readonly aborted: boolean };
  readonly onProgress?: (progress: Progress) => void;
}

/** Reports a finished step, and throws `aborted` if the caller has asked to stop. */
export function reportProgress({ signal, onProgress }: WorkOptions, progress: Progress): void {
  onProgress?.(progress);
  if (signal?.aborted) {
    throw new BarykitError("aborted", "The computation was stopped by its signal.");
  }
}

/** The error for a user's function that threw at `x`. What it threw is kept as `cause`. */
export function callbackFailure(x: number, cause: unknown): BarykitError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  const message = `The function threw at x = ${x} (${reason}). It must be defined on the whole interval.`;
  return new BarykitError("callback-failed", message, { cause });
}
