import { SingularValueDecomposition, type Matrix as LibraryMatrix } from "ml-matrix";
import type { Matrix } from "../types.js";
import { normalizedCopy, toRows } from "./prepare.js";

/** A = `left` diag(`values`) `right`ᵀ, with min(rows, columns) values in falling order. */
export interface SVD {
  readonly values: Float64Array;
  /** The singular vectors are the orthonormal columns of these two. */
  readonly left: Matrix;
  readonly right: Matrix;
}

function fromLibrary(matrix: LibraryMatrix): Matrix {
  return {
    rows: matrix.rows,
    columns: matrix.columns,
    data: Float64Array.from(matrix.to1DArray()),
  };
}

/** The thin singular value decomposition of a small real matrix of any shape. */
export function svd(matrix: Matrix): SVD {
  const copy = normalizedCopy(matrix);
  const found = new SingularValueDecomposition(toRows(copy), { autoTranspose: true });
  return {
    values: Float64Array.from(found.diagonal, (value) => value / copy.scale),
    left: fromLibrary(found.leftSingularVectors),
    right: fromLibrary(found.rightSingularVectors),
  };
}
