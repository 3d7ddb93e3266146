import fc from "fast-check";
import { expect, test } from "vitest";
import {
  compileFormula,
  freeNames,
  parseEquation,
  parseFormula,
  pointAt,
  printFormula,
  transformFormula,
} from "../src/index.js";
import { failure } from "./helpers.js";

test.each([
  ["2x", "2*x"],
  ["3(x+1)", "3*(x + 1)"],
  ["2pi", "2*pi"],
  ["2πx", "2*pi*x"],
  ["x(x+1)", "x*(x + 1)"],
  ["x(x+1)^2", "x*(x + 1)^2"],
  ["(x+1)(x-1)", "(x + 1)*(x - 1)"],
  ["ln(x)", "log(x)"],
  ["−x × 2 · y ÷ 3", "-x*2*y/3"],
  ["x²y⁻¹", "x^2*y^(-1)"],
  ["√x + √(x+1)x + 2√2/2", "sqrt(x) + sqrt(x + 1)*x + 2*sqrt(2)/2"],
  ["x**2", "x^2"],
  ["1e-3", "0.001"],
  ["1e−3", "0.001"],
  ["2e", "2*e"],
  ["2e-x", "2*e - x"],
  ["2e - 3", "2*e - 3"],
  ["2exp(x)", "2*exp(x)"],
  [".5 + 5.", "0.5 + 5"],
  ["2^3^2", "2^(3^2)"],
  ["2^-x", "2^(-x)"],
  ["(-x)^2", "(-x)^2"],
  ["x^2 sin(x)", "x^2*sin(x)"],
  ["e^(-x)sin(x)", "e^(-x)*sin(x)"],
  ["arcsin(x) + arcosh(x) + arctanh(x)", "asin(x) + acosh(x) + atanh(x)"],
  ["gamma*θ_1", "gamma*θ_1"],
  ["max(1,5,x)", "max(1, 5, x)"],
  ["\uFEFF x\u00A0+\r\n1", "x + 1"],
  ["a-(b-c)/(d/f)", "a - (b - c)/(d/f)"],
])("%s reads as %s", (text, plain) => expect(printFormula(parseFormula(text))).toBe(plain));

test("a power binds tighter than a sign, and chains run from the left", () => {
  const values = ["-3^2", "-3²", "2^-1", "8/4/2", "8-4-2", "8/4*2"].map((text) =>
    compileFormula(parseFormula(text))(),
  );
  expect(values).toEqual([-9, -9, 0.5, 1, 2, 4]);
});

test.each([
  ["sin x", "write sin(x)"],
  ["sin 2x", "write sin(2x)"],
  ["sinx", "sin(x)"],
  ["sin^2(x)", "sin(x)^2"],
  ["cos²x", "cos(x)^2"],
  ["sin^-1(x)", "asin(x)"],
  ["1,5", "1.5"],
  ["1,000", "1000"],
  ["sin(1,5)", "1.5"],
  ["|x|", "abs(x)"],
  ["1/2x", "(1/2)*x or 1/(2*x)"],
  ["1/x(x+1)", "1/(x*(x+1))"],
  ["e^2x", "(e^2)*x or e^(2*x)"],
  ["e^-2 t", "e^(-2*t)"],
  ["√2x", "√(2*x)"],
  ["√x^2", "sqrt(x)^n"],
  ["\\frac{1}{x}", "LaTeX"],
  ["e^{x}", "round brackets"],
  ["np.sin(x)", "write sin"],
  ["Math.PI", "write pi"],
  ["log 10(x)", "log10(x)"],
  ["x!", "gamma(n + 1)"],
  ["log(x, 2)", "log(x)/log(b)"],
  ["sqtr(x)", "sqrt?"],
  ["Sin(x)", "sin?"],
  ["xsin(x)", "x*sin"],
  ["pow(x, 2)", "x^y"],
  ["2 3", "operator is missing"],
  ["x 2", "operator is missing"],
  ["1.2.3", "decimal point"],
  ["1e999", "out of range"],
  ["1e-999", "out of range"],
  ["1_000", "separators"],
  ["0x10", "decimal"],
  ["1d-3", "1e-3"],
  ["(x", "never closed"],
  ["x)", "closes nothing"],
  ["", "empty"],
  ["x +", "missing"],
  ["y = x", 'no "="'],
  ["½x", "(1/2)"],
  ["𝑥", "Write x"],
  ["y(t)", "only in an equation"],
  ["y + y(t)", "only in an equation"],
  ["y'(t)", "only in an equation"],
  ["integral(s, s, 0, 1)", "only in an equation"],
  ["caputo(y(t), 1)", "only in an equation"],
  ["polygamma(n, x)", "whole number"],
])("%s is refused with the advice: %s", (text, advice) => {
  const error = failure(() => parseFormula(text));
  expect(error.name).toBe("BarykitError");
  expect(error.message).toContain(advice);
  expect(error.message).toMatch(/\n +\^+$/);
});

test("an unknown name is marked, and the likely one suggested", () => {
  const names = ["x", "y", "alpha"];
  const error = failure(() => parseFormula("2*alhpa + x", { names }));
  expect(error.code).toBe("unknown-name");
  expect(error.message).toBe('Unknown name "alhpa". Did you mean alpha?\n  2*alhpa + x\n    ^^^^^');
  expect(failure(() => parseFormula("xy", { names })).message).toContain("x*y");
  expect(failure(() => parseFormula("X", { names })).message).toContain("mean x?");
  expect(failure(() => parseFormula("2*x", { names: [] })).code).toBe("unknown-name");
});

