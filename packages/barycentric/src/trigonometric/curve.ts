import { binaryExponent } from "@barykit/core";
import { reduceValues, type ReducedValues } from "../data/scaling.js";
import type { SmoothCurve } from "../evaluation/curve.js";
import { taylorToDerivative } from "../evaluation/derivative.js";
import { Quotient } from "../evaluation/quotient.js";
import { PeriodicCardinals } from "./cardinals.js";
import { phaseOf } from "./ring.js";
import { oddValues, tangentOf, type PeriodicBasis } from "./weights.js";

/**
 * One real component of a trigonometric interpolant. In the variable u = tan φ it is an ordinary
 * barycentric quotient with the weights wₖ / cos φₖ, so it has the fast sums and the guard of those.
 */
export class PeriodicCurve implements SmoothCurve {
  private readonly values: Float64Array;
  private readonly quotient: Quotient;
  private slopes: { cardinals: PeriodicCardinals; data: ReducedValues } | undefined;

  constructor(
    private readonly basis: PeriodicBasis,
    column: Float64Array,
  ) {
    const nodes = basis.odd.nodes.map(tangentOf);
    const weights = basis.odd.weights.map(
      (weight, place) => weight * Math.sqrt(1 + nodes[place] ** 2),
    );
    this.values = oddValues(basis, column);
    this.quotient = new Quotient({ nodes, weights, exponent: 0 }, this.values);
  }

  at(x: number): number {
    return this.quotient.at(tangentOf(phaseOf(this.basis.ring, x)));
  }

  fill(points: Float64Array, out: Float64Array): void {
    const { ring } = this.basis;
    for (let index = 0; index < points.length; index++)
      out[index] = tangentOf(phaseOf(ring, points[index]));
    this.quotient.fill(out, out);
  }

  derivativeAt(x: number, order: number): number {
    if (!Number.isFinite(x)) return NaN;
    this.slopes ??= {
      cardinals: new PeriodicCardinals(this.basis),
      data: reduceValues(this.values),
    };
    const { scale, reduced } = this.slopes.data;
    const { shares, nearest, step } = this.slopes.cardinals.at(x, order);
    let sum = 0;
    for (let place = 0; place < shares.length; place++)
      sum += shares[place] * (reduced[place] - reduced[nearest]);
    return taylorToDerivative(sum, binaryExponent(scale), order, step);
  }
}
