import { BarykitError, describeValue } from "./errors.js";

/** The two ends of an interval. */
export type Interval = readonly [number, number];

function invalid(name: string, expected: string, value: unknown): BarykitError {
  const message = `${name} must be ${expected}, but it is ${describeValue(value)}.`;
  return new BarykitError("invalid-argument", message);
}

/** Returns `value` if it is a finite number, greater than `above` where that is given. */
export function checkNumber(name: string, value: unknown, above = -Infinity): number {
  if (typeof value === "number" && Number.isFinite(value) && value > above) return value;
  throw invalid(name, above === -Infinity ? "a finite number" : `a number above ${above}`, value);
}

/** Returns `value` if it is an integer of at least `least`. Past `limit` the code is `too-large`. */
export function checkInteger(
  name: string,
  value: unknown,
  least: number,
  limit = Infinity,
): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < least) {
    throw invalid(name, `an integer of at least ${least}`, value);
  }
  if (value > limit) {
    throw new BarykitError(
      "too-large",
      `${name} is ${value}, past the limit. Use at most ${limit}.`,
    );
  }
  return value;
}

/** Returns `value` if it is one of `choices`. */
export function checkChoice<const Choice>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw invalid(name, `one of ${choices.map(describeValue).join(", ")}`, value);
}

/** Refuses anything but a function. */
export function checkFunction(name: string, value: unknown): void {
  if (typeof value !== "function") throw invalid(name, "a function", value);
}

/** Refuses unknown keys, so that a misspelt option is never ignored. */
export function checkOptions(options: unknown, known: readonly string[]): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw invalid("options", `an object with keys among ${known.join(", ")}`, options);
  }
  for (const key of Object.keys(options)) {
    if (known.includes(key)) continue;
    const message = `Unknown option ${describeValue(key)}. The options are ${known.join(", ")}.`;
    throw new BarykitError("invalid-argument", message);
  }
}

/** Returns the length of an array or a typed array, and refuses anything else. */
export function checkArray(name: string, value: unknown): number {
  const length = (value as { length?: unknown } | null | undefined)?.length;
  if (typeof value === "object" && Number.isSafeInteger(length) && (length as number) >= 0) {
    return length as number;
  }
  throw invalid(name, "an array", value);
}

/** Copies finite numbers into a new array, and names the first entry that is not one. */
export function copyFinite(name: string, values: ArrayLike<number>): Float64Array {
  const copy = new Float64Array(checkArray(name, values));
  for (let index = 0; index < copy.length; index++) {
    const value = values[index];
    if (!Number.isFinite(value)) {
      const found = `${name}[${index}] is ${describeValue(value)}`;
      throw new BarykitError(
        "not-finite",
        `${found}. Give a finite number, or leave that point out.`,
      );
    }
    copy[index] = value;
  }
  return copy;
}

/** The positions of finite `nodes` from the least to the greatest. Refuses a repeated node. */
export function sortedPositions(name: string, nodes: ArrayLike<number>): Uint32Array {
  const positions = new Uint32Array(nodes.length).map((_, position) => position);
  positions.sort((left, right) => nodes[left] - nodes[right] || left - right);
  for (let rank = 1; rank < positions.length; rank++) {
    const first = positions[rank - 1];
    const second = positions[rank];
    if (nodes[first] !== nodes[second]) continue;
    const message = `${name}[${first}] and ${name}[${second}] are both ${nodes[first]}. Drop one, or average their values.`;
    throw new BarykitError("repeated-node", message);
  }
  return positions;
}

/** Returns a copy of `[a, b]` if a < b and the length b − a is finite. */
export function checkInterval(name: string, value: unknown): Interval {
  const ends = value as ArrayLike<unknown> | null | undefined;
  if (ends?.length !== 2) throw invalid(name, "a pair [a, b]", value);
  const start = checkNumber(`${name}[0]`, ends[0]);
  const end = checkNumber(`${name}[1]`, ends[1]);
  if (start < end && Number.isFinite(end - start)) return [start, end];
  const message = `${name} is [${start}, ${end}]. Give [a, b] with a < b and a finite length b − a.`;
  throw new BarykitError("invalid-argument", message);
}
