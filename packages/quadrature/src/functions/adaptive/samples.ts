import { LAST_DEGREE, TABLE_WIDTH, type Grid } from "./grid.js";

/** The samples of a panel, and what their Chebyshev coefficients say. */
export class Samples {
  readonly values = new Float64Array(LAST_DEGREE + 1);
  mean = 0;
  meanSize = 0;
  /** The summed sizes of four of the last coefficients, and of two in the middle. */
  last = 0;
  middle = 0;
  /** Whether the values were moved from the rounded nodes to the true ones. */
  isMoved = false;

  analyse({ degree, table }: Grid): void {
    const values = this.values;
    let mean = 0;
    let meanSize = 0;
    let top0 = 0;
    let top1 = 0;
    let top2 = 0;
    let top3 = 0;
    let middle0 = 0;
    let middle1 = 0;
    for (let node = 0, row = 0; 2 * node <= degree; node++, row += TABLE_WIDTH) {
      const left = values[node];
      const right = values[degree - node];
      const even = left + right;
      const odd = left - right;
      mean += table[row] * even;
      meanSize += table[row] * (Math.abs(left) + Math.abs(right));
      top0 += table[row + 1] * even;
      top1 += table[row + 2] * odd;
      top2 += table[row + 3] * even;
      top3 += table[row + 4] * odd;
      middle0 += table[row + 5] * even;
      middle1 += table[row + 6] * odd;
    }
    this.mean = mean;
    this.meanSize = meanSize;
    this.last = Math.abs(top0) + Math.abs(top1) + Math.abs(top2) + Math.abs(top3);
    this.middle = Math.abs(middle0) + Math.abs(middle1);
  }
}

/** Spare buffers. There are several because f may itself call `integrate`. */
export const spareSamples: Samples[] = [];
