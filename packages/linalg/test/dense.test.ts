import { describe, expect, test } from "vitest";
import { factorCholesky, factorLU, factorQR, multiply } from "../src/index.js";
import {
  adjoint,
  codeOf,
  distance,
  EPS,
  fromRows,
  identity,
  integerMatrix,
  matrixOf,
  numbersOf,
  plainProduct,
  randomMatrix,
  vectorOf,
} from "./support.js";

// Both sides of the switch to the kernel, of a leaf, of a tile and of a packed panel.
const ORDERS = [1, 2, 3, 8, 9, 17, 30, 31, 33, 70, 301];
const hilbert = (n) =>
  matrixOf(
    n,
    n,
    Array.from({ length: n * n }, (_, k) => 1 / (1 + (k % n) + Math.floor(k / n))),
  );

describe.each([1, 2])("entries of %i doubles", (width) => {
  const times = (matrix, x) =>
    numbersOf(plainProduct(matrix, matrixOf(matrix.columns, 1, numbersOf(x), width)));
  const vector = (length) => numbersOf(integerMatrix(length, 1, width, 5));

  test.each([
    [1, 1, 1],
    [3, 5, 2],
    [4, 4, 4],
    [7, 300, 5],
    [5, 257, 531],
    [66, 1, 67],
  ])("the product of integer matrices %i × %i × %i is exact", (rows, depth, columns) => {
    const left = integerMatrix(rows, depth, width);
    const right = integerMatrix(depth, columns, width, 2);
    expect(multiply(left, right)).toEqual(plainProduct(left, right));
  });

  test.each(ORDERS)("LU of order %i is backward stable, whatever the units of the rows", (n) => {
    const matrix = randomMatrix(n, n, width);
    const b = times(matrix, vector(n));
    const unit = (row) => 10 ** (((row * 7) % 5) * 100 - 200);
    const numbers = numbersOf(matrix).map(
      (value, at) => value * unit(Math.floor(at / (n * width))),
    );
    const scaledB = b.map((value, at) => value * unit(Math.floor(at / width)));
    const x = factorLU(matrixOf(n, n, numbers, width)).solve(vectorOf(scaledB, width));
    // Each row sums n terms of size up to 100, and elimination lets them grow by about √n.
    expect(distance(times(matrix, x), b)).toBeLessThan(400 * n ** 1.5 * EPS);
  });

  test.each([2, 7, 40])("the condition estimate of order %i is a close lower bound", (n) => {
    const norm = (m) => {
      const numbers = numbersOf(m);
      const sums = new Array(n).fill(0);
      for (let k = 0; k < n * n; k++)
        sums[k % n] += Math.hypot(...numbers.subarray(k * width, (k + 1) * width));
      return Math.max(...sums);
    };
    const conditionOf = (m) => {
      const qr = factorQR(m);
      const rows = Array.from({ length: n }, (_, k) => {
        const column = numbersOf(identity(n, width)).slice(k * n * width, (k + 1) * n * width);
        return [...numbersOf(qr.solve(vectorOf(column, width)))];
      });
      return norm(m) * norm(adjoint(matrixOf(n, n, rows.flat(), width)));
    };
    for (const unit of [1, 1e-250, 1e250]) {
      const numbers = numbersOf(randomMatrix(n, n, width)).map(
        (x, at) => x * unit * (1 + (at % 7) ** 3),
      );
      const matrix = matrixOf(n, n, numbers, width);
      const qr = factorQR(matrix);
      for (const ratio of [
        factorLU(matrix).conditionEstimate / conditionOf(matrix),
        qr.conditionEstimate / conditionOf(qr.r),
      ]) {
        expect(ratio).toBeGreaterThan(1 / 3);
        expect(ratio).toBeLessThan(1 + 1e-9);
      }
    }
  });

  test.each([3, 10, 50])("a matrix of order %i with a repeated row is singular", (n) => {
    const matrix = randomMatrix(n, n, width);
    numbersOf(matrix).copyWithin((n - 1) * n * width, 0, n * width);
    const lu = factorLU(matrix);
    expect([lu.isSingular, lu.conditionEstimate]).toEqual([true, Infinity]);
    expect(codeOf(() => lu.solve(vectorOf(vector(n), width)))).toBe("singular-matrix");
  });

  test.each([
    [1, 1],
    [5, 3],
    [16, 16],
    [17, 17],
    [300, 33],
    [170, 160],
  ])(
    "QR of %i × %i has orthonormal Q, gives A back, and leaves a residual normal to A",
    (rows, columns) => {
      const matrix = randomMatrix(rows, columns, width);
      const qr = factorQR(matrix);
      const roundings = 8 * Math.sqrt(rows) * EPS;
      expect(distance(plainProduct(adjoint(qr.q), qr.q), identity(columns, width))).toBeLessThan(
        roundings,
      );
      expect(distance(plainProduct(qr.q, qr.r), matrix)).toBeLessThan(2 * roundings);
      const b = numbersOf(randomMatrix(rows, 1, width, 3));
      const x = qr.solve(vectorOf(b, width));
      const size = 1 + Math.hypot(...numbersOf(x));
      const normal = adjoint(matrix);
      expect(distance(times(normal, times(matrix, x)), times(normal, b))).toBeLessThan(
        rows * size * roundings,
      );
    },
  );

  test.each([
    [6, 3, 2],
    [60, 40, 39],
    [9, 2, 1],
  ])("QR sees that %i × %i has rank %i", (rows, columns, rank) => {
    const qr = factorQR(
      plainProduct(randomMatrix(rows, rank, width), randomMatrix(rank, columns, width)),
    );
    expect(qr.isRankDeficient).toBe(true);
    expect(codeOf(() => qr.solve(vectorOf(vector(rows), width)))).toBe("singular-matrix");
  });

  test.each(ORDERS)("Cholesky of order %i recovers a known factor", (n) => {
    const lower = randomMatrix(n, n, width);
    const numbers = numbersOf(lower);
    for (let k = 0; k < n; k++) {
      const diagonal = k * (n + 1) * width;
      numbers.fill(0, diagonal, (k + 1) * n * width)[diagonal] = 2 * Math.sqrt(n);
    }
    const matrix = plainProduct(lower, adjoint(lower));
    const cholesky = factorCholesky(matrix);
    // The heavy diagonal keeps the condition number below 10.
    expect(distance(cholesky.lower, lower)).toBeLessThan(8 * n * EPS);
    const x = cholesky.solve(vectorOf(times(matrix, vector(n)), width));
    expect(distance(x, vector(n))).toBeLessThan(1000 * Math.sqrt(n) * EPS);
  });

  test("NaN in one call neither passes nor spoils the next", () => {
    for (const n of [3, 41]) {
      for (const bad of [NaN, Infinity]) {
        const matrix = identity(n, width);
        numbersOf(matrix)[n * n * width - 2] = bad;
        for (const use of [factorLU, factorQR, factorCholesky, (m) => multiply(m, m)]) {
          expect(codeOf(() => use(matrix))).toBe("not-finite");
          expect(codeOf(() => use(identity(n - 1, width)))).toBe("no error");
        }
      }
    }
  });
});

