import type { Dense, Width } from "../operands.js";

/** A square linear map, known only by what it and its adjoint do to a vector in place. */
export interface LinearMap {
  readonly size: number;
  readonly width: Width;
  readonly apply: (x: Float64Array) => void;
  readonly applyAdjoint: (x: Float64Array) => void;
}

/** Between these sizes a square neither overflows nor vanishes, and the slow `hypot` is spared. */
const SQUARABLE = 1e150;

/** The largest column sum of moduli. */
export function oneNorm({ columns, width, data }: Dense): number {
  let largest = 0;
  for (let column = 0; column < columns; column++) {
    let sum = 0;
    for (let at = column * width; at < data.length; at += columns * width) {
      if (width === 1) {
        sum += Math.abs(data[at]);
        continue;
      }
      const re = data[at];
      const im = data[at + 1];
      const modulus = Math.sqrt(re * re + im * im);
      const isSafe = modulus < SQUARABLE && (modulus > 1 / SQUARABLE || (re === 0 && im === 0));
      sum += isSafe ? modulus : Math.hypot(re, im);
    }
    if (sum > largest) largest = sum;
  }
  return largest;
}

/** The ascent nearly always ends after two rounds. */
const MOST_ROUNDS = 5;

function moduli(x: Float64Array, width: Width): Float64Array {
  if (width === 1) return x.map(Math.abs);
  return x.subarray(x.length / 2).map((_, k) => Math.hypot(x[2 * k], x[2 * k + 1]));
}

const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/**
 * A lower bound on the 1-norm, by Hager's method: climb the convex function ‖B x‖₁ from one
 * corner of the unit ball to the next. Overflow gives infinity.
 */
export function estimateNorm({ size, width, apply, applyAdjoint }: LinearMap): number {
  let best = 0;
  // The alternating start catches matrices that nearly annihilate the constant one.
  for (const entry of [() => 1, (k: number) => (k % 2 ? -1 : 1) * (1 + k / size)]) {
    const x = new Float64Array(size * width);
    for (let k = 0; k < size; k++) x[k * width] = entry(k);
    let reached = 0;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const before = total(moduli(x, width));
      apply(x);
      const sizes = moduli(x, width);
      const gain = total(sizes) / before;
      if (!(gain < Infinity)) return Infinity;
      if (gain <= reached) break;
      reached = gain;
      sizes.forEach((modulus, k) => {
        if (modulus === 0) x[k * width] = 1;
        else for (let at = k * width; at < (k + 1) * width; at++) x[at] /= modulus;
      });
      applyAdjoint(x);
      const slopes = moduli(x, width);
      const steepest = slopes.reduce((index, slope, k) => (slope > slopes[index] ? k : index), 0);
      x.fill(0)[steepest * width] = 1;
    }
    best = Math.max(best, reached);
  }
  return best;
}
