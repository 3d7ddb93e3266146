import { checkOptions, type Warning } from "@barykit/core";
import type { Formula } from "@barykit/formula";
import type { SolverOptions } from "@barykit/volterra";
import type { Problem } from "../types.js";
import { readConditions } from "./conditions.js";
import { frameOf } from "./frame.js";
import { kinksOf } from "./kinks.js";
import { lowerEquations } from "./lower.js";
import type { Model } from "./model.js";
import { entriesOf, itemsOf, Scope } from "./scope.js";
import { functionsOf, startOf } from "./start.js";

const LIMIT_KEYS = ["tolerance", "absoluteTolerance", "maxEvaluations"] as const;
const KEYS = [
  "equations",
  "interval",
  "parameters",
  "conditions",
  "history",
  "guess",
  "exact",
  "breakpoints",
  "method",
];

export interface Reading {
  readonly model: Model;
  readonly options: SolverOptions;
  readonly exact: ReadonlyMap<string, Formula>;
}

function optionsOf(problem: Problem, scope: Scope): SolverOptions {
  const limits = LIMIT_KEYS.filter((key) => problem[key] !== undefined).map(
    (key): [string, number] => [key, scope.number(key, problem[key])],
  );
  const method = entriesOf("method", problem.method).map(([key, value]): [string, unknown] => {
    const isFormula = typeof value === "string" && key !== "name" && key !== "asPrinted";
    return [key, isFormula ? scope.number(`method.${key}`, value) : value];
  });
  return { ...Object.fromEntries(limits), method: Object.fromEntries(method) };
}

/** Checks a problem, and puts it into the form that the classes recognise. */
export function readModel(problem: Problem): Reading {
  checkOptions(problem, [...KEYS, ...LIMIT_KEYS]);
  const scope = new Scope(problem.parameters);
  const equations = scope.statements("Equation", problem.equations);
  const statements = scope.statements("Condition", problem.conditions);
  const frame = frameOf(equations, statements, problem.interval, scope);
  const conditions = readConditions(statements, frame, scope);
  const system = lowerEquations(equations, frame, scope, conditions);
  const start = startOf(problem, system, frame, conditions, scope);
  const exact = functionsOf("exact", problem.exact, frame, scope);
  const options = optionsOf(problem, scope);

  const [from, to] = frame.interval;
  const breakpoints = new Set([
    ...itemsOf("breakpoints", problem.breakpoints).map((time) => scope.number("breakpoints", time)),
    ...kinksOf([...system.residuals, ...system.integrals.map(({ kernel }) => kernel)], from, to),
    ...kinksOf(start.history ?? [], -Infinity, from),
  ]);
  const unused = scope.unused.map((name): Warning => ({
    code: "unused-parameter",
    message: `The parameter ${name} occurs in no formula. Check its spelling.`,
  }));
  const model = {
    ...frame,
    ...system,
    ...start,
    breakpoints: [...breakpoints].sort((a, b) => a - b),
    warnings: [...start.warnings, ...unused],
  };
  return { model, options, exact };
}
