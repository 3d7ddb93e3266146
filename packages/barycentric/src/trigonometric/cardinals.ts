import { nearestIndex } from "../data/search.js";
import { unitRow, type Row } from "../evaluation/cardinals.js";
import { divideSeries } from "../evaluation/derivative.js";
import { gapAfter } from "./ring.js";
import type { PeriodicBasis } from "./weights.js";

/** Writes the Taylor series in t of sin(a + angle × t), from the sine and the cosine of a. */
function sineSeries(series: Float64Array, sine: number, cosine: number, angle: number): void {
  series[0] = sine;
  if (series.length > 1) series[1] = cosine * angle;
  for (let power = 2; power < series.length; power++) {
    series[power] = (-series[power - 2] * angle * angle) / (power * (power - 1));
  }
}

/**
 * The cardinal functions on the odd ring and their derivatives, in O(n × order²). Both sums are
 * multiplied by the sine of the distance to the nearest node, so a point beside it is no special case.
 */
export class PeriodicCardinals {
  private readonly sines: Float64Array;
  private readonly cosines: Float64Array;
  private readonly shares: Float64Array;
  /** The series of each node's term. */
  private terms = new Float64Array(0);

  constructor(private readonly basis: PeriodicBasis) {
    const { nodes } = basis.odd;
    this.sines = nodes.map((phase) => Math.sin(Math.PI * phase));
    this.cosines = nodes.map((phase) => Math.cos(Math.PI * phase));
    this.shares = new Float64Array(nodes.length);
  }

  /** The row at a phase, with its step in periods. */
  at(phase: number, order: number): Row & { readonly nearest: number } {
    const { sines, cosines, shares } = this;
    const { nodes, weights } = this.basis.odd;
    const nearest = this.nearestTo(phase);
    const step =
      Math.min(gapAfter(nodes, nearest), gapAfter(nodes, (nearest || nodes.length) - 1)) / 2;
    const angle = Math.PI * step;
    const sine = Math.sin(Math.PI * phase);
    const cosine = Math.cos(Math.PI * phase);
    if (order === 0 && phase === nodes[nearest]) return { ...unitRow(nearest), nearest };
    const width = order + 1;
    if (this.terms.length < width * nodes.length) {
      this.terms = new Float64Array(width * nodes.length);
    }
    const { terms } = this;
    const divisor = new Float64Array(width);
    const loadSine = (place: number): void =>
      sineSeries(
        divisor,
        sine * cosines[place] - cosine * sines[place],
        cosine * cosines[place] + sine * sines[place],
        angle,
      );

    loadSine(nearest);
    const nearSine = divisor.slice();
    const denominator = new Float64Array(width);
    denominator[0] = weights[nearest];
    const term = new Float64Array(width);
    for (let place = 0; place < nodes.length; place++) {
      if (place === nearest) continue;
      loadSine(place);
      for (let power = 0; power < width; power++) term[power] = weights[place] * nearSine[power];
      divideSeries(term, divisor);
      for (let power = 0; power < width; power++) {
        terms[place * width + power] = term[power];
        denominator[power] += term[power];
      }
    }

    const inverse = term.fill(0).fill(1, 0, 1);
    divideSeries(inverse, denominator);
    let total = 0;
    for (let place = 0; place < nodes.length; place++) {
      if (place === nearest) continue;
      let share = 0;
      for (let power = 0; power < width; power++) {
        share += terms[place * width + power] * inverse[order - power];
      }
      shares[place] = share;
      total += share;
    }
    shares[nearest] = (order === 0 ? 1 : 0) - total;
    return { start: 0, shares, step, nearest };
  }

  /** The nearest node may lie across the cut. */
  private nearestTo(phase: number): number {
    const { nodes } = this.basis.odd;
    const inside = nearestIndex(nodes, phase);
    const across = phase < 0 ? nodes.length - 1 : 0;
    return 1 - Math.abs(phase - nodes[across]) < Math.abs(phase - nodes[inside]) ? across : inside;
  }
}
