import { BarykitError, checkArray, checkChoice, checkOptions, describeValue } from "@barykit/core";
import { excerpt, faultAt } from "./errors.js";
import { Parser } from "./parser.js";
import { nearestFunction } from "./spelling.js";
import { isName } from "./tokens.js";
import type { Equation, Formula, Span } from "./tree.js";
import { fold } from "./walk.js";

/** Options of `parseFormula`. */
export interface ParseFormulaOptions {
  /** Every variable and parameter. If given, any other name is an error; `[]` reads a constant. */
  readonly names?: readonly string[];
  /** Reads `i` as the imaginary unit. Default: false. */
  readonly complex?: boolean;
}

/** Options of `parseEquation`. */
export interface ParseEquationOptions {
  /** Names known to be values, so that `a(1 - y(t))` is a product and not an unknown `a`. */
  readonly parameters?: readonly string[];
  /** Reads `i` as the imaginary unit. Default: false. */
  readonly complex?: boolean;
}

/** Copies a list of distinct names. */
export function checkNames(label: string, names: readonly string[]): Set<string> {
  const seen = new Set<string>();
  const count = checkArray(label, names);
  for (let index = 0; index < count; index++) {
    const name = names[index];
    if (!isName(name) || seen.has(name)) {
      const message = `${label} holds ${describeValue(name)}. Give each name once, as a letter followed by letters, digits or _.`;
      throw new BarykitError("invalid-argument", message);
    }
    seen.add(name);
  }
  return seen;
}

/**
 * Reads a formula such as `exp(-x^2)` into a syntax tree.
 *
 * @throws `formula-syntax`, `ambiguous-formula`, `unknown-name`, `equation-only` or `too-large`,
 *   with the place marked in the message.
 */
export function parseFormula(text: string, options: ParseFormulaOptions = {}): Formula {
  checkOptions(options, ["names", "complex"]);
  const { names, complex = false } = options;
  return new Parser(text, {
    isEquation: false,
    isComplex: checkChoice("complex", complex, [true, false]),
    declared: checkNames("names", names === undefined ? [] : names),
    isClosed: names !== undefined,
  }).side("");
}

/** A name that is an unknown in one place and a value in another is a slip in one of the two. */
function refuseMixedUse(text: string, sides: readonly Formula[]): void {
  const unknowns = new Set<string>();
  const values = new Map<string, Span>();
  for (const side of sides) {
    fold(side, (node) => {
      if (node.kind === "unknown") unknowns.add(node.name);
      if (node.kind === "name" && !values.has(node.name)) values.set(node.name, node.span as Span);
      if (node.kind === "integral") values.set(node.variable, node.span as Span);
    });
  }
  for (const [name, span] of values) {
    if (!unknowns.has(name)) continue;
    const shown = excerpt(name);
    const message = `${shown} stands both with an argument and without. For an unknown, always write ${shown}(t); for a product, write ${shown}*(…).`;
    throw faultAt(text, span, "ambiguous-formula", message);
  }
}

/** In `k(1 - y(t))`, a k that is applied nowhere else is far likelier a factor than an unknown. */
function refuseHiddenFactor(text: string, sides: readonly Formula[]): void {
  const plain = new Set<string>();
  const suspects: (Formula & { kind: "unknown" })[] = [];
  for (const side of sides) {
    fold<boolean>(side, (node, operands) => {
      const holdsUnknown = operands.includes(true);
      if (node.kind !== "unknown") return holdsUnknown;
      if (holdsUnknown && node.order === 0) suspects.push(node);
      else plain.add(node.name);
      return true;
    });
  }
  const suspect = suspects.find(({ name }) => !plain.has(name));
  if (suspect === undefined) return;
  const shown = excerpt(suspect.name);
  const likely = nearestFunction(suspect.name);
  const guess = likely === undefined ? "" : ` Or did you mean ${likely}?`;
  const message = `${shown} is not a known function. For a product, write ${shown}*(…).${guess}`;
  throw faultAt(text, suspect.span as Span, "ambiguous-formula", message);
}

/**
 * Reads an equation such as `y'(t) = -integral(y(s), s, t - 1, t)`. Applied names that are
 * neither functions nor values are its unknowns.
 */
export function parseEquation(text: string, options: ParseEquationOptions = {}): Equation {
  checkOptions(options, ["parameters", "complex"]);
  const { parameters = [], complex = false } = options;
  const parser = new Parser(text, {
    isEquation: true,
    isComplex: checkChoice("complex", complex, [true, false]),
    declared: checkNames("parameters", parameters),
    isClosed: false,
  });
  const left = parser.side("=");
  const right = parser.side("");
  refuseMixedUse(text, [left, right]);
  refuseHiddenFactor(text, [left, right]);
  return Object.freeze({ kind: "equation", left, right });
}
