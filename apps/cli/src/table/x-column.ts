import { BarykitError, describeValue } from "@barykit/core";
import { formatPoint, type Axis } from "../axis/axis.js";
import {
  DAY,
  FIRST_SHORT_YEAR,
  hasShortYear,
  isPlainIso,
  parseClock,
  plainIsoInstant,
  possibleOrders,
  splitDate,
  toInstant,
  type DateOrder,
  type WrittenDate,
} from "../text/dates.js";
import { badCell, describeCell, type Column, type Table } from "./model.js";
import { readNumbers } from "./number-column.js";

/** The x of each row, NaN where it is missing, and what the numbers stand for. */
export interface Abscissae {
  readonly axis: Axis;
  readonly points: Float64Array;
}

const DATE_NAME = /date|datum|yyyy|^when$/i;
/** A spreadsheet counts the days from 1927 to 2173 with five digits. */
const SERIAL_DAY = /^(?:\d{5}(?:[.,]\d+)?)?$/;
const COMPACT_DATE = /^((?:1[89]|2[01])\d\d)(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;

/** Reads a column of numbers, dates or times. `known` is the axis that its dates must join. */
export function readAbscissae(table: Table, column: Column, known?: Axis): Abscissae {
  const { name, kind } = column;
  if (kind === "date") return readDates(table, withClocks(table, column), known);
  if (kind === "time") return { axis: { name, kind }, points: readClocks(table, column, !known) };
  if (column.cells.every((cell) => cell === "" || COMPACT_DATE.test(cell))) {
    const isDated = table.options.dateOrder === "ymd" || DATE_NAME.test(name);
    if (known ? known.kind === "date" : isDated) {
      const cells = column.cells.map((cell) => cell.replace(COMPACT_DATE, "$1-$2-$3"));
      return readDates(table, withClocks(table, column, cells), known);
    }
    const message = `${describeValue(name)} was read as numbers. If it holds dates such as 20240131, add --date-order ymd.`;
    if (!known) table.warnings.push({ code: "suspect-value", message });
  }
  if (!known && DATE_NAME.test(name) && column.cells.every((cell) => SERIAL_DAY.test(cell))) {
    const message = `${describeValue(name)} was read as numbers. If they are a spreadsheet's days, format them as dates there and save again.`;
    table.warnings.push({ code: "suspect-value", message });
  }
  return { axis: { name, kind: "number" }, points: readNumbers(table, column) };
}

/** Joins dates to the times in the next column, where loggers put them. */
function withClocks(table: Table, column: Column, days = column.cells): Column {
  const next = table.columns.at(table.columns.indexOf(column) + 1);
  if (next?.kind !== "time" || days.some((day) => day.includes(":"))) {
    return { ...column, cells: days };
  }
  const cells = days.map((day, row) => day && next.cells[row] && `${day} ${next.cells[row]}`);
  return { ...column, cells, name: next.isNamed ? `${column.name} ${next.name}` : column.name };
}

function readClocks(table: Table, column: Column, mayPassMidnight: boolean): Float64Array {
  const clocks = Float64Array.from(column.cells, (cell, row) => {
    const clock = parseClock(cell);
    if (cell !== "" && Number.isNaN(clock)) throw badCell(table, column, row, "a time");
    return clock;
  });
  return mayPassMidnight ? pastMidnight(table, column, clocks) : clocks;
}

/** A log whose times only ever fall from late to early has run into the next day. */
function pastMidnight(table: Table, column: Column, clocks: Float64Array): Float64Array {
  const unwrapped = clocks.slice();
  const midnights: number[] = [];
  let previous = NaN;
  let rises = 0;
  for (const [row, clock] of clocks.entries()) {
    if (Number.isNaN(clock)) continue;
    if (clock > DAY || (clock < previous && previous - clock <= DAY / 2)) return clocks;
    if (clock < previous) midnights.push(row);
    if (clock > previous) rises++;
    unwrapped[row] += midnights.length * DAY;
    previous = clock;
  }
  if (midnights.length === 0 || rises === 0) return clocks;
  const shown = formatPoint({ name: column.name, kind: "time" }, unwrapped[midnights[0]]);
  const message = `${describeCell(table, column, midnights[0])} was read as the next day, ${shown}. If all the times are of one day, sort the rows.`;
  table.warnings.push({ code: "past-midnight", message });
  return unwrapped;
}

/** The order of day and month, from every date in the file. Undefined if no date needs one. */
function dateOrderOf(
  table: Table,
  column: Column,
  dates: readonly (WrittenDate | undefined)[],
  known?: Axis,
): DateOrder | undefined {
  const isOpen = (date?: WrittenDate): date is WrittenDate => date !== undefined && !date.order;
  const open = dates.filter(isOpen);
  if (table.options.dateOrder || open.length === 0) return table.options.dateOrder;
  const sample = column.cells[dates.indexOf(open[0])];
  let orders = possibleOrders(open, sample);
  if (orders.length === 0) {
    // Take the order that fits most rows, so that the refusal names the odd one.
    const fitting = (order: DateOrder): number =>
      open.filter((date) => !Number.isNaN(toInstant(date, order))).length;
    return fitting("mdy") > fitting("dmy") ? "mdy" : "dmy";
  }
  if (orders.length > 1) {
    const cells = table.columns.flatMap(({ kind, cells }) => (kind === "date" ? cells : []));
    orders = possibleOrders(cells.map(splitDate).filter(isOpen), sample);
  }
  if (orders.length === 1) return orders[0];
  if (known?.dateOrder) return known.dateOrder;
  const row = dates.findIndex((date) => isOpen(date) && +date.parts[0] !== +date.parts[1]);
  const message = `${describeCell(table, column, row)} may have the day or the month first, and no other date settles it. Add --date-order dmy or --date-order mdy.`;
  throw new BarykitError("ambiguous-date", message);
}

/** The dates' own zone if they share one, UTC if they differ, and undefined if they name none. */
function zoneOf(
  table: Table,
  column: Column,
  dates: readonly (WrittenDate | undefined)[],
): number | undefined {
  const offset = dates.find((date) => date?.offset !== undefined)?.offset;
  if (offset === undefined) return undefined;
  const bare = dates.findIndex((date) => date && date.offset === undefined);
  if (bare < 0) return dates.every((date) => !date || date.offset === offset) ? offset : 0;
  const message = `${describeCell(table, column, bare)} names no time zone, but other rows do. Give every row a zone, or none.`;
  throw new BarykitError("mixed-time-zones", message);
}

/** The short way for a column of plain ISO dates, in one zone or none. Undefined for any other. */
function readPlainDates({ name, cells }: Column, dateOrder?: DateOrder): Abscissae | undefined {
  const isUniversal = cells.some((cell) => cell.endsWith("Z"));
  const points = new Float64Array(cells.length).fill(NaN);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (cell === "") continue;
    if (isPlainIso(cell) && cell.endsWith("Z") === isUniversal) points[row] = plainIsoInstant(cell);
    if (Number.isNaN(points[row])) return undefined;
  }
  return {
    axis: { name, kind: "date", utcOffset: isUniversal ? 0 : undefined, dateOrder },
    points,
  };
}

