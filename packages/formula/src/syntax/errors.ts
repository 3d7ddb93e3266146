import { BarykitError, checkInteger, describeValue } from "@barykit/core";
import type { Span } from "./tree.js";

/** Characters shown on each side of a fault, so that the excerpt fits a terminal line. */
const CONTEXT = 36;

/** Refuses anything but a string. */
export function checkText(text: unknown): void {
  if (typeof text === "string") return;
  const message = `text must be a string, but it is ${describeValue(text)}.`;
  throw new BarykitError("invalid-argument", message);
}

/** Two lines for an error message: the text around `span`, and carets under it. */
export function pointAt(text: string, span: Span): string {
  checkText(text);
  const start = Math.min(checkInteger("span.start", span?.start, 0), text.length);
  const end = Math.min(checkInteger("span.end", span.end, start), start + CONTEXT);
  const from = Math.max(0, start - CONTEXT);
  const to = start + CONTEXT;
  // Control characters would move the caret, or give orders to a terminal.
  const show = (a: number, b: number): string => text.slice(a, b).replace(/[\p{C}\s]/gu, " ");
  const width = (part: string): number => [...part.replace(/\p{M}/gu, "")].length;
  const before = (from > 0 ? "…" : "") + show(from, start);
  const after = show(start, to) + (to < text.length ? "…" : "");
  const carets = "^".repeat(Math.max(1, width(show(start, end))));
  return `  ${before}${after}\n  ${" ".repeat(width(before))}${carets}`;
}

/** An error that shows its place in the text. */
export function faultAt(text: string, span: Span, code: string, message: string): BarykitError {
  return new BarykitError(code, `${message}\n${pointAt(text, span)}`);
}

/** A piece of the user's text, short and safe enough to stand in a message. */
export function excerpt(piece: string): string {
  return piece.length > CONTEXT ? "…" : piece.replace(/[\p{C}\s]+/gu, " ");
}
