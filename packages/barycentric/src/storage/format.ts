import { BarykitError } from "@barykit/core";

/** The version of the saved form. Every later release must still read it. */
export const FORMAT = 1;

/** The doubles that JSON cannot hold are saved as these words. */
const WORDS: readonly unknown[] = ["-0", "Infinity", "-Infinity", "NaN"];

export function encodeNumbers(numbers: ArrayLike<number>): (number | string)[] {
  return Array.from(numbers, (number) => {
    if (Object.is(number, -0)) return "-0";
    return Number.isFinite(number) ? number : String(number);
  });
}

export function decodeNumbers(name: string, saved: unknown): Float64Array {
  if (!Array.isArray(saved)) {
    throw new BarykitError("invalid-argument", `${name} must be an array.`);
  }
  return Float64Array.from(saved, (entry: unknown, index) => {
    if (typeof entry === "number" || WORDS.includes(entry)) return Number(entry);
    throw new BarykitError("invalid-argument", `${name}[${index}] must be a number.`);
  });
}
