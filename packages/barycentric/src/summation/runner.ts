import { loadKernel, type KernelMemory } from "@barykit/core";
import { KERNEL } from "../generated/kernel.js";
import type { Plan } from "./plan.js";
import { runTwin, type Chunk } from "./twin.js";

/** Points are passed in chunks of this length, which stay in the processor's cache. */
export const CHUNK = 1024;

const PAGE_BYTES = 1 << 16;
const CHUNK_BYTES = 8 * CHUNK;
/** A memory starts with the three arrays of a chunk and the kernel's scratch space. */
const FIRST_FREE = 4 * CHUNK_BYTES + 64;
/** Eight doubles and five integers, rounded up so that vectors stay aligned. */
const HEADER_BYTES = 96;
/** Small plans share one memory. A larger plan gets its own, as memories never shrink. */
const SHARED_BYTES = 1 << 23;
const LARGEST_SHARED_PLAN = SHARED_BYTES / 4;

/** A plan made ready to run. Other runners may share its chunk. */
export interface Runner extends Chunk {
  /** Evaluates the first `count` points, and returns how many of the results are doubtful. */
  run(count: number): number;
}

interface Kernel {
  readonly memory: KernelMemory;
  readonly evaluate: (header: number, count: number) => number;
}

function chunkIn(buffer: ArrayBuffer): Chunk {
  const view = (position: number): Float64Array =>
    new Float64Array(buffer, position * CHUNK_BYTES, CHUNK);
  return { points: view(0), values: view(1), lebesgue: view(2) };
}

let twinChunk: Chunk | undefined;

/** Runs a plan in plain TypeScript. */
export function twinRunner(plan: Plan): Runner {
  const chunk = (twinChunk ??= chunkIn(new ArrayBuffer(3 * CHUNK_BYTES)));
  return { ...chunk, run: (count) => runTwin(plan, chunk, count) };
}

const aligned = (bytes: number): number => 16 * Math.ceil(bytes / 16);
const partsOf = (plan: Plan): ArrayBufferView[] => [
  plan.blocks,
  plan.cells,
  plan.edges,
  plan.guide,
];
const bytesOf = (plan: Plan): number =>
  partsOf(plan).reduce((sum, part) => sum + aligned(part.byteLength), HEADER_BYTES);

/** A kernel with a memory of fixed size. When that is full, all its plans are dropped at once. */
class Arena {
  readonly evaluate: Kernel["evaluate"];
  readonly chunk: Chunk;
  /** Counts the times that the plans were dropped. */
  generation = 0;
  private readonly buffer: ArrayBuffer;
  private free = FIRST_FREE;

  constructor({ memory, evaluate }: Kernel, bytes: number) {
    memory.grow(Math.ceil((FIRST_FREE + bytes) / PAGE_BYTES));
    this.evaluate = evaluate;
    this.buffer = memory.buffer;
    this.chunk = chunkIn(this.buffer);
  }

  /** Copies a plan in, and returns the address of its header. */
  upload(plan: Plan): number {
    const { buffer } = this;
    if (this.free + bytesOf(plan) > buffer.byteLength) {
      this.free = FIRST_FREE;
      this.generation++;
    }
    const header = this.free;
    this.free += HEADER_BYTES;
    const addresses = partsOf(plan).map((part) => {
      const address = this.free;
      new Uint8Array(buffer, address).set(
        new Uint8Array(part.buffer, part.byteOffset, part.byteLength),
      );
      this.free += aligned(part.byteLength);
      return address;
    });
    const { unit, start, end, offset, scale, lebesgueLimit, bucketScale, firstBucket } = plan;
    const doubles = [unit, start, end, offset, scale, lebesgueLimit, bucketScale, firstBucket];
    new Float64Array(buffer, header, doubles.length).set(doubles);
    new Int32Array(buffer, header + 8 * doubles.length).set([
      Math.max(plan.guide.length - 1, 0),
      ...addresses,
    ]);
    return header;
  }
}

class SimdRunner implements Runner {
  readonly points: Float64Array;
  readonly values: Float64Array;
  readonly lebesgue: Float64Array;
  private header = 0;
  private generation = -1;

  constructor(
    private readonly plan: Plan,
    private readonly arena: Arena,
  ) {
    ({ points: this.points, values: this.values, lebesgue: this.lebesgue } = arena.chunk);
  }

  run(count: number): number {
    const { arena } = this;
    if (this.generation !== arena.generation) {
      this.header = arena.upload(this.plan);
      this.generation = arena.generation;
    }
    return arena.evaluate(this.header, count);
  }
}

let simd: { instantiate: () => Kernel; shared: Arena } | null | undefined;

/** Runs a plan on the SIMD kernel. Returns `undefined` where the host does not allow that. */
export function simdRunner(plan: Plan): Runner | undefined {
  if (simd === undefined) {
    const instantiate = loadKernel<Kernel>(KERNEL);
    simd = instantiate ? { instantiate, shared: new Arena(instantiate(), SHARED_BYTES) } : null;
  }
  if (!simd) return undefined;
  const bytes = bytesOf(plan);
  return new SimdRunner(
    plan,
    bytes > LARGEST_SHARED_PLAN ? new Arena(simd.instantiate(), bytes) : simd.shared,
  );
}
