import { Graph, isExact, type Term } from "./graph.js";

function isNegative(term: Term): boolean {
  return term.kind === "negate" || term.value < 0;
}

/** A graph with arithmetic that drops zeros and ones, and gathers signs and coefficients. */
export class Algebra extends Graph {
  readonly zero = this.number(0);
  readonly one = this.number(1);
  readonly two = this.number(2);

  negate(a: Term): Term {
    if (a.value === 0) return this.zero;
    return a.kind === "negate" ? a.operands[0] : this.apply("negate", a);
  }

  plus(a: Term, b: Term): Term {
    if (a.value === 0) return b;
    if (b.value === 0) return a;
    const [first, rest] = this.split(a);
    const [second, otherRest] = this.split(b);
    if (rest === otherRest && rest !== this.one) {
      return this.times(this.apply("+", this.number(first), this.number(second)), rest);
    }
    return isNegative(b) ? this.apply("-", a, this.negate(b)) : this.apply("+", a, b);
  }

  minus(a: Term, b: Term): Term {
    return this.plus(a, this.negate(b));
  }

  times(a: Term, b: Term): Term {
    if (a.value === 0 || b.value === 0) return this.zero;
    if (a.value === 1) return b;
    if (b.value === 1) return a;
    const [first, left] = this.split(a);
    const [second, right] = this.split(b);
    const coefficient = this.apply(
      "*",
      this.number(Math.abs(first)),
      this.number(Math.abs(second)),
    );
    const size = this.multiply(coefficient, this.multiply(left, right));
    return first * second < 0 ? this.negate(size) : size;
  }

  over(a: Term, b: Term): Term {
    if (a.value === 0 || b.value === 1) return a;
    if (isNegative(a)) return this.apply("negate", this.apply("/", this.negate(a), b));
    return this.apply("/", a, b);
  }

  power(base: Term, exponent: Term): Term {
    if (exponent.value === 0) return this.one;
    return exponent.value === 1 ? base : this.apply("^", base, exponent);
  }

  private multiply(a: Term, b: Term): Term {
    if (a === this.one) return b;
    if (b === this.one) return a;
    if (b.kind === "/" && b.operands[0] === this.one) return this.apply("/", a, b.operands[1]);
    if (a.kind === "/" && a.operands[0] === this.one) return this.apply("/", b, a.operands[1]);
    if (a === b) return this.apply("^", a, this.two);
    // One order for both a*b and b*a lets them be shared.
    const isInOrder = a.kind === "number" || (b.kind !== "number" && a.id < b.id);
    return isInOrder ? this.apply("*", a, b) : this.apply("*", b, a);
  }

  /** Writes a term as an exact coefficient times the rest. */
  private split(term: Term): [number, Term] {
    if (isExact(term.value)) return [term.value, this.one];
    if (term.value < 0) return [-1, this.negate(term)];
    const sign = term.kind === "negate" ? -1 : 1;
    const size = sign < 0 ? term.operands[0] : term;
    const isScaled = size.kind === "*" && isExact(size.operands[0].value);
    return isScaled ? [sign * size.operands[0].value, size.operands[1]] : [sign, size];
  }
}
