/** The equations F(x) = 0. The callbacks must fill all of `out`, and keep neither array. */
export interface NewtonSystem {
  /** Writes F(x). NaN or an infinity tells the solver that x is outside the domain. */
  residual(x: Float64Array, out: Float64Array): void;
  /** Writes ∂Fᵢ/∂xⱼ to `out[i * size + j]`, which starts as zeros. Default: forward differences. */
  jacobian?(x: Float64Array, out: Float64Array): void;
  /** Typical sizes of the unknowns. Where there is none, or it is 0, sizes come from x. */
  readonly scale?: Float64Array;
}

export interface NewtonOptions {
  /** Bound on the last update of each unknown, relative to max(|x|, scale). Default: 1e-12. */
  readonly tolerance?: number;
  /** The most steps in one `solve`. Default: 100. */
  readonly maxIterations?: number;
}

/** Why `solve` stopped. The first two mean that it converged. */
export type NewtonReason =
  | "tolerance"
  | "rounding-floor"
  | "singular-jacobian"
  | "not-finite"
  | "no-progress"
  | "max-iterations";

export interface NewtonResult {
  readonly converged: boolean;
  readonly iterations: number;
  readonly reason: NewtonReason;
}

export interface NewtonSolver {
  /** Improves `x` in place. The next call overwrites the object that this one returns. */
  solve(system: NewtonSystem, x: Float64Array): NewtonResult;
  /** Forgets the Jacobian that was kept from earlier calls. */
  reset(): void;
}
