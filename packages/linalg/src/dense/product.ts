import { BarykitError, checkInteger } from "@barykit/core";
import { MOST_DOUBLES, readMatrix, toMatrix, type Dense } from "../operands.js";
import type { ComplexMatrix, Matrix } from "../types.js";
import { addProduct, boardFor, FIRST_FREE } from "./blocks.js";

function checkFactors(left: Dense, right: Dense): void {
  if (left.width !== right.width) {
    const message = "One factor is real and one is complex. Give both in the same form.";
    throw new BarykitError("mixed-values", message);
  }
  if (left.columns !== right.rows) {
    const message = `left has ${left.columns} columns and right has ${right.rows} rows. They must be as many.`;
    throw new BarykitError("length-mismatch", message);
  }
  const count = left.rows * right.columns * left.width;
  checkInteger("The count of numbers in the product", count, 1, MOST_DOUBLES);
}

/** The product of two real or of two complex matrices. */
export function multiply(left: Matrix, right: Matrix): Matrix;
export function multiply(left: ComplexMatrix, right: ComplexMatrix): ComplexMatrix;
export function multiply(
  left: Matrix | ComplexMatrix,
  right: Matrix | ComplexMatrix,
): Matrix | ComplexMatrix {
  const first = readMatrix("left", left);
  const second = readMatrix("right", right);
  checkFactors(first, second);
  const { rows, width, columns: depth } = first;
  const { columns } = second;
  const rightAt = FIRST_FREE + first.data.length;
  const targetAt = rightAt + second.data.length;
  const end = targetAt + rows * columns * width;
  const board = boardFor(end - FIRST_FREE, width);
  board.heap.set(first.data, FIRST_FREE);
  board.heap.set(second.data, rightAt);
  board.heap.fill(0, targetAt, end);
  addProduct(board, {
    target: { at: targetAt, step: columns * width },
    left: { at: FIRST_FREE, step: depth * width },
    right: { at: rightAt, step: columns * width },
    rows,
    columns,
    depth,
    sign: 1,
    isAdjoint: false,
  });
  return toMatrix({ rows, columns, width, data: board.heap.slice(targetAt, end) });
}
