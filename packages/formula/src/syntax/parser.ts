import type { BarykitError } from "@barykit/core";
import { excerpt, faultAt } from "./errors.js";
import { functionNamed } from "./spelling.js";
import { tokenize, type Token } from "./tokens.js";
import { argumentFault, freeze, type Formula, type FunctionName, type Span } from "./tree.js";
import { Vocabulary, type Dialect } from "./vocabulary.js";

/** Deep enough for a long Horner form or continued fraction, and far from any stack limit. */
const DEEPEST_NESTING = 200;

/** A recursive-descent parser. Only nesting recurses: sums and products are loops. */
export class Parser {
  private readonly tokens: Token[];
  private readonly vocabulary: Vocabulary;
  private index = 0;
  private depth = 0;

  constructor(
    private readonly text: string,
    private readonly dialect: Dialect,
  ) {
    this.tokens = tokenize(text);
    this.vocabulary = new Vocabulary(text, this.tokens, dialect);
  }

  /** Reads a formula up to `closer`, which is "=" or, for the end of the text, "". */
  side(closer: "=" | ""): Formula {
    const tree = this.sum();
    if (this.next.text !== closer) throw this.unexpected();
    this.index++;
    return tree;
  }

  private get next(): Token {
    return this.tokens[this.index];
  }

  private accept(symbol: string): boolean {
    if (this.next.text !== symbol) return false;
    this.index++;
    return true;
  }

  private since(start: number): Span {
    return { start, end: this.tokens[this.index - 1].end };
  }

  private quote(start: number, end = this.since(start).end): string {
    return excerpt(this.text.slice(start, end).trim());
  }

  private fault(message: string, span: Span = this.next, code = "formula-syntax"): BarykitError {
    return faultAt(this.text, span, code, message);
  }

  private unexpected(): BarykitError {
    const { kind, text } = this.next;
    if (kind === "end") return this.fault('An equation needs "=" between its two sides.');
    if (text === ")") return this.fault('This ")" closes nothing. Remove it, or add its "(".');
    if (kind === "primes") {
      return this.fault("A prime follows the name of an unknown, as in y'(t).");
    }
    if (text === "=" && this.dialect.isEquation) {
      return this.fault('Write one "=", outside all brackets.');
    }
    if (text === "=") return this.fault('A formula has no "=". Give only the side to be computed.');
    if (text === ",") {
      return this.fault(
        this.decimalComma(this.index) ?? "A comma can only separate the arguments of a function.",
      );
    }
    return this.fault("An operator is missing here. Write * for a product, or ^ for a power.");
  }

  private decimalComma(index: number): string | undefined {
    const [whole, comma, fraction] = this.tokens.slice(index - 1, index + 2);
    if (comma.text !== "," || whole.kind !== "number" || fraction.kind !== "number") {
      return undefined;
    }
    if (fraction.start !== comma.end) return undefined;
    const point = `Write ${excerpt(`${whole.text}.${fraction.text}`)} with a decimal point`;
    const isGroup = /^\d{3}(\.|$)/.test(fraction.text);
    return isGroup
      ? `${point}, or ${excerpt(whole.text + fraction.text)} with no separator.`
      : `${point}.`;
  }

  private sum(): Formula {
    const { start } = this.next;
    const operands = [this.product()];
    const operators: ("+" | "-")[] = ["+"];
    for (let sign = this.next.text; sign === "+" || sign === "-"; sign = this.next.text) {
      this.index++;
      operators.push(sign);
      operands.push(this.product());
    }
    if (operands.length === 1) return operands[0];
    return freeze({ kind: "sum", operators, operands, span: this.since(start) });
  }

  private startsFactor(): boolean {
    return this.next.kind === "name" || this.next.text === "(" || this.next.text === "√";
  }

  private product(): Formula {
    const { start } = this.next;
    const operands = [this.signed()];
    const operators: ("*" | "/")[] = ["*"];
    for (;;) {
      const operator = this.next.text;
      if (operator !== "*" && operator !== "/" && !this.startsFactor()) break;
      if (!this.startsFactor()) this.index++;
      const divisorStart = this.next.start;
      operators.push(operator === "/" ? "/" : "*");
      operands.push(this.signed());
      if (operator === "/") this.refuseFactor(start, divisorStart);
    }
    if (operands.length === 1) return operands[0];
    return freeze({ kind: "product", operators, operands, span: this.since(start) });
  }

  /** Readers disagree on whether x belongs under the operator in 1/2x, e^2x and √2x. */
  private refuseFactor(start: number, operandStart: number): void {
    if (!this.startsFactor()) return;
    const head = this.quote(start, operandStart);
    const operand = this.quote(operandStart);
    const factorStart = this.next.start;
    this.signed();
    const factor = this.quote(factorStart);
    const message = `This can be read in two ways. Write (${head}${operand})*${factor} or ${head}(${operand}*${factor}).`;
    throw this.fault(message, this.since(operandStart), "ambiguous-formula");
  }

