// The denominator of the first form, Σ λᵢ(x) with λᵢ = (−1)ⁱ / ((x − xᵢ)⋯(x − xᵢ₊d)), after
// Algorithms 2 and 3 of Fuda and Hormann. Each λᵢ is multiplied by the distance to the nearest
// node, so that a node is no special case, and is carried as a Taylor series for derivatives.
import { binaryExponent, timesPowerOfTwo } from "@barykit/core";

/** A point, with the expansion wanted around it: in powers of (y − x) / `step`, up to `order`. */
export interface Expansion {
  readonly x: number;
  readonly nearest: number;
  readonly step: number;
  readonly order: number;
}

/** A series times 2^`exponent`, and the sum of its terms' sizes at x on the same scale. */
export interface WindowSum {
  readonly series: Float64Array;
  size: number;
  exponent: number;
}

/** A term is rescaled outside this range, which leaves room for any sane factor. */
const SMALL_TERM = 1e-50;
const LARGE_TERM = 1e50;

/** One λᵢ in the making. */
class Term {
  readonly series: Float64Array;
  exponent = 0;

  constructor(
    private readonly expansion: Expansion,
    private readonly guard: boolean,
  ) {
    this.series = new Float64Array(expansion.order + 1);
  }

  reset(sign: number): void {
    this.series.fill(0)[0] = sign;
    this.exponent = 0;
  }

  /** Multiplies by (above + aboveSlope·t) / (below + step·t). */
  multiply(above: number, aboveSlope: number, below: number): void {
    const { series } = this;
    const ratio = above / below;
    let oldLower = series[0];
    series[0] *= ratio;
    let size = Math.abs(series[0]);
    for (let power = 1; power < series.length; power++) {
      const old = series[power];
      const carried =
        (aboveSlope / below) * oldLower - (this.expansion.step / below) * series[power - 1];
      series[power] = ratio * old + carried;
      size += Math.abs(series[power]);
      oldLower = old;
    }
    if (!this.guard || (size > SMALL_TERM && size < LARGE_TERM)) return;
    const shift = binaryExponent(size);
    scaleSeries(series, -shift);
    this.exponent += shift;
  }

  /** Becomes the λᵢ of the window of nodes from `start`, by its definition. */
  build(nodes: Float64Array, degree: number, start: number): void {
    const { x, nearest, step } = this.expansion;
    // Each factor is divided into a length of its own order, so that no unit of x can overflow.
    const lengthExponent = this.guard ? binaryExponent(step) : 0;
    const length = timesPowerOfTwo(1, lengthExponent);
    const holdsNearest = start <= nearest && nearest <= start + degree;
    const cancelled = holdsNearest ? nearest : start;
    this.reset(start % 2 ? -1 : 1);
    if (!holdsNearest) this.multiply(x - nodes[nearest], step, x - nodes[start]);
    for (let index = start; index <= start + degree; index++) {
      if (index !== cancelled) this.multiply(length, 0, x - nodes[index]);
    }
    this.exponent -= degree * lengthExponent;
  }

  addTo(sum: WindowSum): void {
    if (this.exponent > sum.exponent) {
      scaleSeries(sum.series, sum.exponent - this.exponent);
      sum.size = timesPowerOfTwo(sum.size, sum.exponent - this.exponent);
      sum.exponent = this.exponent;
    }
    const { series } = this;
    const factor =
      this.exponent === sum.exponent ? 1 : timesPowerOfTwo(1, this.exponent - sum.exponent);
    for (let power = 0; power < series.length; power++) sum.series[power] += factor * series[power];
    sum.size += factor * Math.abs(series[0]);
  }
}

function scaleSeries(series: Float64Array, exponent: number): void {
  for (let power = 0; power < series.length; power++) {
    series[power] = timesPowerOfTwo(series[power], exponent);
  }
}

/** The distance from `x` to the second nearest node: the radius in which a series converges. */
export function expansionAt(
  nodes: Float64Array,
  x: number,
  nearest: number,
  order: number,
): Expansion {
  const below = nearest > 0 ? Math.abs(x - nodes[nearest - 1]) : Infinity;
  const above = nearest + 1 < nodes.length ? Math.abs(nodes[nearest + 1] - x) : Infinity;
  return { x, nearest, order, step: nodes.length > 1 ? Math.min(below, above) : 1 };
}

/**
 * (x − x_nearest) Σ λᵢ(x). The efficient way takes each λᵢ from its neighbour, in O(n). It starts
 * beside x and not at the middle node, so that the largest terms carry the fewest roundings.
 */
export function sumWindows(
  nodes: Float64Array,
  degree: number,
  expansion: Expansion,
  { efficient, guard }: { readonly efficient: boolean; readonly guard: boolean },
): WindowSum {
  const { x, nearest, step, order } = expansion;
  const lastStart = nodes.length - 1 - degree;
  const firstStart = Math.min(Math.max(nearest - (degree >> 1), 0), lastStart);
  const term = new Term(expansion, guard);
  term.build(nodes, degree, firstStart);
  const sum: WindowSum = { series: new Float64Array(order + 1), size: 0, exponent: term.exponent };
  term.addTo(sum);

  for (let start = firstStart + 1; start <= lastStart; start++) {
    if (efficient) term.multiply(nodes[start - 1] - x, -step, x - nodes[start + degree]);
    else term.build(nodes, degree, start);
    term.addTo(sum);
  }
  if (firstStart > 0) term.build(nodes, degree, firstStart);
  for (let start = firstStart - 1; start >= 0; start--) {
    if (efficient) term.multiply(nodes[start + degree + 1] - x, -step, x - nodes[start]);
    else term.build(nodes, degree, start);
    term.addTo(sum);
  }
  return sum;
}
