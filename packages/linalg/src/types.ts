/** A real matrix, stored row by row: entry (i, j) is `data[i * columns + j]`. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

/** A complex matrix, stored row by row, each entry as its real and then its imaginary part. */
export interface ComplexMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly interleaved: Float64Array;
}

/** A complex vector, stored as re₀, im₀, re₁, im₁, … */
export interface ComplexVector {
  readonly interleaved: Float64Array;
}
