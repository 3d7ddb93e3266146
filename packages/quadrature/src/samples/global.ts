import { floaterHormann } from "@barykit/barycentric";
import { unitGauss } from "../basis/gauss.js";
import { sliceNodes } from "../basis/grid.js";
import { forEachPiece } from "../rational/integrator.js";
import { compositeRule } from "./composite.js";
import type { GapRule, Samples } from "./samples.js";

/** Up to here the O(n²) weights are about as quick as fast evaluation, and more accurate. */
const MOST_DIRECT_NODES = 128;
/** Enough for rounding level on half a gap of an even grid, and on the graded pieces. */
const GAUSS_POINTS = 12;
/** Gaps are evaluated this many at a time, since the interpolant is fastest on long lists. */
const BATCH = 512;

/** Integrates one Floater–Hormann interpolant through all the samples, in linear time. */
export function globalRule(samples: Samples, wanted: number | undefined): GapRule {
  const { grid, values, unit } = samples;
  // Far from zero, Gauss points would be rounded coarsely. This shift is exact where it is made.
  const [lowest, highest] = grid.span;
  const isRemote = highest - lowest < Math.min(Math.abs(lowest), Math.abs(highest));
  const origin = isRemote ? lowest : 0;
  const nodes = sliceNodes(grid).map((node) => node - origin);
  const scaled = nodes.map((_, index) => values[index] * unit);
  const interpolant = floaterHormann(nodes, scaled, { degree: wanted });
  const degree = interpolant.degree ?? 0;
  if (grid.count <= MOST_DIRECT_NODES) return compositeRule(samples, grid.count - 1, degree);

  const gauss = unitGauss(GAUSS_POINTS);
  /** The integrals over the parts within `limits` of the gaps from `first` up to `end`. */
  function integrals(first: number, end: number, limits: readonly [number, number]): Float64Array {
    const pieces: { gap: number; anchor: number; start: number; width: number }[] = [];
    for (let gap = first; gap < end; gap++) {
      forEachPiece(nodes, gap, limits, (anchor, start, stop) => {
        pieces.push({ gap, anchor, start, width: stop - start });
      });
    }
    const points = new Float64Array(pieces.length * GAUSS_POINTS);
    pieces.forEach(({ anchor, start, width }, piece) => {
      for (let point = 0; point < GAUSS_POINTS; point++) {
        points[piece * GAUSS_POINTS + point] = anchor + (start + width * gauss.nodes[point]);
      }
    });
    const heights = interpolant.evaluateMany(points);
    const sums = new Float64Array(end - first);
    pieces.forEach(({ gap, width }, piece) => {
      for (let point = 0; point < GAUSS_POINTS; point++) {
        sums[gap - first] += width * gauss.weights[point] * heights[piece * GAUSS_POINTS + point];
      }
    });
    return sums;
  }

  let batchStart = 0;
  let batch: Float64Array = new Float64Array(0);
  return {
    degree,
    integrate(gap, start, end) {
      const isWhole = start - origin === nodes[gap] && end - origin === nodes[gap + 1];
      if (!isWhole) return integrals(gap, gap + 1, [start - origin, end - origin])[0];
      if (gap >= batchStart + batch.length) {
        batchStart = gap;
        batch = integrals(gap, Math.min(gap + BATCH, grid.count - 1), [-Infinity, Infinity]);
      }
      return batch[gap - batchStart];
    },
  };
}
