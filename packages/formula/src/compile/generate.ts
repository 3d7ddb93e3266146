import type { Program, Step } from "./program.js";

/**
 * Engines do not optimise very long functions, and a frame with all the locals of one could
 * overflow the stack. Longer programs are cut into parts of this many numbers.
 */
const LONGEST_PART = 1000;

/** How one kind of number is written as code. */
export interface Target {
  /** Doubles in a value: 1 for real, 2 for complex. Step k is held in v(width·k) and on. */
  readonly width: number;
  /** The function's parameter list. */
  readonly signature: string;
  /** Statements that define the locals of step `index`. `read` gives the code for a local. */
  define(step: Step, index: number, read: (slot: number) => string): string;
  /** Statements that hand back the result, given the code for its parts. */
  finish(parts: readonly string[]): string;
}

function literal(value: number): string {
  return Object.is(value, -0) ? "(-0)" : `(${value})`;
}

function writeBody({ steps }: Program, target: Target, registers: Float64Array): string {
  const { width, signature } = target;
  const partOf = (index: number): number => Math.floor((index * width) / LONGEST_PART);
  const slotsOf = (index: number): number[] =>
    Array.from({ length: width }, (_, k) => index * width + k);
  const last = steps.length - 1;
  const parts: string[][] = Array.from({ length: partOf(last) + 1 }, () => []);
  const carried = new Set<number>();
  const reader =
    (part: number) =>
    (slot: number): string => {
      const index = Math.floor(slot / width);
      if (steps[index].isFixed) return literal(registers[slot]);
      if (partOf(index) === part) return `v${slot}`;
      if (!carried.has(slot)) parts[partOf(index)].push(`registers[${slot}] = v${slot};`);
      carried.add(slot);
      return `registers[${slot}]`;
    };
  steps.forEach((step, index) => {
    if (!step.isFixed) parts[partOf(index)].push(target.define(step, index, reader(partOf(index))));
  });
  parts[partOf(last)].push(target.finish(slotsOf(last).map(reader(partOf(last)))));
  const functions = parts.map((lines) => `function (${signature}) {\n${lines.join("\n")}\n}`);
  if (functions.length === 1) return `return ${functions[0]};`;
  const definitions = functions.map((code, k) => `const part${k} = ${code};`);
  const calls = functions.map((_, k) => `part${k}(${signature})`);
  return `${definitions.join("\n")}\nreturn function (${signature}) { return ${calls.join(", ")}; };`;
}

/**
 * Makes a JavaScript function from a program, or returns undefined where a content security policy
 * forbids that. The code holds numbers and our own words: a program has no user text to leak.
 *
 * `registers` holds the values of the fixed steps. `scope` names what the code may use.
 */
export function generate<Compiled>(
  program: Program,
  target: Target,
  registers: Float64Array,
  scope: Readonly<Record<string, unknown>>,
): Compiled | undefined {
  const source = `"use strict";\n${writeBody(program, target, registers)}`;
  let factory: (...values: unknown[]) => Compiled;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    factory = new Function("registers", ...Object.keys(scope), source) as typeof factory;
  } catch (error) {
    // Hosts refuse with errors of several types, but a syntax error would be our own fault.
    if (error instanceof SyntaxError) throw error;
    return undefined;
  }
  return factory(registers, ...Object.values(scope));
}
