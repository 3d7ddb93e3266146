/** Geometric sequences that one extrapolation can remove. More would only magnify rounding. */
const HIGHEST_ORDER = 5;
/** A limit is held against this many of its forerunners. */
const FORERUNNERS = 3;
/** A deeper limit contradicts an earlier one if they differ by this many times its own error. */
const CONTRADICTION = 2;
/** A term breaks the trend if it misses by this many times its error and the last term's miss. */
const NOISE_MARGIN = 8;
const TREND_GROWTH = 1.5;

/** The sum of a series, from its first `count` terms. */
export interface Limit {
  readonly count: number;
  /** The sum of all terms from `count` on. */
  readonly remainder: number;
  readonly error: number;
}

/**
 * Sums a series whose terms are near a sum of geometric sequences, by Wynn's epsilon algorithm.
 * Late terms may be noisy, so the limit may come from early ones, if no later limit contradicts it.
 */
export function extrapolate(
  terms: readonly number[],
  termErrors: readonly number[],
): Limit | undefined {
  const remainders = terms.map((_, last) => remaindersAfter(terms, last));
  const breaks = breaksIn(terms, termErrors);
  const limits: Limit[] = [];
  for (let last = FORERUNNERS + 2; last < terms.length; last++) {
    const ratio = Math.abs(terms[last] / terms[last - 1]);
    if (!(ratio < 1)) continue;
    let best: Limit = { count: last + 1, remainder: 0, error: Infinity };
    for (const [order, remainder] of remainders[last].entries()) {
      let drift = 0;
      let between = 0;
      for (let earlier = last - 1; earlier >= last - FORERUNNERS; earlier--) {
        between += terms[earlier + 1];
        drift = Math.max(drift, Math.abs(remainder + between - remainders[earlier][order]));
      }
      // Limits that still drift may do so for as long as the terms take to decay.
      const driftError =
        (drift + termErrors[last] + 2 * Number.EPSILON * Math.abs(remainder)) / (1 - ratio);
      // The algorithm passes over a break among the terms that it reads, as if it were an outlier.
      const error = Math.max(driftError, ...breaks.slice(Math.max(last - 2 * order, 0)));
      if (error < best.error) best = { count: last + 1, remainder, error };
    }
    if (best.error < Infinity) limits.push(best);
  }
  if (limits.at(-1)?.count !== terms.length) return undefined;

  let chosen: Limit | undefined;
  let chosenCost = Infinity;
  for (const [index, limit] of limits.entries()) {
    let error = limit.error;
    for (const deeper of limits.slice(index + 1)) {
      let gap = deeper.remainder - limit.remainder;
      for (let term = limit.count; term < deeper.count; term++) gap += terms[term];
      if (Math.abs(gap) > CONTRADICTION * deeper.error) {
        error = Math.max(error, Math.abs(gap) + deeper.error);
      }
    }
    const cost = termErrors.slice(0, limit.count).reduce((sum, term) => sum + term, error);
    if (cost < chosenCost) [chosen, chosenCost] = [{ ...limit, error }, cost];
  }
  return chosen;
}

/** For each term that leaves the trend of those before it, what that may do to the sum; else 0. */
function breaksIn(terms: readonly number[], termErrors: readonly number[]): number[] {
  let trend = Infinity;
  return terms.map((term, index) => {
    if (index < 2) return 0;
    const ratio = terms[index - 1] / terms[index - 2];
    const miss = Math.abs(term - ratio * terms[index - 1]);
    // Noise touches every term. One term with a large error is more likely to hold the break.
    const noise = NOISE_MARGIN * Math.min(...termErrors.slice(index - 2, index + 1));
    const isBreak = miss > noise + TREND_GROWTH * trend * Math.abs(term);
    trend = miss / Math.abs(term);
    return isBreak ? miss / Math.abs(1 - Math.abs(ratio)) : 0;
  });
}

/** The sum of the terms after `last`, by each order of the algorithm that the terms allow. */
function remaindersAfter(terms: readonly number[], last: number): number[] {
  // Partial sums are taken from the last one and in its term's units, to keep their digits.
  const unit = terms[last];
  let column = [0];
  for (let term = last; term >= 0 && column.length <= 2 * HIGHEST_ORDER; term--) {
    column.push(column[column.length - 1] - terms[term] / unit);
  }
  let before = column.map(() => 0);
  const remainders: number[] = [];
  for (let step = 1; column.length > 1; step++) {
    const current = column;
    column = current
      .slice(1)
      .map((entry, index) => before[index + 1] + 1 / (current[index] - entry));
    before = current;
    if (step % 2 === 0) remainders.push(column[0] * unit);
  }
  return remainders;
}
