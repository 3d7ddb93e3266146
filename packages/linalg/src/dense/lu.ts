import { BarykitError } from "@barykit/core";
import {
  checkFinite,
  checkSquare,
  readRightSide,
  readShape,
  storageFor,
  storageName,
  toVector,
  type AnyVector,
} from "../operands.js";
import type { ComplexMatrix, ComplexVector, Matrix } from "../types.js";
import { estimateNorm } from "./condition.js";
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

function exchange({ pivots, width }: Factors, step: number, x: Float64Array): void {
  for (let part = 0; part < width; part++) {
    const kept = x[step * width + part];
    x[step * width + part] = x[pivots[step] * width + part];
    x[pivots[step] * width + part] = kept;
  }
}

function scaleRows({ rowScales, width }: Factors, x: Float64Array): void {
  for (let at = 0; at < x.length; at++) x[at] *= rowScales[at >> (width - 1)];
}

function solveInPlace(factors: Factors, x: Float64Array): void {
  if (factors.width === 1) return solveReal(factors, x);
  scaleRows(factors, x);
  for (let step = 0; step < factors.rows; step++) exchange(factors, step, x);
  substitute(factors, "unit-lower", x);
  substitute(factors, "upper", x);
}

function solveAdjointInPlace(factors: Factors, x: Float64Array): void {
  substituteAdjoint(factors, "upper", x);
  substituteAdjoint(factors, "unit-lower", x);
  for (let step = factors.rows - 1; step >= 0; step--) exchange(factors, step, x);
  scaleRows(factors, x);
}

/** Overwrites x by A x, with A rebuilt from its factors, or by Aᴴ x. */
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

/** The largest column sum of moduli. */
function oneNorm(data: Float64Array, size: number, width: number): number {
  let largest = 0;
  // Bands of columns keep the reading along rows, with no array of sums.
  for (let column = 0; column < size; column++) {
    let sum = 0;
    for (let at = column * width; at < data.length; at += size * width) {
      sum += width === 1 ? Math.abs(data[at]) : Math.hypot(data[at], data[at + 1]);
    }
    if (sum > largest) largest = sum;
  }
  return largest;
}

class Factorisation implements LU<AnyVector, Float64Array | ComplexVector> {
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

  solve(rightSide: AnyVector, out?: Float64Array | ComplexVector): Float64Array | ComplexVector {
    if (this.isSingular) {
      const message = "The matrix is singular to working precision. Test isSingular before solve.";
      throw new BarykitError("singular-matrix", message);
    }
    const { rows, width } = this.#factors;
    const numbers = readRightSide(rightSide, rows, width);
    const x = storageFor(out, rows, width);
    for (let at = 0; at < x.length; at++) x[at] = numbers[at];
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
  if (!equilibrate(dense, factors.data, factors.rowScales)) {
    checkFinite(storageName("matrix", width), dense.data);
  }
  eliminate(factors);
  return new Factorisation(factors, oneNorm(dense.data, rows, width));
}
