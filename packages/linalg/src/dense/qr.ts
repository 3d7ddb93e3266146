import { BarykitError } from "@barykit/core";
import {
  readMatrix,
  readRightSide,
  refusal,
  storageFor,
  toMatrix,
  toVector,
  type AnyVector,
  type Dense,
  type Solution,
} from "../operands.js";
import { scaleEntries } from "../scaling.js";
import type { ComplexMatrix, ComplexVector, Matrix } from "../types.js";
import { estimateNorm, oneNorm } from "./condition.js";
import { CANCELLED } from "./elimination.js";
import { applyReflection, findReflections, type Reflections } from "./householder.js";
import { substitute, substituteAdjoint } from "./substitution.js";

/** The thin factorisation A = Q R of a matrix with at least as many rows as columns. */
export interface QR<Input = ArrayLike<number>, Output = Float64Array, Factor = Matrix> {
  /** Whether the columns are dependent to working precision. `solve` then throws `singular-matrix`. */
  readonly isRankDeficient: boolean;
  /** An estimate from below of ‖R‖₁ ‖R⁻¹‖₁, computed on first use. Infinite if rank is lacking. */
  readonly conditionEstimate: number;
  /** Q, with the shape of A and orthonormal columns, computed on first use. */
  readonly q: Factor;
  /** R, square and upper triangular. */
  readonly r: Factor;
  /** The x that minimises ‖A x − `rightSide`‖₂, written to `out` if that is given. */
  solve(rightSide: Input, out?: Output): Output;
}

/** R of the scaled matrix, or of the matrix as given. */
function triangleOf({ packed, columnScales }: Reflections, isScaled: boolean): Dense {
  const { rows: order, width } = packed;
  const data = new Float64Array(order * order * width);
  for (let column = 0; column < order; column++) {
    const factor = isScaled ? 1 : 1 / columnScales[column];
    for (let row = 0; row <= column; row++) {
      const from = (column * packed.columns + row) * width;
      const to = (row * order + column) * width;
      for (let part = 0; part < width; part++) data[to + part] = factor * packed.data[from + part];
    }
  }
  return { rows: order, columns: order, width, data };
}

function basisOf(reflections: Reflections): Dense {
  const { rows: columns, columns: rows, width } = reflections.packed;
  const data = new Float64Array(rows * columns * width);
  const x = new Float64Array(rows * width);
  for (let column = 0; column < columns; column++) {
    x.fill(0)[column * width] = 1;
    for (let index = column; index >= 0; index--) applyReflection(reflections, index, x);
    for (let row = 0; row < rows; row++) {
      const to = (row * columns + column) * width;
      for (let part = 0; part < width; part++) data[to + part] = x[row * width + part];
    }
  }
  return { rows, columns, width, data };
}

/** Estimates ‖D T⁻¹‖₁ for an upper triangle T and a diagonal D. */
function inverseNorm(triangle: Dense, diagonal: Float64Array): number {
  const { rows, width } = triangle;
  return estimateNorm({
    size: rows,
    width,
    apply(x) {
      substitute(triangle, "upper", x);
      scaleEntries(x, diagonal);
    },
    applyAdjoint(x) {
      scaleEntries(x, diagonal);
      substituteAdjoint(triangle, "upper", x);
    },
  });
}

class Factorisation implements QR<AnyVector, Solution, Matrix | ComplexMatrix> {
  readonly isRankDeficient: boolean;
  readonly #reflections: Reflections;
  readonly #triangle: Dense;
  #condition: number | undefined;
  #q: Dense | undefined;
  #r: Dense | undefined;

  constructor(reflections: Reflections) {
    this.#reflections = reflections;
    this.#triangle = triangleOf(reflections, true);
    // Without pivoting, R's diagonal may hide a dependence. The inverse for unit columns shows it.
    const noise = CANCELLED * Math.sqrt(reflections.packed.columns);
    this.isRankDeficient = !(inverseNorm(this.#triangle, reflections.lengths) * noise < 1);
  }

  get conditionEstimate(): number {
    if (this.isRankDeficient) return Infinity;
    if (this.#condition !== undefined) return this.#condition;
    const norm = oneNorm(triangleOf(this.#reflections, false));
    const diagonal = this.#reflections.columnScales.map((scale) => scale * norm);
    return (this.#condition = inverseNorm(this.#triangle, diagonal));
  }

  get q(): Matrix | ComplexMatrix {
    return toMatrix((this.#q ??= basisOf(this.#reflections)));
  }

  get r(): Matrix | ComplexMatrix {
    return toMatrix((this.#r ??= triangleOf(this.#reflections, false)));
  }

  solve(rightSide: AnyVector, out?: Solution): Solution {
    if (this.isRankDeficient) throw refusal("singular-matrix", "rank-deficient", "isRankDeficient");
    const { packed, columnScales } = this.#reflections;
    const { rows: unknowns, columns: equations, width } = packed;
    const work = new Float64Array(readRightSide(rightSide, equations, width));
    const x = storageFor(out, unknowns, width);
    for (let index = 0; index < unknowns; index++) applyReflection(this.#reflections, index, work);
    x.set(work.subarray(0, x.length));
    substitute(this.#triangle, "upper", x);
    scaleEntries(x, columnScales);
    return out ?? toVector(x, width);
  }
}

/** Factorises a square or tall matrix by Householder reflections, for least squares. */
export function factorQR(matrix: Matrix): QR;
export function factorQR(matrix: ComplexMatrix): QR<ComplexVector, ComplexVector, ComplexMatrix>;
export function factorQR(matrix: Matrix | ComplexMatrix): QR<never, unknown, unknown> {
  const dense = readMatrix("matrix", matrix);
  if (dense.rows < dense.columns) {
    const message = `The matrix is ${dense.rows} × ${dense.columns}. Give at least as many rows as columns, or use svd.`;
    throw new BarykitError("invalid-argument", message);
  }
  return new Factorisation(findReflections(dense));
}
