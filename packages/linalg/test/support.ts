import { expect, vi } from "vitest";

export const EPS = Number.EPSILON;

/** A seeded source of numbers in (−1, 1). */
export function randomSource(seed) {
  let state = seed;
  return () => ((state = (state * 48271) % 2147483647) / 2147483647) * 2 - 1;
}

export function randomNumbers(length, seed = 20260) {
  return new Float64Array(length).map(randomSource(seed * 7919 + length));
}

export const numbersOf = (operand) => operand.interleaved ?? operand.data ?? operand;
export const widthOf = (operand) => (operand.interleaved ? 2 : 1);
export const vectorOf = (numbers, width) => (width === 2 ? { interleaved: numbers } : numbers);

export function matrixOf(rows, columns, numbers, width = 1) {
  return { rows, columns, [width === 2 ? "interleaved" : "data"]: Float64Array.from(numbers) };
}

export const fromRows = (rows) => matrixOf(rows.length, rows[0].length, rows.flat());

export function randomMatrix(rows, columns, width = 1, seed = 1) {
  return matrixOf(rows, columns, randomNumbers(rows * columns * width, seed), width);
}

/** Small integers, whose sums of products are exact. */
export function integerMatrix(rows, columns, width = 1, seed = 1) {
  const numbers = randomNumbers(rows * columns * width, seed).map((x) => Math.round(99 * x) + 0);
  return matrixOf(rows, columns, numbers, width);
}

/** The product by its definition. */
export function plainProduct(left, right) {
  const width = widthOf(left);
  const [a, b] = [numbersOf(left), numbersOf(right)];
  const out = new Float64Array(left.rows * right.columns * width);
  for (let i = 0; i < left.rows; i++) {
    for (let k = 0; k < left.columns; k++) {
      const p = (i * left.columns + k) * width;
      for (let j = 0; j < right.columns; j++) {
        const q = (k * right.columns + j) * width;
        const to = (i * right.columns + j) * width;
        out[to] += a[p] * b[q];
        if (width === 1) continue;
        out[to] -= a[p + 1] * b[q + 1];
        out[to + 1] += a[p] * b[q + 1] + a[p + 1] * b[q];
      }
    }
  }
  return matrixOf(left.rows, right.columns, out, width);
}

export function adjoint(matrix) {
  const { rows, columns } = matrix;
  const width = widthOf(matrix);
  const numbers = numbersOf(matrix).map((_, at, all) => {
    const part = at % width;
    const entry = (at - part) / width;
    return (
      (part ? -1 : 1) * all[((entry % rows) * columns + Math.floor(entry / rows)) * width + part]
    );
  });
  return matrixOf(columns, rows, numbers, width);
}

export function identity(order, width = 1) {
  const numbers = new Float64Array(order * order * width);
  for (let k = 0; k < order; k++) numbers[k * (order + 1) * width] = 1;
  return matrixOf(order, order, numbers, width);
}

export function distance(first, second) {
  const [a, b] = [numbersOf(first), numbersOf(second)];
  expect(a.length).toBe(b.length);
  return a.reduce((largest, value, k) => Math.max(largest, Math.abs(value - b[k])), 0);
}

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error.code;
  }
  return "no error";
}

/** Runs `work` on a new copy of the library, in a host with the given `WebAssembly`. */
export async function inHost(webAssembly, work) {
  vi.resetModules();
  vi.stubGlobal("WebAssembly", webAssembly);
  try {
    return work(await import("../src/index.js"));
  } finally {
    vi.unstubAllGlobals();
  }
}
