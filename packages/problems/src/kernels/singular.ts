// Splits an integrand into smooth kernels, each times (t − s)^power, log(t − s) or 1.
import type { Interval } from "@barykit/core";
import { transformFormula, type Formula } from "@barykit/formula";
import type { Singularity } from "@barykit/volterra";
import { lagMultipleOf } from "../algebra/linear.js";
import { isRoundingLevel, samplesOf, vanishesOnDiagonal } from "../algebra/probe.js";
import { dependsOnlyOn, LAG } from "../algebra/symbols.js";
import { expand, factorsOf, treeOf, type Term } from "../algebra/terms.js";
import * as trees from "../algebra/trees.js";
import { incrementOf } from "./increment.js";

const { call, constantOf, namesOf, number, power, product, quotient, sum } = trees;

export interface Part {
  readonly kernel: Formula;
  readonly singularity?: Singularity;
}

/** A tree as (t − s)^order × rest. `isRough` says that a root or a divisor gave to the order. */
interface Peeled {
  readonly order: number;
  readonly rest: Formula;
  readonly isRough: boolean;
}

const LOGARITHM = "logarithm";
/** Stands for a lag of 0 in 0/0, as a share of the interval: far below rounding, far above underflow. */
const TINY_LAG = 1e-40;

function safeLag([start, end]: Interval): Formula {
  return call("max", LAG, number(TINY_LAG * (end - start)));
}

/** Since s ≤ t, abs(t − s) is t − s. Left in, its kink would spoil derivatives on the diagonal. */
export function withoutDiagonalKinks(body: Formula): Formula {
  return transformFormula(body, (node) => {
    if (node.kind !== "call" || node.operands.length > 2) return node;
    const [first, second = number(0)] = node.operands;
    if (!["abs", "sign", "min", "max"].includes(node.name)) return node;
    const multiple = lagMultipleOf(trees.difference(first, second));
    if (multiple === undefined) return node;
    if (node.name === "abs") return product(number(Math.abs(multiple)), LAG);
    if (node.name === "sign") return number(Math.sign(multiple));
    return multiple > 0 === (node.name === "max") ? first : second;
  });
}

function exponentOf(tree: Formula): number | undefined {
  if (tree.kind === "call") {
    return tree.name === "sqrt" ? 1 / 2 : tree.name === "cbrt" ? 1 / 3 : undefined;
  }
  const exponent = tree.kind === "power" ? constantOf(tree.operands[1]) : undefined;
  return Number.isFinite(exponent) ? exponent : undefined;
}

/** `isThorough` also looks for a zero on the diagonal that is not written as t − s. */
function peel(tree: Formula, interval: Interval, isThorough: boolean): Peeled {
  const whole = { order: 0, rest: tree, isRough: false };
  if (!namesOf(tree).includes("t") || !namesOf(tree).includes("s")) return whole;
  const multiple = lagMultipleOf(tree);
  if (multiple !== undefined) return { order: 1, rest: number(multiple), isRough: false };

  if (tree.kind === "product" || tree.kind === "negate") {
    let order = 0;
    let isRough = false;
    const factors = factorsOf(tree).map(({ tree: factor, isDivisor }) => {
      const inner = peel(factor, interval, isThorough || isDivisor);
      order += isDivisor ? -inner.order : inner.order;
      isRough ||= inner.isRough || (isDivisor && inner.order !== 0);
      return { tree: inner.rest, isDivisor };
    });
    return { order, rest: treeOf(factors), isRough };
  }
  const exponent = tree.kind === "call" && tree.name === "abs" ? 1 : exponentOf(tree);
  if (exponent !== undefined) {
    const isRoot = !Number.isInteger(exponent) || exponent < 0;
    const [base, ...others] = trees.operandsOf(tree);
    const inner = peel(base, interval, isThorough || isRoot);
    return {
      order: inner.order * exponent,
      rest: { ...tree, operands: [inner.rest, ...others] } as Formula,
      isRough: inner.isRough || (isRoot && inner.order !== 0),
    };
  }
  if (!isThorough || !dependsOnlyOn(tree, "t", "s") || !vanishesOnDiagonal(tree, interval)) {
    return whole;
  }
  const lag = safeLag(interval);
  const increment = incrementOf(tree, lag);
  if (!increment) return whole;
  const rest = quotient(increment, lag);
  // A double zero leaves a rest that is as tiny on the diagonal as the lag that stands for 0.
  const beside = samplesOf(rest, interval, 0.999);
  const isSimple = samplesOf(rest, interval).some(
    (sample, k) => !isRoundingLevel(sample) && Math.abs(sample.value / beside[k].value) > 1e-10,
  );
  return isSimple ? { order: 1, rest, isRough: false } : whole;
}

