import { floaterHormann } from "@barykit/barycentric";
import { binaryExponent, timesPowerOfTwo } from "@barykit/core";

/** A running product is rescaled outside this range, which leaves room for one more factor. */
const SMALL_PRODUCT = 1e-30;
const LARGE_PRODUCT = 1e30;

/**
 * The cardinal functions bⱼ(x) = wⱼ/(x − xⱼ) ÷ Σ λᵢ(x) of Floater–Hormann interpolation, where
 * λᵢ = (−1)ⁱ / Π (x − xₖ) over k = i, …, i + d. The full degree gives the Lagrange basis.
 *
 * The denominator is summed from terms of one sign, so each bⱼ keeps its relative accuracy on
 * any grid, where the usual Σ wⱼ/(x − xⱼ) would cancel.
 */
export class CardinalBasis {
  readonly nodes: Float64Array;
  private readonly degree: number;
  private readonly weights: Float64Array;
  /** Distances are multiplied by this power of two, which makes the span about 1. */
  private readonly unit: number;
  private readonly exponent: number;
  private readonly distances: Float64Array;
  /** The last power of two that was needed: it seldom changes between points. */
  private shift = 0;
  private shiftFactor = 1;

  /** The nodes ascend, unless the degree is full. */
  constructor(nodes: Float64Array, degree = nodes.length - 1) {
    this.nodes = nodes;
    this.degree = degree;
    this.distances = new Float64Array(nodes.length);
    const interpolant = floaterHormann(nodes, this.distances, { degree });
    const [start, end] = interpolant.interval;
    const spanExponent = Math.max(binaryExponent(end - start), -1022);
    this.weights = interpolant.weights;
    this.unit = timesPowerOfTwo(1, -spanExponent);
    this.exponent = interpolant.weightExponent + spanExponent * degree;
  }

  /**
   * Adds `factor` × bⱼ(anchor + offset) to `sums[j]`. The point is never formed, so a short
   * offset from a large anchor keeps its digits. It lies in `gap`, unless the degree is full.
   */
  accumulate(anchor: number, offset: number, factor: number, sums: Float64Array, gap = 0): void {
    const { nodes, weights, distances, degree, unit } = this;
    const count = nodes.length;
    for (let index = 0; index < count; index++) {
      distances[index] = (anchor - nodes[index] + offset) * unit;
      if (distances[index] !== 0) continue;
      sums[index] += factor;
      return;
    }

    const first = Math.min(gap, count - 1 - degree);
    let product = first % 2 ? -1 : 1;
    let exponent = this.exponent;
    for (let index = first; index <= first + degree; index++) {
      product *= distances[index];
      if (Math.abs(product) > SMALL_PRODUCT && Math.abs(product) < LARGE_PRODUCT) continue;
      const excess = binaryExponent(product);
      product = timesPowerOfTwo(product, -excess);
      exponent += excess;
    }
    if (exponent !== this.shift) {
      this.shift = exponent;
      this.shiftFactor = timesPowerOfTwo(1, exponent);
    }
    const scale = (product / this.relativeDenominator(gap, first)) * this.shiftFactor;
    for (let index = 0; index < count; index++) {
      sums[index] += factor * ((scale / distances[index]) * weights[index]);
    }
  }

  /** Σ λᵢ ÷ λ_first. Windows that miss the gap alternate in sign, and are added in pairs. */
  private relativeDenominator(gap: number, first: number): number {
    const { nodes, distances, degree, unit } = this;
    const last = nodes.length - 1 - degree;
    let total = 0;
    let term = 1;
    let window = first;
    for (; window >= 0; window--) {
      const isPaired = window + degree <= gap && window > 0;
      const width = isPaired ? (nodes[window + degree] - nodes[window - 1]) * unit : 0;
      total += isPaired ? (term * width) / distances[window - 1] : term;
      if (isPaired) term *= -distances[window + degree] / distances[--window];
      if (window > 0) term *= -distances[window + degree] / distances[window - 1];
    }
    term = 1;
    for (window = first + 1; window <= last; window += 2) {
      term *= -distances[window - 1] / distances[window + degree];
      if (window === last) return total + term;
      const beyond = distances[window + degree + 1];
      total -= (term * (nodes[window + degree + 1] - nodes[window]) * unit) / beyond;
      term *= -distances[window] / beyond;
    }
    return total;
  }
}