test("an excerpt is short and holds no control character", () => {
  const { message } = failure(() =>
    parseFormula(`${"x+".repeat(500)}\u001b[2J${"+x".repeat(500)}`),
  );
  expect(message.length).toBeLessThan(250);
  expect(message).not.toContain("\u001b");
  expect(pointAt("a + b", { start: 4, end: 5 })).toBe("  a + b\n      ^");
});

test("declared names come before constants and guesses", () => {
  const names = ["e", "cost", "a"];
  expect(freeNames(parseFormula("e + cost + a(e + 1) + pi", { names }))).toEqual(names);
  expect(freeNames(parseFormula("i*x"))).toEqual(["i", "x"]);
  expect(freeNames(parseFormula("i*x", { complex: true }))).toEqual(["x"]);
  expect(failure(() => parseFormula("gamma(1 + 2)", { names: ["gamma"] })).code).toBe(
    "ambiguous-formula",
  );
});

test.each(["constructor", "__proto__", "toString", "hasOwnProperty"])(
  "%s is just a name",
  (name) => {
    expect(failure(() => parseFormula(name, { names: ["x"] })).code).toBe("unknown-name");
    expect(failure(() => parseFormula(`${name}(1)`)).code).toBe("unknown-name");
    expect(failure(() => compileFormula(parseFormula(name))).code).toBe("unknown-name");
    expect(compileFormula(parseFormula(name), { variables: [name] })(3)).toBe(3);
    expect(compileFormula(parseFormula(name), { parameters: { [name]: 4 } })()).toBe(4);
  },
);

test("a tree is frozen plain data that knows its place", () => {
  const text = "1 - 2sin(x)";
  const tree = parseFormula(text);
  expect(JSON.parse(JSON.stringify(tree))).toEqual(tree);
  const pieces = [];
  transformFormula(tree, (node) => {
    pieces.push(text.slice(node.span.start, node.span.end));
    expect([node, ...Object.values(node)].every(Object.isFrozen)).toBe(true);
  });
  expect(pieces).toEqual(["1", "2", "x", "sin(x)", "2sin(x)", text]);
});

test.each([
  ["y(t) = 1 - integral(exp(s - t)*y(s)^3, s, 0, t)", ["t"]],
  ["y'(t) = y(t)*(a - y(t - 1) - integral(exp(s - t)*y(s), s, t - 1, t))", ["t", "a"]],
  ["caputo(u(x), alpha) + u''(x) = integral(u(s), s, 0, s)", ["x", "alpha", "s"]],
  ["I'(t) = beta*S(t)*I(t) - gamma*I(t)", ["t", "beta", "gamma"]],
  ["y'(3) + 2*y(3) = 1", []],
  ["y'(t) = y(t - y(t))", ["t"]],
])("the equation %s prints as it was typed", (text, names) => {
  expect(printFormula(parseEquation(text))).toBe(text);
  expect(freeNames(parseEquation(text))).toEqual(names);
});

test("in an equation, the independent variable and parameters multiply", () => {
  const equation = parseEquation("y″(t) = t(1 - t) + a(1 - y(t))y(t)", { parameters: ["a"] });
  expect(printFormula(equation)).toBe("y''(t) = t*(1 - t) + a*(1 - y(t))*y(t)");
  expect(equation.left).toMatchObject({ kind: "unknown", name: "y", order: 2 });
});

test.each([
  ["y(t)", 'needs "="'],
  ["y(t) == 1", 'one "="'],
  ["y' = y(t)", "y'(t)"],
  ["y'(t) = -y", "y(t)"],
  ["dy/dt = 1", "y'(t)"],
  ["y(t) = a + a(t + 1)", "a*(…)"],
  ["y(t) = integral(y(s), 0, t)", "integral(body"],
  ["caputo(t, 1) = 0", "unknown first"],
  ["sin'(t) = 1", "prime"],
  ["y(t) = texp(-t)", "t*exp"],
  ["y(t) = Exp(t)", "exp?"],
  ["y²(t) = 1", "y(t)^2"],
  ["y(t) = y^3(t)", "y(t)^3"],
  ["y'(t) = -k(y(t) - 1)", "k*(…)"],
  ["y'(t) = sqtr(y(t))", "sqrt?"],
])("the equation %s is refused with the advice: %s", (text, advice) => {
  expect(failure(() => parseEquation(text)).message).toContain(advice);
});

test("length and nesting are limited", () => {
  const texts = ["(", "-", "√", "x^", "sin(", "+"].map((piece) => `${piece.repeat(10_000)}x`);
  for (const text of [...texts, "x+".repeat(60_000)])
    expect(failure(() => parseFormula(text)).code).toBe("too-large");
  expect(printFormula(parseFormula(`${"(".repeat(199)}x${")".repeat(199)}`))).toBe("x");
});

test("any text gives a tree that survives printing, or a BarykitError", () => {
  const words = [
    ..."xyte12.,+-*/^(())='√²⁻π |\\",
    "sin",
    "min(",
    "gamma",
    "y(t)",
    "integral(",
    "caputo(",
    "1e",
    "ln(",
    "__proto__",
  ];
  const texts = fc.oneof(
    {
      weight: 9,
      arbitrary: fc
        .array(fc.constantFrom(...words), { maxLength: 9 })
        .map((parts) => parts.join("")),
    },
    { weight: 1, arbitrary: fc.string({ unit: "binary" }) },
  );
  let trees = 0;
  const check = (parse, text) => {
    let printed;
    try {
      printed = printFormula(parse(text));
    } catch (error) {
      return expect(error.name, error.stack).toBe("BarykitError");
    }
    trees++;
    expect(printFormula(parse(printed))).toBe(printed);
  };
  fc.assert(
    fc.property(texts, (text) => {
      check(parseFormula, text);
      check(parseEquation, `y(t) = ${text}`);
    }),
    { seed: 1, numRuns: 5000 },
  );
  expect(trees).toBeGreaterThan(300);
});
