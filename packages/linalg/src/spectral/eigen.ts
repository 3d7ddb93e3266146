import type { Complex } from "@barykit/core";
import { EigenvalueDecomposition } from "ml-matrix";
import { checkHermitian } from "../dense/symmetry.js";
import { checkSquare } from "../operands.js";
import { largestSize, normalizer } from "../scaling.js";
import type { ComplexMatrix, Matrix } from "../types.js";
import { balance, normalizedCopy, toRows } from "./prepare.js";
import { reduceToSchur } from "./schur.js";

/** Eigenvalues by falling modulus. Column k of `vectors` has length 1 and belongs to value k. */
export interface Eigensystem {
  readonly values: readonly Complex[];
  readonly vectors: ComplexMatrix;
}

/** Eigenvalues in rising order, with orthonormal eigenvectors as columns. */
export interface SymmetricEigensystem {
  readonly values: Float64Array;
  readonly vectors: Matrix;
}

/** Dividing by a smaller gap between eigenvalues could overflow an eigenvector. */
const NEGLIGIBLE = 1e-100;
/** Well above the residual of a stable method, for each row and relative to the largest entry. */
const RESIDUAL_LIMIT = 100 * Number.EPSILON;

interface Decomposition {
  readonly values: Complex[];
  /** Indices of `values` by falling modulus. */
  readonly order: number[];
  /** An entry of the real basis, in which a conjugate pair takes two neighbouring columns. */
  readonly basis: (row: number, column: number) => number;
}

function decompose(matrix: Matrix, isBalanced: boolean): Decomposition {
  const copy = normalizedCopy(matrix);
  checkSquare(copy);
  const scales = isBalanced ? balance(copy) : new Float64Array(copy.rows).fill(1);
  const rescale = normalizer(largestSize(copy.data));
  const data = copy.data.map((entry) => entry * rescale);
  const rotation = reduceToSchur({ ...copy, data });
  const schur = data.map((entry) => (Math.abs(entry) < NEGLIGIBLE ? 0 : entry));
  const found = new EigenvalueDecomposition(toRows({ ...copy, data: schur }));
  const { imaginaryEigenvalues, eigenvectorMatrix } = found;
  const values = found.realEigenvalues.map((re, k) => ({
    re: re / rescale / copy.scale,
    im: imaginaryEigenvalues[k] / rescale / copy.scale,
  }));
  const moduli = values.map(({ re, im }) => Math.hypot(re, im));
  const order = [...values.keys()].sort(
    (j, k) => moduli[k] - moduli[j] || values[k].re - values[j].re || values[k].im - values[j].im,
  );
  const basis = (row: number, column: number): number => {
    let sum = 0;
    for (let k = 0; k < copy.rows; k++) {
      sum += rotation.data[row * copy.rows + k] * eigenvectorMatrix.get(k, column);
    }
    return scales[row] * sum;
  };
  return { values, order, basis };
}

/** The eigenvalues of a small real square matrix, by falling modulus. */
export function eigenvalues(matrix: Matrix): Complex[] {
  const { values, order } = decompose(matrix, true);
  return order.map((index) => values[index]);
}

function assemble({ values, order, basis }: Decomposition): Eigensystem {
  const size = values.length;
  const interleaved = new Float64Array(2 * size * size);
  order.forEach((index, column) => {
    const sign = Math.sign(values[index].im);
    const first = sign < 0 ? index - 1 : index;
    const parts = values.flatMap((_, row) => [
      basis(row, first),
      sign && sign * basis(row, first + 1),
    ]);
    const length = Math.hypot(...parts);
    parts.forEach((part, at) => {
      interleaved[2 * ((at >> 1) * size + column) + (at & 1)] = part / length;
    });
  });
  return {
    values: order.map((index) => values[index]),
    vectors: { rows: size, columns: size, interleaved },
  };
}

/** Whether A v = λ v holds for every pair, to rounding. */
function isAccurate({ rows, data }: Matrix, { values, vectors }: Eigensystem): boolean {
  const { interleaved } = vectors;
  const limit = RESIDUAL_LIMIT * rows * largestSize(data);
  return values.every(({ re, im }, column) => {
    for (let row = 0; row < rows; row++) {
      const own = 2 * (row * rows + column);
      let gapRe = re * interleaved[own] - im * interleaved[own + 1];
      let gapIm = re * interleaved[own + 1] + im * interleaved[own];
      for (let k = 0; k < rows; k++) {
        gapRe -= data[row * rows + k] * interleaved[2 * (k * rows + column)];
        gapIm -= data[row * rows + k] * interleaved[2 * (k * rows + column) + 1];
      }
      if (!(Math.abs(gapRe) + Math.abs(gapIm) <= limit)) return false;
    }
    return true;
  });
}

/** The eigenvalues and right eigenvectors of a small real square matrix. */
export function eigensystem(matrix: Matrix): Eigensystem {
  const balanced = assemble(decompose(matrix, true));
  // Balancing a nearly triangular matrix can ruin its eigenvectors.
  return isAccurate(matrix, balanced) ? balanced : assemble(decompose(matrix, false));
}

/** The eigenvalues and eigenvectors of a small real symmetric matrix. */
export function symmetricEigensystem(matrix: Matrix): SymmetricEigensystem {
  const copy = normalizedCopy(matrix);
  checkHermitian(copy);
  const found = new EigenvalueDecomposition(toRows(copy), { assumeSymmetric: true });
  const data = Float64Array.from(found.eigenvectorMatrix.to1DArray());
  return {
    values: Float64Array.from(found.realEigenvalues, (value) => value / copy.scale),
    vectors: { rows: copy.rows, columns: copy.rows, data },
  };
}
