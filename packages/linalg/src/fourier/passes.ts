// The order of the passes over the tree of moduli. They stop at remainders with two coefficients,
// which fill one SIMD vector, so no pass has to work across lanes.
import type { FourierKernel } from "../kernels/types.js";
import { ROOT_DOUBLES } from "./roots.js";

/** A block of this many complex numbers stays in the first-level cache with its roots. */
const CACHED_LENGTH = 512;

/** Whether four-way splits alone lead from this power of two down to pairs. */
const reachesPairs = (length: number): boolean => (length & 0x2aaaaaaa) !== 0;

/**
 * Splits the polynomial at `start` into pairs. If `factors` is not negative, multiplies them by
 * that table and joins them again, each block while it is still in the cache.
 */
export function descend(
  kernel: FourierKernel,
  start: number,
  imaginary: number,
  length: number,
  node: number,
  factors: number,
): void {
  const isProduct = factors >= 0;
  if (length <= CACHED_LENGTH && reachesPairs(length)) {
    let count = 1;
    for (let part = length; part > 2; part >>= 2, count <<= 2) {
      kernel.splitInFour(start, imaginary, part, count, ROOT_DOUBLES * node * count);
    }
    if (!isProduct) return;
    kernel.multiplyPairs(start, imaginary, length, factors);
    for (let part = 8; part <= length; part <<= 2) {
      count >>= 2;
      kernel.joinFour(start, imaginary, part, count, ROOT_DOUBLES * node * count);
    }
    return;
  }
  const roots = ROOT_DOUBLES * node;
  const ways = reachesPairs(length) ? 4 : 2;
  const part = length >> (ways >> 1);
  if (ways === 4) kernel.splitInFour(start, imaginary, length, 1, roots);
  else kernel.splitInTwo(start, imaginary, length, roots);
  for (let child = 0; child < ways; child++) {
    const table = isProduct ? factors + 3 * child * part : -1;
    descend(kernel, start + child * part, imaginary, part, ways * node + child, table);
  }
  if (!isProduct) return;
  if (ways === 4) kernel.joinFour(start, imaginary, length, 1, roots);
  else kernel.joinTwo(start, imaginary, length, roots);
}
