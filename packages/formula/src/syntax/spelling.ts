import { excerpt } from "./errors.js";
import { findFunction, UNARY_FUNCTIONS, type FunctionName } from "./tree.js";

/** What people call a function that we lack, and what to write for it. */
const SUBSTITUTES: Readonly<Record<string, string>> = {
  pow: "x^y",
  power: "x^y",
  lg: "log10(x) or log2(x)",
  sqr: "sqrt(x) or x^2",
  fabs: "abs(x)",
  tg: "tan(x)",
  factorial: "gamma(n + 1)",
  sinc: "sin(x)/x or sin(pi*x)/(pi*x)",
  heaviside: "(1 + sign(x))/2",
  lgamma: "log(gamma(x))",
  gammaln: "log(gamma(x))",
  int: "integral(body, variable, from, to), in an equation",
  integrate: "integral(body, variable, from, to), in an equation",
  diff: "y'(t), in an equation",
};

/** The function that a name stands for, under any of its accepted spellings. */
export function functionNamed(name: string): FunctionName | undefined {
  if (name === "ln") return "log";
  if (name === "sgn") return "sign";
  if (name === "Γ") return "gamma";
  return findFunction(name.replace(/^ar(?:c(?=(?:sin|cos|tan)h?$)|(?=(?:sin|cos|tan)h$))/, "a"));
}

/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const swap = isSwap ? rows[i - 2][j - 2] + 1 : Infinity;
      row.push(Math.min(change, swap, rows[i - 1][j] + 1, row[j - 1] + 1));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

/** Longer words are no slip of the hand, and comparing them would take quadratic time. */
const LONGEST_SLIP = 30;

function nearest(name: string, candidates: readonly string[]): string | undefined {
  if (name.length > LONGEST_SLIP) return undefined;
  // Any one letter is one edit from any other, so only its case can be a slip.
  let least = name.length === 1 ? 1 : name.length <= 4 ? 2 : 3;
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate.length > LONGEST_SLIP) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits >= least) continue;
    least = edits;
    best = candidate;
  }
  return best;
}

function splitInTwo(
  name: string,
  join: (a: string, b: string) => string | false,
): string | undefined {
  for (let cut = Math.min(name.length - 1, LONGEST_SLIP); cut > 0; cut--) {
    const joined = join(name.slice(0, cut), name.slice(cut));
    if (joined) return joined;
  }
  return undefined;
}

/** What a name such as `sinx`, `pix` or `PI` surely means, though it could be a variable. */
export function disguisedValue(name: string): string | undefined {
  if (name.toLowerCase() === "pi") return "pi";
  if (name.length > LONGEST_SLIP) return undefined;
  return splitInTwo(name, (head, tail) => {
    if (head === "pi") return /^[xt]$/.test(tail) && `pi*${tail}`;
    const isArgument = /^(?:\d*[a-zθ]|\d+|pi)$/.test(tail);
    // gamma1 and gammax are parameters in many models.
    return (
      isArgument && head !== "gamma" && head !== "Γ" && !!functionNamed(head) && `${head}(${tail})`
    );
  });
}

/** What an applied name such as `Sin`, `xsin` or `pow` surely means, though it could be an unknown. */
export function disguisedFunction(
  name: string,
  isValue: (name: string) => boolean,
): string | undefined {
  const lower = name.toLowerCase();
  if (Object.hasOwn(SUBSTITUTES, lower)) return SUBSTITUTES[lower];
  if (functionNamed(lower) || lower === "integral" || lower === "caputo") return lower;
  return splitInTwo(
    name,
    (head, tail) => isValue(head) && !!functionNamed(tail) && `${head}*${tail}`,
  );
}

/** The message for a name that has no value. */
export function unknownName(name: string, known: readonly string[]): string {
  const values = [...known, "pi", "e"];
  const product = splitInTwo(name, (head, tail) => {
    if (!values.includes(head)) return false;
    return values.includes(tail)
      ? `${head}*${tail}`
      : /^\d+$/.test(tail) && `${head}^${tail} or ${head}*${tail}`;
  });
  const likely =
    nearest(
      name,
      known.filter((other) => other.length > 1),
    ) ??
    product ??
    disguisedValue(name) ??
    nearest(name, values);
  const opening = `Unknown name "${excerpt(name)}".`;
  if (likely !== undefined) return `${opening} Did you mean ${excerpt(likely)}?`;
  if (name === "i") return `${opening} The imaginary unit is only known in complex problems.`;
  const list = values.slice(0, 12).map(excerpt).join(", ");
  return `${opening} The names here are ${list}${values.length > 12 ? ", …" : ""}.`;
}

/** The function whose name is a slip away, if there is one. */
export function nearestFunction(name: string): string | undefined {
  return nearest(name, [
    ...UNARY_FUNCTIONS,
    "min",
    "max",
    "ln",
    "polygamma",
    "arcsin",
    "arccos",
    "arctan",
  ]);
}
