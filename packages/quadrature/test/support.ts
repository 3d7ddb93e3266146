import { expect } from "vitest";

export const dot = (a, b) => Array.from(a).reduce((sum, x, index) => sum + x * b[index], 0);
export const range = (count, entry = (k) => k) => Array.from({ length: count }, (_, k) => entry(k));
export const even = (count, a = 0, b = 1) => range(count, (k) => a + ((b - a) * k) / (count - 1));

/** The largest difference, as a share of the sum of the expected sizes. */
export function misfit(actual, expected) {
  expect(actual.length).toBe(expected.length);
  const size = expected.reduce((sum, x) => sum + Math.abs(x), 0);
  return Math.max(...Array.from(expected, (x, index) => Math.abs(x - actual[index]))) / size;
}

export function expectCode(call, code) {
  expect(call).toThrow(expect.objectContaining({ code }));
}

/** Seeded uniform numbers in (0, 1), from a Lehmer generator. */
export function uniform(seed) {
  let state = ((seed + 1) * 1000003) % 2147483647;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  range(5, next);
  return next;
}
