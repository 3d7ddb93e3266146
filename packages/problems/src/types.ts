import type { Interval, Warning, WorkOptions } from "@barykit/core";
import type { Method } from "@barykit/volterra";

/** A number, or a formula such as `2*pi`. */
export type Quantity = number | string;

/** Equations with all that is needed to solve them. A problem file has the same keys. */
export interface Problem {
  /** One equation for each unknown, in any order. */
  readonly equations: string | readonly string[];
  /** Needed to solve. A file may leave it to whoever runs it. */
  readonly interval?: readonly [Quantity, Quantity];
  /** Each may use the others. */
  readonly parameters?: Readonly<Record<string, Quantity>>;
  /** Values at the start, such as `y(0) = 1`, or a history, such as `y(t) = cos(t)`. */
  readonly conditions?: string | readonly string[];
  /** Each unknown before the interval, for delays and windows. */
  readonly history?: Readonly<Record<string, Quantity>>;
  /** Roughly each unknown at the start, where there are several solutions. */
  readonly guess?: Readonly<Record<string, Quantity>>;
  /** The true solution, to measure the error against. */
  readonly exact?: Readonly<Record<string, Quantity>>;
  /** Times of jumps or kinks, besides those that are found in the formulas. */
  readonly breakpoints?: readonly Quantity[];
  readonly tolerance?: Quantity;
  readonly absoluteTolerance?: Quantity;
  readonly maxEvaluations?: Quantity;
  /** Pins a scheme of `@barykit/volterra`. */
  readonly method?: {
    readonly [Key in keyof Method]: Method[Key] extends number | undefined ? Quantity : Method[Key];
  };
}

/** One unknown of a solution. */
export interface SolvedUnknown {
  evaluate(t: number): number;
  evaluateMany(points: ArrayLike<number>): Float64Array;
  /** What `interpolantFromJSON` reads. */
  toJSON(): { readonly format: number; readonly [key: string]: unknown };
}

/** What was read from the equations. */
interface Recognition {
  /** The class of the problem, such as `second-kind`. */
  readonly class: string;
  /** In words: the class, and what else was found in the equations. */
  readonly description: string;
  /** The name of the independent variable. */
  readonly variable: string;
  /** In a solution, it is shorter than the problem's where a warning says so. */
  readonly interval: Interval;
}

export interface ProblemSolution extends Recognition {
  /** The unknowns by name, in order of first use. */
  readonly unknowns: Readonly<Record<string, SolvedUnknown>>;
  /** Absolute, and the largest over the unknowns and the derivatives that were solved for. */
  readonly errorEstimate: number;
  /** The largest difference from `exact`, where that is given. */
  readonly trueError?: number;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
  /** The name of the scheme that ran. */
  readonly method: string;
  /** In words: with which parameters, and why. */
  readonly explanation: string;
  /** The points at which the scheme computed the solution. */
  readonly nodes: Float64Array;
}

/** A problem that has been checked and recognised. */
export interface PreparedProblem extends Recognition {
  solve(options?: WorkOptions): ProblemSolution;
}
