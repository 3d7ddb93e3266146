// Tells a file from a formula.
import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";

/** An extension, but not the exponent of 1.e3 or another language's np.pi. */
const EXTENSION = /(?<!\b(?:np|numpy|math|Math))\.(?!e\d+$)\p{L}[\p{L}\d]*\s*$/u;
const PATH_START = /^(?:\.{0,2}[/\\](?!\p{L}+[({ ])|~|[a-z]:[/\\])/iu;
/** Nothing in it that only a formula would have. */
const PATH_CHARACTERS = /^[\p{L}\d_.][\p{L}\d_./\\ -]*$/u;
const GREEK =
  /^(?:alpha|beta|gamma|delta|epsilon|zeta|eta|theta|iota|kappa|lambda|rho|sigma|tau|phi|chi|psi|omega)$/i;

function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** Whether the text could be a file's name: a path's characters, with a word that is no symbol. */
export function mayBePath(text: string): boolean {
  const words = text.match(/\p{L}{3,}/gu) ?? [];
  return PATH_CHARACTERS.test(text) && words.some((word) => !GREEK.test(word));
}

/** Whether an operand names a file, which need not exist. Anything else is tried as a formula. */
export function namesFile(text: string): boolean {
  if (text === "-" || EXTENSION.test(text) || PATH_START.test(text)) return true;
  // A folder called x or t must not get in the way of x or t/2.
  if (existsSync(text) && !isFolder(text)) return true;
  return mayBePath(text) && (isFolder(text) || (text.includes("/") && isFolder(dirname(text))));
}
