import { sumError } from "@barykit/core";
import { isExact, type Operation } from "../graph/graph.js";
import { polygamma } from "../special/gamma.js";
import type { Formula } from "../syntax/tree.js";
import { toProgram, type CompileOptions } from "./program.js";
import { realKernel } from "./real.js";

/** A value with a bound on the rounding error in it. */
export interface RoundedValue {
  readonly value: number;
  /** Absolute. Infinity where the value is not finite or no digit of it can be trusted. */
  readonly errorEstimate: number;
}

/** The largest relative error of one rounding. */
const UNIT = 2 ** -53;
/** Roundings allowed to a function of the engine, and to one of our special functions. */
const ELEMENTARY_ROUNDINGS = 4;
const SPECIAL_ROUNDINGS = 16;
/** A function is probed at least this far away, relatively, so that the probe rises above noise. */
const SMALLEST_PROBE = 32 * UNIT;
/** Over more than this, sine and cosine may turn twice between probes. */
const WIDEST_PERIODIC_PROBE = 0.5;

/** How far x is from a pole, or nearly. */
function clearance(kind: Operation, x: number): number {
  if (kind === "tan") return Math.abs(Math.cos(x));
  if (kind === "log" || kind === "log2" || kind === "log10") return x;
  if (kind === "log1p") return 1 + x;
  if (kind === "atanh") return 1 - Math.abs(x);
  if (kind === "gamma" || kind === "polygamma") return x > 0 ? x : Math.abs(x - Math.round(x));
  return Infinity;
}

/**
 * How far f can move from `value` when x moves by `error`. Probing both sides, and not taking the
 * slope, stays right where the error is large or the slope is zero or infinite.
 */
function spread(
  f: (x: number) => number,
  x: number,
  error: number,
  value: number,
  room: number,
): number {
  if (error === 0) return 0;
  const probe = Math.max(error, SMALLEST_PROBE * Math.abs(x));
  if (!(probe < room)) return Infinity;
  const above = Math.abs(f(x + probe) - value);
  const below = Math.abs(f(x - probe) - value);
  // At the edge of a domain, as for sqrt(0), the side within it speaks for both.
  if (Number.isNaN(above) || Number.isNaN(below)) return 3 * (Number.isNaN(above) ? below : above);
  // The probes are rounded too, in place and in value.
  const slack = 1 + (2 * UNIT * Math.abs(x)) / probe;
  return (Math.max(above, below) * slack + 2 * UNIT * Math.abs(value)) * (error / probe);
}

function functionError(kind: Operation, x: number, error: number, value: number): number {
  if (kind === "negate" || kind === "abs") return error;
  // At a jump, and so at the kink that it came from, either side could be meant.
  if (kind === "sign") return Math.abs(x) > error ? 0 : 1 + Math.abs(value);
  const isSpecial = kind === "gamma" || kind === "erf" || kind === "erfc";
  const roundings = isSpecial ? SPECIAL_ROUNDINGS : kind === "sqrt" ? 1 : ELEMENTARY_ROUNDINGS;
  // sech x is 1/cosh x, which is 0 already where the true value is a subnormal number.
  const underflow =
    kind === "sech" ? 2 / Number.MAX_VALUE : x === 0 ? 0 : roundings * Number.MIN_VALUE;
  const own = roundings * UNIT * Math.abs(value) + underflow;
  const isWide = Math.max(error, SMALLEST_PROBE * Math.abs(x)) > WIDEST_PERIODIC_PROBE;
  if ((kind === "sin" || kind === "cos") && isWide) return own + Math.min(error, 2);
  const kernel = realKernel(kind);
  return own + spread((at) => kernel(at, 0), x, error, value, clearance(kind, x));
}

function binaryError(
  kind: Operation,
  a: number,
  b: number,
  errorA: number,
  errorB: number,
  value: number,
): number {
  const rounding = UNIT * Math.abs(value) + (a === 0 || b === 0 ? 0 : Number.MIN_VALUE);
  switch (kind) {
    case "+":
    case "-":
      return errorA + errorB + Math.abs(sumError(a, kind === "+" ? b : -b, value));
    case "*":
      return Math.abs(a) * errorB + Math.abs(b) * errorA + errorA * errorB + rounding;
    case "/":
      if (errorB >= Math.abs(b)) return Infinity;
      return (errorA + Math.abs(value) * errorB) / (Math.abs(b) - errorB) + rounding;
    case "^": {
      const byBase = spread((x) => x ** b, a, errorA, value, b < 0 ? Math.abs(a) : Infinity);
      const byExponent = spread((x) => a ** x, b, errorB, value, Infinity);
      const cross = byBase === 0 || value === 0 ? 0 : (byBase / Math.abs(value)) * byExponent;
      return byBase + byExponent + cross + ELEMENTARY_ROUNDINGS * rounding;
    }
    case "polygamma": {
      // Left of 0 the value is a difference, so its error follows the size of the parts.
      const parts = b > 0 ? 0 : Math.abs(polygamma(a, 1 - b)) + Math.abs(polygamma(a, 0.5));
      const own = SPECIAL_ROUNDINGS * (rounding + UNIT * parts + Number.MIN_VALUE);
      return own + spread((x) => polygamma(a, x), b, errorB, value, clearance(kind, b));
    }
    default:
      // min and max: only the chosen operand counts, unless the choice is in doubt.
      if (!(Math.abs(a - b) > errorA + errorB)) return Math.max(errorA, errorB);
      return value === a ? errorA : errorB;
  }
}

/**
 * Compiles a tree to a function that gives the value of `compileFormula` together with a running
 * bound on its rounding error. Variables count as exact; `pi` and decimals such as 0.1 as rounded.
 *
 * @example
 * const f = compileFormulaWithError(parseFormula("(1 - cos(x))/x^2"), { variables: ["x"] });
 * f(1e-7); // value 0.4996, errorEstimate 0.04
 */
export function compileFormulaWithError(
  tree: Formula,
  options: CompileOptions = {},
): (...values: number[]) => RoundedValue {
  const { steps } = toProgram(tree, options, false);
  const kernels = steps.map(({ kind, operands }) =>
    operands.length > 0 ? realKernel(kind as Operation) : undefined,
  );
  const values = new Float64Array(steps.length);
  const errors = new Float64Array(steps.length);
  return (...inputs) => {
    steps.forEach(({ kind, operands, value }, k) => {
      const kernel = kernels[k];
      const [a, b = a] = operands;
      if (kernel === undefined) {
        values[k] = kind === "input" ? inputs[value] : value;
        errors[k] =
          kind === "input" || isExact(value) ? 0 : UNIT * Math.abs(value) + Number.MIN_VALUE;
      } else {
        values[k] = kernel(values[a], values[b]);
        errors[k] =
          operands.length === 1
            ? functionError(kind as Operation, values[a], errors[a], values[k])
            : binaryError(kind as Operation, values[a], values[b], errors[a], errors[b], values[k]);
      }
      if (Number.isNaN(errors[k]) || !Number.isFinite(values[k])) errors[k] = Infinity;
    });
    return { value: values[steps.length - 1], errorEstimate: errors[steps.length - 1] };
  };
}
