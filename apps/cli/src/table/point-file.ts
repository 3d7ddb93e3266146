import { BarykitError, describeValue, type Warning } from "@barykit/core";
import type { Axis } from "../axis/axis.js";
import { decode } from "../io/decode.js";
import { naming, type Input } from "../io/read.js";
import type { DecimalMark } from "../text/numbers.js";
import { counted } from "../text/words.js";
import type { Column, Table } from "./model.js";
import { readTable } from "./read-table.js";
import { splitLines } from "./rows.js";
import { dataColumns } from "./select.js";
import { readAbscissae } from "./x-column.js";

/** Lines such as `0,5` are one column with a decimal comma, or two columns of integers. */
async function readPointTable(bytes: Buffer, decimal?: DecimalMark): Promise<Table> {
  const lines = splitLines(await decode(bytes)).map((line) => line.trim());
  const withCommas = lines.filter((line) => line.includes(","));
  const isDoubtful = withCommas.length > 0 && withCommas.every((line) => /^-?\d+,\d+$/.test(line));
  if (!isDoubtful || decimal === "point") return readTable(bytes, { decimal }, 1);
  const hasLoneCell = lines.some((line) => /^[^#,][^,]*$/.test(line));
  if (decimal === "comma" || hasLoneCell) return readTable(bytes, { decimal, delimiter: "tab" }, 1);
  const message = `Line ${lines.indexOf(withCommas[0]) + 1}: ${describeValue(withCommas[0])} may be one number or two. Add --decimal comma for one, or --decimal point for two.`;
  throw new BarykitError("ambiguous-number", message);
}

/** A single line without names is a list of points, so it is turned into a column. */
function asColumn(table: Table): Table {
  const { columns, lines } = table;
  const isList = columns.every(({ isNamed, kind }) => !isNamed && kind === columns[0].kind);
  if (lines.length > 1 || !isList) return table;
  const cells = columns.map((column) => column.cells[0]);
  return { ...table, columns: [{ ...columns[0], cells }], lines: cells.map(() => lines[0]) };
}

/** The points of `--at @FILE`: the column named like the axis, or else the first with values. */
export async function readPointFile(
  input: Input,
  axis: Axis,
  decimal: DecimalMark | undefined,
  warnings: Warning[],
): Promise<Float64Array> {
  return naming(input, async () => {
    const table = asColumn(await readPointTable(input.bytes, decimal));
    const column: Column =
      table.columns.find(({ name, isNamed }) => isNamed && name === axis.name) ??
      dataColumns(table, 1).at(0) ??
      table.columns[0];
    const found = readAbscissae(table, column, axis);
    if (found.axis.kind !== axis.kind) {
      const message = `The points are ${found.axis.kind}s, but ${describeValue(axis.name)} holds ${axis.kind}s.`;
      throw new BarykitError("invalid-argument", message);
    }
    if (found.axis.utcOffset && axis.utcOffset === undefined) {
      const message = "The points name a time zone, but the data's dates do not. Leave it out.";
      throw new BarykitError("mixed-time-zones", message);
    }
    const points = found.points.filter((point) => !Number.isNaN(point));
    const missing = found.points.length - points.length;
    if (missing > 0) {
      const message = `left out ${counted(missing, "row")} without a point.`;
      table.warnings.push({ code: "missing-values", message });
    }
    for (const { code, message } of table.warnings) {
      warnings.push({ code, message: `${input.name}: ${message}` });
    }
    return points;
  });
}
