// Gives each component its value at the start, its history and its guess.
import { BarykitError, describeValue, type Warning } from "@barykit/core";
import { differentiateFormula, type Formula } from "@barykit/formula";
import { hasRole, indexOf, T } from "../algebra/symbols.js";
import { constantOf, difference, namesOf, number, withValue } from "../algebra/trees.js";
import type { Problem } from "../types.js";
import type { Conditions } from "./conditions.js";
import { primed, type Component, type Frame, type Start, type System } from "./model.js";
import { entriesOf, type Scope } from "./scope.js";

/** The formulas under `history`, `guess` or `exact`, by unknown. */
export function functionsOf(
  key: string,
  given: unknown,
  { unknowns, variable }: Frame,
  scope: Scope,
): Map<string, Formula> {
  const entries = entriesOf(key, given).map(([name, formula]): [string, Formula] => {
    if (unknowns.has(name)) return [name, scope.function(`${key}.${name}`, formula, variable)];
    const message = `${key} names ${describeValue(name)}, but the unknowns are ${[...unknowns.keys()].join(", ")}.`;
    throw new BarykitError("unknown-name", message);
  });
  return new Map(entries);
}

/** The components whose values before the interval are read. */
function rememberedOf({ residuals, integrals }: System): Set<number> {
  const windowed = integrals.filter(({ window }) => window !== undefined);
  const names = [...residuals, ...windowed.map(({ kernel }) => kernel)].flatMap(namesOf);
  return new Set(names.filter((name) => hasRole(name, "delayed", "inner")).map(indexOf));
}

function formulaOf(
  functions: ReadonlyMap<string, Formula>,
  { unknown, order, delay }: Component,
): Formula | undefined {
  const tree = functions.get(unknown);
  const derivative = tree && differentiateFormula(tree, "t", { order });
  return derivative && withValue(derivative, "t", difference(T, number(delay)));
}

export function startOf(
  problem: Problem,
  system: System,
  frame: Frame,
  conditions: Conditions,
  scope: Scope,
): Start {
  const { components } = system;
  const { variable } = frame;
  const [start] = frame.interval;
  const atStart = (tree: Formula | undefined): number | undefined =>
    tree && constantOf(withValue(tree, "t", number(start)));
  const conditionOf = ({ unknown, order, delay }: Component): number | undefined =>
    delay > 0 ? undefined : conditions.values.get(primed(unknown, order))?.value;
  const given = new Map([
    ...functionsOf("history", problem.history, frame, scope),
    ...conditions.histories,
  ]);
  const guesses = functionsOf("guess", problem.guess, frame, scope);
  const warnings: Warning[] = [];

  const remembered = rememberedOf(system);
  const lookedBack = new Set([...remembered].map((index) => components[index].unknown));
  const histories = new Map(given);
  for (const unknown of lookedBack) {
    if (histories.has(unknown)) continue;
    const value = conditions.values.get(unknown)?.value;
    if (value === undefined) {
      const message = `The equations need ${unknown} before ${variable} = ${start}. Give it as --with "${unknown}(${variable}) = 1" on the command line, or as history: { ${unknown}: 1 } in a problem.`;
      throw new BarykitError("missing-history", message);
    }
    histories.set(unknown, number(value));
    const message = `No history was given, so ${unknown} is taken as ${value} for all ${variable} before ${start}. For another, give a condition such as ${unknown}(${variable}) = 0.`;
    warnings.push({ code: "constant-history", message });
  }
  for (const unknown of given.keys()) {
    const isStartValue = frame.unknowns.get(unknown)! > 0 && !conditions.values.has(unknown);
    if (lookedBack.has(unknown) || isStartValue) continue;
    const message = `The history of ${unknown} is not used: no delay or window reads it.`;
    warnings.push({ code: "unused-history", message });
  }

  const initial = components.map((component) => {
    if (!component.isDifferential) return undefined;
    const value = conditionOf(component) ?? atStart(formulaOf(given, component));
    if (Number.isFinite(value)) return value;
    const example = `"${primed(component.unknown, component.order)}(${start}) = 1"`;
    const message = `A value at the start is missing. Give it as --with ${example} on the command line, or as conditions: [${example}] in a problem.`;
    throw new BarykitError("missing-condition", message);
  });
  const hints = components.map((component) =>
    [
      atStart(formulaOf(guesses, component)),
      conditionOf(component),
      atStart(formulaOf(histories, component)),
    ].find(Number.isFinite),
  );
  // A history that is never read joins the start, so that the solver sees no jump there.
  const history = components.map((component, index) =>
    remembered.has(index) ? formulaOf(histories, component)! : number(initial[index] ?? 0),
  );
  const looksBack = system.delays.length > 0 || system.integrals.some(({ window }) => window);
  const isCheckable = (name: string): boolean =>
    frame.unknowns.get(name) === 0 && (given.has(name) || !lookedBack.has(name));
  const expected = [...conditions.values].filter(([name]) => isCheckable(name));
  return {
    initial,
    guess: hints.some((hint) => hint !== undefined) ? hints.map((hint) => hint ?? 1) : undefined,
    history: looksBack ? history : undefined,
    expected: new Map(expected.map(([name, { value }]) => [name, value])),
    warnings,
  };
}
