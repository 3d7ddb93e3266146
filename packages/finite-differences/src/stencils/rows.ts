import { floaterHormann } from "@barykit/barycentric";
import { binaryExponent, timesPowerOfTwo } from "@barykit/core";
import { nearestIndex } from "../input/nodes.js";
import { divideByLine, multiplyByLine, reciprocal } from "./series.js";

/** Past this ratio of far weights to near ones, the sum of a row has lost more than a digit. */
const TAME_ROW = 16;

/**
 * The derivatives of the Floater–Hormann basis functions on ascending nodes, in O(nk) a point.
 *
 * They equal the rows (3.2)–(3.3) of Klein and Berrut, "Linear rational finite differences from
 * derivatives of barycentric rational interpolants". That recurrence feeds on row sums, which
 * cancel in wide one-sided stencils, so we expand the first barycentric form about x instead:
 *
 *     ℓⱼ(x + t) = wⱼ P(t) / ((x − xⱼ + t) S(t)).
 *
 * P is the product of x − xₘ + t over the d + 1 nearest nodes, and S is the sum of the blending
 * functions divided by that of this window. Nothing is divided by the distance to the nearest node.
 */
export class StencilRows {
  private readonly weights: Float64Array;
  private readonly running: Float64Array;
  private readonly spare: Float64Array;
  private readonly prefixes: Float64Array;

  constructor(
    private readonly nodes: Float64Array,
    private readonly degree: number,
    private readonly order: number,
  ) {
    this.weights = floaterHormann(nodes, nodes, { degree }).weights;
    this.running = new Float64Array(order + 1);
    this.spare = new Float64Array(order + 1);
    this.prefixes = new Float64Array((degree + 1) * (order + 1));
  }

  /** Writes the weights of the derivative at `x` into `row`. */
  write(x: number, row: Float64Array): void {
    const { nodes, weights, degree, order } = this;
    const nearest = nearestIndex((index) => nodes[index], nodes.length, x);
    const start = this.windowStart(x, nearest);
    // t is measured in a power of two near the local spacing, so the units of x do not matter.
    const spacing = (nodes[start + degree] - nodes[start]) / (degree || 1);
    const exponent = Math.max(-1022, binaryExponent(spacing || nodes[nodes.length - 1] - nodes[0]));
    const unit = timesPowerOfTwo(1, -exponent);

    // Scaled so that the nearest node's basis function is 1 at that node.
    const blend = this.blendingSum(x, start, unit);
    const scale = x === nodes[nearest] ? blend : this.blendingSum(nodes[nearest], start, unit);
    this.expand(x, nearest, start, unit, reciprocal(blend, scale[0]), row);

    let factorial = 1;
    for (let factor = 2; factor <= order; factor++) factorial *= factor;
    const conversion = timesPowerOfTwo(factorial, -exponent * order);
    const isPlain = conversion > 1e-300 && conversion < 1e300;
    for (let index = 0; index < nodes.length; index++) {
      const weight = row[index] * (weights[index] / weights[nearest]);
      const converted = isPlain
        ? weight * conversion
        : timesPowerOfTwo(weight * factorial, -exponent * order);
      // Adding zero turns −0 into 0.
      row[index] = converted + 0;
    }
    if (order > 0) balance(row, nearest);
  }

  /** Where the d + 1 nodes nearest to x begin. Their blending function is the largest. */
  private windowStart(x: number, nearest: number): number {
    const { nodes, degree } = this;
    let start = Math.max(0, nearest - degree);
    const last = Math.min(nearest, nodes.length - 1 - degree);
    while (start < last && x - nodes[start] > nodes[start + degree + 1] - x) start++;
    return start;
  }

  /** The series S. Each blending function follows from its inner neighbour. */
  private blendingSum(x: number, start: number, unit: number): Float64Array {
    const { nodes, degree, running } = this;
    const sum = new Float64Array(running.length);
    for (const step of [-1, 1]) {
      running.fill(0)[0] = 1;
      const first = step < 0 ? start - 1 : start + degree + 1;
      for (let added = first; added >= 0 && added < nodes.length; added += step) {
        multiplyByLine(running, (nodes[added - step * (degree + 1)] - x) * unit, -1);
        divideByLine(running, (x - nodes[added]) * unit);
        for (let power = 0; power < sum.length; power++) sum[power] += running[power];
      }
    }
    sum[0] += 1;
    return sum;
  }

  /** Writes the last coefficient of product × P(t) / (x − xⱼ + t) for each j. Uses up `product`. */
  private expand(
    x: number,
    nearest: number,
    start: number,
    unit: number,
    product: Float64Array,
    row: Float64Array,
  ): void {
    const { nodes, degree, order, prefixes, running, spare } = this;
    const end = start + degree;
    // Each factor is divided by its value at the nearest node, which keeps the product near 1.
    const divisor = (index: number): number =>
      index === nearest ? 1 : (nodes[nearest] - nodes[index]) * unit;
    const include = (series: Float64Array, index: number): void =>
      multiplyByLine(series, ((x - nodes[index]) * unit) / divisor(index), 1 / divisor(index));

    // Within the window a factor is left out, because dividing it out is unstable for high orders.
    for (let index = start; index <= end; index++) {
      prefixes.set(product, (index - start) * (order + 1));
      include(product, index);
    }
    running.fill(0)[0] = 1;
    for (let index = end; index >= start; index--) {
      const prefix = (index - start) * (order + 1);
      let sum = 0;
      for (let power = 0; power <= order; power++) {
        sum += prefixes[prefix + power] * running[order - power];
      }
      row[index] = sum / divisor(index);
      include(running, index);
    }
    for (let index = 0; index < nodes.length; index++) {
      if (index >= start && index <= end) continue;
      for (let power = 0; power <= order; power++) spare[power] = product[power];
      divideByLine(spare, (x - nodes[index]) * unit);
      row[index] = spare[order];
    }
  }
}

/** Makes a row annihilate constants to rounding, unless that would spoil the nearest weight. */
function balance(row: Float64Array, nearest: number): void {
  let left = 0;
  let right = 0;
  let near = 0;
  let largest = 0;
  for (let index = 0; index < row.length; index++) {
    const mirrored = row.length - 1 - index;
    if (index < nearest) left += row[index];
    if (mirrored > nearest) right += row[mirrored];
    if (Math.abs(index - nearest) <= 1) near = Math.max(near, Math.abs(row[index]));
    largest = Math.max(largest, Math.abs(row[index]));
  }
  if (largest <= TAME_ROW * near) row[nearest] = 0 - (left + right);
}
