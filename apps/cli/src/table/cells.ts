import { isPlainIso, parseClock, splitDate } from "../text/dates.js";
import { LONGEST_VALUE, isNumber } from "../text/numbers.js";
import type { CellKind, Row } from "./model.js";

/** What spreadsheets, R, pandas, SAS, databases and Fortran write in place of a value. */
const MISSING =
  /^(?:|[-–—−]+|\.{1,3}|…|\?|\*+|\\N|<NA>|n\.?[/ ]?[ad]\.?|nat|[+-]?nan(?:\(ind\))?|null|none|nil|missing|[+-]?(?:inf|infinity|∞)|#(?:N\/A|NV|DIV\/0!|VALUE!|NUM!|REF!|NAME\?|NULL!|WERT!|ZAHL!))$/i;

export function kindOf(cell: string): CellKind {
  if (cell.length > LONGEST_VALUE) return "text";
  if (MISSING.test(cell)) return "missing";
  if (!/[\d０-９]/.test(cell)) return "text";
  // Only a date has a dash or a slash this early; testing it first saves most of the work.
  if (/^\d+[-/]\d/.test(cell)) return isPlainIso(cell) || splitDate(cell) ? "date" : "text";
  if (isNumber(cell)) return "number";
  if (!Number.isNaN(parseClock(cell))) return "time";
  return splitDate(cell) ? "date" : "text";
}

export function isValueKind(kind: CellKind): boolean {
  return kind !== "missing" && kind !== "text";
}

/** Whether a cell holds a number, a date or a time. */
export function isValue(cell: string): boolean {
  return isValueKind(kindOf(cell));
}

export function countValues(cells: readonly string[]): number {
  return cells.filter(isValue).length;
}

/** The number of cells up to the last one that is not blank. */
export function filledWidth(cells: readonly string[]): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === "") width--;
  return width;
}

/** The rows that have the most common number of cells. */
export function usualRows(rows: readonly Row[]): Row[] {
  const counts = new Map<number, number>();
  let usual = 0;
  for (const { cells } of rows) {
    const count = (counts.get(cells.length) ?? 0) + 1;
    counts.set(cells.length, count);
    // On a tie the later wins: what is not data comes first.
    if (count >= (counts.get(usual) ?? 0)) usual = cells.length;
  }
  return rows.filter(({ cells }) => cells.length === usual);
}
