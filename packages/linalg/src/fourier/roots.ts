// The transforms descend a tree of moduli. Node j stands for zᴸ − r(j)², where r(j) = exp(iπ φ) and
// φ is the binary fraction with the bits of j in reverse. Its children 2j and 2j + 1 stand for the
// factors z^(L/2) ∓ r(j). So node 0 is zᴸ − 1, node 2 is zᴸ − i, and one table serves every length.

/** A node's entry holds u, u² = r(j) and u³, for u = r(2j). */
export const ROOT_DOUBLES = 6;

/** The 32 bits of `index` in reverse order. */
export function reverseBits(index: number): number {
  let bits = ((index & 0x55555555) << 1) | ((index >>> 1) & 0x55555555);
  bits = ((bits & 0x33333333) << 2) | ((bits >>> 2) & 0x33333333);
  bits = ((bits & 0x0f0f0f0f) << 4) | ((bits >>> 4) & 0x0f0f0f0f);
  bits = ((bits & 0x00ff00ff) << 8) | ((bits >>> 8) & 0x00ff00ff);
  return ((bits << 16) | (bits >>> 16)) >>> 0;
}

/** Writes exp(2πi `part`/`whole`) for integers ≥ 0. The angle is reduced without rounding. */
export function writeRoot(out: Float64Array, at: number, part: number, whole: number): void {
  const quarters = Math.round((4 * part) / whole);
  const angle = (Math.PI / 2) * ((4 * part - quarters * whole) / whole);
  const sign = quarters & 2 ? -1 : 1;
  const cosine = sign * Math.cos(angle);
  const sine = sign * Math.sin(angle);
  out[at] = quarters & 1 ? -sine : cosine;
  out[at + 1] = quarters & 1 ? cosine : sine;
}

/** Fills the entries of the first `count` nodes, in a table at the start of the heap. */
export function writeRoots(heap: Float64Array, count: number): void {
  for (let node = 0; node < count; node++) {
    const part = reverseBits(node);
    for (let power = 1; power <= 3; power++) {
      writeRoot(heap, ROOT_DOUBLES * node + 2 * power - 2, power * part, 2 ** 34);
    }
  }
}
