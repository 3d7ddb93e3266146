import type { Line } from "../records/line.js";
import { DOUBLE_PRECISION, Survey, type Precision } from "./survey.js";

/** How many samples have their digits counted. */
const COUNTED = 64;
/** Fewer digits than these are those of a worked example; more, those of a full double. */
const FEWEST_DIGITS = 3;
const MOST_DIGITS = 14;
/** Up to this length, rounded samples may fall on a polynomial by chance… */
const LONGEST_BY_CHANCE = 32;
/** …which we assume for fractions with this many digits. */
const MEASURED_DIGITS = 5;
/** An estimate within this multiple of rounding level shows a polynomial. */
const ROUNDING_MARGIN = 64;

function isPolynomial(line: Line, order: number, degree: number): boolean {
  const survey = new Survey(order, degree, degree, line.axis.count);
  survey.addProbes(line);
  return survey.errors[degree] <= ROUNDING_MARGIN * survey.roundings[degree];
}

/**
 * The precision to which the samples were written, judged by their digits.
 *
 * Rounding shows as noise in the differences of a long record, but it can hide in a few samples:
 * in a short record, or around chosen points. Only then are the digits consulted.
 */
export function writtenPrecision(
  line: Line,
  order: number,
  degree: number,
  isAtPoints: boolean,
): Precision {
  const { axis, data, first, stride } = line;
  const isShort = axis.count <= LONGEST_BY_CHANCE;
  if (!isShort && !isAtPoints) return DOUBLE_PRECISION;
  let digits = 0;
  let lastPlace = Infinity;
  let isSingle = true;
  for (let index = 0; index < axis.count; index += Math.ceil(axis.count / COUNTED)) {
    const value = Math.abs(data[first + index * stride]);
    if (value === 0) continue;
    const [mantissa, exponent] = value.toExponential().split("e");
    const length = mantissa.replace(".", "").length;
    digits = Math.max(digits, length);
    lastPlace = Math.min(lastPlace, Number(exponent) + 1 - length);
    isSingle &&= Math.fround(value) === value;
  }
  if (digits < FEWEST_DIGITS || (digits > MOST_DIGITS && !isSingle)) return DOUBLE_PRECISION;
  const mayBeChance = isShort && digits >= MEASURED_DIGITS && lastPlace < 0;
  if (!mayBeChance && isPolynomial(line, order, degree)) return DOUBLE_PRECISION;
  if (digits > MOST_DIGITS) return { absolute: 0, relative: 2 ** -25 };
  return { absolute: 10 ** lastPlace / 4, relative: 10 ** -digits };
}
