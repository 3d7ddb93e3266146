// A cyclic convolution is a product modulo zᴺ − 1 = (z^(N/2) − 1)(z^(N/2) + 1). A real remainder
// modulo the second factor is fixed by its remainder modulo z^(N/4) − i, whose real and imaginary
// parts are just its two halves. The first factor is treated in the same way again.
import { BarykitError, checkArray, checkInteger } from "@barykit/core";
import { fourierTwin } from "../kernels/fourier-twin.js";
import type { FourierKernel, Workspace } from "../kernels/types.js";
import { createWorkspace } from "../kernels/workspace.js";
import { checkFinite, checkStorage } from "../operands.js";
import { descend } from "./passes.js";
import { ROOT_DOUBLES, writeRoots } from "./roots.js";

/** Cyclic convolution with one real kernel. */
export interface Convolver {
  /**
   * Writes out[k] = Σⱼ kernel[(k − j) mod size] signal[j]. A short `signal` is padded with zeros,
   * and a short `out` gets the first entries. They may be the same array.
   */
  apply(signal: ArrayLike<number>, out: Float64Array): void;
}

const SMALLEST_SIZE = 64;
const LARGEST_SIZE = 2 ** 21;
/** Up to this size, convolvers take turns in one small memory: their own would cost more. */
const LARGEST_SHARED_SIZE = 2 ** 16;
/** The node of the modulus zᴸ − i. */
const NODE_OF_I = 2;
/** The cyclic factor of this length is multiplied out directly. */
const DIRECT = 4;

/** The heap holds the roots, the signal and the kernel's spectrum, in that order. */
interface Bench extends Workspace<FourierKernel> {
  readonly signalAt: number;
  readonly spectrumAt: number;
}

function createBench(size: number): Bench {
  const nodes = (3 * size) / 32;
  const signalAt = ROOT_DOUBLES * nodes;
  const { heap, kernel } = createWorkspace(signalAt + 2.5 * size, fourierTwin);
  writeRoots(heap, nodes);
  return { heap, kernel, signalAt, spectrumAt: signalAt + size };
}

let sharedBench: Bench | undefined;

/** Loads a polynomial, and reduces it modulo each real factor. */
function load({ heap, kernel, signalAt }: Bench, values: ArrayLike<number>, size: number): void {
  let half = size >> 1;
  heap.set(values, signalAt);
  if (values.length <= half) {
    // Folding with zeros is copying.
    if (values.length < half) heap.fill(0, signalAt + values.length, signalAt + half);
    heap.copyWithin(signalAt + half, signalAt, signalAt + half);
    half >>= 1;
  } else if (values.length < size) {
    heap.fill(0, signalAt + values.length, signalAt + size);
  }
  for (; half >= DIRECT; half >>= 1) kernel.fold(signalAt, half);
}

/** Writes the table of `multiplyPairs` for the factor of 2 `length` reals, divided by its gain. */
function writeFactors(bench: Bench, length: number, size: number): void {
  const { heap, signalAt, spectrumAt } = bench;
  // The joins gain length / 2, and the unfolding size / (2 length).
  const scale = 4 / size;
  for (let pair = 0; pair < length / 2; pair++) {
    const at = signalAt + 2 * length + 2 * pair;
    const factor = spectrumAt + 3 * length + 6 * pair;
    // Here w = r(node)². The four children of a node have w = u, −u, iu and −iu.
    const node = length + pair;
    const sign = node & 1 ? -1 : 1;
    const root = ROOT_DOUBLES * (node >> 2);
    const wRe = sign * (node & 2 ? -heap[root + 1] : heap[root]);
    const wIm = sign * (node & 2 ? heap[root] : heap[root + 1]);
    const re = scale * heap[at + 1];
    const im = scale * heap[at + 1 + length];
    heap[factor] = scale * heap[at];
    heap[factor + 1] = scale * heap[at + length];
    heap[factor + 2] = wRe * re - wIm * im;
    heap[factor + 3] = re;
    heap[factor + 4] = wRe * im + wIm * re;
    heap[factor + 5] = im;
  }
}

function multiplyDirectly({ heap, signalAt, spectrumAt }: Bench): void {
  const first = heap[signalAt];
  const second = heap[signalAt + 1];
  const third = heap[signalAt + 2];
  const fourth = heap[signalAt + 3];
  for (let k = 0; k < DIRECT; k++) {
    heap[signalAt + k] =
      first * heap[spectrumAt + k] +
      second * heap[spectrumAt + ((k + 3) & 3)] +
      (third * heap[spectrumAt + ((k + 2) & 3)] + fourth * heap[spectrumAt + ((k + 1) & 3)]);
  }
}

function checkFits(name: string, values: unknown, size: number): void {
  const length = checkArray(name, values);
  if (length <= size) return;
  const message = `${name} holds ${length} numbers. It may hold at most size = ${size}.`;
  throw new BarykitError("length-mismatch", message);
}

class SpectralConvolver implements Convolver {
  readonly #size: number;
  readonly #bench: Bench;
  readonly #result: Float64Array;
  /** The spectrum, if the bench is shared and so cannot keep it. */
  readonly #spectrum: Float64Array | undefined;

  constructor(values: ArrayLike<number>, size: number) {
    const isShared = size <= LARGEST_SHARED_SIZE;
    const bench = isShared ? (sharedBench ??= createBench(LARGEST_SHARED_SIZE)) : createBench(size);
    const { heap, kernel, signalAt, spectrumAt } = bench;
    load(bench, values, size);
    for (let k = 0; k < DIRECT; k++) heap[spectrumAt + k] = heap[signalAt + k] * (DIRECT / size);
    for (let length = DIRECT / 2; length <= size / 4; length *= 2) {
      descend(kernel, signalAt + 2 * length, length, length, NODE_OF_I, -1);
      writeFactors(bench, length, size);
    }
    this.#size = size;
    this.#bench = bench;
    this.#result = heap.subarray(signalAt, signalAt + size);
    this.#spectrum = isShared ? heap.slice(spectrumAt, spectrumAt + 1.5 * size) : undefined;
  }

  apply(signal: ArrayLike<number>, out: Float64Array): void {
    const size = this.#size;
    const bench = this.#bench;
    const { heap, kernel, signalAt, spectrumAt } = bench;
    checkFits("signal", signal, size);
    checkStorage("out", out);
    checkFits("out", out, size);
    load(bench, signal, size);
    if (this.#spectrum) heap.set(this.#spectrum, spectrumAt);
    multiplyDirectly(bench);
    for (let length = DIRECT >> 1; length <= size >> 2; length <<= 1) {
      descend(kernel, signalAt + 2 * length, length, length, NODE_OF_I, spectrumAt + 3 * length);
      kernel.fold(signalAt, 2 * length);
    }
    out.set(out.length === size ? this.#result : this.#result.subarray(0, out.length));
  }
}

/**
 * Prepares cyclic convolutions of length `size`, a power of two from 64 to 2²¹, with a real
 * `kernel` that is padded with zeros. Each `apply` takes O(size log size) time.
 */
export function convolver(kernel: ArrayLike<number>, size: number): Convolver {
  checkInteger("size", size, SMALLEST_SIZE, LARGEST_SIZE);
  if ((size & (size - 1)) !== 0) {
    const message = `size is ${size}. Use a power of two, such as ${2 ** Math.ceil(Math.log2(size))}.`;
    throw new BarykitError("invalid-argument", message);
  }
  checkFits("kernel", kernel, size);
  checkFinite("kernel", kernel);
  return new SpectralConvolver(kernel, size);
}
