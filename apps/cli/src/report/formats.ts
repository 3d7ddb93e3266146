// A result as CSV, as an aligned table or as JSON, each in pieces of bounded size.
import { parsePlain } from "../text/numbers.js";
import { printable } from "../text/words.js";
import type { ResultColumn } from "./report.js";

const CELLS_IN_A_PIECE = 8192;
/** A terminal is for reading; a pipe or a file gets every digit. */
const TERMINAL_DIGITS = 12;

function* inPieces(
  columns: readonly ResultColumn[],
  lineOf: (row: number) => string,
): Generator<string> {
  const rowCount = columns[0].values.length;
  const rowsInAPiece = Math.ceil(CELLS_IN_A_PIECE / columns.length);
  for (let start = 0; start < rowCount; start += rowsInAPiece) {
    const end = Math.min(start + rowsInAPiece, rowCount);
    let piece = "";
    for (let row = start; row < end; row++) piece += `${lineOf(row)}\n`;
    yield piece;
  }
}

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function csvName(name: string): string {
  const isFormula = /^\s*[=+\-@＝＋－＠]/.test(name) && Number.isNaN(parsePlain(name));
  const text = printable(isFormula ? `'${name}` : name);
  return /^[#%!]|[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function* toCsv(columns: readonly ResultColumn[]): Generator<string> {
  yield `${columns.map(({ name }) => csvName(name)).join(",")}\n`;
  yield* inPieces(columns, (row) =>
    columns.map(({ values, format = String }) => format(values[row])).join(","),
  );
}

function rounded(value: number): string {
  return String(Number(value.toPrecision(TERMINAL_DIGITS)));
}

/** The characters before a number's point or exponent. */
function leadOf(cell: string): number {
  return cell.search(/[.e]|$/);
}

/** Columns with their decimal points in line. */
export function* toAligned(columns: readonly ResultColumn[]): Generator<string> {
  const layouts = columns.map(({ name, values, format = rounded }) => {
    let lead = 0;
    let tail = 0;
    for (const value of values) {
      const cell = format(value);
      lead = Math.max(lead, leadOf(cell));
      tail = Math.max(tail, cell.length - leadOf(cell));
    }
    const title = printable(name);
    const width = Math.max(title.length, lead + tail);
    const cellAt = (row: number): string => {
      const cell = format(values[row]);
      return (" ".repeat(lead - leadOf(cell)) + cell).padEnd(width);
    };
    return { title: title.padEnd(width), cellAt };
  });
  const join = (cells: string[]): string => cells.join("  ").trimEnd();
  yield `${join(layouts.map(({ title }) => title))}\n`;
  yield* inPieces(columns, (row) => join(layouts.map(({ cellAt }) => cellAt(row))));
}

function* jsonPieces(value: unknown): Generator<string> {
  if (value instanceof Float64Array) {
    yield "[";
    for (let start = 0; start < value.length; start += CELLS_IN_A_PIECE) {
      const items = JSON.stringify(Array.from(value.subarray(start, start + CELLS_IN_A_PIECE)));
      yield (start > 0 ? "," : "") + items.slice(1, -1);
    }
    yield "]";
    return;
  }
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
  if (!isRecord || typeof (value as { toJSON?: unknown }).toJSON === "function") {
    yield printable(JSON.stringify(value));
    return;
  }
  yield "{";
  const entries = Object.entries(value).filter(([, field]) => field !== undefined);
  for (const [index, [key, field]] of entries.entries()) {
    yield `${index > 0 ? "," : ""}${printable(JSON.stringify(key))}:`;
    yield* jsonPieces(field);
  }
  yield "}";
}

/** One line of JSON. Typed arrays become arrays, and numbers that are not finite become null. */
export function* toJson(fields: Readonly<Record<string, unknown>>): Generator<string> {
  yield* jsonPieces(fields);
  yield "\n";
}
