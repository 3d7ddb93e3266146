import { equispacedPoints } from "@barykit/nodes";

export const runge = (x: number): number => 1 / (1 + 25 * x * x);

/** Seeded points of (−1, 1) in no order, which is the hard case for caches and branches. */
export function scatteredPoints(count: number): Float64Array {
  let state = 12345;
  return new Float64Array(count).map(() => {
    state = (state * 48271) % 2147483647;
    return (2 * state) / 2147483647 - 1;
  });
}

/** Runge's function on evenly spaced nodes, and points to evaluate it at. */
export function rungeJob(
  nodeCount: number,
  pointCount: number,
): Record<"nodes" | "values" | "points", Float64Array> {
  const { nodes } = equispacedPoints(nodeCount);
  return { nodes, values: nodes.map(runge), points: scatteredPoints(pointCount) };
}
