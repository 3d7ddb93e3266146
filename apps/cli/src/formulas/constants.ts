// Numbers typed as formulas, such as pi/2. The formula library loads only if one is not plain.
import { BarykitError, checkNumber, describeValue } from "@barykit/core";
import { parsePlain } from "../text/numbers.js";

/** The values of `--set`, by name. */
export type Parameters = Readonly<Record<string, number>>;

const INFINITY = /^([+-]?)(?:inf|infinity|∞)$/i;
/** A date or a range, such as 2024-01-31, 1/2/2024 or 1-5, would pass for arithmetic. */
const NOT_ARITHMETIC = /^(?:\d+(?:-\d+)+(?:T.*)?|\d+\/\d+\/\d+)$/;

/** Reads a number, `inf` or a formula without variables. `label` names it in a refusal. */
export async function readConstant(
  label: string,
  typed: string,
  parameters: Parameters = {},
): Promise<number> {
  const text = typed.trim().replace(/−/g, "-");
  const plain = parsePlain(text);
  if (Number.isFinite(plain)) return plain;
  const infinity = INFINITY.exec(text);
  if (infinity) return infinity[1] === "-" ? -Infinity : Infinity;
  const refusal = (reason: string, code = "invalid-argument"): BarykitError =>
    new BarykitError(code, `${label} cannot read ${describeValue(typed)}. ${reason}`);
  if (NOT_ARITHMETIC.test(text)) {
    throw refusal(
      "It looks like a date or a range, but a number is needed. Put arithmetic in brackets.",
    );
  }
  const { compileFormula, parseFormula } = await import("@barykit/formula");
  let value: number;
  try {
    const tree = parseFormula(text, { names: Object.keys(parameters) });
    value = compileFormula(tree, { parameters })();
  } catch (error) {
    if (!(error instanceof BarykitError)) throw error;
    throw refusal(`Give a number, or a formula such as pi/2. ${error.message}`, error.code);
  }
  if (Number.isFinite(value)) return value;
  throw refusal(`Its value is ${value}. Give a finite number.`);
}

/** The same, for a flag that must be finite and above `least`. */
export async function readFinite(
  label: string,
  text: string,
  parameters?: Parameters,
  least?: number,
): Promise<number> {
  return checkNumber(label, await readConstant(label, text, parameters), least);
}

/** Splits a list at its commas, but for those within brackets, as in `max(1,2)`. */
export function splitList(text: string): string[] {
  const items = [""];
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    if (character === ")") depth--;
    if (character === "," && depth <= 0) items.push("");
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}

/** Reads every `--set NAME=VALUE`. A value may use the names set before it. */
export async function readParameters(settings: readonly string[] = []): Promise<Parameters> {
  let parameters: Parameters = {};
  for (const setting of settings) {
    const match = /^\s*(\p{L}[\p{L}\d_]*)\s*=([^=]+)$/u.exec(setting);
    if (!match) {
      const message = `--set must be one NAME=VALUE, such as a=1.5, but it is ${describeValue(setting)}.`;
      throw new BarykitError("invalid-argument", message);
    }
    const [, name, text] = match;
    parameters = { ...parameters, [name]: await readFinite(`--set ${name}`, text, parameters) };
  }
  return parameters;
}
