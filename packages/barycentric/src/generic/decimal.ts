// The caller passes the class in, so neither the code nor the types need decimal.js to be installed.
import { BarykitError, describeValue } from "@barykit/core";
import { exactText, type Arithmetic } from "./arithmetic.js";

/** What we use of a decimal.js number. */
interface DecimalValue<T> {
  plus(other: T): T;
  minus(other: T): T;
  times(other: T): T;
  dividedBy(other: T): T;
  comparedTo(other: number): number;
  isFinite(): boolean;
  toNumber(): number;
  toString(): string;
}

interface DecimalClass<T> {
  new (value: string | number): T;
  readonly precision: number;
}

/**
 * The numbers of a decimal.js class, at its precision. Doubles enter with their exact binary value,
 * so give 0.1 as the text `"0.1"` if a tenth is meant.
 *
 * @example
 * decimalArithmetic(Decimal.clone({ precision: 50 }));
 */
export function decimalArithmetic<T extends DecimalValue<T>>(
  Decimal: DecimalClass<T>,
): Arithmetic<T> {
  if (typeof Decimal !== "function" || !Number.isInteger(Decimal.precision)) {
    const message = `decimalArithmetic was given ${describeValue(Decimal)}. Install decimal.js and give its class, such as Decimal.clone({ precision: 50 }).`;
    throw new BarykitError("invalid-argument", message);
  }
  // Clones share one prototype, and a result has the precision of its left operand's class.
  const own = (a: T): T => (a.constructor === Decimal ? a : new Decimal(a.toString()));
  return {
    get digits() {
      return Decimal.precision;
    },
    from: (value) =>
      new Decimal(
        typeof value === "string"
          ? value.trim()
          : Number.isSafeInteger(value)
            ? value
            : exactText(value),
      ),
    add: (a, b) => own(a).plus(b),
    subtract: (a, b) => own(a).minus(b),
    multiply: (a, b) => own(a).times(b),
    divide: (a, b) => own(a).dividedBy(b),
    sign: (a) => a.comparedTo(0),
    holds: (value): value is T => value instanceof Decimal && value.isFinite(),
    toNumber: (a) => a.toNumber(),
    toText: (a) => a.toString(),
  };
}
