// Triangular solves for one vector. Each reads the stored matrix along its rows.
import type { Dense } from "../operands.js";
import { divideEntry } from "./elimination.js";

/** Which part of a square matrix is meant. A unit triangle has ones on its diagonal. */
export type Triangle = "unit-lower" | "lower" | "upper";

/** Overwrites b by the solution of T x = b. */
export function substitute({ rows, width, data }: Dense, part: Triangle, x: Float64Array): void {
  const isUpper = part === "upper";
  for (let step = 0; step < rows; step++) {
    const own = (isUpper ? rows - 1 - step : step) * width;
    const first = own * rows;
    const start = isUpper ? own + width : 0;
    const end = isUpper ? rows * width : own;
    let re = x[own];
    if (width === 1) {
      for (let k = start; k < end; k++) re -= data[first + k] * x[k];
      x[own] = part === "unit-lower" ? re : re / data[first + own];
      continue;
    }
    let im = x[own + 1];
    for (let k = start; k < end; k += 2) {
      re -= data[first + k] * x[k] - data[first + k + 1] * x[k + 1];
      im -= data[first + k] * x[k + 1] + data[first + k + 1] * x[k];
    }
    x[own] = re;
    x[own + 1] = im;
    if (part !== "unit-lower") divideEntry(x, own, data[first + own], data[first + own + 1]);
  }
}

/** Overwrites b by the solution of Tᴴ x = b. */
export function substituteAdjoint(matrix: Dense, part: Triangle, x: Float64Array): void {
  const { rows, width, data } = matrix;
  const isUpper = part === "upper";
  for (let step = 0; step < rows; step++) {
    const own = (isUpper ? step : rows - 1 - step) * width;
    const first = own * rows;
    const [start, end] = isUpper ? [own + width, rows * width] : [0, own];
    if (width === 1) {
      if (part !== "unit-lower") x[own] /= data[first + own];
      const known = x[own];
      for (let k = start; k < end; k++) x[k] -= data[first + k] * known;
      continue;
    }
    if (part !== "unit-lower") divideEntry(x, own, data[first + own], -data[first + own + 1]);
    const re = x[own];
    const im = x[own + 1];
    for (let k = start; k < end; k += 2) {
      x[k] -= data[first + k] * re + data[first + k + 1] * im;
      x[k + 1] -= data[first + k] * im - data[first + k + 1] * re;
    }
  }
}
