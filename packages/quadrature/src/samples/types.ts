import type { Warning } from "@barykit/core";

/**
 * - `"local"`: on each gap, a polynomial through the nodes around it.
 * - `"composite"`: a Floater–Hormann interpolant on each panel of `degree` + 3 steps.
 * - `"global"`: one Floater–Hormann interpolant through all the samples.
 */
export type SampleMethod = "local" | "composite" | "global";

/** The choice of a rule, and its lower limit. */
export interface SampleRuleOptions {
  /** The default, `"auto"`, is the local rule. */
  readonly method?: SampleMethod | "auto";
  /** Omitted, it is chosen to suit the data. The local rule takes 1, the trapezoid rule, to 11. */
  readonly degree?: number;
  /** The lower limit: by default the smallest node. */
  readonly from?: number;
}

export interface SampleOptions extends SampleRuleOptions {
  /** The upper limit: by default the largest node. */
  readonly to?: number;
}

export interface CumulativeOptions extends SampleRuleOptions {
  /** The upper limits, in any order: by default the nodes as they were given. */
  readonly at?: ArrayLike<number>;
}

/** How samples were integrated, and how well. */
export interface SampleReport {
  /** The absolute error to expect, at the worst upper limit if there are several. */
  readonly errorEstimate: number;
  readonly method: SampleMethod;
  /** The highest degree that was used. */
  readonly degree: number;
  readonly warnings: readonly Warning[];
}

export interface SampleIntegral extends SampleReport {
  readonly value: number;
}

export interface CumulativeIntegral extends SampleReport {
  /** One integral for each upper limit. */
  readonly values: Float64Array;
}
