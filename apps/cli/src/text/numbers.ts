/** The sign between the whole part of a number and its fraction. */
export type DecimalMark = "point" | "comma";

/** What a text means under each decimal mark: NaN where it is no number under that mark. */
export interface NumberReadings {
  readonly point: number;
  readonly comma: number;
  /** A currency or percent sign beside the digits, or "". */
  readonly symbol: string;
}

/** No number or date is longer, and the patterns that read them then need no other bound. */
export const LONGEST_VALUE = 400;

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SIMPLE = /^[+-]?\d+(?:[.,]\d+)?(?:[ed][+-]?\d+)?$/i;
/** A simple number whose mark cannot be grouping thousands. Most cells take this short way. */
const CLEAR = /^[+-]?\d+(?:[.,](?!\d{3}$)\d+)?(?:[ed][+-]?\d+)?$/i;
const SYMBOL = /^([+-]?)([$€£¥]) ?| ?([%$€£¥])$/;
const GROUPED = {
  // The second form is Indian grouping: 12,34,567.
  point: /^[+-]?[1-9](?:\d{0,2}(?:[, '’]\d{3})+|\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?:,\d*)?$/,
};

/** Reads a number as programs write it, or gives NaN. Unlike `Number`, it refuses "" and "0x10". */
export function parsePlain(text: string): number {
  return PLAIN.test(text) ? Number(text) : NaN;
}

/** Rewrites what people and Fortran add to a number, and takes its symbol off. */
function simplify(text: string): { digits: string; symbol: string } {
  let symbol = "";
  const digits = text
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/^\((.+)\)$|^(.+)-$/, "-$1$2")
    .replace(SYMBOL, (_, sign?: string, before?: string, after?: string) => {
      symbol = before ?? after ?? "";
      return sign ?? "";
    })
    .replace(/d(?=[+-]?\d+$)/i, "e")
    // Fortran drops the letter to make room for an exponent of three digits.
    .replace(/^([+-]?\d?\.\d+)([+-]\d{3})$/, "$1e$2");
  return { digits, symbol };
}

/** Reads a number as a person, a spreadsheet or Fortran writes it. */
export function readNumber(text: string): NumberReadings | undefined {
  if (CLEAR.test(text)) {
    const value = Number(text.replace(",", ".").replace(/d/i, "e"));
    const point = text.includes(",") ? NaN : value;
    return { point, comma: text.includes(".") ? NaN : value, symbol: "" };
  }
  // Normalising would turn 10² into 102.
  if (text.length > LONGEST_VALUE || /\p{No}/u.test(text)) return undefined;
  const { digits, symbol } = simplify(text);
  const point = readWithPoint(digits);
  const comma = readWithComma(digits);
  return Number.isNaN(point) && Number.isNaN(comma) ? undefined : { point, comma, symbol };
}

function readWithPoint(text: string): number {
  return parsePlain(GROUPED.point.test(text) ? text.replace(/[, '’]/g, "") : text);
}

function readWithComma(text: string): number {
  const ungrouped = GROUPED.comma.test(text) ? text.replace(/[. '’]/g, "") : text;
  // A comma with no digit after it separates cells.
  return /\.|,$/.test(ungrouped) ? NaN : parsePlain(ungrouped.replace(",", "."));
}

/** Whether `readNumber` would succeed; quick on the usual forms. */
export function isNumber(text: string): boolean {
  return SIMPLE.test(text) || readNumber(text) !== undefined;
}
