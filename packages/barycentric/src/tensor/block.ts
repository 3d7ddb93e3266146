// Numbers on a grid, and the lines that run through them along one axis.
import { checkInteger } from "@barykit/core";

/** 800 MB of doubles. */
const MOST_NUMBERS = 100_000_000;

/** The last axis runs fastest in `numbers`. */
export interface Block {
  readonly shape: readonly number[];
  readonly numbers: Float64Array;
}

/** The count of numbers in a block of this shape, if that is within the limit. */
export function sizeOf(shape: readonly number[]): number {
  const size = shape.reduce((product, length) => product * length, 1);
  return checkInteger(
    `The count of numbers on a grid of ${shape.join(" × ")}`,
    size,
    0,
    MOST_NUMBERS,
  );
}

/** How far apart neighbours along an axis are stored. */
export function strideOf(shape: readonly number[], axis: number): number {
  return sizeOf(shape.slice(axis + 1));
}

export function withLength(shape: readonly number[], axis: number, length: number): number[] {
  return shape.map((own, index) => (index === axis ? length : own));
}

export function lineCount({ shape }: Block, axis: number): number {
  return sizeOf(withLength(shape, axis, 1));
}

function lineStart(line: number, length: number, stride: number): number {
  return (line - (line % stride)) * length + (line % stride);
}

/** Copies lines along an axis, by number, into one array that each call overwrites. */
export function lineReader(
  { shape, numbers }: Block,
  axis: number,
): (line: number) => Float64Array {
  const stride = strideOf(shape, axis);
  const entries = new Float64Array(shape[axis]);
  return (line) => {
    const start = lineStart(line, entries.length, stride);
    for (let index = 0; index < entries.length; index++) {
      entries[index] = numbers[start + index * stride];
    }
    return entries;
  };
}

/** Replaces every line along an axis with one of the given length. */
export function mapLines(
  block: Block,
  axis: number,
  length: number,
  change: (line: Float64Array) => Float64Array,
): Block {
  const shape = withLength(block.shape, axis, length);
  const numbers = new Float64Array(sizeOf(shape));
  const stride = strideOf(shape, axis);
  const read = lineReader(block, axis);
  for (let line = 0; line * length < numbers.length; line++) {
    const entries = change(read(line));
    const start = lineStart(line, length, stride);
    for (let index = 0; index < length; index++) numbers[start + index * stride] = entries[index];
  }
  return { shape, numbers };
}
