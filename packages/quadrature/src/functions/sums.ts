import { sumError } from "@barykit/core";

/** The sums of the first 0, 1, …, n terms, each with the error of one rounding. */
export function runningSums(terms: ArrayLike<number>): Float64Array {
  const sums = new Float64Array(terms.length + 1);
  let sum = 0;
  let lost = 0;
  for (let index = 0; index < terms.length; index++) {
    const next = sum + terms[index];
    if (Number.isFinite(next)) lost += sumError(sum, terms[index], next);
    sum = next;
    sums[index + 1] = sum + lost;
  }
  return sums;
}