test("Hilbert's matrix of order 6 has the 1-norm condition number 29070279", () => {
  expect(factorLU(hilbert(6)).conditionEstimate / 29070279).toBeCloseTo(1, 7);
  expect(factorLU(hilbert(10)).isSingular).toBe(false);
});

test("a pivot that is only rounding error is singular, and a small one is not", () => {
  expect(
    factorLU(
      fromRows([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
    ).isSingular,
  ).toBe(true);
  expect(factorLU(fromRows([[0]])).isSingular).toBe(true);
  const x = factorLU(
    fromRows([
      [1, 1e-200],
      [1, 2e-200],
    ]),
  ).solve([2, 3]);
  expect([x[0], x[1] / 1e200]).toEqual([expect.closeTo(1, 14), expect.closeTo(1, 14)]);
});

test("a huge row does not win the pivot with an entry that is tiny for it", () => {
  expect([
    ...factorLU(
      fromRows([
        [2, 2e20],
        [1, 1],
      ]),
    ).solve([2e20, 2]),
  ]).toEqual([1, 1]);
});

test("solve writes to out, which may be the right side, and the matrix is not kept", () => {
  const matrix = fromRows([
    [4, 2],
    [2, 2],
  ]);
  const solvers = [factorLU, factorQR, factorCholesky].map((factor) => factor(matrix));
  matrix.data.fill(NaN);
  for (const solver of solvers) {
    const b = Float64Array.of(8, 6);
    expect(solver.solve(b, b)).toBe(b);
    expect(distance(b, [1, 2])).toBeLessThan(16 * EPS);
  }
});

test("least squares fits a line, whatever the units of the columns", () => {
  const x = factorQR(fromRows([1, 2, 3, 4].map((t) => [1e-200, 1e200 * t]))).solve([6, 5, 7, 10]);
  expect(distance([x[0] * 1e-200, x[1] * 1e200], [3.5, 1.4])).toBeLessThan(64 * EPS);
});

test("Cholesky reports indefinite and semidefinite matrices", () => {
  for (const rows of [
    [
      [1, 2],
      [2, 1],
    ],
    [
      [0.1, 0.3],
      [0.3, 0.9],
    ],
    [[0]],
    [[-1]],
  ]) {
    const cholesky = factorCholesky(fromRows(rows));
    expect(cholesky.isPositiveDefinite).toBe(false);
    expect(codeOf(() => cholesky.lower)).toBe("not-positive-definite");
  }
});

test.each([
  ["invalid-argument", () => factorLU([[1]])],
  ["invalid-argument", () => factorLU(randomMatrix(2, 3))],
  ["invalid-argument", () => factorLU({ rows: 1, columns: 1, data: [1] })],
  ["invalid-argument", () => factorQR(randomMatrix(2, 3))],
  ["length-mismatch", () => factorLU(matrixOf(2, 2, [1, 2, 3]))],
  ["length-mismatch", () => factorLU(identity(2)).solve([1])],
  ["length-mismatch", () => factorLU(identity(2)).solve([1, 2], new Float64Array(3))],
  ["length-mismatch", () => multiply(identity(2), identity(3))],
  ["not-finite", () => factorLU(identity(2)).solve([1, NaN])],
  ["mixed-values", () => factorLU(identity(1, 2)).solve([1, 0])],
  ["mixed-values", () => multiply(identity(2), identity(2, 2))],
  [
    "not-symmetric",
    () =>
      factorCholesky(
        fromRows([
          [2, 0],
          [1, 2],
        ]),
      ),
  ],
  ["not-symmetric", () => factorCholesky(matrixOf(1, 1, [1, 1], 2))],
  ["too-large", () => factorLU({ rows: 1e5, columns: 1e5, data: new Float64Array(0) })],
  ["too-large", () => multiply(randomMatrix(1e4, 1), randomMatrix(1, 1e4))],
])("bad input gets %s (%#)", (code, action) => expect(codeOf(action)).toBe(code));
