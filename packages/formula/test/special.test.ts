import { expect, test } from "vitest";
import { compileComplexFormula, parseFormula } from "../src/index.js";
import { valueAt, X } from "./helpers.js";
import references from "./references.json";

test.each(Object.entries(references.real))("%s agrees with mpmath to rounding", (text, rows) => {
  for (const [x, exact] of rows) {
    // Each value takes a dozen or so roundings, of half an epsilon each.
    expect(Math.abs(valueAt(text, x) / exact - 1), `x = ${x}`).toBeLessThan(8 * Number.EPSILON);
  }
});

test.each(Object.entries(references.complex))("complex %s agrees with mpmath", (text, rows) => {
  const f = compileComplexFormula(parseFormula(text), X);
  for (const [x, y, re, im] of rows) {
    const [a, b] = f([x, y]);
    // gamma and erf are exponentials of numbers as large as 40 + |z|², which are rounded.
    const special = /^(gamma|erf)/.test(text) ? 64 + 2 * (x * x + y * y) : 64;
    const roundings = /gamma|erf/.test(text) ? special : 4;
    const error = Math.hypot(a - re, b - im) / Math.hypot(re, im);
    expect(error, `z = ${x}, ${y}`).toBeLessThan(roundings * Number.EPSILON);
  }
});

test("gamma is the exact factorial while doubles hold it", () => {
  let factorial = 1n;
  for (let n = 1; n <= 23; factorial *= BigInt(n++))
    expect(BigInt(valueAt("gamma(x)", n))).toBe(factorial);
});

test.each([
  ["gamma(x)", 0, NaN],
  ["gamma(x)", -3, NaN],
  ["gamma(x)", 172, Infinity],
  ["gamma(x)", -201.5, 0],
  ["gamma(x)", -Infinity, NaN],
  ["gamma(x)", NaN, NaN],
  ["digamma(x)", -1, NaN],
  ["digamma(x)", NaN, NaN],
  ["polygamma(1, x)", Infinity, 0],
  ["polygamma(3, x)", 1e-200, Infinity],
  ["erf(x)", -Infinity, -1],
  ["erf(x)", NaN, NaN],
  ["erfc(x)", Infinity, 0],
  ["erfc(x)", -Infinity, 2],
])("%s at %d is %d", (text, x, exact) => expect(valueAt(text, x)).toBe(exact));

test("complex special functions return at once from huge and undefined arguments", () => {
  for (const text of ["gamma(x)", "digamma(x)", "polygamma(3, x)", "erfc(x)"]) {
    const f = compileComplexFormula(parseFormula(text), X);
    for (const x of [-1e300, 1e300, Infinity, -Infinity]) expect(f([x, 1])).toHaveLength(2);
    expect(f([NaN, 1])[0]).toBeNaN();
  }
});
