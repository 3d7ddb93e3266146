import { floaterHormann, type BarycentricInterpolant } from "@barykit/barycentric";

/** All cardinal functions on `nodes` as one vector: `evaluateMany` gives an interpolation matrix. */
export function cardinalBasis(
  nodes: Float64Array,
  degree = nodes.length - 1,
): BarycentricInterpolant<Float64Array> {
  const unitVectors = Array.from(nodes, (_, own) =>
    nodes.map((__, other) => (own === other ? 1 : 0)),
  );
  return floaterHormann(nodes, unitVectors, { degree });
}

/** Writes into `out` the combinations of the points from `first` on that the rows of `matrix` give. */
export function combine(
  matrix: Float64Array,
  columns: number,
  values: Float64Array,
  first: number,
  dimension: number,
  out: Float64Array,
): void {
  for (let row = 0; row * columns < matrix.length; row++) {
    for (let index = 0; index < dimension; index++) {
      let sum = 0;
      for (let column = 0; column < columns; column++) {
        sum += matrix[row * columns + column] * values[(first + column) * dimension + index];
      }
      out[row * dimension + index] = sum;
    }
  }
}
