import { solveReal, type Factors } from "../dense/elimination.js";

/** A step of this relative size balances rounding against curvature: √ε. */
export const DIFFERENCE_STEP = 1.4901161193847656e-8;

/** Spreads signs and sizes without a pattern that a problem is likely to share. */
const GOLDEN = 0.6180339887498949;

/**
 * All the storage of a solver. Numbers pass between its functions through fields, because the
 * engine allocates a box for a double that crosses a call.
 */
export class State {
  /** Of the Jacobian with its columns multiplied by `columnScales`. */
  readonly factors: Factors;
  readonly columnScales: Float64Array;
  /** |x| of the first guess. */
  readonly startSizes: Float64Array;
  /** The size below which an unknown is blurred by the rounding errors of the others. */
  readonly blur: Float64Array;
  /** The blur no longer holds once an unknown falls below its entry here. */
  readonly blurLimits: Float64Array;
  /** What each unknown's update is measured against. */
  readonly weights: Float64Array;
  /** F(x), and the update −J⁻¹ F(x). */
  readonly residual: Float64Array;
  readonly update: Float64Array;
  /** A trial point, F there, and the update that the same Jacobian gives there. */
  readonly trial: Float64Array;
  readonly trialResidual: Float64Array;
  readonly trialUpdate: Float64Array;
  /** Fixed numbers of size 0.5 to 1, with scattered signs. */
  readonly pattern: Float64Array;
  /** Space for a further point, its residual, the direction to it and what should come of it. */
  readonly probe: Float64Array;
  readonly spare: Float64Array;
  readonly direction: Float64Array;
  readonly expected: Float64Array;

  /** The largest weighted entry of the update. */
  updateSize = NaN;
  /** The fraction of the update that leads to the trial point. */
  damping = NaN;
  /** ‖trial update‖ / ‖update‖. */
  contraction = NaN;
  /** The largest entry of the trial update, relative to the sizes at the trial point. */
  remainingSize = NaN;
  /** The step of a forward difference. */
  increment = NaN;
  /** A factor on the usual steps of the differences. */
  stretch = NaN;

  constructor(readonly size: number) {
    const vector = (): Float64Array => new Float64Array(size);
    this.factors = {
      rows: size,
      columns: size,
      width: 1,
      data: new Float64Array(size * size),
      pivots: new Int32Array(size),
      rowScales: vector(),
    };
    this.columnScales = vector();
    this.startSizes = vector();
    this.blur = vector();
    this.blurLimits = vector();
    this.weights = vector();
    this.residual = vector();
    this.update = vector();
    this.trial = vector();
    this.trialResidual = vector();
    this.trialUpdate = vector();
    this.pattern = vector().map((_, index) => {
      const fraction = ((index + 1) * GOLDEN) % 1;
      return fraction < 0.5 ? fraction - 1 : fraction;
    });
    this.probe = vector();
    this.spare = vector();
    this.direction = vector();
    this.expected = vector();
  }

  /** Writes −J⁻¹ `residual` to `out`. Returns whether that is finite. */
  correct(residual: Float64Array, out: Float64Array): boolean {
    const { size, factors, columnScales } = this;
    if (size === 1) {
      out[0] = ((-residual[0] * factors.rowScales[0]) / factors.data[0]) * columnScales[0];
      return Number.isFinite(out[0]);
    }
    for (let i = 0; i < size; i++) out[i] = -residual[i];
    solveReal(factors, out);
    for (let i = 0; i < size; i++) out[i] *= columnScales[i];
    return isFiniteVector(out);
  }
}

export function isFiniteVector(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

export function isZeroVector(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) return false;
  return true;
}

/** Faster than `set` for short arrays. */
export function copy(source: Float64Array, target: Float64Array): void {
  for (let i = 0; i < source.length; i++) target[i] = source[i];
}
