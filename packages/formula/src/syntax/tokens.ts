import { BarykitError } from "@barykit/core";
import { checkText, excerpt, faultAt } from "./errors.js";
import type { Span } from "./tree.js";

/** A word of the language. `text` is its plain spelling: `*` for `×`, `pi` for `π`. */
export interface Token extends Span {
  readonly kind: "number" | "name" | "superscript" | "primes" | "symbol" | "end";
  readonly text: string;
}

/** Room for a series of thousands of terms, and still parsed in a moment. */
const LONGEST_TEXT = 100_000;

// π is a word of its own, so that 2πx is a product. U+1D400–1D7FF are typeset look-alikes.
const LETTER = "(?![πℯ\\u{1D400}-\\u{1D7FF}])[\\p{Lu}\\p{Ll}\\p{Lo}_]";
const NAME = `${LETTER}(?:${LETTER}|[0-9₀-₉\\p{Mn}])*`;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const PATTERNS: readonly (readonly [Token["kind"], string])[] = [
  ["number", "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+−–]?\\d+)?"],
  ["name", `[π𝜋]|${NAME}`],
  ["superscript", "[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+"],
  ["primes", "['′’″‴]+"],
  ["symbol", "\\*\\*|[-+*/^(),=√−–×·⋅∙∗÷∕⁄]"],
];

const WHOLE_NAME = /* @__PURE__ */ new RegExp(`^${NAME}$`, "u");

/** Whether `text` is one name of the language. */
export function isName(text: unknown): text is string {
  return typeof text === "string" && WHOLE_NAME.test(text);
}

function plainSpelling(kind: Token["kind"], raw: string): string {
  if (kind === "name") return raw === "π" || raw === "𝜋" ? "pi" : raw;
  if (kind === "primes") return raw.normalize("NFKC").replace(/./g, "'");
  if (kind === "superscript") {
    return raw.replace(/./g, (c) => "0123456789-+"[SUPERSCRIPTS.indexOf(c)]);
  }
  return raw
    .replace("**", "^")
    .replace(/[−–]/, "-")
    .replace(/[×·⋅∙∗]/, "*")
    .replace(/[÷∕⁄]/, "/");
}

function adviceFor(character: string): string {
  if ("\\$".includes(character)) {
    return "LaTeX is not read. Write (a)/(b) for \\frac{a}{b}, sin(x) for \\sin x and pi for \\pi.";
  }
  if ("{}[]".includes(character)) return "Group with round brackets only, as in e^(-x).";
  if (character === "|") return "Write abs(x) for |x|.";
  if (character === "!") return "Write gamma(n + 1) for n!.";
  if (character === "°") return "Angles are in radians. Write 30*pi/180 for 30°.";
  if (character === "%") return "Write 0.05 for 5%. There is no remainder operator.";
  if (character === "∫") return "In an equation, write integral(body, variable, from, to).";
  if (character === "∛") return "Write cbrt(x) for ∛x.";
  if (character === '"') return "Leave out quotation marks, and write y''(t) with two apostrophes.";
  if (character === ";") return "Give one formula, and separate arguments with commas.";
  if ("<>≤≥?".includes(character)) return "There are no comparisons. Use min, max, abs or sign.";
  if (character === ".") return "Write * for a product, and a digit after a decimal point.";
  const plain = character.normalize("NFKC").replace("⁄", "/");
  if (/^\d+\/\d+$/.test(plain)) return `Write (${plain}) for ${character}.`;
  if (/^[\p{Lm}⁻⁺⁽]/u.test(character)) return "Write this exponent with ^, as in e^(-x).";
  if (plain !== character && /^[!-~]+$/.test(plain)) return `Write ${plain} for ${character}.`;
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
  return `The character U+${code} has no meaning in a formula. Remove it.`;
}

/** Refuses a word that is well formed itself, but is the start of something we do not read. */
function checkWord(text: string, token: Token): void {
  const rest = text.slice(token.end, token.end + 40);
  const refuse = (message: string): never => {
    throw faultAt(text, token, "formula-syntax", message);
  };
  const member = token.kind === "name" ? /^(?:\.[A-Za-z]\w*)+/.exec(rest) : null;
  if (
    member &&
    /^(np|numpy|math|cmath|scipy|sp|special|sympy|mp|mpmath|torch|jnp)$/i.test(token.text)
  ) {
    refuse(`Leave out the library's name: write ${member[0].split(".").at(-1)?.toLowerCase()}.`);
  }
  if (token.kind !== "number") return;
  if (/^\.\d/.test(rest)) {
    refuse("A number has one decimal point at most, and none in its exponent.");
  }
  if (/^[_'’]\d/.test(rest)) refuse("Write numbers without separators, as in 1000000 or 1e6.");
  if (token.text === "0" && /^[xbo]\d/i.test(rest)) refuse("Write numbers in decimal.");
  if (/^[dD][-+]?\d/.test(rest)) {
    refuse("Write e for a power of ten, as in 1e-3, or * for a product.");
  }
  const value = Number(token.text);
  if (value === Infinity || (value === 0 && /^[0.]*[1-9]/.test(token.text))) {
    refuse(`The number ${excerpt(token.text)} is out of range. Keep sizes within 1e-323 to 1e308.`);
  }
}

/** Cuts the text into tokens. The last has the kind `end`. */
export function tokenize(text: string): Token[] {
  checkText(text);
  if (text.length > LONGEST_TEXT) {
    const message = `The text has ${text.length} characters. Use at most ${LONGEST_TEXT}.`;
    throw new BarykitError("too-large", message);
  }
  const words = PATTERNS.map(([, pattern]) => `(${pattern})`).join("|");
  const scanner = new RegExp(`${words}|[\\s\\u200B\\u2062]+`, "uy");
  const tokens: Token[] = [];
  for (let start = 0; start < text.length; start = scanner.lastIndex) {
    const match = scanner.exec(text);
    if (match === null) {
      const [character] = text.slice(start, start + 2);
      const advice = adviceFor(character);
      throw faultAt(text, { start, end: start + character.length }, "formula-syntax", advice);
    }
    const kind = PATTERNS.find((_, index) => match[index + 1] !== undefined)?.[0];
    if (kind === undefined) continue;
    const token = { kind, text: plainSpelling(kind, match[0]), start, end: scanner.lastIndex };
    checkWord(text, token);
    tokens.push(token);
  }
  tokens.push({ kind: "end", text: "", start: text.length, end: text.length });
  return tokens;
}
