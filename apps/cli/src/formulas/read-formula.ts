// Loaded only when an operand is a formula.
import { BarykitError, describeValue, type Warning } from "@barykit/core";
import { freeNames, parseFormula, transformFormula, type Formula } from "@barykit/formula";
import type { Axis } from "../axis/axis.js";
import { listed } from "../text/words.js";
import { readParameters, type Parameters } from "./constants.js";
import { mayBePath } from "./operand.js";

/** A formula in one variable, which names the axis. Its parameters have become numbers. */
export interface TypedFormula {
  readonly text: string;
  readonly tree: Formula;
  readonly axis: Axis;
  readonly parameters: Parameters;
  readonly warnings: Warning[];
}

const USUAL_VARIABLES = ["x", "t"];

function tooManyNames(names: readonly string[]): BarykitError {
  const variable = USUAL_VARIABLES.find((name) => names.includes(name)) ?? names.at(-1);
  const settings = names.filter((name) => name !== variable).map((name) => `--set ${name}=1`);
  const message = `The formula has ${names.length} names without a value (${listed(names)}), and only one can be the variable. Give the others values, as in ${settings.slice(0, 3).join(" ")}.`;
  return new BarykitError("too-many-variables", message);
}

function noSuchFile(text: string, more: string): BarykitError {
  return new BarykitError("cannot-read", `Cannot read ${text}: no such file. ${more}`);
}

function bind(text: string, parameters: Parameters): { tree: Formula; bound: Set<string> } {
  const bound = new Set<string>();
  const tree = transformFormula(parseFormula(text), (node) => {
    const isNamed = node.kind === "name" || node.kind === "constant";
    if (!isNamed || !Object.hasOwn(parameters, node.name)) return node;
    bound.add(node.name);
    return { kind: "number", value: parameters[node.name] };
  });
  const names = freeNames(tree);
  if (names.length > 1) throw tooManyNames(names);
  return { tree, bound };
}

/** Reads an operand that `namesFile` passed over. One that may be a misspelt file is told so. */
export async function readFormula(
  text: string,
  settings?: readonly string[],
): Promise<TypedFormula> {
  const parameters = await readParameters(settings);
  const isDoubtful = mayBePath(text);
  let found: ReturnType<typeof bind>;
  try {
    found = bind(text, parameters);
  } catch (error) {
    if (!isDoubtful || !(error instanceof BarykitError)) throw error;
    throw noSuchFile(text, `If a formula was meant: ${error.message}`);
  }
  const { tree, bound } = found;
  const variable = freeNames(tree).at(0);
  const warnings: Warning[] = [];
  if (isDoubtful && variable !== undefined) {
    if (tree.kind === "name") throw noSuchFile(text, `If a formula was meant, write "(${text})".`);
    const message = `There is no such file as ${describeValue(text)}, so it was read as a formula in ${variable}. Brackets round it say so.`;
    warnings.push({ code: "read-as-formula", message });
  }
  if (variable === undefined && bound.size > 0) {
    const message = `--set gave every name a value (${listed([...bound])}), so the formula is a constant. Leave the variable unset.`;
    warnings.push({ code: "constant-formula", message });
  }
  return { text, tree, axis: { name: variable ?? "x", kind: "number" }, parameters, warnings };
}
