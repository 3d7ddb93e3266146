/** One real component of an interpolant. Arguments are not checked at this level. */
export interface Curve {
  at(x: number): number;
  /** Writes the value at each point. `out` may be `points` itself. */
  fill(points: Float64Array, out: Float64Array): void;
}

export interface SmoothCurve extends Curve {
  /** `order` is at least 1. */
  derivativeAt(x: number, order: number): number;
}

/** `fill` for a curve with nothing to gain from seeing many points at once. */
export function fillPointwise(
  curve: Pick<Curve, "at">,
  points: Float64Array,
  out: Float64Array,
): void {
  for (let index = 0; index < points.length; index++) out[index] = curve.at(points[index]);
}

export function pointwiseCurve(at: (x: number) => number): Curve {
  return { at, fill: (points, out) => fillPointwise({ at }, points, out) };
}

/** The values of a curve, in a new array. */
export function sampleCurve(curve: Curve, points: Float64Array): Float64Array {
  const out = new Float64Array(points.length);
  curve.fill(points, out);
  return out;
}