function readDates(table: Table, column: Column, known?: Axis): Abscissae {
  const plain = known?.utcOffset ? undefined : readPlainDates(column, table.options.dateOrder);
  if (plain) return plain;
  const dates = column.cells.map((cell, row) => {
    if (cell === "") return undefined;
    const date = splitDate(cell);
    if (!date) throw badCell(table, column, row, "a date");
    return date;
  });
  const dateOrder = dateOrderOf(table, column, dates, known);
  const order = dateOrder ?? "ymd";
  const axis: Axis = {
    name: column.name,
    kind: "date",
    utcOffset: zoneOf(table, column, dates),
    dateOrder,
  };
  const points = Float64Array.from(dates, (date, row) => {
    const instant = date ? toInstant(date, order, known?.utcOffset) : NaN;
    if (!date || !Number.isNaN(instant)) return instant;
    throw badCell(table, column, row, date.order ? "a date" : `a date in the order ${order}`);
  });
  const short = dates.findIndex((date) => date && hasShortYear(date, order));
  if (short >= 0) {
    const message = `${describeCell(table, column, short)} was read as ${formatPoint(axis, points[short])}. Years of two digits are taken from ${FIRST_SHORT_YEAR} to ${FIRST_SHORT_YEAR + 99}; --date-order sets the order.`;
    table.warnings.push({ code: "two-digit-year", message });
  }
  return { axis, points };
}
