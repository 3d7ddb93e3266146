/** Nodes that were printed with few digits may be off by this share of their spacing. */
export const PRINTING_SLACK = 1e-3;

export function isEvenlySpaced(nodes: Float64Array): boolean {
  const spacing = (nodes[nodes.length - 1] - nodes[0]) / (nodes.length - 1);
  return nodes.every(
    (x, index) => Math.abs(x - nodes[0] - index * spacing) < PRINTING_SLACK * spacing,
  );
}