/** log((t − s)^order × rest) becomes order × LOGARITHM + log(rest). */
function withLogarithmsNamed(body: Formula, interval: Interval): Formula {
  return transformFormula(body, (node) => {
    if (node.kind !== "call" || !["log", "log2", "log10"].includes(node.name)) return node;
    const { order, rest } = peel(node.operands[0], interval, true);
    if (order === 0 || !Number.isFinite(order)) return node;
    const scale = node.name === "log" ? 1 : node.name === "log2" ? Math.LOG2E : Math.LOG10E;
    const smooth = constantOf(rest) === 1 ? number(0) : call(node.name, rest);
    return sum(product(number(order * scale), trees.named(LOGARITHM)), smooth);
  });
}

/** Orders are sums of typed fractions, so 1/3 + 2/3 must count as whole. */
export function wholeOf(order: number): number | undefined {
  return Math.abs(order - Math.round(order)) < 1e-14 ? Math.round(order) : undefined;
}

function partOf(term: Term, interval: Interval, refuse: (reason: string) => Error): Part {
  const place = term.findIndex(
    ({ tree, isDivisor }) => !isDivisor && tree.kind === "name" && tree.name === LOGARITHM,
  );
  const others = treeOf(term.filter((_, index) => index !== place));
  const tree = trees.withValue(others, LOGARITHM, call("log", LAG));
  const singularity = place < 0 ? undefined : ({ logarithm: true } as const);
  if (!peel(tree, interval, false).isRough) return { kernel: tree, singularity };

  const { order, rest } = peel(tree, interval, true);
  if (!Number.isFinite(order)) throw refuse("A power in this integrand is too large.");
  const whole = wholeOf(order);
  if (whole !== undefined && whole >= 0) {
    return { kernel: product(power(LAG, whole), rest), singularity };
  }
  if (order > -1 && whole === undefined) {
    if (place < 0) return { kernel: rest, singularity: { power: order } };
    throw refuse("A logarithm times a fractional power of the lag is not a supported singularity.");
  }
  // A factor such as exp(−1/(t − s)) outweighs every power.
  if (samplesOf(rest, interval, 1 - 1e-9).every(({ value }) => !value)) {
    return { kernel: product(rest, power(safeLag(interval), order)), singularity };
  }
  throw refuse(
    `This integrand has the power ${Number(order.toPrecision(12))} of the lag, so its integral does not exist. The power must be above -1.`,
  );
}

function checkFinite(
  { kernel }: Part,
  interval: Interval,
  refuse: (reason: string) => Error,
): void {
  const isEverFinite = (tree: Formula, reach: number): boolean =>
    samplesOf(tree, interval, reach).some(({ value }) => Number.isFinite(value));
  const known = treeOf(factorsOf(kernel).filter(({ tree }) => dependsOnlyOn(tree, "t", "s")));
  if (!isEverFinite(known, 0.5)) {
    throw refuse(
      "This integrand is not a real number between its limits. Check its signs and parameters.",
    );
  }
  if (isEverFinite(kernel, 0.5) && !isEverFinite(kernel, 1)) {
    throw refuse(
      "This integrand is not finite at its upper limit, in a way that is not supported. Write the singular part as a factor: a power or the logarithm of the lag.",
    );
  }
}

/** The parts whose sum is `body`. `refuse` makes the error that points at the integral. */
export function splitSingular(
  body: Formula,
  interval: Interval,
  refuse: (reason: string) => Error,
): Part[] {
  const isRough = (tree: Formula): boolean =>
    namesOf(tree).includes(LOGARITHM) ||
    trees.nodesOf(tree).some((node) => node.kind !== "sum" && peel(node, interval, false).isRough);
  const terms = expand(withLogarithmsNamed(body, interval), isRough);
  if (!terms) throw refuse("This integrand has too many singular terms. Multiply it out.");
  const parts = terms.map((term) => partOf(term, interval, refuse));
  for (const part of parts) checkFinite(part, interval, refuse);
  return parts;
}
