// Sums of coefficients against one row for each axis.
import type { Row } from "../evaluation/cardinals.js";
import { sizeOf, strideOf, withLength, type Block } from "./block.js";

/** Two running sums let the processor overlap their additions. */
function dot(shares: Float64Array, numbers: Float64Array, first: number): number {
  let even = 0;
  let odd = 0;
  let index = 1;
  for (; index < shares.length; index += 2) {
    even += shares[index - 1] * numbers[first + index - 1];
    odd += shares[index] * numbers[first + index];
  }
  if (index === shares.length) even += shares[index - 1] * numbers[first + index - 1];
  return even + odd;
}

/** The sum over the axes from `axis` on, within the slab numbered `slab`. */
export function contractPoint(block: Block, rows: readonly Row[], axis = 0, slab = 0): number {
  const { start, shares } = rows[axis];
  const first = slab * block.shape[axis] + start;
  if (axis === rows.length - 1) return dot(shares, block.numbers, first);
  let sum = 0;
  for (let index = 0; index < shares.length; index++) {
    sum += shares[index] * contractPoint(block, rows, axis + 1, first + index);
  }
  return sum;
}

/** Rows are computed in batches of this many, which stay in the processor's cache. */
const BATCH = 32;

/** Adds multiples of consecutive runs of `source` to one run of `target`, two runs to a pass. */
function combineRuns(
  target: Float64Array,
  shares: Float64Array,
  source: Float64Array,
  first: number,
): void {
  const { length } = target;
  for (let index = 0; index < shares.length; index += 2) {
    const isPair = index + 1 < shares.length;
    const share = shares[index];
    const nextShare = isPair ? shares[index + 1] : 0;
    const from = first + index * length;
    const next = isPair ? from + length : from;
    for (let place = 0; place < length; place++) {
      target[place] += share * source[from + place] + nextShare * source[next + place];
    }
  }
}

/** Replaces an axis of coefficients with `count` targets. The rows must not share their arrays. */
export function contractAxis(
  block: Block,
  axis: number,
  count: number,
  rowOf: (target: number) => Row,
): Block {
  const shape = withLength(block.shape, axis, count);
  const numbers = new Float64Array(sizeOf(shape));
  const stride = strideOf(shape, axis);
  const slabs = sizeOf(shape.slice(0, axis));
  for (let first = 0; first < count; first += BATCH) {
    const rows = Array.from({ length: Math.min(BATCH, count - first) }, (_, place) =>
      rowOf(first + place),
    );
    for (let slab = 0; slab < slabs; slab++) {
      for (let place = 0; place < rows.length; place++) {
        const { start, shares } = rows[place];
        const from = (slab * block.shape[axis] + start) * stride;
        const to = (slab * count + first + place) * stride;
        if (stride === 1) numbers[to] = dot(shares, block.numbers, from);
        else combineRuns(numbers.subarray(to, to + stride), shares, block.numbers, from);
      }
    }
  }
  return { shape, numbers };
}
