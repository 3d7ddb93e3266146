import { BarykitError, productError } from "@barykit/core";
import type { FunctionName } from "../syntax/tree.js";
import { MOST_NODES } from "../syntax/walk.js";

/** Functions that are written in terms of others on the way into a graph. */
type Rewritten = "sec" | "csc" | "cot" | "csch" | "coth" | "digamma";
export type Primitive = Exclude<FunctionName, Rewritten>;
export type Operation = Primitive | "+" | "-" | "*" | "/" | "^" | "negate";

/** A leaf or one operation. Its operands have smaller ids, so id order is evaluation order. */
export interface Term {
  readonly id: number;
  readonly kind: Operation | "number" | "name" | "pi" | "e" | "i";
  readonly operands: readonly Term[];
  /** NaN unless the term is a number. */
  readonly value: number;
  /** Empty unless the term is a name. */
  readonly name: string;
}

/** Whether a number is what its decimal text says: true of 3 and 0.25, false of 0.1. */
export function isExact(value: number): boolean {
  return (
    Number.isSafeInteger(value) || (Math.abs(value) < 2 ** 20 && Number.isInteger(value * 256))
  );
}

/** The result of an operation on exact numbers if it involves no rounding, else NaN. */
function exactResult(kind: Operation, a: number, b: number): number {
  if (!isExact(a) || !isExact(b)) return NaN;
  if (kind === "+") return a + b - a === b && a + b - b === a ? a + b : NaN;
  if (kind === "-") return exactResult("+", a, -b);
  if (kind === "*") return productError(a, b, a * b) === 0 ? a * b : NaN;
  if (kind === "/") return (a / b) * b === a && productError(a / b, b, a) === 0 ? a / b : NaN;
  return NaN;
}

/** Operations in which equal subexpressions are one object, so each is computed once. */
export class Graph {
  private readonly terms = new Map<string, Term>();

  number(value: number): Term {
    return this.intern(Object.is(value, -0) ? "#-0" : `#${value}`, "number", [], value, "");
  }

  name(name: string): Term {
    return this.intern(`$${name}`, "name", [], NaN, name);
  }

  constant(kind: "pi" | "e" | "i"): Term {
    return this.intern(kind, kind, [], NaN, "");
  }

  /** Folds numbers only where nothing is rounded, so that the error bound sees every rounding. */
  apply(kind: Operation, a: Term, b?: Term): Term {
    if (kind === "negate" && a.kind === "number") return this.number(-a.value);
    if (b === undefined) return this.intern(`${kind} ${a.id}`, kind, [a], NaN, "");
    const folded = exactResult(kind, a.value, b.value);
    if (isExact(folded)) return this.number(folded);
    return this.intern(`${kind} ${a.id} ${b.id}`, kind, [a, b], NaN, "");
  }

  /** The terms that `root` needs, in evaluation order and ending with `root`. */
  schedule(root: Term): Term[] {
    const terms = [...this.terms.values()];
    const isNeeded = new Uint8Array(terms.length);
    isNeeded[root.id] = 1;
    for (let id = root.id; id >= 0; id--) {
      if (isNeeded[id]) for (const operand of terms[id].operands) isNeeded[operand.id] = 1;
    }
    return terms.filter(({ id }) => isNeeded[id]);
  }

  private intern(
    key: string,
    kind: Term["kind"],
    operands: Term[],
    value: number,
    name: string,
  ): Term {
    const known = this.terms.get(key);
    if (known !== undefined) return known;
    if (this.terms.size >= MOST_NODES) {
      const message = `This takes over ${MOST_NODES} operations. Use a shorter formula or a lower order of derivative.`;
      throw new BarykitError("too-large", message);
    }
    const term = { id: this.terms.size, kind, operands, value, name };
    this.terms.set(key, term);
    return term;
  }
}
