import type Papa from "papaparse";
import { LIMITS } from "../limits.js";
import { filledWidth, isValue, kindOf, usualRows } from "./cells.js";
import { DELIMITERS, type Delimiter, type Row } from "./model.js";
import { readRows } from "./rows.js";

/** Lines taken from the top, the middle and the end of the file. */
const SAMPLE_LINES = 100;
/** A separator must find this share of the rows that the best one finds. A title is one row. */
const LEAST_SHARE = 0.6;

function sampleOf(lines: readonly string[]): string[] {
  const filled = lines.filter((line) => line !== "");
  if (filled.length <= 3 * SAMPLE_LINES) return filled;
  const starts = [0, (filled.length - SAMPLE_LINES) >> 1, filled.length - SAMPLE_LINES];
  return starts.flatMap((start) => filled.slice(start, start + SAMPLE_LINES));
}

function isData({ cells, isComment }: Row): boolean {
  const readable = cells.filter((cell) => kindOf(cell) !== "text");
  return !isComment && readable.length >= 2 && readable.some(isValue);
}

/** Runs of tabs line cells up, and mark no blanks, if they vary while every row is complete. */
function isAlignedByTabs(rows: readonly Row[]): boolean {
  const filledCount = ({ cells }: Row): number => cells.filter((cell) => cell !== "").length;
  const most = Math.max(...rows.filter(({ isComment }) => !isComment).map(filledCount));
  const data = rows.filter(isData);
  const widths = new Set(data.map(({ cells }) => filledWidth(cells)));
  const lengths = new Set(data.map(({ cells }) => cells.length));
  return widths.size > 1 && lengths.size > 1 && data.every((row) => filledCount(row) === most);
}

/**
 * The separator that leaves the most characters in numbers and dates. Counting cells is not
 * enough: `0,5;1,25` splits evenly at its commas too.
 */
export function detectDelimiter(lines: readonly string[], papa: typeof Papa): Delimiter {
  const sample = sampleOf(lines);
  const trials = (Object.keys(DELIMITERS) as Delimiter[]).map((delimiter) => {
    const rows: Row[] = [];
    for (const row of readRows(sample, delimiter, papa)) {
      // Rows that are too wide are refused later; here they should not cost much.
      row.cells.splice(LIMITS.columns);
      if (isData(row)) rows.push(row);
    }
    // Between spaces a title falls into cells too, so only rows of the usual length count.
    const counted = delimiter === "space" ? usualRows(rows) : rows;
    const values = counted.flatMap(({ cells }) => cells.filter(isValue));
    const score = values.join("").replace(/\s/g, "").length;
    return { delimiter, rowCount: rows.length, score };
  });
  const mostRows = Math.max(...trials.map(({ rowCount }) => rowCount));
  const fitting = trials.filter(({ rowCount }) => rowCount >= LEAST_SHARE * mostRows);
  const { delimiter } = fitting.reduce((best, trial) => (trial.score > best.score ? trial : best));
  const isAligned = delimiter === "tab" && isAlignedByTabs([...readRows(sample, delimiter, papa)]);
  return isAligned ? "space" : delimiter;
}
