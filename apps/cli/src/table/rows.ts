import type Papa from "papaparse";
import { LIMITS, checkSize } from "../limits.js";
import { DELIMITERS, type Delimiter, type Row } from "./model.js";

/** `#N/A` and `#DIV/0!` are cells, not comments. */
const COMMENT = /^\s*(?:#(?!N\/A|NV\b|[A-Z/0]+[!?])|%|\/\/|!)[#%!]*/;
/** Blank lines, rulers, code fences, and the line that tells Excel the separator. */
const DECORATION = /^(?:[\s,;|]*$|\s*```|"?sep=."?[\s,;]*$|(?=.*[-=_]{3})[-=_+:|\s]+$)/;
const MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?";
/** Between spaces, these stay whole: quoted text, "5 Jan 2024", "Jan 5, 2024" and "1:30 PM". */
const WORD = new RegExp(
  `"((?:[^"]|""){0,1000})"(?!\\S)|(?:\\d\\d? ${MONTH}|${MONTH}(?: \\d\\d?,?)?) \\d{4}(?!\\S)|\\S+(?:(?<=:\\d\\d(?:[.,]\\d{1,9})?) [ap]m\\b)?`,
  "gi",
);
/** A cell with no quotes, or just a pair round it, needs no parser. */
const SIMPLE_CELL = /^(?:"[^"]*"|[^"]*)$/;
/** A quoted cell may hold line breaks. A quote still open after this many is a stray one. */
const LONGEST_QUOTE_IN_LINES = 50;

/** Splits text into lines, once it is known that they are not too many. */
export function splitLines(text: string): string[] {
  let count = 0;
  for (let start = 0; start < text.length; count++) {
    const end = text.indexOf("\n", start);
    const length = (end < 0 ? text.length : end) - start;
    checkSize("The length of a line", length, LIMITS.lineLength, "Put each row on its own line.");
    checkSize("The number of lines", count + 1, LIMITS.lines, "Split or thin the data.");
    start += length + 1;
  }
  return text.split("\n");
}

function splitAtSpaces(text: string): string[] {
  const cells: string[] = [];
  for (const [word, quoted] of text.matchAll(WORD) as Iterable<[string, string?]>) {
    if (word === "#" && cells.length > 1) break;
    cells.push(quoted?.replaceAll('""', '"') ?? word);
  }
  return cells;
}

/** Yields the rows of `lines`, with their line numbers, and nothing for blank ones. */
export function* readRows(
  lines: readonly string[],
  delimiter: Delimiter,
  papa: typeof Papa,
): Generator<Row> {
  const separator = DELIMITERS[delimiter];
  const parser = new papa.Parser({ delimiter: separator, newline: "\n" });
  const spaceBeforeQuote = new RegExp(`(^|[${separator}]) +"`, "g");
  const parse = (text: string): Papa.ParseResult<string[]> =>
    parser.parse(text.replace(spaceBeforeQuote, '$1"').trimEnd(), 0, false) as never;

  /** The cells of the row that starts with `text`, and how many more lines it takes. */
  function splitQuoted(text: string, index: number): [string[], number] {
    const pieces = text.split(separator);
    if (pieces.every((piece) => SIMPLE_CELL.test(piece))) {
      return [pieces.map((piece) => (piece.startsWith('"') ? piece.slice(1, -1) : piece)), 0];
    }
    const last = Math.min(index + LONGEST_QUOTE_IN_LINES, lines.length - 1);
    for (let end = index; end <= last; end++) {
      if (!lines[end].includes('"')) continue;
      const { data, errors } = parse([text, ...lines.slice(index + 1, end + 1)].join("\n"));
      if (errors.length === 0 && data.length === 1) return [data[0], end - index];
      if (errors[0]?.code !== "MissingQuotes") break;
    }
    return [pieces, 0];
  }

  for (let index = 0; index < lines.length; index++) {
    if (DECORATION.test(lines[index])) continue;
    const line = index + 1;
    const text = lines[index].replace(COMMENT, "");
    const isComment = text.length < lines[index].length;
    let cells: string[];
    if (delimiter === "space") {
      cells = splitAtSpaces(text);
    } else if (text.includes('"')) {
      const [quoted, extraLines] = splitQuoted(text, isComment ? lines.length : index);
      cells = isComment ? quoted.map((cell) => cell.replaceAll('"', "")) : quoted;
      index += extraLines;
    } else {
      cells = text.split(separator);
    }
    for (let place = 0; place < cells.length; place++) cells[place] = cells[place].trim();
    if (cells.some((cell) => cell !== "")) yield { line, cells, isComment };
  }
}
