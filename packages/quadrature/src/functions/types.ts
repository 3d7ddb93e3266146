import type { Warning, WorkOptions } from "@barykit/core";

/** Options of `integrate` and `integrateCumulative`. */
export interface IntegrateOptions extends WorkOptions {
  /** The error to reach, relative to the integral of |f| over the whole range. Default 1e-10. */
  readonly tolerance?: number;
  /** An absolute error that is good enough, whatever `tolerance` asks for. Default 0. */
  readonly absoluteTolerance?: number;
  /** Places of jumps, kinks, singularities or narrow peaks, in any order. */
  readonly breakpoints?: ArrayLike<number>;
  /** The most calls of f. Default 10⁶, and 100 more for each breakpoint or point. */
  readonly maxEvaluations?: number;
}

/** How an adaptive integration went. */
export interface Verdict {
  /** An estimate of the absolute error. It is infinite where the integral seems to diverge. */
  readonly errorEstimate: number;
  /** Whether the estimate meets the tolerance. If not, `warnings` says why. */
  readonly converged: boolean;
  /** Calls of f. */
  readonly evaluations: number;
  readonly method: string;
  readonly warnings: readonly Warning[];
}

/** The integral of a function. */
export interface FunctionIntegral extends Verdict {
  readonly value: number;
}

/** Integrals of a function from one start to many points. The estimate covers each of them. */
export interface CumulativeFunctionIntegral extends Verdict {
  readonly values: Float64Array;
}
