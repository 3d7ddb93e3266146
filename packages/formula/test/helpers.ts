import fc from "fast-check";
import { vi } from "vitest";
import { compileFormula, differentiateFormula, parseFormula } from "../src/index.js";

export const X = { variables: ["x"] };

export const derivative = (text, order) => differentiateFormula(parseFormula(text), "x", { order });
export const valueAt = (text, x, order = 0) => compileFormula(derivative(text, order), X)(x);

export function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

/** Runs `action` with `new Function` replaced. */
export function withFunction(replacement, action) {
  vi.stubGlobal("Function", replacement);
  try {
    return action();
  } finally {
    vi.unstubAllGlobals();
  }
}

/** Runs `action` as a content security policy without unsafe-eval would. */
export const withoutEval = (action) =>
  withFunction(function () {
    throw new EvalError("Code generation from strings disallowed");
  }, action);

/** Random text in x and y that mathjs reads as we do. Brackets are left out at random. */
export function formulas(functions) {
  return fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4, depthSize: "large" },
      fc.constantFrom("x", "y", "x", "2", "3", "0.7", "pi", "e"),
      fc
        .tuple(tie("formula"), fc.constantFrom("+", "-", "*", "/"), tie("formula"))
        .map((parts) => parts.join(" ")),
      fc
        .tuple(tie("formula"), fc.constantFrom("2", "3", "-2", "0.5", "y"))
        .map(([a, n]) => `(${a})^${n}`),
      fc
        .tuple(fc.constantFrom("-", "", ...functions), tie("formula"))
        .map(([f, a]) => `${f}(${a})`),
    ),
  })).formula;
}
