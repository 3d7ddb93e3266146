/** The first index in [from, to) whose entry is at least `x`, or `to`. The entries ascend. */
export function lowerBound(sorted: Float64Array, x: number, from: number, to: number): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the node nearest to `x`. */
export function nearestIndex(nodes: Float64Array, x: number): number {
  const above = lowerBound(nodes, x, 0, nodes.length - 1);
  return above > 0 && x - nodes[above - 1] < nodes[above] - x ? above - 1 : above;
}

/** The middle of each gap between neighbouring nodes. */
export function midpoints(nodes: Float64Array): Float64Array {
  const middles = new Float64Array(nodes.length - 1);
  for (let gap = 0; gap < middles.length; gap++) {
    middles[gap] = nodes[gap] + (nodes[gap + 1] - nodes[gap]) / 2;
  }
  return middles;
}

/** The gap from whose left node on `x` lies. Points outside belong to the gap at that end. */
export function gapHolding(nodes: Float64Array, x: number): number {
  const above = lowerBound(nodes, x, 1, nodes.length - 1);
  return x === nodes[above] && above < nodes.length - 1 ? above : above - 1;
}
