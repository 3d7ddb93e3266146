/** How many degrees above its own the error estimate of a formula looks at. */
export const LOOK_AHEAD = 3;
/** Without enough higher degrees, this share of the last degree but one counts too. */
const EARLIER_SHARE = 1 / 4;
/** Misfits that fall to this share are those of a smooth function. Those of noise stay level. */
const CLEAR_FALL = 1 / 8;

/** How the formulas for one point behave as their window grows. Each array is indexed by degree. */
export interface Profile {
  /** The size of the step from the derivative of the degree below. */
  readonly changes: Float64Array;
  /** A bound on the sum of the sizes of the weights: how errors in the samples are magnified. */
  readonly gains: Float64Array;
  /** The least change of the window's samples that puts them on a polynomial of the degree below. */
  readonly misfits: Float64Array;
  /** What the rounding of the samples can do. */
  readonly roundings: Float64Array;
}

/** A profile for the degrees up to `depth`, which is the last one there is if the line is short. */
export function emptyProfile(depth: number): Profile {
  const zeros = (): Float64Array => new Float64Array(depth + 1);
  return { changes: zeros(), gains: zeros(), misfits: zeros(), roundings: zeros() };
}

/**
 * The truncation error: the next change, and those after it in case that is small by chance.
 * A later change that is mere noise counts for less, the more its formula magnifies noise.
 */
function truncation({ changes, gains, misfits }: Profile, next: number, last: number): number {
  let sum = changes[next];
  for (let later = next + 1; later <= last; later++) {
    if (changes[later] === 0) continue;
    const isSignal = misfits[last] < CLEAR_FALL * misfits[later];
    sum += changes[later] * (isSignal ? 1 : Math.sqrt(gains[next] / gains[later]) / 2);
  }
  return sum;
}

/** From 0 to 1: how little `later` has fallen below the entries of `degree` and the one before. */
function slowness(sizes: Float64Array, later: number, degree: number): number {
  const level = CLEAR_FALL * Math.max(sizes[degree], sizes[Math.max(degree - 1, 0)]);
  return later < level ? later / level : 1;
}

/**
 * The error to expect from the formula of `degree` at one point: the larger of the truncation
 * error, and of the misfit of wider windows times the gain, which covers noise from any source.
 */
export function localError(profile: Profile, degree: number): number {
  const { changes, gains, misfits, roundings } = profile;
  const last = Math.min(changes.length - 1, degree + LOOK_AHEAD);
  const next = Math.min(degree + 1, last);
  let misfit = misfits[next];
  for (let later = next + 1; later <= last; later++) misfit = Math.max(misfit, misfits[later]);
  let error = Math.max(truncation(profile, next, last), misfit * gains[degree]);
  if (next === last && last > 0) {
    error += EARLIER_SHARE * Math.max(changes[last - 1], misfits[last - 1] * gains[degree]);
  }

  // Near a kink the terms hardly fall, and leave a tail that grows with the degree.
  const slow = Math.max(
    slowness(misfits, misfit, degree),
    slowness(changes, changes[next], degree),
  );
  return roundings[degree] + error * (1 + (slow * degree) / 2);
}
