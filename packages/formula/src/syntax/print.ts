import { BarykitError } from "@barykit/core";
import type { Equation, Formula } from "./tree.js";
import { fold, sidesOf } from "./walk.js";

/** Text cannot share subtrees, so a small high derivative can be astronomically long. */
const LONGEST_PRINT = 1_000_000;

// How tightly a piece of text holds together.
const SUM = 0;
const SIGNED_PRODUCT = 1;
const PRODUCT = 2;
const SIGNED = 3;
const POWER = 4;
const ATOM = 5;

interface Piece {
  readonly text: string;
  readonly binding: number;
}

function bracket({ text, binding }: Piece, least: number): string {
  return binding < least ? `(${text})` : text;
}

/** Joins by concatenation, which engines do without copying, so that deep trees take linear time. */
function join(parts: readonly string[], separator: (index: number) => string): string {
  return parts.reduce((text, part, index) => text + separator(index) + part);
}

function applied(name: string, parts: readonly string[]): Piece {
  return { text: `${name}(${join(parts, () => ", ")})`, binding: ATOM };
}

function printNode(node: Formula, operands: Piece[]): Piece {
  const texts = operands.map(({ text }) => text);
  if (texts.reduce((length, text) => length + text.length, 0) > LONGEST_PRINT) {
    const message = `Written out, the formula has over ${LONGEST_PRINT} characters. Compile it and evaluate it instead.`;
    throw new BarykitError("too-large", message);
  }
  switch (node.kind) {
    case "number": {
      const text = Object.is(node.value, -0) ? "-0" : String(node.value);
      return { text, binding: text.startsWith("-") ? SIGNED : ATOM };
    }
    case "constant":
    case "name":
      return { text: node.name, binding: ATOM };
    case "negate":
      // (−a)·b and −(a·b) are the same double, so a product needs no brackets.
      if (operands[0].binding === PRODUCT) return { text: `-${texts[0]}`, binding: SIGNED_PRODUCT };
      return { text: `-${bracket(operands[0], POWER)}`, binding: SIGNED };
    case "sum": {
      const terms = operands.map((term, k) => bracket(term, k === 0 ? SUM : SIGNED_PRODUCT));
      return { text: join(terms, (k) => ` ${node.operators[k]} `), binding: SUM };
    }
    case "product": {
      const factors = operands.map((factor, k) =>
        bracket(factor, k === 0 ? SIGNED_PRODUCT : POWER),
      );
      const isSigned = operands[0].binding === SIGNED || operands[0].binding === SIGNED_PRODUCT;
      return {
        text: join(factors, (k) => node.operators[k]),
        binding: isSigned ? SIGNED_PRODUCT : PRODUCT,
      };
    }
    case "power":
      return {
        text: `${bracket(operands[0], ATOM)}^${bracket(operands[1], ATOM)}`,
        binding: POWER,
      };
    case "call":
      return applied(node.name, texts);
    case "unknown":
      return applied(node.name + "'".repeat(node.order), texts);
    case "integral":
      return applied("integral", [texts[0], node.variable, texts[1], texts[2]]);
    case "caputo":
      return applied("caputo", texts);
  }
}

/** Writes a tree as text that parses back to a tree with the same values, bit for bit. */
export function printFormula(tree: Formula | Equation): string {
  return sidesOf(tree)
    .map((side) => fold(side, printNode).text)
    .join(" = ");
}
