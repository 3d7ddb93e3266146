// The operations that the SIMD kernels and their twins share. All work on one array of doubles,
// the heap, and name their operands by position in it.

/**
 * Works on `count` consecutive blocks of `length` complex coefficients. Real parts begin at
 * `start`, imaginary parts lie `imaginary` further on, and each block has its own entry of roots.
 */
type FourWayPass = (
  start: number,
  imaginary: number,
  length: number,
  count: number,
  roots: number,
) => void;

type BlockPass = (start: number, imaginary: number, length: number, table: number) => void;

export interface FourierKernel {
  /** Replaces two real halves by their sum and their difference. */
  readonly fold: (start: number, half: number) => void;
  /** Replaces a polynomial by its remainders modulo the factors of its modulus. */
  readonly splitInTwo: BlockPass;
  readonly splitInFour: FourWayPass;
  /** Undoes a split, but for a factor of 2 or 4. */
  readonly joinTwo: BlockPass;
  readonly joinFour: FourWayPass;
  /** Multiplies each a₀ + a₁z by its b₀ + b₁z modulo z² − w. The table has b₀, then (w b₁, b₁). */
  readonly multiplyPairs: BlockPass;
}

/** A heap, with the operations on it. */
export interface Workspace<Kernel> {
  readonly heap: Float64Array;
  readonly kernel: Kernel;
}
