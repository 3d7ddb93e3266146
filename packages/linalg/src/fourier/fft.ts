import { BarykitError, checkInteger } from "@barykit/core";
import { fourierTwin } from "../kernels/fourier-twin.js";
import type { FourierKernel, Workspace } from "../kernels/types.js";
import { createWorkspace } from "../kernels/workspace.js";
import { checkFinite, numbersOf } from "../operands.js";
import { largestSize, normalizer } from "../scaling.js";
import type { ComplexVector } from "../types.js";
import { descend } from "./passes.js";
import { reverseBits, ROOT_DOUBLES, writeRoot, writeRoots } from "./roots.js";

const LONGEST = 2 ** 22;
/** Tables up to this length are kept for the next call. They take a few megabytes. */
const LONGEST_KEPT = 2 ** 18;

/** Serves every power of two up to `capacity`. The heap holds the roots, then the data. */
interface Plan extends Workspace<FourierKernel> {
  readonly capacity: number;
  readonly start: number;
}

let keptPlan: Plan | undefined;

function planFor(length: number): Plan {
  if (keptPlan && keptPlan.capacity >= length) return keptPlan;
  const nodes = Math.ceil(length / 4);
  const start = ROOT_DOUBLES * nodes;
  const plan = { ...createWorkspace(start + 2 * length, fourierTwin), capacity: length, start };
  writeRoots(plan.heap, nodes);
  if (length <= LONGEST_KEPT) keptPlan = plan;
  return plan;
}

/** The forward transform in place, for a power of two from 2 on. */
function transformPowerOfTwo({ heap, kernel, start }: Plan, data: Float64Array): void {
  const length = data.length >> 1;
  // The tree evaluates at exp(+2πik/n), so it is given the conjugate.
  for (let k = 0; k < length; k++) {
    heap[start + k] = data[2 * k];
    heap[start + length + k] = -data[2 * k + 1];
  }
  descend(kernel, start, length, length, 0, -1);
  // The last split, of each pair at ±r(pair), also puts the values in their natural order.
  const shift = Math.clz32(length) + 1;
  for (let pair = 0; pair < length >> 1; pair++) {
    const root = ROOT_DOUBLES * (pair >> 1);
    const rootRe = pair & 1 ? -heap[root + 1] : heap[root];
    const rootIm = pair & 1 ? heap[root] : heap[root + 1];
    const at = start + 2 * pair;
    const re = heap[at + 1] * rootRe - heap[at + 1 + length] * rootIm;
    const im = heap[at + 1] * rootIm + heap[at + 1 + length] * rootRe;
    const target = 2 * (reverseBits(2 * pair) >>> shift);
    data[target] = heap[at] + re;
    data[target + 1] = 0 - heap[at + length] - im;
    data[target + length] = heap[at] - re;
    data[target + length + 1] = im - heap[at + length];
  }
}

/** Multiplies the first entries of `data` by the conjugates of `factors`. */
function multiplyByConjugates(data: Float64Array, factors: Float64Array): void {
  for (let at = 0; at < factors.length; at += 2) {
    const re = data[at];
    data[at] = re * factors[at] + data[at + 1] * factors[at + 1];
    data[at + 1] = data[at + 1] * factors[at] - re * factors[at + 1];
  }
}

function conjugate(data: Float64Array, scale: number): void {
  for (let at = 0; at < data.length; at += 2) {
    data[at] *= scale;
    data[at + 1] = 0 - scale * data[at + 1];
  }
}

/** exp(iπk²/n), and the conjugate of its padded spectrum. */
interface Chirp {
  readonly values: Float64Array;
  readonly spectrum: Float64Array;
}

let keptChirp: Chirp | undefined;

function chirpFor(length: number, padded: number, plan: Plan): Chirp {
  if (keptChirp?.values.length === 2 * length) return keptChirp;
  const values = new Float64Array(2 * length);
  const spectrum = new Float64Array(2 * padded);
  for (let k = 0; k < length; k++) {
    // k² is reduced as an integer: as an angle it would lose log₂ n bits.
    writeRoot(values, 2 * k, (k * k) % (2 * length), 2 * length);
    const mirror = 2 * ((padded - k) % padded);
    spectrum[2 * k] = spectrum[mirror] = values[2 * k];
    spectrum[2 * k + 1] = spectrum[mirror + 1] = values[2 * k + 1];
  }
  transformPowerOfTwo(plan, spectrum);
  conjugate(spectrum, 1);
  if (padded <= LONGEST_KEPT) keptChirp = { values, spectrum };
  return { values, spectrum };
}

/** Bluestein's method: 2jk = j² + k² − (k − j)² makes the transform a convolution. */
function transformAnyLength(data: Float64Array): void {
  const length = data.length / 2;
  const padded = 1 << (32 - Math.clz32(2 * length - 2));
  const plan = planFor(padded);
  const chirp = chirpFor(length, padded, plan);
  const work = new Float64Array(2 * padded);
  work.set(data);
  multiplyByConjugates(work, chirp.values);
  transformPowerOfTwo(plan, work);
  multiplyByConjugates(work, chirp.spectrum);
  conjugate(work, 1 / padded);
  transformPowerOfTwo(plan, work);
  data.set(work.subarray(0, data.length));
  conjugate(data, 1);
  multiplyByConjugates(data, chirp.values);
}

function readSignal(name: string, vector: ArrayLike<number> | ComplexVector): Float64Array {
  const width = typeof vector === "object" && vector !== null && "interleaved" in vector ? 2 : 1;
  const numbers = numbersOf(name, vector, width);
  if (numbers.length % width !== 0) {
    const message = `${name} holds ${numbers.length} numbers. Give two for each complex entry.`;
    throw new BarykitError("length-mismatch", message);
  }
  const length = checkInteger(`The length of ${name}`, numbers.length / width, 1, LONGEST);
  checkFinite(name, numbers);
  if (width === 2) return new Float64Array(numbers);
  const data = new Float64Array(2 * length);
  for (let k = 0; k < length; k++) data[2 * k] = numbers[k];
  return data;
}

function transform(data: Float64Array, isInverse: boolean): ComplexVector {
  const length = data.length / 2;
  // Near size 1, no sum overflows and no product underflows.
  const scale = normalizer(largestSize(data));
  const sign = isInverse ? -1 : 1;
  for (let at = 0; at < data.length; at += 2) {
    data[at] *= scale;
    data[at + 1] *= sign * scale;
  }
  if ((length & (length - 1)) !== 0) transformAnyLength(data);
  else if (length > 1) transformPowerOfTwo(planFor(length), data);
  const unscale = 1 / scale;
  const divisor = isInverse ? length : 1;
  for (let at = 0; at < data.length; at += 2) {
    data[at] = (data[at] / divisor) * unscale;
    data[at + 1] = (data[at + 1] / divisor) * (sign * unscale) + 0;
  }
  return { interleaved: data };
}

/** Xₖ = Σⱼ xⱼ exp(−2πijk/n), for a real or complex signal of any length n, in O(n log n) time. */
export function fft(signal: ArrayLike<number> | ComplexVector): ComplexVector {
  return transform(readSignal("signal", signal), false);
}

/** xⱼ = (1/n) Σₖ Xₖ exp(2πijk/n), which undoes `fft`. */
export function inverseFft(spectrum: ArrayLike<number> | ComplexVector): ComplexVector {
  return transform(readSignal("spectrum", spectrum), true);
}
