import { BarykitError } from "@barykit/core";
import { parsePlain, readNumber, type DecimalMark } from "../text/numbers.js";
import { badCell, describeCell, type Column, type Table } from "./model.js";

/** What a column's cells tell about its decimal mark. */
interface Evidence {
  /** How many cells make sense under that mark alone. */
  point: number;
  comma: number;
  /** The rows, such as `1,234`, that mean one number under each mark. */
  readonly doubtful: number[];
}

/** The usual cell, which needs no closer look: it has a point that cannot group thousands. */
const SURELY_POINT = /^[+-]?\d*\.(?:\d{1,2}|\d{4,})(?:e[+-]?\d+)?$/i;
/** A point that may group thousands. */
const POINT_OR_GROUP = /^[+-]?[1-9]\d{0,2}\.\d{3}$/;
/** What loggers write for "no reading". */
const SENTINEL = /^-(?:9{3,}(?:[.,]0*|[.,]9+)?|99[.,]9+)$/;

function weigh({ cells }: Column): Evidence {
  const evidence: Evidence = { point: 0, comma: 0, doubtful: [] };
  cells.forEach((cell, row) => {
    if (SURELY_POINT.test(cell)) {
      evidence.point++;
      return;
    }
    if (POINT_OR_GROUP.test(cell)) {
      evidence.doubtful.push(row);
      return;
    }
    const readings = /[.,．，]/.test(cell) ? readNumber(cell) : undefined;
    if (!readings || readings.point === readings.comma) return;
    if (Number.isNaN(readings.comma)) evidence.point++;
    else if (Number.isNaN(readings.point)) evidence.comma++;
    else evidence.doubtful.push(row);
  });
  return evidence;
}

const marksOfTables = new WeakMap<Table, DecimalMark[]>();

/** The marks that the file is seen to use anywhere. Found once, however many columns ask. */
function marksInUse(table: Table): DecimalMark[] {
  if (!marksOfTables.has(table)) {
    const all = table.columns.filter(({ kind }) => kind === "number").map(weigh);
    const isUsed = (mark: DecimalMark): boolean => all.some((evidence) => evidence[mark] > 0);
    marksOfTables.set(table, (["point", "comma"] as const).filter(isUsed));
  }
  return marksOfTables.get(table)!;
}

/** Whether `1.250` can be taken at face value although nothing in the file confirms it. */
function isPointSafe(table: Table, column: Column, doubtful: readonly number[]): boolean {
  const cells = doubtful.map((row) => column.cells[row]);
  if (table.delimiter === "semicolon" || cells.some((cell) => cell.includes(","))) return false;
  // A program that writes 980 and not 980.000 would not write 1.250 for 1.25.
  const hasIntegers = column.cells.some((cell) => /^-?[1-9]\d\d$/.test(cell));
  return table.delimiter === "comma" || !hasIntegers || !cells.some((cell) => cell.endsWith("0"));
}

function decimalMarkOf(table: Table, column: Column): DecimalMark {
  const { point, comma, doubtful } = weigh(column);
  if (point + comma > 0 || doubtful.length === 0) {
    const mark = comma > point ? "comma" : "point";
    warnOfLoneGrouping(table, column, mark, doubtful);
    return mark;
  }
  const marks = marksInUse(table);
  if (marks.length === 1) return marks[0];
  if (marks.length === 0 && isPointSafe(table, column, doubtful)) return "point";
  const readings = readNumber(column.cells[doubtful[0]])!;
  const message =
    `${describeCell(table, column, doubtful[0])} is ambiguous. ` +
    `Add --decimal point to read it as ${readings.point}, or --decimal comma to read it as ${readings.comma}.`;
  throw new BarykitError("ambiguous-number", message);
}

/** Among 1.5 and 2.25, a `3,125` may be a slip of the finger and not three thousand. */
function warnOfLoneGrouping(
  table: Table,
  column: Column,
  mark: DecimalMark,
  doubtful: readonly number[],
): void {
  const row = doubtful.find((row) => column.cells[row].includes(mark === "point" ? "," : "."));
  if (row === undefined || column.cells.some((cell) => /[.,]\d{3}[.,]/.test(cell))) return;
  const value = readNumber(column.cells[row])![mark];
  const message = `${describeCell(table, column, row)} was read as ${value}, as the column has a decimal ${mark}. If that is right, --decimal ${mark} says so.`;
  table.warnings.push({ code: "thousands-separator", message });
}

function warnOfSentinel(table: Table, column: Column, values: Float64Array): void {
  const row = column.cells.findIndex((cell) => SENTINEL.test(cell));
  if (row < 0 || values.some((value) => value !== values[row] && value < values[row] / 2)) return;
  const message = `${describeCell(table, column, row)} was read as a number. If it stands for a missing value, add --missing ${values[row]}.`;
  table.warnings.push({ code: "suspect-value", message });
}

/** The numbers of a column, with NaN where one is missing. Any other cell is refused. */
export function readNumbers(table: Table, column: Column): Float64Array {
  const mark = table.options.decimal ?? decimalMarkOf(table, column);
  const values = new Float64Array(column.cells.length).fill(NaN);
  let columnSymbol: string | undefined;
  column.cells.forEach((cell, row) => {
    if (cell === "") return;
    let value = mark === "point" ? parsePlain(cell) : NaN;
    let symbol = "";
    if (Number.isNaN(value)) {
      const readings = readNumber(cell);
      if (!readings) throw badCell(table, column, row, "a number");
      [value, symbol] = [readings[mark], readings.symbol];
    }
    if (Number.isNaN(value)) throw badCell(table, column, row, `a number with a decimal ${mark}`);
    if (!Number.isFinite(value)) throw badCell(table, column, row, "a number below 1.8e308");
    columnSymbol ??= symbol;
    if (symbol !== columnSymbol) throw badCell(table, column, row, "in the unit of the rows above");
    values[row] = value;
  });
  warnOfSentinel(table, column, values);
  return values;
}
