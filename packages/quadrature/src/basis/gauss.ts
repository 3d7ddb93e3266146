import { gaussLegendre } from "@barykit/nodes";

/** A quadrature rule on [0, 1]. */
export interface UnitRule {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** Larger rules are rare, and cheap beside the work that is done with them. */
const LARGEST_KEPT = 64;
const kept = /* @__PURE__ */ new Map<number, UnitRule>();

/** The Gauss–Legendre rule on [0, 1]. It is shared: read it only. */
export function unitGauss(count: number): UnitRule {
  const rule = kept.get(count) ?? gaussLegendre(count, { interval: [0, 1] });
  if (count <= LARGEST_KEPT) kept.set(count, rule);
  return rule;
}
