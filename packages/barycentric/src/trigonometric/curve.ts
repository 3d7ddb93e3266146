import type { SmoothCurve } from "../evaluation/curve.js";
import { Quotient } from "../evaluation/quotient.js";
import { PeriodicDerivatives } from "./derivatives.js";
import { phaseOf } from "./ring.js";
import { oddValues, tangentOf, type PeriodicBasis } from "./weights.js";

/**
 * One real component of a trigonometric interpolant. In the variable u = tan φ it is an ordinary
 * barycentric quotient with the weights wₖ / cos φₖ, so it has the fast sums and the guard of those.
 */
export class PeriodicCurve implements SmoothCurve {
  private readonly values: Float64Array;
  private readonly quotient: Quotient;
  private derivatives: PeriodicDerivatives | undefined;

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
    for (let index = 0; index < points.length; index++) {
      out[index] = tangentOf(phaseOf(ring, points[index]));
    }
    this.quotient.fill(out, out);
  }

  derivativeAt(x: number, order: number): number {
    if (!Number.isFinite(x)) return NaN;
    this.derivatives ??= new PeriodicDerivatives(this.basis, this.values);
    return this.derivatives.at(phaseOf(this.basis.ring, x), order);
  }
}
