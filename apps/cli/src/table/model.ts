import { BarykitError, describeValue, type Warning } from "@barykit/core";
import type { DateOrder } from "../text/dates.js";
import type { DecimalMark } from "../text/numbers.js";

/** The separators, by their names in `--delimiter`. Of two that fit equally, the earlier wins. */
export const DELIMITERS = { tab: "\t", semicolon: ";", pipe: "|", comma: ",", space: " " } as const;

export type Delimiter = keyof typeof DELIMITERS;

/** The flags that settle what a file leaves open. */
export interface TableOptions {
  readonly encoding?: string;
  readonly delimiter?: Delimiter;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  readonly skip?: number;
  readonly header?: number | "none";
  readonly missing?: readonly string[];
}

/** One row of the file, split into trimmed cells. */
export interface Row {
  readonly line: number;
  readonly cells: string[];
  readonly isComment: boolean;
}

export type CellKind = "number" | "date" | "time" | "missing" | "text";

export interface Column {
  readonly name: string;
  readonly isNamed: boolean;
  /** What most of its cells hold. "missing" if all are. */
  readonly kind: CellKind;
  /** How many cells hold a number, a date or a time. */
  readonly valueCount: number;
  /** The text of each cell; "" where the value is missing. */
  readonly cells: readonly string[];
}

export interface Table {
  readonly columns: readonly Column[];
  /** The line of the file on which each row starts. */
  readonly lines: readonly number[];
  readonly delimiter: Delimiter;
  readonly options: TableOptions;
  /** Doubts about the reading. Whatever converts the columns adds its own. */
  readonly warnings: Warning[];
}

/** Names a cell for a message: `line 4, column "y": "1,234"`. */
export function describeCell(table: Table, column: Column, row: number): string {
  const place = `Line ${table.lines[row]}, column ${describeValue(column.name)}`;
  return `${place}: ${describeValue(column.cells[row])}`;
}

/** The refusal of a cell that does not hold what its column does. */
export function badCell(table: Table, column: Column, row: number, expected: string): Error {
  const header =
    row === 0 && !column.isNamed
      ? ` If this line holds names, add --header ${table.lines[0]}.`
      : "";
  const cure = "Correct it, or name it with --missing to leave it out.";
  const message = `${describeCell(table, column, row)} is not ${expected}. ${cure}${header}`;
  return new BarykitError("bad-cell", message);
}
