// The flags that several commands share.
import { BarykitError, checkInteger, checkNumber } from "@barykit/core";
import { Option } from "commander";
import { TIME_UNITS } from "../axis/axis.js";
import { DEFAULT_POINT_COUNT } from "../axis/ranges.js";
import { DELIMITERS } from "../table/model.js";
import { DUPLICATE_RULES } from "../table/series.js";
import { DATE_ORDERS } from "../text/dates.js";
import { parsePlain } from "../text/numbers.js";

/** The number in `text`, or the text itself, so that a refusal quotes what was typed. */
function numberOrText(text: string): number | string {
  const value = parsePlain(text.trim());
  return Number.isNaN(value) ? text : value;
}

export function parseInteger(name: string, text: string, least: number, limit?: number): number {
  return checkInteger(name, numberOrText(text), least, limit);
}

export function integerOption(flags: string, help: string, least: number, limit?: number): Option {
  const option = new Option(flags, help);
  return option.argParser((text) => parseInteger(option.long!, text, least, limit));
}

export function numberOption(flags: string, help: string): Option {
  const option = new Option(flags, help);
  return option.argParser((text) => checkNumber(option.long!, numberOrText(text)));
}

export function repeatableOption(flags: string, help: string): Option {
  return new Option(flags, help).argParser((text, earlier: string[] = []) => [...earlier, text]);
}

/** A flag that names a file to write. Without the check, `--output --json` would make a file. */
export function destinationOption(flags: string, help: string): Option {
  const option = new Option(flags, help).helpGroup("Output:");
  return option.argParser((path) => {
    if (path !== "" && !path.startsWith("--")) return path;
    throw new BarykitError("invalid-argument", `${option.long} needs the name of a file.`);
  });
}

function grouped(heading: string, options: Option[]): Option[] {
  return options.map((option) => option.helpGroup(heading));
}

/** `--x` and `--y`. */
export function columnOptions(): Option[] {
  return [
    new Option("--x <column>", "the column of x, by name or number from 1 (default: the first)"),
    repeatableOption("--y <column>", "a column of values; repeatable (default: all with numbers)"),
  ];
}

export function atOption(byDefault = `${DEFAULT_POINT_COUNT} across the data`): Option {
  const help = `the points: a list 0.5,1,2, a range A:B:COUNT or @FILE; repeatable (default: ${byDefault})`;
  return repeatableOption("--at <points>", help);
}

export function derivativeOption(): Option {
  return integerOption("--derivative <k>", "give the derivative of order k", 0);
}

export function timeUnitOption(): Option {
  const help = "the unit of x when it holds dates (default: day) or times (default: second)";
  return new Option("--time-unit <unit>", help).choices(Object.keys(TIME_UNITS));
}

const READING = "Reading files (needed only where a file is ambiguous):";

/** The flags that apply to `--at` as well as to a data file. */
export function notationOptions(): Option[] {
  return grouped(READING, [
    new Option("--decimal <mark>", "the decimal mark").choices(["point", "comma"]),
    new Option("--date-order <order>", "how to read 01/02/2024").choices(DATE_ORDERS),
  ]);
}

/** The flags of `readData`, but for `--x` and `--y`. */
export function tableOptions(): Option[] {
  return grouped(READING, [
    ...notationOptions(),
    new Option("--duplicates <rule>", "what to keep where one x has several values").choices(
      DUPLICATE_RULES,
    ),
    repeatableOption("--missing <text>", "another mark of a missing value, as -999; repeatable"),
    new Option("--delimiter <name>", "what separates the cells").choices(Object.keys(DELIMITERS)),
    new Option("--header <line>", `the line that names the columns, or "none"`).argParser((text) =>
      text === "none" ? text : parseInteger("--header", text, 1),
    ),
    integerOption("--skip <lines>", "ignore this many lines at the top", 0),
    new Option("--encoding <name>", "an encoding other than Unicode or Windows-1252"),
  ]);
}

/** The flags that `publish` obeys. */
export function outputOptions(): Option[] {
  return grouped("Output:", [
    new Option("--json", "print one JSON object in place of a table"),
    destinationOption("--output <file>", "write the result to a file"),
    destinationOption("--plot <file.svg>", "draw the result"),
  ]);
}
