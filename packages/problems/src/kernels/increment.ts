// f(t, s) − f(t, t), written so that nothing cancels as s nears t. Dividing it by t − s gives the
// smooth part of a factor such as t² − s² or cos(s) − cos(t), right up to the diagonal.
import type { Formula } from "@barykit/formula";
import { T } from "../algebra/symbols.js";
import { factorsOf, treeOf } from "../algebra/terms.js";
import {
  call,
  constantOf,
  difference,
  namesOf,
  negate,
  number,
  power,
  product,
  quotient,
  sum,
  summandsOf,
  withValue,
} from "../algebra/trees.js";

/** An operand u: its value, its value on the diagonal, and the difference of the two. */
interface Moving {
  readonly now: Formula;
  readonly base: Formula;
  readonly step: Formula;
}

const half = (tree: Formula): Formula => product(number(0.5), tree);

/** From the sum-to-product identities. */
function wave(sign: number, outer: "sin" | "cos" | "sinh" | "cosh", inner: "sin" | "sinh") {
  return ({ now, base, step }: Moving): Formula =>
    product(number(2 * sign), call(outer, half(sum(now, base))), call(inner, half(step)));
}

const exponential = ({ base, step }: Moving): Formula =>
  product(call("exp", base), call("expm1", step));

/** Whole powers up to this one are factored as polynomials, which holds for a base of any sign. */
const HIGHEST_FACTORED_POWER = 12;

function ofPower({ now, base, step }: Moving, exponent: number): Formula {
  if (Number.isInteger(exponent) && exponent > 0 && exponent <= HIGHEST_FACTORED_POWER) {
    const parts = Array.from({ length: exponent }, (_, k) =>
      product(power(now, k), power(base, exponent - 1 - k)),
    );
    return product(step, sum(...parts));
  }
  const growth = product(number(exponent), call("log1p", quotient(step, base)));
  return product(power(base, exponent), call("expm1", growth));
}

function ofCall(name: string, operand: Moving): Formula | undefined {
  const { now, base, step } = operand;
  if (name === "exp" || name === "expm1") return exponential(operand);
  if (name === "log") return call("log1p", quotient(step, base));
  if (name === "log1p") return call("log1p", quotient(step, sum(number(1), base)));
  if (name === "sqrt") return quotient(step, sum(call("sqrt", now), call("sqrt", base)));
  if (name === "sin") return wave(1, "cos", "sin")(operand);
  if (name === "cos") return wave(-1, "sin", "sin")(operand);
  if (name === "sinh") return wave(1, "cosh", "sinh")(operand);
  if (name === "cosh") return wave(1, "sinh", "sinh")(operand);
  if (name !== "tan" && name !== "tanh") return undefined;
  const [sine, cosine] = name === "tan" ? (["sin", "cos"] as const) : (["sinh", "cosh"] as const);
  return quotient(call(sine, step), product(call(cosine, now), call(cosine, base)));
}

/** The product rule recurses once for each factor. */
const MOST_FACTORS = 20;

/** `lag` stands for t − s. Gives nothing for a function that has no such form here. */
export function incrementOf(tree: Formula, lag: Formula): Formula | undefined {
  if (!namesOf(tree).includes("s")) return number(0);
  const moving = (now: Formula): Moving | undefined => {
    const step = incrementOf(now, lag);
    return step && { now, base: withValue(now, "s", T), step };
  };
  switch (tree.kind) {
    case "name":
      return negate(lag);
    case "negate": {
      const step = incrementOf(tree.operands[0], lag);
      return step && negate(step);
    }
    case "sum": {
      const steps = summandsOf(tree).map((term) => incrementOf(term, lag));
      return steps.every((step) => step !== undefined) ? sum(...steps) : undefined;
    }
    case "product": {
      const factors = factorsOf(tree);
      if (factors.length > MOST_FACTORS) return undefined;
      const last = factors.pop()!;
      const [u, v] = [treeOf(factors), last.tree].map(moving);
      if (!u || !v) return undefined;
      if (!last.isDivisor) return sum(product(u.step, v.now), product(u.base, v.step));
      const top = difference(product(u.step, v.base), product(u.base, v.step));
      return quotient(top, product(v.now, v.base));
    }
    case "power": {
      const [base, exponent] = tree.operands;
      const fixed = constantOf(exponent);
      const operand = moving(fixed === undefined ? product(exponent, call("log", base)) : base);
      if (fixed === undefined) return operand && exponential(operand);
      return operand && Number.isFinite(fixed) ? ofPower(operand, fixed) : undefined;
    }
    case "call": {
      const operand = moving(tree.operands[0]);
      return operand && ofCall(tree.name, operand);
    }
    default:
      return undefined;
  }
}
