import type { BarykitError } from "@barykit/core";
import { excerpt, faultAt } from "./errors.js";
import {
  disguisedFunction,
  disguisedValue,
  functionNamed,
  nearestFunction,
  unknownName,
} from "./spelling.js";
import type { Token } from "./tokens.js";

/** What the caller has said about a text. */
export interface Dialect {
  readonly isEquation: boolean;
  readonly isComplex: boolean;
  readonly declared: ReadonlySet<string>;
  /** Whether every name must be declared. */
  readonly isClosed: boolean;
}

type Role = "name" | "constant" | "call" | "unknown" | "integral" | "caputo";

/** Decides what each name stands for. `x(x + 1)` and `y(t + 1)` differ only by the rest of the text. */
export class Vocabulary {
  /** Names that stand somewhere without arguments. */
  private readonly bare = new Set<string>();
  /** Names that stand bare in the arguments of an unknown: the independent variables. */
  private readonly independent = new Set<string>();
  private readonly primed = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
    private readonly dialect: Dialect,
  ) {
    const insideUnknown = [false];
    tokens.forEach((token, index) => {
      const before = tokens[index - 1] as Token | undefined;
      if (token.text === "(") {
        const isApplied = before?.kind === "name" && !this.isReserved(before.text);
        insideUnknown.push(isApplied || before?.kind === "primes");
      }
      if (token.text === ")") insideUnknown.pop();
      if (token.kind !== "name") return;
      if (tokens[index + 1].kind === "primes") this.primed.add(token.text);
      else if (tokens[index + 1].text !== "(") {
        this.bare.add(token.text);
        // Only a leading name counts: tau in y(t - tau) is a parameter.
        const leads = before?.text === "(" || tokens[index + 1].text === ")";
        if (insideUnknown.at(-1) && leads) this.independent.add(token.text);
      }
    });
  }

  /** The role of the name at `index`. A value followed by a bracket is a factor. */
  roleAt(index: number): Role {
    const token = this.tokens[index];
    const next = this.tokens[index + 1];
    const name = token.text;
    const { declared, isEquation } = this.dialect;
    if (next.kind === "primes") return this.primedRole(index);
    if (declared.has(name) && functionNamed(name) && next.text === "(") {
      const message = `${name} is both a function and one of your names. Write ${name}*(…) for a product, or rename yours.`;
      throw this.fault(token, "ambiguous-formula", message);
    }
    if (!declared.has(name) && (name === "integral" || name === "caputo")) {
      if (isEquation) return name;
      throw this.fault(
        token,
        "equation-only",
        `${name}(…) can stand only in an equation, not in a formula.`,
      );
    }
    return next.text === "(" ? this.appliedRole(index) : this.bareRole(index);
  }

  private fault(token: Token, code: string, message: string): BarykitError {
    return faultAt(this.text, token, code, message);
  }

  private isConstant(name: string): boolean {
    const { declared, isComplex } = this.dialect;
    return !declared.has(name) && (name === "pi" || name === "e" || (name === "i" && isComplex));
  }

  private isReserved(name: string): boolean {
    const isOperator =
      name === "integral" || name === "caputo" || functionNamed(name) !== undefined;
    return isOperator || this.isConstant(name) || this.dialect.declared.has(name);
  }

  private primedRole(index: number): Role {
    const [token, primes, next] = this.tokens.slice(index, index + 3);
    const derivative = excerpt(token.text + primes.text);
    if (!this.dialect.isEquation) {
      const message = `A derivative such as ${derivative}(t) can stand only in an equation, not in a formula.`;
      throw this.fault(token, "equation-only", message);
    }
    if (this.isReserved(token.text)) {
      throw this.fault(
        token,
        "formula-syntax",
        `Only an unknown takes a prime, and ${excerpt(token.text)} is not one.`,
      );
    }
    if (next.text === "(") return "unknown";
    throw this.fault(
      token,
      "formula-syntax",
      `Give the unknown its argument, as in ${derivative}(t).`,
    );
  }

  private appliedRole(index: number): Role {
    const [token, , argument, closing] = this.tokens.slice(index, index + 4);
    const name = token.text;
    const shown = excerpt(name);
    const { declared, isClosed, isEquation } = this.dialect;
    if (functionNamed(name)) return "call";
    const isVariable = isEquation
      ? this.independent.has(name) && !this.primed.has(name)
      : !isClosed && this.bare.has(name);
    if (isVariable || declared.has(name) || this.isConstant(name)) {
      // Nobody brackets a lone factor: y(t) and e(t) are meant as functions.
      if (closing?.text !== ")" || name === "pi") {
        return this.isConstant(name) ? "constant" : "name";
      }
      const inner = excerpt(argument.text);
      const cure = isEquation
        ? "An unknown needs a name of its own."
        : "Unknown functions can stand only in an equation.";
      const message = `${shown} is a value here, not a function. For a product, write ${shown}*${inner}. ${cure}`;
      throw this.fault(token, "ambiguous-formula", message);
    }
    const isValue = (part: string): boolean =>
      this.bare.has(part) || declared.has(part) || this.isConstant(part);
    const sure = disguisedFunction(name, isValue);
    if (isEquation && sure === undefined) return "unknown";
    const likely = sure ?? nearestFunction(name);
    const cure =
      likely === undefined
        ? `For a product, write ${shown}*(…). Unknown functions such as y(t) can stand only in an equation.`
        : `Did you mean ${likely}?`;
    throw this.fault(token, "unknown-name", `Unknown function "${shown}". ${cure}`);
  }

  private bareRole(index: number): Role {
    const [token, next, after] = this.tokens.slice(index, index + 3);
    const name = token.text;
    const { declared, isClosed, isEquation } = this.dialect;
    if (declared.has(name)) return "name";
    if (this.isConstant(name)) return "constant";
    const hasArgument = next.kind === "name" || next.kind === "number";
    // gamma is as often a rate in a model as it is a function.
    const isRate = (name === "gamma" || name === "Γ") && !hasArgument;
    if (functionNamed(name) && !isRate) {
      throw this.fault(token, "formula-syntax", this.callAdvice(index));
    }
    if (isClosed) throw this.fault(token, "unknown-name", unknownName(name, [...declared]));
    if (isEquation && /^d\p{L}$/u.test(name) && next.text === "/" && /^d[txs]$/.test(after.text)) {
      throw this.fault(
        token,
        "formula-syntax",
        `Write ${name[1]}'(${after.text[1]}) for ${name}/${after.text}.`,
      );
    }
    const bracket = this.tokens[index + (next.text === "^" ? 3 : 2)] as Token | undefined;
    const isRaised = next.kind === "superscript" || (next.text === "^" && after.kind === "number");
    if (isEquation && isRaised && bracket?.text === "(" && !this.independent.has(name)) {
      const [shown, exponent] = [name, next.text === "^" ? after.text : next.text].map(excerpt);
      const message = `For an unknown, write ${shown}(t)^${exponent}; for a product, ${shown}^${exponent}*(…).`;
      throw this.fault(token, "ambiguous-formula", message);
    }
    const likely = disguisedValue(name);
    if (likely === undefined) return "name";
    const message = `Did you mean ${likely}? If ${name} is a variable, give it another name.`;
    throw this.fault(token, "ambiguous-formula", message);
  }

  private callAdvice(index: number): string {
    const [{ text: name }, ...rest] = this.tokens.slice(index, index + 5);
    const [next] = rest;
    if (next.kind === "superscript" || next.text === "^") {
      const written = rest.map((token) => token.text).join("");
      if (/^\^?\(?-1/.test(written) && functionNamed(`a${name}`)) {
        return `Write a${name}(x) for the inverse function, or 1/${name}(x) for the reciprocal.`;
      }
      const exponent = excerpt(/^\^?(\d+)/.exec(written)?.[1] ?? "n");
      return `Put the power after the argument: write ${name}(x)^${exponent}.`;
    }
    if (next.kind === "number" && functionNamed(name + next.text) && rest[1].text === "(") {
      return `Write ${name}${next.text}(x), with no space.`;
    }
    let argument = next.kind === "name" || next.kind === "number" ? next.text : "x";
    if (next.kind === "number" && rest[1].kind === "name") argument += rest[1].text;
    return `${name} needs brackets around its argument: write ${name}(${excerpt(argument)}).`;
  }
}
