import { BarykitError, reportProgress, type WorkOptions } from "@barykit/core";

/** About every hundredth of a second. */
const REPORT_INTERVAL = 1 << 20;

/** Counts the calls of the user's functions, reports progress, and remembers their last failure. */
export class Work {
  evaluations = 0;
  errorEstimate = Infinity;
  /** Where a function last gave NaN or an infinity. That may be harmless, on a trial value. */
  fault: string | undefined;
  private nextReport = 0;

  constructor(
    private readonly options: WorkOptions,
    readonly limit: number,
  ) {}

  /** Records a step that cost `calls`, and that ends at this share of the interval. */
  spend(calls: number, fraction: number): void {
    this.evaluations += calls;
    if (this.evaluations < this.nextReport) return;
    this.nextReport = this.evaluations + REPORT_INTERVAL;
    reportProgress(this.options, {
      evaluations: this.evaluations,
      errorEstimate: this.errorEstimate,
      fraction,
    });
  }

  /** Notes the first entry of `values` that is not finite, if there is one. */
  inspect(name: string, values: Float64Array, t: number): void {
    for (let index = 0; index < values.length; index++) {
      if (Number.isFinite(values[index])) continue;
      this.fault = `${name} gave ${values[index]} at t = ${t}`;
      return;
    }
  }
}

/** The error for a user's function that threw. What it threw is kept as `cause`. */
export function failureOf(name: string, place: string, cause: unknown): BarykitError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  const message = `${name} threw at ${place} (${reason}). It must be defined on the whole interval; return NaN for a value of y that it cannot take.`;
  return new BarykitError("callback-failed", message, { cause });
}
