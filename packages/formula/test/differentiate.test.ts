import { expect, test } from "vitest";
import {
  compileFormula,
  compileFormulaWithError,
  differentiateFormula,
  parseEquation,
  parseFormula,
  printFormula,
  transformFormula,
} from "../src/index.js";
import { derivative, failure, valueAt, X } from "./helpers.js";
import references from "./references.json";

test.each([
  ["x^3", 2, "6*x"],
  ["x^3", 4, "0"],
  ["a*x + b", 1, "a"],
  ["sin(x)", 10, "-sin(x)"],
  ["exp(2x)", 10, "1024*exp(2*x)"],
  ["e^x", 3, "e^x"],
  ["log(x)", 1, "1/x"],
  ["exp(-x^2)", 1, "-2*(x*exp(-x^2))"],
  ["x - x", 1, "0"],
])("%s to order %d gives %s", (text, order, result) => {
  expect(printFormula(derivative(text, order))).toBe(result);
});

test("every function's derivatives agree with mpmath, and their error bounds hold", () => {
  for (const [text, x, order, exact] of references.derivatives) {
    const { value, errorEstimate } = compileFormulaWithError(derivative(text, order), X)(x);
    const label = `${text}, order ${order}`;
    expect(value, label).toBe(valueAt(text, x, order));
    // The reference is rounded too.
    expect(Math.abs(value - exact), label).toBeLessThanOrEqual(
      errorEstimate + Math.abs(exact) * 2 ** -53 + 1e-200,
    );
    // Ten orders of Leibniz sums cancel up to five digits; a wrong rule would leave none.
    expect(errorEstimate, label).toBeLessThan(
      (order < 10 ? 1e-12 : 1e-9) * Math.max(1, Math.abs(exact)),
    );
  }
});

test("the error bound covers cancellation", () => {
  for (const [text, x, order, exact] of references.cancelling) {
    const { value, errorEstimate } = compileFormulaWithError(derivative(text, order), X)(x);
    expect(Math.abs(value - exact), `${text}, order ${order} at ${x}`).toBeLessThanOrEqual(
      errorEstimate,
    );
  }
});

test("the error bound is infinite at a pole, covers a kink, and counts rounded decimals", () => {
  const bound = (text, x, order = 0) =>
    compileFormulaWithError(derivative(text, order), X)(x).errorEstimate;
  expect(bound("sin(x)/x", 0)).toBe(Infinity);
  expect(bound("tan(pi/2)", 0)).toBe(Infinity);
  expect(bound("1/(x + 0.2 - 0.3)", 0.1)).toBe(Infinity);
  expect(bound("abs(x)", 0, 1)).toBe(1);
  expect(bound("1.0000001 - x", 1)).toBeGreaterThanOrEqual(Math.abs(1.0000001 - 1 - 1e-7));
  expect(bound("x + 1", 2)).toBe(0);
});

test("powers and tanh keep finite derivatives where a careless form would not", () => {
  expect([1, 2, 3, 4].map((order) => valueAt("x^3", 0, order))).toEqual([0, 0, 6, 0]);
  expect(valueAt("x^2.5", 0, 2)).toBe(0);
  expect(Math.abs(valueAt("tanh(x)", 1000, 5))).toBe(0);
  expect(valueAt("tanh(x)", 30, 1) / (4 * Math.exp(-60))).toBeCloseTo(1, 14);
});

test("abs, min and max follow the active branch, and take the mean slope at a kink", () => {
  expect([-2, 0, 2].map((x) => valueAt("abs(x)", x, 1))).toEqual([-1, 0, 1]);
  expect([-2, 0.5, 1, 2].map((x) => valueAt("max(x, x^2, -5)", x, 1))).toEqual([-4, 1, 1.5, 4]);
  expect([0.5, 2].map((x) => valueAt("min(x, x^3)", x, 2))).toEqual([3, 0]);
});

test("a tenth derivative stays small", () => {
  let nodes = 0;
  transformFormula(
    derivative("exp(-x^2)*sin(3x)/(1 + 25x^2) + sqrt(1 + tan(x)^2)", 10),
    () => void nodes++,
  );
  expect(nodes).toBeLessThan(1500);
});

test("work is bounded", () => {
  expect(failure(() => derivative("x", 1001)).code).toBe("too-large");
  expect(failure(() => derivative("exp(tan(x))^x", 1000)).code).toBe("too-large");
  expect(failure(() => printFormula(derivative("exp(tan(x))/x", 30))).code).toBe("too-large");
});

test("what has no derivative is refused", () => {
  const modulus = parseFormula("abs(1 + i*x)", { complex: true });
  expect(failure(() => differentiateFormula(modulus, "x")).code).toBe("not-differentiable");
  expect(failure(() => differentiateFormula(parseFormula("e^2"), "e")).code).toBe(
    "invalid-argument",
  );
  expect(failure(() => differentiateFormula(parseEquation("y(t) = 1").left, "t")).code).toBe(
    "equation-only",
  );
});

test("a kernel can be cut from an equation and differentiated by its unknown", () => {
  const [body] = parseEquation("y(t) = integral((t - s)*y(s)^3, s, 0, t)").right.operands;
  const kernel = transformFormula(body, (node) =>
    node.kind === "unknown" ? { kind: "name", name: "u" } : node,
  );
  expect(
    compileFormula(differentiateFormula(kernel, "u"), { variables: ["t", "s", "u"] })(5, 1, 2),
  ).toBe(48);
});
