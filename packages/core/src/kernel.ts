// The host's globals, declared here because the libraries compile without DOM or Node types.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: unknown };
};
declare function atob(text: string): string;

/** A WebAssembly memory. Growing it replaces `buffer`. */
export interface KernelMemory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

/**
 * Compiles an embedded WebAssembly module at once, and returns a maker of its instances.
 *
 * Returns `undefined` where the host lacks WebAssembly or SIMD, or forbids them. The caller
 * then uses the kernel's TypeScript twin.
 */
export function loadKernel<Exports>(base64: string): (() => Exports) | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const compiled = new WebAssembly.Module(bytes);
    return () => new WebAssembly.Instance(compiled).exports as Exports;
  } catch {
    return undefined;
  }
}
