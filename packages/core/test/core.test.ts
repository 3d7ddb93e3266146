import fc from "fast-check";
import { expect, test } from "vitest";
import {
  binaryExponent,
  checkInteger,
  checkInterval,
  checkOptions,
  copyFinite,
  sortedPositions,
  doubleDouble,
  loadKernel,
  productError,
  sumError,
  timesPowerOfTwo,
  toScaled,
} from "../src/index.js";

test("scaling by powers of two is exact over the whole range of doubles", () => {
  expect([Number.MIN_VALUE, 0.75, 1, -8, Number.MAX_VALUE].map(binaryExponent)).toEqual([
    -1074, -1, 0, 3, 1023,
  ]);
  expect(timesPowerOfTwo(Number.MIN_VALUE, 2097)).toBe(2 ** 1023);
  expect(timesPowerOfTwo(2 ** 1023, -2097)).toBe(Number.MIN_VALUE);
  expect([timesPowerOfTwo(1, 1e9), timesPowerOfTwo(1, -1e9), timesPowerOfTwo(0, 1e9)]).toEqual([
    Infinity,
    0,
    0,
  ]);
  expect(toScaled(-12, 5000)).toEqual({ mantissa: -1.5, exponent: 5003 });
});

test("the errors of a sum and a product are exact", () => {
  const integer = fc.maxSafeInteger();
  const property = fc.property(integer, integer, (a, b) => {
    expect(BigInt(a + b) + BigInt(sumError(a, b, a + b))).toBe(BigInt(a) + BigInt(b));
    expect(BigInt(a * b) + BigInt(productError(a, b, a * b))).toBe(BigInt(a) * BigInt(b));
  });
  fc.assert(property, { seed: 1 });
});

test("double-double arithmetic keeps 31 digits", () => {
  const { from, divide, multiply, subtract } = doubleDouble;
  const third = divide(from(1), from(3));
  // ⅓ lies 2⁻⁵⁴ / 3 above its double.
  expect(third).toEqual({ high: 1 / 3, low: 2 ** -54 / 3 });
  expect(Math.abs(subtract(multiply(third, from(3)), from(1)).high)).toBeLessThan(1e-31);
});

test("checks name the argument, what it is, and what would work", () => {
  expect(() => checkInteger("n", 1.5, 1)).toThrow(
    "n must be an integer of at least 1, but it is 1.5.",
  );
  expect(() => checkInteger("n", 11, 1, 10)).toThrow(
    expect.objectContaining({ code: "too-large" }),
  );
  expect(() => checkInterval("interval", [2, 1])).toThrow(/a < b/);
  expect(() => checkOptions({ tolerence: 1 }, ["tolerance"])).toThrow(/"tolerence".*tolerance/);
  expect(() => copyFinite("values", [1, null])).toThrow(/values\[1\] is null/);
});

test("nodes are ranked, and a repeated one is refused by its places", () => {
  expect([...sortedPositions("x", [3, -1, 2])]).toEqual([1, 2, 0]);
  expect(() => sortedPositions("x", [2, 5, 1, 2])).toThrow("x[0] and x[3] are both 2.");
});

test("a kernel that the host cannot compile is reported as absent", () => {
  const emptyModule = btoa("\0asm\x01\0\0\0");
  expect(Object.keys(loadKernel(emptyModule)())).toEqual([]);
  expect(loadKernel(btoa("not a module"))).toBeUndefined();
});
