import { binaryExponent } from "@barykit/core";
import { reduceValues, type ReducedValues } from "../data/scaling.js";
import { gapHolding } from "../data/search.js";
import { fillPointwise, type SmoothCurve } from "./curve.js";
import { taylorToDerivative } from "./derivative.js";
import { WindowCurve } from "./window.js";

/**
 * The slopes, per `unit` of x, that make the second derivative continuous, and zero at both ends.
 * The system is tridiagonal and diagonally dominant.
 */
export function splineSlopes(
  nodes: Float64Array,
  values: Float64Array,
  unit: number,
): Float64Array {
  const last = nodes.length - 1;
  const chord = (gap: number): number =>
    (values[gap + 1] - values[gap]) * (unit / (nodes[gap + 1] - nodes[gap]));
  const slopes = new Float64Array(nodes.length);
  const above = new Float64Array(nodes.length);
  above[0] = 0.5;
  slopes[0] = 1.5 * chord(0);
  for (let node = 1; node < last; node++) {
    const reach = nodes[node + 1] - nodes[node - 1];
    const left = (nodes[node] - nodes[node - 1]) / reach;
    const right = (nodes[node + 1] - nodes[node]) / reach;
    const pivot = 2 - right * above[node - 1];
    above[node] = left / pivot;
    slopes[node] =
      (3 * (right * chord(node - 1) + left * chord(node)) - right * slopes[node - 1]) / pivot;
  }
  slopes[last] = (3 * chord(last - 1) - slopes[last - 1]) / (2 - above[last - 1]);
  for (let node = last - 1; node >= 0; node--) slopes[node] -= above[node] * slopes[node + 1];
  return slopes;
}

/** The Taylor coefficient of the cubic c₀ + c₁t + c₂t² + c₃t³ whose c₀ is 0. */
export function cubicTerm(
  linear: number,
  quadratic: number,
  cubic: number,
  t: number,
  order: number,
): number {
  if (order === 0) return t * (linear + t * (quadratic + t * cubic));
  if (order === 1) return linear + t * (2 * quadratic + 3 * t * cubic);
  if (order === 2) return quadratic + 3 * t * cubic;
  return order === 3 ? cubic : 0;
}

class SplineCurve implements SmoothCurve {
  private readonly data: ReducedValues;
  private readonly span: number;
  private readonly slopes: Float64Array;

  constructor(
    private readonly nodes: Float64Array,
    private readonly values: Float64Array,
  ) {
    this.data = reduceValues(values);
    this.span = nodes[nodes.length - 1] - nodes[0];
    this.slopes = splineSlopes(nodes, this.data.reduced, this.span);
  }

  at(x: number): number {
    if (!Number.isFinite(x)) return NaN;
    const { nodes, values, data } = this;
    const gap = gapHolding(nodes, x);
    if (x === nodes[gap]) return values[gap];
    if (x === nodes[gap + 1]) return values[gap + 1];
    return data.offset + data.scale * this.taylorCoefficient(gap, x, 0);
  }

  fill(points: Float64Array, out: Float64Array): void {
    fillPointwise(this, points, out);
  }

  derivativeAt(x: number, order: number): number {
    if (!Number.isFinite(x)) return NaN;
    if (order > 3) return 0;
    const gap = gapHolding(this.nodes, x);
    const length = this.nodes[gap + 1] - this.nodes[gap];
    return taylorToDerivative(
      this.taylorCoefficient(gap, x, order),
      binaryExponent(this.data.scale),
      order,
      length,
    );
  }

  /** Of the gap's cubic at `x`, with the gap's length as the unit. */
  private taylorCoefficient(gap: number, x: number, order: number): number {
    const { nodes, slopes } = this;
    const { reduced } = this.data;
    const length = nodes[gap + 1] - nodes[gap];
    const t = (x - nodes[gap]) / length;
    const rise = reduced[gap + 1] - reduced[gap];
    const linear = slopes[gap] * (length / this.span);
    const cubic = linear + slopes[gap + 1] * (length / this.span) - 2 * rise;
    const quadratic = rise - linear - cubic;
    const term = cubicTerm(linear, quadratic, cubic, t, order);
    return order === 0 ? reduced[gap] + term : term;
  }
}

/**
 * The natural cubic spline. On measured data its ends are safer than those of the not-a-knot spline,
 * and smooth data have better methods than either.
 */
export function splineCurve(nodes: Float64Array, values: Float64Array): SmoothCurve {
  return nodes.length > 1 ? new SplineCurve(nodes, values) : new WindowCurve(nodes, values, 1);
}
