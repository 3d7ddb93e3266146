/** How many degrees above its own the error estimate of a formula looks at. */
export const LOOK_AHEAD = 3;
/** Without enough higher degrees, this share of the last degree but one counts too. */
const EARLIER_SHARE = 1 / 4;

/** How the formulas for one point behave as their window grows. Each array is indexed by degree. */
export interface Profile {
  /** The size of the step from the derivative of the degree below. */
  readonly changes: Float64Array;
  /** A bound on the sum of the sizes of the weights: how errors in the samples are magnified. */
  readonly gains: Float64Array;
  /** The least change of the window's samples that puts them on a polynomial of the degree below. */
  readonly misfits: Float64Array;
  /** What rounding the samples to doubles can do. */
  readonly roundings: Float64Array;
}

/** A profile for the degrees up to `depth`, which is the last one there is if the line is short. */
export function emptyProfile(depth: number): Profile {
  const zeros = (): Float64Array => new Float64Array(depth + 1);
  return { changes: zeros(), gains: zeros(), misfits: zeros(), roundings: zeros() };
}

/**
 * The error to expect from the formula of `degree` at one point.
 *
 * It is the larger of two views. The next changes are the leading terms of the truncation error.
 * The misfit of wider windows times the gain covers noise, whatever its source.
 */
export function localError(
  { changes, gains, misfits, roundings }: Profile,
  degree: number,
): number {
  const last = Math.min(changes.length - 1, degree + LOOK_AHEAD);
  const next = Math.min(degree + 1, last);
  let misfit = misfits[next];
  let truncation = changes[next];
  for (let later = next + 1; later <= last; later++) {
    misfit = Math.max(misfit, misfits[later]);
    // A later change counts for less by as much as it magnifies noise more.
    if (changes[later] > 0) truncation += changes[later] * (gains[next] / gains[later]);
  }
  if (next === last && last > 0) {
    misfit = Math.max(misfit, EARLIER_SHARE * misfits[last - 1]);
    truncation += EARLIER_SHARE * changes[last - 1];
  }

  // Near a kink the misfits fall slowly, and the changes have a long tail: about one for each degree.
  const before = Math.max(misfits[degree], misfits[Math.max(degree - 1, 0)]);
  const decay = misfit < before ? misfit / before : Math.sign(misfit);
  const tail = 1 + (degree * Math.min(1, SLOW * decay)) / 2;
  return roundings[degree] + tail * Math.max(truncation, misfit * gains[degree]);
}
const SLOW = 8;
