import type { Complex } from "@barykit/core";
import type { Operation } from "../graph/graph.js";
import * as elementary from "../special/complex-elementary.js";
import type { ComplexKernel } from "../special/complex-elementary.js";
import { erf, erfc, gamma, polygamma } from "../special/complex-special.js";
import type { Formula } from "../syntax/tree.js";
import { generate, type Target } from "./generate.js";
import { toProgram, type CompileOptions, type Program, type Step } from "./program.js";

/**
 * A compiled complex formula. `values` holds the real and imaginary part of each variable in turn.
 * The result goes to `out[0]` and `out[1]`; given `out`, a call allocates nothing.
 */
export type ComplexFunction = (values: ArrayLike<number>, out?: Float64Array) => Float64Array;

/** Ordering and real roots mean nothing off the real axis, so there they give NaN. */
function realOnly(kernel: (a: number, b: number) => number): ComplexKernel {
  return (z) => {
    const isReal = z[1] === 0 && z[3] === 0;
    z[0] = isReal ? kernel(z[0], z[2]) : NaN;
    z[1] = isReal ? 0 : NaN;
  };
}

type Kernels = Readonly<
  Record<
    Exclude<Operation, "+" | "-" | "*" | "/" | "^" | "negate"> | "divide" | "power",
    ComplexKernel
  >
>;

function allKernels(): Kernels {
  return {
    ...elementary,
    erf,
    erfc,
    gamma,
    polygamma,
    cbrt: realOnly(Math.cbrt),
    sign: realOnly(Math.sign),
    min: realOnly(Math.min),
    max: realOnly(Math.max),
  };
}

function kernelName({ kind }: Step): keyof Kernels {
  return kind === "/" ? "divide" : kind === "^" ? "power" : (kind as keyof Kernels);
}

const TARGET: Target = {
  width: 2,
  signature: "values, out",
  define(step, index, read) {
    const pair = (re: string, im: string): string =>
      `const v${2 * index} = ${re}, v${2 * index + 1} = ${im};`;
    const { kind, operands, value } = step;
    const [a, b, c = a, d = b] = operands.flatMap((k) => [read(2 * k), read(2 * k + 1)]);
    if (kind === "input") return pair(`+values[${2 * value}]`, `+values[${2 * value + 1}]`);
    if (kind === "negate") return pair(`-${a}`, `-${b}`);
    if (kind === "+" || kind === "-") return pair(`${a} ${kind} ${c}`, `${b} ${kind} ${d}`);
    if (kind === "*") return pair(`${a} * ${c} - ${b} * ${d}`, `${a} * ${d} + ${b} * ${c}`);
    const load = `z[0] = ${a}; z[1] = ${b}; z[2] = ${c}; z[3] = ${d};`;
    return `${load} ${kernelName(step)}(z); ${pair("z[0]", "z[1]")}`;
  },
  finish: ([re, im]) => `out ??= new Float64Array(2); out[0] = ${re}; out[1] = ${im}; return out;`,
};

function closure(
  step: Step,
  kernels: Kernels,
  r: Float64Array,
  z: Float64Array,
  to: number,
): () => void {
  const [a, b = a] = step.operands.map((k) => 2 * k);
  if (step.kind === "negate") {
    return () => {
      r[to] = -r[a];
      r[to + 1] = -r[a + 1];
    };
  }
  if (step.kind === "+" || step.kind === "-") {
    const sign = step.kind === "+" ? 1 : -1;
    return () => {
      r[to] = r[a] + sign * r[b];
      r[to + 1] = r[a + 1] + sign * r[b + 1];
    };
  }
  const kernel = step.kind === "*" ? elementary.multiply : kernels[kernelName(step)];
  return () => {
    z[0] = r[a];
    z[1] = r[a + 1];
    z[2] = r[b];
    z[3] = r[b + 1];
    kernel(z);
    r[to] = z[0];
    r[to + 1] = z[1];
  };
}

/** Fills the registers of the fixed steps, and returns a function that runs the others. */
function withClosures(
  { steps }: Program,
  kernels: Kernels,
  registers: Float64Array,
): ComplexFunction {
  const z = new Float64Array(4);
  const actions: ((values: ArrayLike<number>) => void)[] = [];
  steps.forEach((step, index) => {
    const to = 2 * index;
    if (step.kind === "input") {
      const from = 2 * step.value;
      actions.push((values) => {
        registers[to] = values[from];
        registers[to + 1] = values[from + 1];
      });
    } else if (step.kind === "i") registers[to + 1] = 1;
    else if (step.operands.length === 0) registers[to] = step.value;
    else if (step.isFixed) closure(step, kernels, registers, z, to)();
    else actions.push(closure(step, kernels, registers, z, to));
  });
  return (values, out = new Float64Array(2)) => {
    for (let k = 0; k < actions.length; k++) actions[k](values);
    out[0] = registers[registers.length - 2];
    out[1] = registers[registers.length - 1];
    return out;
  };
}

/**
 * Compiles a tree to a function of complex numbers, with principal values.
 *
 * @example
 * const f = compileComplexFormula(parseFormula("i*z", { complex: true }), { variables: ["z"] });
 * f([3, 4]); // Float64Array [-4, 3]
 */
export function compileComplexFormula(
  tree: Formula,
  options: CompileOptions<number | Complex> = {},
): ComplexFunction {
  const program = toProgram(tree, options, true);
  const kernels = allKernels();
  const registers = new Float64Array(2 * program.steps.length);
  const fallback = withClosures(program, kernels, registers);
  return (
    generate<ComplexFunction>(program, TARGET, registers, { ...kernels, z: new Float64Array(4) }) ??
    fallback
  );
}
