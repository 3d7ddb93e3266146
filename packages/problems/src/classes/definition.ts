import type { Solution, SolverOptions } from "@barykit/volterra";
import type { Model } from "../model/model.js";

/** How a class will solve a problem that it has recognised. */
export interface Plan {
  /** Stable: it is printed as `class`. */
  readonly name: string;
  /** The class in words, and then what else it found. */
  readonly findings: readonly string[];
  /** The solution has the model's components, in their order. */
  solve(options: SolverOptions): Solution<unknown>;
}

/** Gives a plan for a problem of its class, and nothing for any other. */
export type ProblemClass = (model: Model) => Plan | undefined;
