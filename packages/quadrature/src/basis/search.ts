/** The first index of `x` in an ascending list that holds it. */
export function rankOf(list: Float64Array, x: number): number {
  let rank = list.length - 1;
  for (let stride = 1 << (31 - Math.clz32(list.length)); stride > 0; stride >>= 1) {
    if (rank >= stride && list[rank - stride] >= x) rank -= stride;
  }
  return rank;
}
