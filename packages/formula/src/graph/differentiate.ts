import { BarykitError, checkInteger, checkOptions } from "@barykit/core";
import { checkNames } from "../syntax/parse.js";
import type { Formula } from "../syntax/tree.js";
import { Algebra } from "./algebra.js";
import { toGraph, toTree } from "./convert.js";
import type { Term } from "./graph.js";
import { slope } from "./slopes.js";

/** Binomial coefficients overflow a little beyond this order. */
const HIGHEST_ORDER = 1000;
/** Terms of Leibniz sums, zero or not: bounds the time where the graph hardly grows. */
const MOST_WORK = 5_000_000;

/**
 * The derivatives of terms, by the recurrences of Taylor arithmetic. Order k of a term is one
 * Leibniz sum of lower orders, so order n takes O(n²) operations a term (O(n³) for fractional
 * powers and gamma), where differentiating n times over can take exponentially many.
 */
class Derivatives {
  private readonly known = new Map<Term, Term[]>();
  private readonly binomials: bigint[][] = [[1n]];
  private work = 0;

  constructor(
    private readonly g: Algebra,
    private readonly variable: Term,
  ) {}

  /** Keeps its own stack of what is wanted, since a long sum is a deep chain of terms. */
  find(root: Term, order: number): Term {
    const wanted: [Term, number][] = [[root, order]];
    while (wanted.length > 0) {
      const [term, highest] = wanted[wanted.length - 1];
      const k = this.of(term).length;
      if (k > highest) {
        wanted.pop();
        continue;
      }
      const missing = this.firstMissing(term, k);
      if (missing) wanted.push(missing);
      else this.of(term).push(this.next(term, k));
    }
    return this.of(root)[order];
  }

  private of(term: Term): Term[] {
    let series = this.known.get(term);
    if (series === undefined) this.known.set(term, (series = [term]));
    return series;
  }

  /** Pairs (∂w/∂u, u) of the chain rule, for the operands that vary. */
  private links(term: Term): [Term, Term][] {
    if (["+", "-", "*", "/", "negate"].includes(term.kind)) return [];
    return term.operands.flatMap((operand, index): [Term, Term][] =>
      this.of(operand)[1].value === 0 ? [] : [[slope(this.g, term, index), operand]],
    );
  }

  private firstMissing(term: Term, k: number): [Term, number] | undefined {
    const operand = term.operands.find((each) => this.of(each).length <= k);
    if (operand) return [operand, k];
    const link = this.links(term).find(([outer]) => this.of(outer).length < k);
    return link && [link[0], k - 1];
  }

  private next(term: Term, k: number): Term {
    const { g } = this;
    this.spend(1);
    if (term.operands.length === 0) return term === this.variable && k === 1 ? g.one : g.zero;
    const [a, b] = term.operands.map((operand) => this.of(operand));
    switch (term.kind) {
      case "negate":
        return g.negate(a[k]);
      case "+":
        return g.plus(a[k], b[k]);
      case "-":
        return g.minus(a[k], b[k]);
      case "*":
        return this.leibniz(k, a, b, 0);
      case "/":
        // From a = w·b, solved for the highest derivative of w.
        return g.over(g.minus(a[k], this.leibniz(k, this.of(term), b, 1)), b[0]);
      default:
        // w′ = Σ (∂w/∂u)·u′, differentiated k − 1 times.
        return this.links(term)
          .map(([outer, inner]) => this.leibniz(k - 1, this.of(outer), this.of(inner).slice(1), 0))
          .reduce((sum, part) => g.plus(sum, part), g.zero);
    }
  }

  /** Σ C(n, j) a[n − j] b[j] for j from `first` to n. */
  private leibniz(n: number, a: readonly Term[], b: readonly Term[], first: number): Term {
    const { g } = this;
    this.spend(n);
    let sum = g.zero;
    for (let j = first; j <= n; j++) {
      if (a[n - j].value === 0 || b[j].value === 0) continue;
      sum = g.plus(sum, g.times(g.number(this.binomial(n, j)), g.times(a[n - j], b[j])));
    }
    return sum;
  }

  private binomial(n: number, j: number): number {
    const rows = this.binomials;
    while (rows.length <= n) {
      const last = rows[rows.length - 1];
      rows.push([...last.map((entry, index) => entry + (last[index - 1] ?? 0n)), 1n]);
    }
    return Number(rows[n][j]);
  }

  private spend(work: number): void {
    this.work += work;
    if (this.work <= MOST_WORK) return;
    throw new BarykitError(
      "too-large",
      "This derivative is too much work. Use a shorter formula or a lower order.",
    );
  }
}

/** sign(u)·u′ is the derivative of abs(u) only for a real u. */
function refuseComplexModulus(schedule: readonly Term[], variable: Term): void {
  const complex = new Set<Term>();
  const varying = new Set([variable]);
  for (const term of schedule) {
    if (term.kind === "i" || term.operands.some((operand) => complex.has(operand))) {
      complex.add(term);
    }
    if (term.operands.some((operand) => varying.has(operand))) varying.add(term);
    if (term.kind !== "abs") continue;
    if (complex.has(term) && varying.has(term)) {
      const message =
        "abs of a complex expression has no complex derivative. Write it as sqrt(a^2 + b^2), with its real and imaginary parts.";
      throw new BarykitError("not-differentiable", message);
    }
    complex.delete(term);
  }
}

/**
 * The exact derivative of a formula with respect to `variable`, as a tree with shared nodes.
 *
 * At a kink of `abs`, `min` or `max` the slope is the mean of the two sides.
 *
 * @example
 * printFormula(differentiateFormula(parseFormula("x^3"), "x", { order: 2 })); // "6*x"
 */
export function differentiateFormula(
  tree: Formula,
  variable: string,
  options: { readonly order?: number } = {},
): Formula {
  checkOptions(options, ["order"]);
  const { order = 1 } = options;
  checkInteger("order", order, 0, HIGHEST_ORDER);
  checkNames("variable", [variable]);
  const algebra = new Algebra();
  const root = toGraph(tree, algebra, algebra);
  if (order === 0) return tree;
  const schedule = algebra.schedule(root);
  if (schedule.some((term) => term.kind === variable && ["pi", "e", "i"].includes(variable))) {
    const message = `${variable} is a constant in this tree. To make it a variable, list it in the names option of parseFormula.`;
    throw new BarykitError("invalid-argument", message);
  }
  const input = algebra.name(variable);
  refuseComplexModulus(schedule, input);
  return toTree(algebra, new Derivatives(algebra, input).find(root, order));
}
