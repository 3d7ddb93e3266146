import { expect, test } from "vitest";
import { eigensystem, eigenvalues, svd, symmetricEigensystem } from "../src/index.js";
import {
  adjoint,
  codeOf,
  distance,
  EPS,
  fromRows,
  identity,
  matrixOf,
  plainProduct,
  randomMatrix,
} from "./support.js";

const parts = (values) => values.flatMap(({ re, im }) => [re, im]);

test.each([1, 1e-200, 1e200])(
  "a companion matrix in units of %d has its polynomial's roots",
  (unit) => {
    // (z − 3)(z² − 2z + 5), with unknowns in very different units.
    const units = [1, 1e40, 1e-40];
    const rows = [
      [5, -11, 15],
      [1, 0, 0],
      [0, 1, 0],
    ].map((row, i) => row.map((x, j) => (x * unit * units[i]) / units[j]));
    const found = parts(eigenvalues(fromRows(rows))).map((x) => x / unit);
    expect(distance(found, [3, 0, 1, 2, 1, -2])).toBeLessThan(100 * EPS);
  },
);

test("a cyclic shift, on which plain QR steps stall, has the roots of unity", () => {
  const values = eigenvalues(
    fromRows([
      [0, 0, 0, 1],
      [1, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 1, 0],
    ]),
  );
  for (const [re, im] of [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ]) {
    expect(Math.min(...values.map((z) => Math.hypot(z.re - re, z.im - im)))).toBeLessThan(16 * EPS);
  }
});

test.each([1, 2, 9, 30])("A V = V Λ at order %i", (n) => {
  const matrix = randomMatrix(n, n);
  const { values, vectors } = eigensystem(matrix);
  const diagonal = identity(n, 2);
  values.forEach(({ re, im }, k) => diagonal.interleaved.set([re, im], 2 * k * (n + 1)));
  const complex = matrixOf(
    n,
    n,
    [...matrix.data].flatMap((x) => [x, 0]),
    2,
  );
  expect(distance(plainProduct(complex, vectors), plainProduct(vectors, diagonal))).toBeLessThan(
    16 * n * EPS,
  );
  const gram = plainProduct(adjoint(vectors), vectors).interleaved;
  for (let k = 0; k < n; k++) expect(gram[2 * k * (n + 1)]).toBeCloseTo(1, 14);
});

test("the second difference has the eigenvalues 2 − 2 cos(kπ/(n + 1)), and sines as vectors", () => {
  const indices = [1, 2, 3, 4, 5, 6, 7];
  const { values, vectors } = symmetricEigensystem(
    fromRows(indices.map((i) => indices.map((j) => [2, -1][Math.abs(i - j)] ?? 0))),
  );
  expect(
    distance(
      values,
      indices.map((k) => 2 - 2 * Math.cos((k * Math.PI) / 8)),
    ),
  ).toBeLessThan(32 * EPS);
  const sines = indices.flatMap((j) =>
    indices.map((k) => Math.abs(Math.sin((j * k * Math.PI) / 8)) / 2),
  );
  expect(distance(vectors.data.map(Math.abs), sines)).toBeLessThan(64 * EPS);
});

test.each([
  [1, 1],
  [1, 4],
  [4, 1],
  [6, 6],
  [20, 5],
  [5, 20],
])("the SVD of %i × %i gives the matrix back", (rows, columns) => {
  const matrix = randomMatrix(rows, columns);
  const { values, left, right } = svd(matrix);
  const count = Math.min(rows, columns);
  expect([...values]).toEqual([...values].sort((a, b) => b - a));
  for (const basis of [left, right]) {
    expect(distance(plainProduct(adjoint(basis), basis), identity(count))).toBeLessThan(32 * EPS);
  }
  const weighted = { ...left, data: left.data.map((x, at) => x * values[at % count]) };
  expect(distance(plainProduct(weighted, adjoint(right)), matrix)).toBeLessThan(64 * EPS);
});

test.each([1, 1e-300, 1e300])("singular values scale with the unit %d", (unit) => {
  const { values } = svd(
    matrixOf(
      2,
      2,
      [3, 0, 4, 5].map((x) => x * unit),
    ),
  );
  expect(
    distance(
      values.map((x) => x / unit),
      [Math.sqrt(45), Math.sqrt(5)],
    ),
  ).toBeLessThan(32 * EPS);
});

test("the iteration ends where the diagonal tends to zero", () => {
  const values = eigenvalues(
    fromRows([
      [0, 1, 0],
      [-1, 0, -1],
      [0, 1, 0],
    ]),
  );
  expect(
    distance(
      values.map((z) => z.im).sort((a, b) => a - b),
      [-Math.SQRT2, 0, Math.SQRT2],
    ),
  ).toBeLessThan(16 * EPS);
  expect(
    distance(
      values.map((z) => z.re),
      [0, 0, 0],
    ),
  ).toBeLessThan(16 * EPS);
});

test("sparse matrices of signs, full of stalls and defects, keep the traces of A and A²", () => {
  for (let seed = 1; seed <= 1000; seed++) {
    const n = 3 + (seed % 5);
    const matrix = matrixOf(
      n,
      n,
      randomMatrix(n, n, 1, seed).data.map((x) => Math.trunc(1.4 * x)),
    );
    const trace = ({ data }) => data.reduce((sum, x, at) => sum + (at % (n + 1) ? 0 : x), 0);
    const sums = eigenvalues(matrix).reduce(
      ([a, b], { re, im }) => [a + re, b + re * re - im * im],
      [0, 0],
    );
    expect(distance(sums, [trace(matrix), trace(plainProduct(matrix, matrix))])).toBeLessThan(
      32 * n * n * EPS,
    );
  }
});

test("eigenvalues that differ by next to nothing still have finite vectors", () => {
  const { vectors } = eigensystem(
    fromRows([
      [1e-290, 1, 0],
      [0, 2e-308, 1],
      [0, 0, 0],
    ]),
  );
  // All three are the first axis, to within the gaps.
  expect(
    distance(vectors.interleaved.map(Math.abs), [1, 0, 1, 0, 1, ...new Array(13).fill(0)]),
  ).toBeLessThan(8 * EPS);
});

test("the zero matrix has only zeros", () => {
  const zero = matrixOf(2, 2, [0, 0, 0, 0]);
  expect(distance([...parts(eigenvalues(zero)), ...svd(zero).values], new Float64Array(6))).toBe(0);
});

test.each([
  ["not-finite", () => eigenvalues(fromRows([[NaN]]))],
  ["invalid-argument", () => eigenvalues(randomMatrix(2, 3))],
  ["invalid-argument", () => svd(identity(2, 2))],
  ["not-symmetric", () => symmetricEigensystem(randomMatrix(2, 2))],
  ["too-large", () => eigenvalues(identity(1001))],
])("bad input gets %s (%#)", (code, action) => expect(codeOf(action)).toBe(code));
