import {
  checkEntries,
  checkSquare,
  loadRightSide,
  refusal,
  readShape,
  toVector,
  type AnyVector,
  type Solution,
} from "../operands.js";
import { scaleEntries } from "../scaling.js";
import type { ComplexMatrix, ComplexVector, Matrix } from "../types.js";
import { factorBlocked } from "./blocked-lu.js";
import { estimateNorm, oneNorm } from "./condition.js";
import { eliminate, equilibrate, hasLostPivot, solveReal, type Factors } from "./elimination.js";
import { substitute, substituteAdjoint } from "./substitution.js";

/** The pivoted LU factorisation of a square matrix A. */
export interface LU<Input = ArrayLike<number>, Output = Float64Array> {
  /** Whether a pivot is zero or lost in rounding. `solve` then throws `singular-matrix`. */
  readonly isSingular: boolean;
  /** An estimate from below of ‖A‖₁ ‖A⁻¹‖₁, computed on first use. Infinite if A is singular. */
  readonly conditionEstimate: number;
  /** Solves A x = `rightSide`, into `out` if that is given. `out` may be `rightSide` itself. */
  solve(rightSide: Input, out?: Output): Output;
}

/** Up to this order, copying to the kernel and calling it costs more than it saves. */
const LARGEST_PLAIN_ORDER = 30;

function exchange({ pivots, width }: Factors, step: number, x: Float64Array): void {
  for (let part = 0; part < width; part++) {
    const kept = x[step * width + part];
    x[step * width + part] = x[pivots[step] * width + part];
    x[pivots[step] * width + part] = kept;
  }
}

function solveInPlace(factors: Factors, x: Float64Array): void {
  if (factors.width === 1) return solveReal(factors, x);
  scaleEntries(x, factors.rowScales);
  for (let step = 0; step < factors.rows; step++) exchange(factors, step, x);
  substitute(factors, "unit-lower", x);
  substitute(factors, "upper", x);
}

function solveAdjointInPlace(factors: Factors, x: Float64Array): void {
  substituteAdjoint(factors, "upper", x);
  substituteAdjoint(factors, "unit-lower", x);
  for (let step = factors.rows - 1; step >= 0; step--) exchange(factors, step, x);
  scaleEntries(x, factors.rowScales);
}

function estimateCondition(factors: Factors, norm: number): number {
  // With the norm folded into the scales, tiny or huge units cannot overflow the inverse.
  const relative = { ...factors, rowScales: factors.rowScales.map((scale) => scale * norm) };
  return estimateNorm({
    size: factors.rows,
    width: factors.width,
    apply: (x) => solveInPlace(relative, x),
    applyAdjoint: (x) => solveAdjointInPlace(relative, x),
  });
}

class Factorisation implements LU<AnyVector, Solution> {
  readonly isSingular: boolean;
  readonly #factors: Factors;
  readonly #norm: number;
  #condition: number | undefined;

  constructor(factors: Factors, norm: number) {
    this.#factors = factors;
    this.#norm = norm;
    this.isSingular = hasLostPivot(factors);
  }

  get conditionEstimate(): number {
    if (this.isSingular) return Infinity;
    return (this.#condition ??= estimateCondition(this.#factors, this.#norm));
  }

  solve(rightSide: AnyVector, out?: Solution): Solution {
    if (this.isSingular) throw refusal("singular-matrix", "singular", "isSingular");
    const { rows, width } = this.#factors;
    const x = loadRightSide(rightSide, out, rows, width);
    solveInPlace(this.#factors, x);
    return out ?? toVector(x, width);
  }
}

/** Factorises a square matrix with partial pivoting, after scaling its rows to equal size. */
export function factorLU(matrix: Matrix): LU;
export function factorLU(matrix: ComplexMatrix): LU<ComplexVector, ComplexVector>;
export function factorLU(matrix: Matrix | ComplexMatrix): LU<never, unknown> {
  const dense = readShape("matrix", matrix);
  checkSquare(dense);
  const { rows, columns, width } = dense;
  const factors: Factors = {
    rows,
    columns,
    width,
    data: new Float64Array(dense.data.length),
    pivots: new Int32Array(rows),
    rowScales: new Float64Array(rows),
  };
  if (rows > LARGEST_PLAIN_ORDER) return new Factorisation(factors, factorBlocked(dense, factors));
  if (!equilibrate(dense, factors, true)) checkEntries("matrix", dense);
  eliminate(factors);
  return new Factorisation(factors, oneNorm(dense));
}
