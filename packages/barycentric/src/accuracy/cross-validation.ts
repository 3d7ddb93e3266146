import { sampleCurve, type Curve } from "../evaluation/curve.js";
import { distance } from "./errors.js";

/** Nodes left out together are this far apart, so they barely affect each other. */
const FOLDS = 8;

/** Interpolates what is left of a column, or gives up on those nodes. */
export type Refit = (nodes: Float64Array, values: Float64Array) => Curve | undefined;

/** The groups of nodes that are left out together: the two ends, then combs of inner nodes. */
function foldsOf(count: number): number[][] {
  if (count < 3) return [];
  // Symmetric data can predict any one left-out node exactly, so short records lose two at a time.
  const stride = Math.min(FOLDS, Math.max(2, (count - 2) >> 1), count - 2);
  const combs = Array.from({ length: stride }, (): number[] => []);
  for (let index = 1; index < count - 1; index++) combs[index % stride].push(index);
  return [[0, count - 1], ...combs];
}

/** By how much each node is missed by the interpolant that was built without it. */
export function crossValidate(
  nodes: Float64Array,
  values: Float64Array,
  refit: Refit,
): Float64Array {
  const errors = new Float64Array(nodes.length);
  for (const leftOut of foldsOf(nodes.length)) {
    const curve = refit(without(nodes, leftOut), without(values, leftOut));
    const points = Float64Array.from(leftOut, (index) => nodes[index]);
    const predicted = curve && sampleCurve(curve, points);
    leftOut.forEach((index, place) => {
      errors[index] = predicted ? distance(predicted[place], values[index]) : Infinity;
    });
  }
  return errors;
}

function without(entries: Float64Array, ascendingIndices: readonly number[]): Float64Array {
  const kept = new Float64Array(entries.length - ascendingIndices.length);
  let skipped = 0;
  for (let index = 0; index < entries.length; index++) {
    if (skipped < ascendingIndices.length && index === ascendingIndices[skipped]) skipped++;
    else kept[index - skipped] = entries[index];
  }
  return kept;
}