  private signed(): Formula {
    if (++this.depth > DEEPEST_NESTING) {
      const message = `The formula is nested too deeply. Use at most ${DEEPEST_NESTING} levels.`;
      throw this.fault(message, this.next, "too-large");
    }
    const { start } = this.next;
    let tree: Formula;
    if (this.accept("-")) {
      tree = freeze({ kind: "negate", operands: [this.signed()], span: this.since(start) });
    } else if (this.accept("+")) tree = this.signed();
    else if (this.accept("√")) tree = this.root(start);
    else tree = this.power();
    this.depth--;
    return tree;
  }

  private root(start: number): Formula {
    const first = this.next;
    const operand = first.text === "-" || first.text === "√" ? this.signed() : this.atom();
    if (first.text !== "(") this.refuseFactor(start, first.start);
    if (this.next.text === "^" || this.next.kind === "superscript") {
      const message = "This can be read in two ways. Write sqrt(x^n) or sqrt(x)^n.";
      throw this.fault(message, this.next, "ambiguous-formula");
    }
    return freeze({ kind: "call", name: "sqrt", operands: [operand], span: this.since(start) });
  }

  private power(): Formula {
    const { start } = this.next;
    const base = this.atom();
    let exponent: Formula;
    if (this.next.kind === "superscript") {
      const token = this.tokens[this.index++];
      const value = Number(token.text);
      if (!Number.isFinite(value)) throw this.fault("This exponent is out of range.", token);
      if (this.next.text === "^") throw this.fault("Add brackets, as in (x²)^3 or x^(2^3).");
      exponent = freeze({ kind: "number", value, span: this.since(token.start) });
    } else if (this.accept("^")) {
      const first = this.next;
      exponent = this.signed();
      const last = this.tokens[this.index - 1];
      // A bracket ends an exponent plainly, and so does a space after a lone number: x^2 sin(x).
      const isSpaced = last === first && last.kind === "number" && this.next.start > last.end;
      const isBracketed = first.text === "(" && last.text === ")";
      if (!isSpaced && !isBracketed) this.refuseFactor(start, first.start);
    } else return base;
    return freeze({ kind: "power", operands: [base, exponent], span: this.since(start) });
  }

  private atom(): Formula {
    const token = this.next;
    if (token.kind === "name") return this.named();
    if (token.kind === "number") {
      this.index++;
      return freeze({ kind: "number", value: Number(token.text), span: this.since(token.start) });
    }
    if (this.accept("(")) {
      const inner = this.sum();
      this.close(token);
      return inner;
    }
    if (this.tokens.length === 1) {
      throw this.fault("The text is empty. Write a formula, such as 2*x + 1.");
    }
    if (token.text === "=" && this.tokens[this.index - 1]?.text === "=") throw this.unexpected();
    throw this.fault('A number, a name or "(" is missing here.');
  }

  private close(opening: Token): void {
    if (this.accept(")")) return;
    if (this.next.kind !== "end") throw this.unexpected();
    throw this.fault('This "(" is never closed. Add a ")".', opening);
  }

  private argumentList(): Formula[] {
    const opening = this.next;
    if (!this.accept("(")) throw this.fault('A "(" with the arguments is missing here.');
    const operands = [this.sum()];
    while (this.accept(",")) operands.push(this.sum());
    this.close(opening);
    return operands;
  }

  private named(): Formula {
    const kind = this.vocabulary.roleAt(this.index);
    const { text: name, start } = this.tokens[this.index++];
    if (kind === "name") return freeze({ kind, name, span: this.since(start) });
    if (kind === "constant") {
      return freeze({ kind, name: name as "pi" | "e" | "i", span: this.since(start) });
    }
    const order = this.next.kind === "primes" ? this.tokens[this.index++].text.length : 0;
    const opening = this.index;
    const operands = this.argumentList();
    const span = this.since(start);
    if (kind === "unknown") return freeze({ kind, name, order, operands, span });
    if (kind === "call") {
      return this.call(functionNamed(name) as FunctionName, operands, span, opening);
    }
    if (kind === "caputo") {
      const [unknown, degree] = operands;
      if (operands.length === 2 && unknown.kind === "unknown") {
        return freeze({ kind, operands: [unknown, degree], span });
      }
      throw this.fault("Write caputo(y(t), order), with an unknown first.", span);
    }
    const [body, variable, from, to] = operands;
    if (operands.length === 4 && variable.kind === "name") {
      return freeze({ kind, variable: variable.name, operands: [body, from, to], span });
    }
    throw this.fault(
      "Write integral(body, variable, from, to), as in integral(y(s), s, 0, t).",
      span,
    );
  }

  private call(name: FunctionName, operands: Formula[], span: Span, opening: number): Formula {
    const fault = argumentFault(name, operands);
    if (fault === undefined) return freeze({ kind: "call", name, operands, span });
    const advice = [fault];
    const comma = this.tokens.findIndex(
      (token, k) => k > opening && k < this.index && token.text === ",",
    );
    if (comma > 0 && name !== "polygamma") advice.push(this.decimalComma(comma) ?? "");
    if (name === "log") advice.push("For the base b, write log(x)/log(b).");
    throw this.fault(advice.filter(Boolean).join(" "), span);
  }
}
