// Checks matrices and vectors at the boundary, and gives real and complex ones one inner form.
import { BarykitError, checkArray, checkInteger, describeValue } from "@barykit/core";
import type { ComplexMatrix, ComplexVector, Matrix } from "./types.js";

/** Doubles in one entry: 1 if it is real, 2 if it is complex. */
export type Width = 1 | 2;

export interface Dense {
  readonly rows: number;
  readonly columns: number;
  readonly width: Width;
  readonly data: Float64Array;
}

export type AnyVector = ArrayLike<number> | ComplexVector;
export type Solution = Float64Array | ComplexVector;

/** Three such matrices still fit in a 32-bit WebAssembly memory. */
export const MOST_DOUBLES = 2 ** 26;

export function checkLength(name: string, found: number, expected: number): void {
  if (found === expected) return;
  const message = `${name} holds ${found} numbers. It must hold ${expected}.`;
  throw new BarykitError("length-mismatch", message);
}

export function checkStorage(name: string, value: unknown): asserts value is Float64Array {
  // The tag admits arrays from another realm, such as a frame.
  if (value instanceof Float64Array) return;
  if (Object.prototype.toString.call(value) === "[object Float64Array]") return;
  const message = `${name} must be a Float64Array, but it is ${describeValue(value)}.`;
  throw new BarykitError("invalid-argument", message);
}

export function checkFinite(name: string, values: ArrayLike<number>): void {
  for (let index = 0; index < values.length; index++) {
    if (Number.isFinite(values[index])) continue;
    const message = `${name}[${index}] is ${describeValue(values[index])}. Give a finite number.`;
    throw new BarykitError("not-finite", message);
  }
}

/** Checks the shape but not the entries, and copies nothing. */
export function readShape(name: string, matrix: Matrix | ComplexMatrix): Dense {
  if (typeof matrix !== "object" || matrix === null || Array.isArray(matrix)) {
    const expected = "{ rows, columns, data } or { rows, columns, interleaved }";
    const message = `${name} must be ${expected}, but it is ${describeValue(matrix)}.`;
    throw new BarykitError("invalid-argument", message);
  }
  const rows = checkInteger("rows", matrix.rows, 1);
  const columns = checkInteger("columns", matrix.columns, 1);
  const isComplex = "interleaved" in matrix;
  const width = isComplex ? 2 : 1;
  const data = isComplex ? matrix.interleaved : matrix.data;
  checkInteger("The count of numbers in a matrix", rows * columns * width, 1, MOST_DOUBLES);
  checkStorage(storageName(name, width), data);
  checkLength(storageName(name, width), data.length, rows * columns * width);
  return { rows, columns, width, data };
}

function storageName(name: string, width: Width): string {
  return name + (width === 1 ? ".data" : ".interleaved");
}

/** Checks the shape and the entries, and copies nothing. */
export function readMatrix(name: string, matrix: Matrix | ComplexMatrix): Dense {
  const dense = readShape(name, matrix);
  checkEntries(name, dense);
  return dense;
}

export function checkEntries(name: string, { width, data }: Dense): void {
  checkFinite(storageName(name, width), data);
}

export function checkSquare({ rows, columns }: Dense): void {
  if (rows === columns) return;
  const message = `The matrix is ${rows} × ${columns}. It must be square.`;
  throw new BarykitError("invalid-argument", message);
}

/** The numbers of a vector that must be real or complex as `width` says. */
export function numbersOf(name: string, vector: AnyVector, width: Width): ArrayLike<number> {
  const interleaved = (vector as Partial<ComplexVector> | null | undefined)?.interleaved;
  if ((interleaved === undefined) !== (width === 1)) {
    const expected = width === 1 ? "real: an array of numbers" : "complex: { interleaved }";
    throw new BarykitError("mixed-values", `${name} must be ${expected}.`);
  }
  const numbers = interleaved ?? (vector as ArrayLike<number>);
  checkArray(name, numbers);
  return numbers;
}

/** The checked numbers of a right side with `length` entries. */
export function readRightSide(vector: AnyVector, length: number, width: Width): ArrayLike<number> {
  const numbers = numbersOf("rightSide", vector, width);
  checkLength("rightSide", numbers.length, length * width);
  checkFinite("rightSide", numbers);
  return numbers;
}

/** The storage of the caller's `out`, or new storage. */
export function storageFor(out: AnyVector | undefined, length: number, width: Width): Float64Array {
  if (out === undefined) return new Float64Array(length * width);
  const numbers = numbersOf("out", out, width);
  checkStorage("out", numbers);
  checkLength("out", numbers.length, length * width);
  return numbers;
}

/** Copies a right side to the storage in which a square system is then solved. */
export function loadRightSide(
  rightSide: AnyVector,
  out: Solution | undefined,
  length: number,
  width: Width,
): Float64Array {
  const numbers = readRightSide(rightSide, length, width);
  const x = storageFor(out, length, width);
  x.set(numbers);
  return x;
}

/** The error for using a factorisation that has broken down. */
export function refusal(code: string, defect: string, flag: string): BarykitError {
  return new BarykitError(
    code,
    `The matrix is ${defect} to working precision. Test ${flag} first.`,
  );
}

export function toVector(data: Float64Array, width: Width): Solution {
  return width === 1 ? data : { interleaved: data };
}

export function toMatrix({ rows, columns, width, data }: Dense): Matrix | ComplexMatrix {
  return width === 1 ? { rows, columns, data } : { rows, columns, interleaved: data };
}
