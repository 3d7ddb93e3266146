import { expect, test } from "vitest";
import {
  compileComplexFormula,
  compileFormula,
  compileFormulaWithError,
  differentiateFormula,
  freeNames,
  parseFormula,
  printFormula,
} from "../src/index.js";
import { failure, withFunction, withoutEval, X } from "./helpers.js";

const routes = [
  ["generated code", (action) => action()],
  ["closures", withoutEval],
];

test.each(routes)("%s: variables go by position and parameters by name", (_, route) => {
  const options = { variables: ["t", "unused", "s"], parameters: { a: -2, spare: 1 } };
  expect(route(() => compileFormula(parseFormula("a^t - s - a"), options))(3, 0, 1)).toBe(-7);
  expect(route(() => compileFormula(parseFormula("2*pi")))()).toBe(2 * Math.PI);
  expect(route(() => compileFormula(parseFormula("x/-0"), X))(1)).toBe(-Infinity);
});

test.each(routes)("%s: a complex result goes to out, which may be the input", (_, route) => {
  const tree = parseFormula("c*x^2 + sqrt(-4) + i", { complex: true });
  const f = route(() => compileComplexFormula(tree, { ...X, parameters: { c: { re: 0, im: 2 } } }));
  const z = Float64Array.of(1, 2);
  expect(f(z, z)).toBe(z);
  expect([...z]).toEqual([-8, -3]);
  const g = route(() => compileComplexFormula(parseFormula("max(x, 1)"), X));
  expect([...g([3, 0]), ...g([3, 1])]).toEqual([3, 0, NaN, NaN]);
});

test.each(routes)("%s: a long flat sum passes through everything", (_, route) => {
  const count = 12_000;
  const tree = parseFormula(Array.from({ length: count }, (_, k) => `${k}x`).join("+"));
  const total = (count * (count - 1)) / 2;
  expect(route(() => compileFormula(tree, X))(2)).toBe(2 * total);
  expect([...route(() => compileComplexFormula(tree, X))([1, 2])]).toEqual([total, 2 * total]);
  expect(compileFormulaWithError(tree, X)(1).value).toBe(total);
  expect(printFormula(differentiateFormula(tree, "x"))).toBe(String(total));
  expect(freeNames(tree)).toEqual(["x"]);
});

test("a deep tree from a caller passes through everything", () => {
  const x = { kind: "name", name: "x" };
  let tree = x;
  for (let k = 1; k < 20_000; k++)
    tree = { kind: "sum", operators: ["+", "+"], operands: [x, tree] };
  expect(compileFormula(tree, X)(1)).toBe(20_000);
  expect(printFormula(differentiateFormula(tree, "x"))).toBe("20000");
  expect(printFormula(tree).split("x")).toHaveLength(20_001);
  expect(freeNames(tree)).toEqual(["x"]);
});

test("generated code holds no name of the user's", () => {
  const Original = Function;
  const sources = [];
  const record = function (...parts) {
    sources.push(parts.join());
    return new Original(...parts);
  };
  const options = { variables: ["secretA"], parameters: { secretB: 2 } };
  for (const compile of [compileFormula, compileComplexFormula]) {
    withFunction(record, () => compile(parseFormula("sin(secretA)*secretB"), options));
  }
  expect(sources).toHaveLength(2);
  expect(sources.join()).not.toContain("secret");
});

test("faulty trees are refused by every pass", () => {
  const x = { kind: "name", name: "x" };
  const cycle = { kind: "negate", operands: [] };
  cycle.operands.push(cycle);
  const trees = [
    null,
    "x + 1",
    cycle,
    { kind: "number", value: "1 + 1" },
    { kind: "name", name: "x + 1" },
    { kind: "constant", name: "Math" },
    { kind: "call", name: "constructor", operands: [x] },
    { kind: "call", name: "sin", operands: [x, x] },
    { kind: "sum", operators: ["+", ","], operands: [x, x] },
    { kind: "sum", operators: [], operands: [] },
    { kind: "power", operands: [x, undefined] },
  ];
  const passes = [
    (tree) => compileFormula(tree, X),
    (tree) => compileComplexFormula(tree, X),
    (tree) => differentiateFormula(tree, "x"),
    printFormula,
    freeNames,
  ];
  for (const tree of trees)
    for (const pass of passes) expect(failure(() => pass(tree)).code).toBe("invalid-argument");
});

test.each([
  { variable: ["x"] },
  { variables: "x" },
  { variables: ["x", "x"] },
  { ...X, parameters: { x: 1 } },
  { ...X, parameters: { a: "1" } },
  { ...X, parameters: { a: NaN } },
  { ...X, parameters: new Map() },
  { ...X, parameters: { e: 0.5 } },
])("the options %j are refused", (options) => {
  expect(failure(() => compileFormula(parseFormula("e*x"), options)).code).toBe("invalid-argument");
});
