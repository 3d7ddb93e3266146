import { BarykitError } from "@barykit/core";

/** The positions of finite `nodes` from the least to the greatest. Refuses a repeated node. */
export function sortedPositions(nodes: ArrayLike<number>, name = "nodes"): Uint32Array {
  const positions = Uint32Array.from({ length: nodes.length }, (_, position) => position);
  positions.sort((left, right) => nodes[left] - nodes[right] || left - right);
  const repeat = positions.findIndex(
    (position, rank) => rank > 0 && nodes[position] === nodes[positions[rank - 1]],
  );
  if (repeat < 0) return positions;
  const pair = `${name}[${positions[repeat - 1]}] and ${name}[${positions[repeat]}]`;
  const message = `${pair} are both ${nodes[positions[repeat]]}. Drop one, or average their values.`;
  throw new BarykitError("repeated-node", message);
}

/** The index of the entry of `ascending` that is nearest to `x`. */
export function nearestIndex(
  ascending: (index: number) => number,
  count: number,
  x: number,
): number {
  let below = 0;
  let above = count - 1;
  while (above - below > 1) {
    const middle = (below + above) >>> 1;
    if (ascending(middle) <= x) below = middle;
    else above = middle;
  }
  return x - ascending(below) <= ascending(above) - x ? below : above;
}

/** The error for a result that doubles cannot hold. */
export function overflow(subject: string): BarykitError {
  return new BarykitError(
    "overflow",
    `${subject} would pass the largest double. Use other units, or a lower order or degree.`,
  );
}
