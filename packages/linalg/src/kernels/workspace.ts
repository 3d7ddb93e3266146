import { loadKernel, type KernelMemory } from "@barykit/core";
import { KERNEL } from "../generated/kernel.js";
import type { Workspace } from "./types.js";

const PAGE_DOUBLES = 1 << 13;

let instantiate: (() => { memory: KernelMemory }) | null | undefined;

/** A zeroed heap of at least `doubles`, on the SIMD kernel if the host allows, else on its twin. */
export function createWorkspace<Kernel>(
  doubles: number,
  twin: (heap: Float64Array) => Kernel,
): Workspace<Kernel> {
  if (instantiate === undefined) instantiate = loadKernel(KERNEL) ?? null;
  if (instantiate) {
    try {
      const exports = instantiate();
      exports.memory.grow(Math.ceil(doubles / PAGE_DOUBLES));
      return { heap: new Float64Array(exports.memory.buffer), kernel: exports as Kernel };
    } catch (error) {
      // Each memory reserves gigabytes of addresses, which can run out long before storage does.
      if (!(error instanceof RangeError)) throw error;
    }
  }
  const heap = new Float64Array(doubles);
  return { heap, kernel: twin(heap) };
}
