import { BarykitError, describeValue, type Warning } from "@barykit/core";
import { counted } from "../text/words.js";
import { countValues, filledWidth, isValue, kindOf } from "./cells.js";
import type { Delimiter, Row } from "./model.js";

/** What the first rows of data show about the table. */
export interface Shape {
  readonly delimiter: Delimiter;
  readonly width: number;
  /** The places of the columns that hold mostly numbers, dates or times. */
  readonly valueColumns: readonly number[];
  readonly sample: readonly Row[];
}

const UNIT =
  /^(?:[[(].*[\])]|.*[°%/^²³µμΩ].*|1|[kMGmcnpud]?(?:m|s|g|Pa|Hz|V|A|W|J|N|K|L|l|mol|bar|Wh)\d?|sec|secs|seconds?|min|minutes?|h|hr|hours?|days?|years?|yr|deg ?[CF]?|C|F|rad|rpm|pp[mbt]|psi|dB|eV|ft|in|lb|kn|mph|UTC|USD|EUR|a\.u\.|[ymd]{2,4}[-.ymd]+|hh:mm(?::ss)?)$/;
const LONGEST_UNIT = 30;

function isUnitsRow({ cells }: Row): boolean {
  const filled = cells.filter((cell) => kindOf(cell) !== "missing");
  const units = filled.filter((cell) => cell.length <= LONGEST_UNIT && UNIT.test(cell));
  return units.length > filled.length / 2 && filled.every((cell) => cell === "1" || !isValue(cell));
}

/** Between spaces a name may have been cut in pieces: "time (s)", "wind speed". */
function rejoinNames(row: Row, text: string, width: number): string[] {
  const withUnits: string[] = [];
  for (const cell of row.cells) {
    if (/^[[(]/.test(cell) && withUnits.length > 0) withUnits[withUnits.length - 1] += ` ${cell}`;
    else withUnits.push(cell);
  }
  const aligned = text.replace(/^[\s#%!/]+/, "").split(/\s{2,}|\t/);
  const fitting = [row.cells, withUnits, aligned].find((cells) => filledWidth(cells) === width);
  return fitting ?? row.cells;
}

/** The names in a row, one for each column where that can be arranged. */
export function namesOf(row: Row, shape: Shape, lines: readonly string[]): string[] {
  const { delimiter, width, sample } = shape;
  const names = delimiter === "space" ? rejoinNames(row, lines[row.line - 1], width) : row.cells;
  if (names.length !== width - 1 || names.length < 2) return names;
  const kinds = sample[0].cells.map(kindOf);
  const clock = kinds.findIndex((kind, place) => kind === "time" && kinds[place - 1] === "date");
  if (delimiter === "space" && clock > 0) {
    return [...names.slice(0, clock), "", ...names.slice(clock)];
  }
  // R writes no name above its row numbers. With commas, `1,2,5` may as well be 1 and 2.5.
  const hasRowNumbers = sample.every(({ cells }, index) => cells[0] === String(index + 1));
  const isFromR = delimiter !== "comma" || lines[row.line - 1].startsWith('"');
  return hasRowNumbers && isFromR ? ["", ...names] : names;
}

/** Chooses the header among the rows above the first complete row of data, if there is one. */
export function findHeader(
  above: readonly Row[],
  shape: Shape,
  lines: readonly string[],
  warnings: Warning[],
): Row | undefined {
  const { delimiter, width, valueColumns } = shape;
  const isWideEnough = (row: Row): boolean => {
    const names = namesOf(row, shape, lines);
    const named = names.filter((name) => name !== "").length;
    if (!names.some((name) => kindOf(name) === "text")) return false;
    if (delimiter === "space" || row.isComment) {
      // Text at the end of a row may be several words under one name.
      const count = filledWidth(names);
      const isFitting = count > (valueColumns.at(-1) ?? 0) && count <= width;
      return isFitting && !names.some((name) => name.endsWith(":"));
    }
    // A title padded with separators fills only its first cell.
    const isTitle = width > 1 && filledWidth(names) === 1;
    return !isTitle && names.length >= width && 2 * named >= valueColumns.length;
  };
  const isAllNames = (row: Row): boolean => countValues(row.cells) === 0 && isWideEnough(row);

  const plain = above.filter((row) => !row.isComment);
  const header = pickOverUnits(plain.filter(isAllNames));
  if (header) return header;

  const last = plain.filter(({ cells }) => cells.length > 1 || width === 1).at(-1);
  if (last && isWideEnough(last) && hasNoDamagedNumber(last, valueColumns)) {
    const message = `Line ${last.line} was read as the names of the columns, although it holds numbers. If it is data, add --header none.`;
    warnings.push({ code: "numeric-header", message });
    return last;
  }
  if (last) refuseNarrowHeader(last, shape);
  // NumPy and gnuplot put the names in the last comment.
  return pickOverUnits(above.slice(-2).filter((row) => row.isComment && isAllNames(row)));
}

/** The lowest row of names that is not the units of the one above it. */
function pickOverUnits(candidates: readonly Row[]): Row | undefined {
  const [upper, lower] = [candidates.at(-2), candidates.at(-1)];
  const isPair = upper && lower && lower.line - upper.line <= 2;
  return isPair && isUnitsRow(lower) ? upper : lower;
}

/** "O.5" in a first row is a typing error to report, where "depth" is a name. */
function hasNoDamagedNumber({ cells }: Row, valueColumns: readonly number[]): boolean {
  const texts = valueColumns.map((place) => cells[place] ?? "").filter((c) => kindOf(c) === "text");
  return texts.length > 0 && texts.every((text) => !/\d/.test(text));
}

/** Two names over four fields are the mark of decimal commas between commas. */
function refuseNarrowHeader(row: Row, { delimiter, width, sample }: Shape): void {
  const count = filledWidth(row.cells);
  if (delimiter !== "comma" || count < 2 || count >= width || countValues(row.cells) > 0) return;
  const splitNumber = /(?:^|,)[+-]?\d+,(?:\d+(?:,|$)|\d{3}\.)/;
  const isSplit = ({ cells }: Row): boolean =>
    splitNumber.test(cells.map((cell) => (cell.includes(",") ? "" : cell)).join(","));
  if (!sample.some(isSplit)) return;
  const message =
    `Line ${row.line} has ${counted(count, "name")} (${describeValue(row.cells[0])}, …), but the rows below have ${width} cells. ` +
    `If numbers hold commas, put them in quotes. If the line is a title, add --skip ${row.line}.`;
  throw new BarykitError("ragged-table", message);
}

/** Whether a row between the header and the data holds units or remarks, and no data. */
export function isAnnotation(row: Row): boolean {
  if (isUnitsRow(row)) return true;
  const isWords = row.cells.every((cell) => !isValue(cell) && !/^[+-]?[.,]?\d/.test(cell));
  const isMissingRow = row.cells.every((cell) => kindOf(cell) === "missing");
  return isMissingRow ? row.cells.every((cell) => /^[-–—]*$/.test(cell)) : isWords;
}
