/** Where a node stands in its text: `text.slice(start, end)`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Functions of one argument. */
export const UNARY_FUNCTIONS = [
  "sqrt",
  "cbrt",
  "exp",
  "expm1",
  "log",
  "log1p",
  "log2",
  "log10",
  "sin",
  "cos",
  "tan",
  "sec",
  "csc",
  "cot",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "sech",
  "csch",
  "coth",
  "asinh",
  "acosh",
  "atanh",
  "abs",
  "sign",
  "gamma",
  "digamma",
  "erf",
  "erfc",
] as const;

/** The functions of the language, by the names that trees use. */
export type FunctionName = (typeof UNARY_FUNCTIONS)[number] | "min" | "max" | "polygamma";

/** Returns our own copy of a function's name, or undefined for any other value. */
export function findFunction(name: unknown): FunctionName | undefined {
  const others = ["min", "max", "polygamma"] as const;
  return UNARY_FUNCTIONS.find((own) => own === name) ?? others.find((own) => own === name);
}

/** n! overflows beyond this order. */
export const HIGHEST_POLYGAMMA = 170;

/** Says what is wrong with the arguments of a call, if anything is. */
export function argumentFault(
  name: FunctionName,
  operands: readonly Formula[],
): string | undefined {
  if (name === "min" || name === "max") {
    return operands.length >= 2 ? undefined : `${name} takes two arguments or more.`;
  }
  if (name !== "polygamma") {
    return operands.length === 1 ? undefined : `${name} takes one argument.`;
  }
  const order = operands.length === 2 && operands[0]?.kind === "number" ? operands[0].value : NaN;
  if (Number.isInteger(order) && order >= 0 && order <= HIGHEST_POLYGAMMA) return undefined;
  return `Write polygamma(n, x) with a whole number from 0 to ${HIGHEST_POLYGAMMA} for n.`;
}

/**
 * A syntax tree: plain, immutable data. Every node but a leaf keeps its children in `operands`.
 * Parsed nodes have a `span`; nodes made by differentiation have none, and may be shared.
 *
 * Sums and products are flat and are read from left to right. `operators[k]` stands before
 * `operands[k]`, and the first is always `+` or `*`.
 */
export type Formula = { readonly span?: Span } & (
  | { readonly kind: "number"; readonly value: number }
  | { readonly kind: "constant"; readonly name: "pi" | "e" | "i" }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "negate"; readonly operands: readonly [Formula] }
  | {
      readonly kind: "sum";
      readonly operators: readonly ("+" | "-")[];
      readonly operands: readonly Formula[];
    }
  | {
      readonly kind: "product";
      readonly operators: readonly ("*" | "/")[];
      readonly operands: readonly Formula[];
    }
  | { readonly kind: "power"; readonly operands: readonly [base: Formula, exponent: Formula] }
  | { readonly kind: "call"; readonly name: FunctionName; readonly operands: readonly Formula[] }
  | {
      readonly kind: "unknown";
      readonly name: string;
      readonly order: number;
      readonly operands: readonly Formula[];
    }
  | {
      readonly kind: "integral";
      readonly variable: string;
      readonly operands: readonly [body: Formula, from: Formula, to: Formula];
    }
  | { readonly kind: "caputo"; readonly operands: readonly [unknown: Formula, order: Formula] }
);

/** The two sides of an equation. */
export interface Equation {
  readonly kind: "equation";
  readonly left: Formula;
  readonly right: Formula;
}

/** Freezes a new node together with its arrays and its span. */
export function freeze(node: Formula): Formula {
  if ("operands" in node) Object.freeze(node.operands);
  if ("operators" in node) Object.freeze(node.operators);
  Object.freeze(node.span);
  return Object.freeze(node);
}
