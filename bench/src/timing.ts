/** A job's best time and what it computed. */
export interface Timing {
  readonly seconds: number;
  readonly result: ArrayLike<number>;
}

type Budget = (runs: number, seconds: number) => boolean;

/** The runs that fit in a second, and at least three unless they take over five. */
const ONE_SECOND: Budget = (runs, seconds) => seconds < 1 || (runs < 3 && seconds < 5);

/** The best of the runs that `allowsMore` allows. */
export function bestSeconds(job: () => ArrayLike<number>, allowsMore: Budget = ONE_SECOND): Timing {
  let seconds = Infinity;
  let total = 0;
  let result: ArrayLike<number> = [];
  for (let run = 0; allowsMore(run, total); run++) {
    const start = performance.now();
    result = job();
    const elapsed = (performance.now() - start) / 1000;
    seconds = Math.min(seconds, elapsed);
    total += elapsed;
  }
  return { seconds, result };
}

/** The largest difference between a result and the exact values. */
export function largestError(result: ArrayLike<number>, exact: (index: number) => number): number {
  let largest = 0;
  for (let index = 0; index < result.length; index++) {
    largest = Math.max(largest, Math.abs(result[index] - exact(index)));
  }
  return largest;
}
