// assembly/fourier.ts in plain TypeScript, with the same roundings.
import type { FourierKernel } from "./types.js";

export function fourierTwin(heap: Float64Array): FourierKernel {
  /** Replaces two numbers by their sum and their difference. */
  const mix = (first: number, second: number): void => {
    const kept = heap[first];
    heap[first] = kept + heap[second];
    heap[second] = kept - heap[second];
  };
  const mixComplex = (first: number, second: number, gap: number): void => {
    mix(first, second);
    mix(first + gap, second + gap);
  };
  /** Multiplies an entry by a root, or by its conjugate if `sign` is −1. */
  const turn = (at: number, gap: number, root: number, sign: number): void => {
    const re = heap[at];
    const im = heap[at + gap];
    heap[at] = re * heap[root] - im * (sign * heap[root + 1]);
    heap[at + gap] = re * (sign * heap[root + 1]) + im * heap[root];
  };
  const turnByI = (at: number, gap: number, sign: number): void => {
    const re = heap[at];
    heap[at] = -sign * heap[at + gap];
    heap[at + gap] = sign * re;
  };

  return {
    fold(start, half) {
      for (let at = start; at < start + half; at++) mix(at, at + half);
    },
    splitInTwo(start, gap, length, roots) {
      const half = length >> 1;
      for (let at = start; at < start + half; at++) {
        turn(at + half, gap, roots + 2, 1);
        mixComplex(at, at + half, gap);
      }
    },
    joinTwo(start, gap, length, roots) {
      const half = length >> 1;
      for (let at = start; at < start + half; at++) {
        mixComplex(at, at + half, gap);
        turn(at + half, gap, roots + 2, -1);
      }
    },
    splitInFour(start, gap, length, count, roots) {
      const quarter = length >> 2;
      for (let block = 0; block < count; block++) {
        const first = start + block * length;
        for (let a = first; a < first + quarter; a++) {
          for (let k = 1; k < 4; k++) turn(a + k * quarter, gap, roots + 6 * block + 2 * k - 2, 1);
          mixComplex(a, a + 2 * quarter, gap);
          mixComplex(a + quarter, a + 3 * quarter, gap);
          turnByI(a + 3 * quarter, gap, 1);
          mixComplex(a, a + quarter, gap);
          mixComplex(a + 2 * quarter, a + 3 * quarter, gap);
        }
      }
    },
    joinFour(start, gap, length, count, roots) {
      const quarter = length >> 2;
      for (let block = 0; block < count; block++) {
        const first = start + block * length;
        for (let a = first; a < first + quarter; a++) {
          mixComplex(a, a + quarter, gap);
          mixComplex(a + 2 * quarter, a + 3 * quarter, gap);
          turnByI(a + 3 * quarter, gap, -1);
          mixComplex(a, a + 2 * quarter, gap);
          mixComplex(a + quarter, a + 3 * quarter, gap);
          for (let k = 1; k < 4; k++) turn(a + k * quarter, gap, roots + 6 * block + 2 * k - 2, -1);
        }
      }
    },
    multiplyPairs(start, gap, length, factors) {
      for (let at = start, factor = factors; at < start + length; at += 2, factor += 6) {
        let otherRe = heap[at + 1];
        let otherIm = heap[at + 1 + gap];
        for (let lane = 0; lane < 2; lane++) {
          const crossRe = heap[factor + 2 + lane];
          const crossIm = heap[factor + 4 + lane];
          const re = otherRe * crossRe - otherIm * crossIm;
          const im = otherRe * crossIm + otherIm * crossRe;
          otherRe = heap[at];
          otherIm = heap[at + gap];
          turn(at + lane, gap, factor, 1);
          heap[at + lane] += re;
          heap[at + lane + gap] += im;
        }
      }
    },
  };
}
