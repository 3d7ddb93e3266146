import { newtonSolver } from "@barykit/linalg";

/** The error of a step stays in every later one, so each is solved to rounding level. */
export const NEWTON_TOLERANCE = 4 * Number.EPSILON;
/** Extrapolation is trusted while it moves the guess by less than this share of the solution's size. */
const SMOOTH_SHARE = 0.01;

/** The rounding of an extrapolated guess, relative to the solution's size. */
const GUESS_ROUNDING = 64 * Number.EPSILON;

export type Residual = (x: Float64Array, out: Float64Array) => void;

/** Solves for the values of a march, one step after another, and stores them. */
export class Stepper {
  private readonly solver: ReturnType<typeof newtonSolver>;
  private readonly y: Float64Array;
  private readonly change: Float64Array;
  private readonly system: { residual: Residual; scale: Float64Array };

  /** With `isFixedPoint`, the residual is F(y) − y for an F that contracts strongly wherever the scheme is stable. */
  constructor(
    private readonly values: Float64Array,
    private readonly dimension: number,
    residual: Residual,
    private readonly isFixedPoint = false,
  ) {
    this.solver = newtonSolver(dimension, { tolerance: NEWTON_TOLERANCE });
    this.y = new Float64Array(dimension);
    this.change = new Float64Array(dimension);
    this.system = { residual, scale: new Float64Array(dimension) };
  }

  /** Returns false where Newton's method fails. */
  solve(step: number): boolean {
    const { values, dimension, y, system } = this;
    for (let index = 0; index < dimension; index++) {
      const slot = (step - 1) * dimension + index;
      const last = values[slot];
      if (Math.abs(last) > system.scale[index]) system.scale[index] = Math.abs(last);
      y[index] = last;
      if (step < 4) continue;
      const cubic =
        4 * (last + values[slot - 2 * dimension]) -
        6 * values[slot - dimension] -
        values[slot - 3 * dimension];
      if (Math.abs(cubic - last) < SMOOTH_SHARE * system.scale[index]) y[index] = cubic;
    }
    const isSettled = this.isFixedPoint && this.substitute();
    if (!isSettled && !this.solver.solve(system, y).converged) return false;
    for (let index = 0; index < dimension; index++) values[step * dimension + index] = y[index];
    return true;
  }

  /** On a fine grid the guess is right to rounding, and one substitution finishes the step. */
  private substitute(): boolean {
    const { y, change, system } = this;
    system.residual(y, change);
    for (let index = 0; index < y.length; index++) {
      if (!(Math.abs(change[index]) <= GUESS_ROUNDING * system.scale[index])) return false;
    }
    for (let index = 0; index < y.length; index++) y[index] += change[index];
    return true;
  }
}

/**
 * Solves for `count` values from `first` on together, starting from the value before them.
 * `residualAt` reads them from `values`, and writes the equation of one step.
 */
export function solveBlock(
  values: Float64Array,
  { first, count, dimension }: Record<"first" | "count" | "dimension", number>,
  residualAt: (step: number, out: Float64Array) => void,
): boolean {
  const x = new Float64Array(count * dimension).map(
    (_, slot) => values[(first - 1) * dimension + (slot % dimension)],
  );
  const row = new Float64Array(dimension);
  const residual: Residual = (trial, out) => {
    values.set(trial, first * dimension);
    for (let index = 0; index < count; index++) {
      residualAt(first + index, row.fill(0));
      out.set(row, index * dimension);
    }
  };
  const { converged } = newtonSolver(x.length, { tolerance: NEWTON_TOLERANCE }).solve(
    { residual },
    x,
  );
  values.set(x, first * dimension);
  return converged;
}
/**
 * Runs that are compared differ by this share in their integrals. Where a problem magnifies rounding,
 * they then differ by as much, and cannot agree by luck or by rounding alike.
 */
export const SHAKE = 6 * Number.EPSILON;
