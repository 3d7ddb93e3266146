import fc from "fast-check";
import * as math from "mathjs";
import { expect, test } from "vitest";
import {
  compileComplexFormula,
  compileFormula,
  compileFormulaWithError,
  differentiateFormula,
  parseFormula,
  printFormula,
  transformFormula,
} from "../src/index.js";
import { formulas, withoutEval } from "./helpers.js";

const XY = { variables: ["x", "y"] };
const FUNCTIONS =
  "sqrt exp log log10 sin cos tan sec cot asin acos atan sinh cosh tanh asinh atanh".split(" ");
const coordinate = fc.integer({ min: -2000, max: 2000 }).map((k) => k / 1000 + 0.000314);
const RUNS = 600;

/** Runs a property that returns whether it could compare, and demands that it mostly could. */
function holds(arbitraries, check) {
  let compared = 0;
  const property = fc.property(
    ...arbitraries,
    (...values) => void (compared += check(...values) ? 1 : 0),
  );
  fc.assert(property, { seed: 7, numRuns: RUNS });
  expect(compared).toBeGreaterThan(RUNS / 2);
}

function agreesAt(tree, x, y, expected) {
  const { value, errorEstimate } = compileFormulaWithError(tree, XY)(x, y);
  expect(compileFormula(tree, XY)(x, y)).toBe(value);
  expect(withoutEval(() => compileFormula(tree, XY))(x, y)).toBe(value);
  expect(compileFormula(parseFormula(printFormula(tree)), XY)(x, y)).toBe(value);
  if (errorEstimate === Infinity) return false;
  const reference = expected();
  if (!Number.isFinite(reference)) return false;
  // mathjs rounds as well, and in another order.
  expect(Math.abs(value - reference)).toBeLessThanOrEqual(100 * errorEstimate + 1e-13);
  return true;
}

test("real values agree with mathjs, and bit for bit between routes", () => {
  holds([formulas([...FUNCTIONS, "abs", "erf"]), coordinate, coordinate], (text, x, y) =>
    agreesAt(parseFormula(text), x, y, () => math.evaluate(text, { x, y })),
  );
});

test("derivatives agree with mathjs", () => {
  holds([formulas([...FUNCTIONS, "abs"]), coordinate, coordinate], (text, x, y) =>
    agreesAt(differentiateFormula(parseFormula(text), "x"), x, y, () =>
      math.derivative(text, "x", { simplify: false }).evaluate({ x, y }),
    ),
  );
});

test("a third derivative equals three first derivatives", () => {
  holds([formulas([...FUNCTIONS, "gamma", "erf"]), coordinate, coordinate], (text, x, y) => {
    const tree = parseFormula(text);
    const evaluate = (formula) => compileFormulaWithError(formula, XY)(x, y);
    const direct = evaluate(differentiateFormula(tree, "x", { order: 3 }));
    const stepwise = evaluate(
      [1, 2, 3].reduce((formula) => differentiateFormula(formula, "x"), tree),
    );
    const bound = direct.errorEstimate + stepwise.errorEstimate;
    if (bound === Infinity) return false;
    expect(Math.abs(direct.value - stepwise.value)).toBeLessThanOrEqual(bound);
    return true;
  });
});

test("complex values agree with mathjs, and bit for bit between routes", () => {
  holds(
    [formulas(FUNCTIONS), fc.array(coordinate, { minLength: 4, maxLength: 4 })],
    (template, point) => {
      // Real constants would land on branch cuts, where mathjs follows the sign of zero.
      const text = template.replace(
        /\b(pi|e)\b|(?<![\d.^]|\^-)(0\.7|[23])/g,
        (constant, _, __, place) => `(${constant} + ${0.3 + place / 997}i)`,
      );
      const tree = parseFormula(text, { complex: true });
      const f = compileComplexFormula(tree, XY);
      const [re, im] = f(point);
      expect([...withoutEval(() => compileComplexFormula(tree, XY))(point)]).toEqual([re, im]);
      const size = Math.hypot(re, im);
      // mathjs's inverse functions lose twice as many digits as their argument has before the point.
      let largest = 0;
      transformFormula(tree, (node) => {
        largest = Math.max(largest, Math.hypot(...compileComplexFormula(node, XY)(point)));
      });
      if (!(largest < 300)) return false;
      const scope = { x: math.complex(point[0], point[1]), y: math.complex(point[2], point[3]) };
      const reference = math.complex(math.evaluate(text, scope));
      if (Number.isNaN(reference.re + reference.im)) return false;
      // That leaves it eleven digits, and the rest of the formula may take two.
      expect(Math.hypot(re - reference.re, im - reference.im)).toBeLessThan(1e-9 * (1 + size));
      return true;
    },
  );
});
