import { BarykitError } from "@barykit/core";
import { HIGHEST_POLYGAMMA } from "../syntax/tree.js";
import type { Algebra } from "./algebra.js";
import type { Primitive, Term } from "./graph.js";

/** The derivative of w = f(u) with respect to u, in a form that does not cancel. */
function unarySlope(
  g: Algebra,
  w: Term,
  name: Exclude<Primitive, "min" | "max" | "polygamma">,
): Term {
  const [u] = w.operands;
  const { one, two } = g;
  const inverse = (a: Term): Term => g.over(one, a);
  const root = (a: Term): Term => g.apply("sqrt", a);
  const oneMinusSquare = (): Term => g.times(g.minus(one, u), g.plus(one, u));
  const bell = (): Term =>
    g.times(g.over(two, root(g.constant("pi"))), g.apply("exp", g.negate(g.power(u, two))));
  switch (name) {
    case "sqrt":
      return inverse(g.times(two, w));
    case "cbrt":
      return inverse(g.times(g.number(3), g.power(w, two)));
    case "exp":
      return w;
    case "expm1":
      return g.apply("exp", u);
    case "log":
      return inverse(u);
    case "log1p":
      return inverse(g.plus(one, u));
    case "log2":
      return inverse(g.times(u, g.apply("log", two)));
    case "log10":
      return inverse(g.times(u, g.apply("log", g.number(10))));
    case "sin":
      return g.apply("cos", u);
    case "cos":
      return g.negate(g.apply("sin", u));
    case "tan":
      return g.plus(one, g.power(w, two));
    case "asin":
      return inverse(root(oneMinusSquare()));
    case "acos":
      return g.negate(inverse(root(oneMinusSquare())));
    case "atan":
      return inverse(g.plus(one, g.power(u, two)));
    case "sinh":
      return g.apply("cosh", u);
    case "cosh":
      return g.apply("sinh", u);
    case "tanh":
      return g.power(g.apply("sech", u), two);
    case "sech":
      return g.negate(g.times(w, g.apply("tanh", u)));
    case "asinh":
      return inverse(root(g.plus(one, g.power(u, two))));
    case "acosh":
      return inverse(g.times(root(g.minus(u, one)), root(g.plus(u, one))));
    case "atanh":
      return inverse(oneMinusSquare());
    case "abs":
      return g.apply("sign", u);
    case "sign":
      return g.zero;
    case "gamma":
      return g.times(w, g.apply("polygamma", g.zero, u));
    case "erf":
      return bell();
    case "erfc":
      return g.negate(bell());
  }
}

/** The partial derivative of a power or a function with respect to its operand number `index`. */
export function slope(g: Algebra, term: Term, index: number): Term {
  const [a, b] = term.operands;
  const kind = term.kind as Primitive | "^";
  switch (kind) {
    case "^":
      // b·a^(b−1) rather than b·w/a, which fails at a = 0.
      if (index === 0) return g.times(b, g.power(a, g.minus(b, g.one)));
      return a.kind === "e" ? term : g.times(term, g.apply("log", a));
    case "min":
    case "max": {
      // Exactly 1 for the operand that is chosen, 0 for the other, and 1/2 at a tie.
      const side = g.apply("sign", g.minus(a, b));
      const isChosenAbove = (kind === "max") === (index === 0);
      return g.over(isChosenAbove ? g.plus(g.one, side) : g.minus(g.one, side), g.two);
    }
    case "polygamma":
      if (a.value < HIGHEST_POLYGAMMA) return g.apply("polygamma", g.number(a.value + 1), b);
      throw new BarykitError(
        "too-large",
        `This needs polygamma beyond order ${HIGHEST_POLYGAMMA}. Use a lower order.`,
      );
    default:
      return unarySlope(g, term, kind);
  }
}
