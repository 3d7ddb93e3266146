// YAML or JSON text to plain data, with the line of every key and item.
import { BarykitError, describeValue } from "@barykit/core";
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseAllDocuments } from "yaml";
import type { Document, ParsedNode, YAMLError, YAMLMap, YAMLSeq } from "yaml";
import { faultOnLine } from "./fault.js";

export type Path = readonly PropertyKey[];

export interface Contents {
  readonly data: unknown;
  /** The line of the value at `path`, or of the nearest one that holds it. */
  lineOf(path: Path): number;
}

/** With aliases written out. No problem needs a quarter of them. */
const MOST_VALUES = 20_000;
/** A problem is three levels deep. */
const DEEPEST = 8;
/** Looking up an alias walks the whole document. */
const MOST_ALIASES = 100;

const CURES: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BLOCK_AS_IMPLICIT_KEY: "Give each key a line of its own, in line with its neighbours.",
  BAD_DQ_ESCAPE: "Formulas have no backslashes.",
};

function tooLarge(what: string): BarykitError {
  return new BarykitError("too-large", `The file ${what}. A problem needs no such thing.`);
}

/** How many more brackets open than close. */
function openBrackets(text: string): number {
  return text.split("(").length - text.split(")").length;
}

class Reader {
  readonly lines = new Map<string, number>();
  private values = 0;
  private aliases = 0;

  constructor(
    private readonly document: Document.Parsed,
    private readonly counter: LineCounter,
  ) {}

  read(node: ParsedNode | null, path: Path): unknown {
    if (++this.values > MOST_VALUES) throw tooLarge(`holds more than ${MOST_VALUES} values`);
    if (path.length > DEEPEST) throw tooLarge(`nests more than ${DEEPEST} levels deep`);
    if (isMap(node)) return this.readMap(node, path);
    if (isSeq(node)) return this.readList(node, path);
    if (!isAlias(node)) return node?.value ?? null;
    if (++this.aliases > MOST_ALIASES) throw tooLarge(`uses more than ${MOST_ALIASES} aliases`);
    const target = node.resolve(this.document) as ParsedNode | undefined;
    if (target) return this.read(target, path);
    throw faultOnLine(
      this.lineAt(node),
      "A value that starts with * names an anchor, but there is none.",
    );
  }

  private lineAt(node: ParsedNode): number {
    return this.counter.linePos(node.range[0]).line;
  }

  /**
   * In [ ] and { }, YAML cuts an unquoted formula at each of its commas. This takes pieces from
   * `rest` until the brackets close, and gives the formula as it was typed.
   */
  private rejoined(
    first: ParsedNode | null,
    rest: () => ParsedNode | undefined,
  ): string | undefined {
    if (!isScalar(first) || first.type !== "PLAIN" || openBrackets(first.source) <= 0) {
      return undefined;
    }
    const pieces = [first.source];
    for (let open = openBrackets(first.source); open > 0;) {
      const next = rest();
      if (!isScalar(next) || next.type !== "PLAIN") {
        if (pieces.length === 1 && next === undefined) return undefined;
        throw faultOnLine(
          this.lineAt(first),
          'A "(" is never closed. Close it, and put the formula in quotes.',
        );
      }
      pieces.push(next.source);
      open += openBrackets(next.source);
    }
    return pieces.join(", ");
  }

  private readList({ items, flow }: YAMLSeq.Parsed, path: Path): unknown[] {
    const list: unknown[] = [];
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const place = [...path, list.length];
      this.lines.set(JSON.stringify(place), this.lineAt(item));
      const formula = flow ? this.rejoined(item, () => items[++index]) : undefined;
      list.push(formula ?? this.read(item, place));
    }
    return list;
  }

  private readMap({ items, flow }: YAMLMap.Parsed, path: Path): Record<string, unknown> {
    const entries = new Map<string, unknown>();
    for (let index = 0; index < items.length; index++) {
      const { key, value } = items[index];
      const line = this.lineAt(key);
      if (!isScalar(key)) throw faultOnLine(line, "A key must be a name.");
      const name = key.source.trim();
      if (entries.has(name)) {
        throw faultOnLine(line, `${describeValue(name)} is given twice. Remove one.`);
      }
      if (flow && value === null) {
        const cure = /^\d/.test(name)
          ? "Write decimals with a point, as in 1.5."
          : "Write name: value, with a space after the colon.";
        throw faultOnLine(line, `${describeValue(name)} has no value. ${cure}`);
      }
      const place = [...path, name];
      this.lines.set(JSON.stringify(place), line);
      const nextPiece = (): ParsedNode | undefined =>
        items[index + 1]?.value === null ? items[++index].key : undefined;
      entries.set(
        name,
        (flow ? this.rejoined(value, nextPiece) : undefined) ?? this.read(value, place),
      );
    }
    return Object.fromEntries(entries);
  }
}

/** Undoes what editors and web pages do to a file. Fences and // comments become YAML's comments. */
function cleaned(text: string): string {
  return text
    .replace(/[\ufeff\u200b]/g, "")
    .replace(/\r\n?/g, "\n")
    .replace(/[\u00a0\u2007\u2009\u202f]/g, " ")
    .replace(/[“”„]/g, '"')
    .replace(/^```|(?<=^|\s)\/\//gm, "#");
}

/** The parser recurses, and slows down, with the depth of brackets and of dashes. */
const MOST_BRACKETS = 1000;
const DEEP_DASHES = /(?:[-?:][ \t]+){40}/;

export function readDocument(original: string): Contents {
  const text = cleaned(original);
  if (text.split(/[[{]/).length > MOST_BRACKETS) {
    throw tooLarge(`opens ${MOST_BRACKETS} brackets or more`);
  }
  if (DEEP_DASHES.test(text)) throw tooLarge(`nests more than ${DEEPEST} levels deep`);
  const lineCounter = new LineCounter();
  // The check for repeated keys takes quadratic time, so the reader makes its own.
  const options = { lineCounter, prettyErrors: false, uniqueKeys: false, schema: "core" } as const;
  const documents = parseAllDocuments(text, options);
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const [error] = documents.flatMap(({ errors, warnings }) => [...errors, ...warnings]);
  if (error?.code === "RESOURCE_EXHAUSTION") {
    throw tooLarge(`nests more than ${DEEPEST} levels deep`);
  }
  if (error) {
    const cure = CURES[error.code] ?? "Check the indentation, quotes and brackets up to here.";
    throw faultOnLine(
      lineAt(error.pos[0]),
      `This is not valid YAML or JSON: ${error.message.slice(0, 200)}. ${cure}`,
    );
  }
  const [document, second] = documents.filter(
    ({ contents }) => contents && !(isScalar(contents) && contents.value === null),
  );
  if (!document) throw faultOnLine(1, "The file is empty. It needs equations and an interval.");
  if (second) {
    throw faultOnLine(
      lineAt(second.range[0]),
      "A second document starts here. Give each problem a file of its own.",
    );
  }

  const reader = new Reader(document, lineCounter);
  const lineOf = (path: Path): number =>
    reader.lines.get(JSON.stringify(path)) ??
    (path.length > 0 ? lineOf(path.slice(0, -1)) : lineAt(document.contents!.range[0]));
  return { data: reader.read(document.contents, []), lineOf };
}
