import { BarykitError, type Warning } from "@barykit/core";
import { LIMITS, checkSize } from "../limits.js";
import { countValues, filledWidth, isValue, kindOf, usualRows } from "./cells.js";
import { findHeader, isAnnotation, namesOf, type Shape } from "./header.js";
import type { Delimiter, Row, TableOptions } from "./model.js";

/** Where the data starts, and what its columns are called. */
export interface Layout {
  readonly firstLine: number;
  readonly width: number;
  readonly valueColumns: readonly number[];
  readonly names: readonly string[];
  readonly header?: Row;
}

/** Enough rows of data to outvote any block of settings above them. */
const SAMPLE_ROWS = 500;
/** Cells searched for the start of the data, so that a long text that is no table fails soon. */
const LARGEST_HEAD = 2_000_000;

function shapeOf(dataRows: readonly Row[], delimiter: Delimiter): Shape {
  const sample = usualRows(dataRows);
  const valueColumns: number[] = [];
  for (let place = 0; place < sample[0].cells.length; place++) {
    const cells = sample.map((row) => row.cells[place]);
    const values = countValues(cells);
    const texts = cells.filter((cell) => kindOf(cell) === "text").length;
    if (values > 0 && values >= texts) valueColumns.push(place);
  }
  const widest = Math.max(...sample.map(({ cells }) => filledWidth(cells)));
  return { delimiter, width: widest, valueColumns, sample };
}

function noData(leastValues: number): BarykitError {
  const wanted = leastValues === 1 ? "a number or a date" : "two numbers, or a date and a number";
  const message = `No row holds ${wanted}. The file must be a text table with one point on each line; --delimiter and --encoding say how it is written.`;
  return new BarykitError("no-data", message);
}

/** Finds the header and the first row of data. A row of data has at least `leastValues` values. */
export function findLayout(
  rows: Iterable<Row>,
  source: { lines: readonly string[]; delimiter: Delimiter; leastValues: number },
  options: TableOptions,
  warnings: Warning[],
): Layout {
  const { lines, delimiter, leastValues } = source;
  const headerLine = typeof options.header === "number" ? options.header : 0;
  const head: Row[] = [];
  const dataRows: Row[] = [];
  let headCells = 0;
  for (const row of rows) {
    const cure = "Put each point on a line of its own, or keep fewer columns.";
    const isData = !row.isComment && row.line > headerLine && countValues(row.cells) >= leastValues;
    if (isData) checkSize("The number of columns", row.cells.length, LIMITS.columns, cure);
    head.push(row);
    headCells += row.cells.length;
    if (isData) dataRows.push(row);
    if (dataRows.length >= SAMPLE_ROWS || headCells > LARGEST_HEAD) break;
  }
  if (dataRows.length === 0) throw noData(leastValues);

  const shape = shapeOf(dataRows, delimiter);
  const { valueColumns } = shape;
  const isComplete = ({ cells }: Row): boolean =>
    valueColumns.every((place) => kindOf(cells[place] ?? "") !== "text");
  const start = dataRows.find(isComplete) ?? dataRows[0];
  const above = head.filter((row) => row.line < start.line);

  let header: Row | undefined;
  if (options.header === undefined) header = findHeader(above, shape, lines, warnings);
  if (headerLine > 0) {
    header = head.find((row) => row.line === headerLine);
    const message = `--header ${headerLine} names a blank or skipped line. Lines count from 1, at the top of the file.`;
    if (!header) throw new BarykitError("invalid-argument", message);
  }

  // Rows with gaps or typing errors may come before the first complete one. They are data too.
  const isData = (row: Row): boolean => {
    if (row.isComment) return false;
    if (header) return row.line > header.line && !isAnnotation(row);
    const isFull = row.cells.length >= shape.width;
    return isFull && valueColumns.some((place) => isValue(row.cells[place]));
  };
  const names = header ? namesOf(header, shape, lines) : [];
  const longest = Math.max(...dataRows.map(({ cells }) => filledWidth(cells)));
  const width = Math.max(shape.width, filledWidth(names), Math.min(names.length, longest));
  checkSize("The number of columns", width, LIMITS.columns, "Keep fewer columns.");
  return { firstLine: (above.find(isData) ?? start).line, width, valueColumns, names, header };
}
