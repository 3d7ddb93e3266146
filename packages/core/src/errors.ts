/**
 * What every barykit function throws for input that it cannot use.
 *
 * Test `code`, which is stable, and not `instanceof`: the ESM and CJS builds hold
 * different copies of this class.
 */
export class BarykitError extends Error {
  override readonly name = "BarykitError";
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}

/** A doubt about a result that was returned all the same. `code` is stable; `message` is not. */
export interface Warning {
  readonly code: string;
  readonly message: string;
}

const LONGEST_QUOTE = 40;

/** Names a value for an error message, briefly and without running any of its code. */
export function describeValue(value: unknown): string {
  if (typeof value === "string") {
    const isLong = value.length > LONGEST_QUOTE;
    return JSON.stringify(isLong ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  return String(value);
}
