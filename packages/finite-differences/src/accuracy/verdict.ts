import { BarykitError, type Warning } from "@barykit/core";
import { nodeAt, type Axis } from "../records/line.js";

/** What a derivative says about its own accuracy. */
export interface Verdict {
  /** The largest absolute error expected in `values`. */
  readonly errorEstimate: number;
  readonly warnings: readonly Warning[];
}

/** From this share of the largest derivative on, hardly one digit of the result is sure. */
const DOUBTFUL_SHARE = 0.1;
/** Up to this many samples the verdict is reached at once. Past it, that would dominate the call. */
const MOST_JUDGED_AT_ONCE = 20_000;
/** How many entries of each input are kept to notice that its array has been reused. */
const WITNESSES = 256;

function extent(numbers: ArrayLike<number>): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let index = 0; index < numbers.length; index++) {
    if (numbers[index] < least) least = numbers[index];
    if (numbers[index] > greatest) greatest = numbers[index];
  }
  return [least, greatest];
}

/** The warning for an estimate that leaves `result`, a derivative of `samples`, in doubt. */
export function doubts(
  errorEstimate: number,
  result: Float64Array,
  samples: ArrayLike<number>,
  directions: readonly { readonly axis: Axis; readonly order: number }[],
): Warning[] {
  // A derivative that vanishes is no less sure for that, so the scale of the samples counts too.
  const [least, greatest] = extent(samples);
  let scale = greatest - least;
  if (scale === 0) return [];
  for (const { axis, order } of directions) {
    const span = nodeAt(axis, axis.count - 1) - nodeAt(axis, 0);
    for (let power = 0; power < order; power++) scale /= span;
  }
  const [lowest, highest] = extent(result);
  const largest = Math.max(-lowest, highest);
  if (errorEstimate <= DOUBTFUL_SHARE * Math.max(largest, scale)) return [];
  const message = `The error may reach ${errorEstimate.toPrecision(2)}, against derivatives of up to ${largest.toPrecision(2)}. The data are noisy, not smooth or too sparse there: smooth them first, split them at kinks and gaps, or sample more finely.`;
  return [{ code: "uncertain-derivative", message }];
}

/** The warning for a derivative that took every node there is. */
export function tooFewPoints(order: number): Warning {
  const message = `The error of a derivative of order ${order} cannot be estimated from fewer than ${order + 2} points. Give more points.`;
  return { code: "too-few-points", message };
}

function witnesses(inputs: readonly ArrayLike<number>[]): number[] {
  return inputs.flatMap((input) => {
    const step = (input.length - 1) / (WITNESSES - 1);
    return Array.from({ length: WITNESSES }, (_, index) => input[Math.round(index * step)]);
  });
}

/** Adds the verdict to `fields`. On long `inputs` it is reached when first read, and then kept. */
export function withVerdict<Fields>(
  fields: Fields,
  inputs: readonly ArrayLike<number>[],
  judge: () => Verdict,
): Fields & Verdict {
  if (inputs.every((input) => input.length <= MOST_JUDGED_AT_ONCE)) {
    return { ...fields, ...judge() };
  }
  const seen = witnesses(inputs);
  let verdict: Verdict | undefined;
  const reach = (): Verdict => {
    if (verdict) return verdict;
    if (witnesses(inputs).every((entry, index) => entry === seen[index])) {
      return (verdict = judge());
    }
    throw new BarykitError(
      "input-changed",
      "The nodes or values have changed since they were differentiated. Read errorEstimate or warnings before reusing their arrays, or pass copies.",
    );
  };
  return {
    ...fields,
    get errorEstimate(): number {
      return reach().errorEstimate;
    },
    get warnings(): readonly Warning[] {
      return reach().warnings;
    },
  };
}
