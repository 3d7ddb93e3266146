// How much error a panel may have. The hard part is a solution that behaves like a power of t at the start.
import type { Attempt } from "./attempt.js";

/** The Legendre coefficients that measure the error are themselves rounded to about this. */
const LEAST_TOLERANCE = 32 * Number.EPSILON;
/** Errors within this factor of the measured noise are noise. */
export const NOISE_FACTOR = 8;
/** A power of t looks the same on every panel from 0, so its relative error stalls within this factor. */
const STALLED = 4;
/** Even a logarithm grows by this factor from one attempt to the next. */
const STILL_GROWING = 1.01;
/** Above this relative error, an attempt says nothing about the solution's size. */
const MEANINGLESS = 0.05;
/** Near an unbounded start, errors count by their integral, which may be this share of the tolerance. */
const MASS_SHARE = 1e-4;

export class ErrorControl {
  /** The size of each unknown so far. Errors are relative to it, so early ones cannot outgrow the solution. */
  readonly scales: Float64Array;
  /** Whether the solution grows without bound towards the start. */
  isUnbounded = false;
  private readonly tolerance: number;
  private opening: { readonly sizes: Float64Array; readonly length: number } | undefined;
  private rejected: Attempt | undefined;

  /** `known` holds the value at the start of each unknown that has one. */
  constructor(
    tolerance: number,
    private readonly absolute: number,
    private readonly known: readonly (number | undefined)[],
  ) {
    this.tolerance = Math.max(tolerance, LEAST_TOLERANCE);
    this.scales = Float64Array.from(known, (value) => Math.abs(value ?? 0));
  }

  /** The largest ratio of an unknown's error to what it is allowed, on the panel [from, to]. */
  excess(attempt: Attempt, from: number, to: number): number {
    const { sizes, errors, startErrors, noise } = attempt;
    if (from === 0) this.learnStart(attempt, to);
    let excess = 0;
    errors.forEach((inside, index) => {
      const error = Math.max(inside, startErrors[index]);
      let size = Math.max(this.scales[index], sizes[index]);
      if (this.isUnbounded && this.opening) {
        size += (MASS_SHARE * this.opening.sizes[index] * this.opening.length) / to;
      }
      const allowed = Math.max(
        this.tolerance * size || 0,
        this.absolute,
        NOISE_FACTOR * noise[index],
      );
      if (error > 0) excess = Math.max(excess, error / allowed);
    });
    return excess;
  }

  /** The largest error of an attempt, relative to the size of its unknown or of its terms. */
  relativeError({ sizes, errors }: Attempt, termSizes: Float64Array | undefined): number {
    return errors.reduce(
      (worst, error, index) =>
        Math.max(
          worst,
          error / Math.max(this.scales[index], sizes[index], termSizes?.[index] ?? 0) || 0,
        ),
      0,
    );
  }

  /** Whether shrinking the first panel to `length` has failed to shrink the solution's integral over it. */
  hasPointMass({ sizes }: Attempt, length: number): boolean {
    const { opening } = this;
    return (
      this.isUnbounded &&
      sizes.some(
        (size, index) =>
          opening && size * length > (opening.sizes[index] * opening.length) / 2 && size > 0,
      )
    );
  }

  accept({ sizes }: Attempt, from: number, to: number): void {
    // Past an unbounded start, the huge first values must not excuse later errors.
    const memory = this.isUnbounded ? from / to : 1;
    sizes.forEach(
      (size, index) => (this.scales[index] = Math.max(memory * this.scales[index], size)),
    );
  }

  private learnStart(attempt: Attempt, length: number): void {
    const { rejected } = this;
    this.rejected = attempt;
    this.isUnbounded = false;
    attempt.sizes.forEach((size, index) => {
      if (!rejected) return;
      const before = rejected.errors[index] / rejected.sizes[index];
      const now = attempt.errors[index] / size;
      if (!(now > before / STALLED)) return;
      this.opening ??= { sizes: attempt.sizes, length };
      // A solution that starts from zero can meet no tolerance relative to its first panel.
      if (size < rejected.sizes[index] && now < MEANINGLESS) {
        this.scales[index] = Math.max(this.scales[index], size);
      }
      const isGrowing =
        size > STILL_GROWING * rejected.sizes[index] && size > STALLED * this.opening.sizes[index];
      if (isGrowing && this.known[index] === undefined) this.isUnbounded = true;
    });
  }
}
