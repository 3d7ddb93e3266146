import { floaterHormann } from "@barykit/barycentric";
import { unitGauss } from "../basis/gauss.js";
import { nodeAt, sliceNodes } from "../basis/grid.js";
import { forEachPiece } from "../rational/integrator.js";
import { compositeRule } from "./composite.js";
import type { GapRule, Samples } from "./samples.js";

/** Up to here the O(n²) weights are about as quick as fast evaluation, and more accurate. */
const MOST_DIRECT_NODES = 128;
/** Enough for rounding level on half a gap of an even grid, and on the graded pieces. */
const GAUSS_POINTS = 12;
/** Stretches are evaluated this many at a time, since the interpolant is fastest on long lists. */
const BATCH = 512;

/**
 * Integrates one Floater–Hormann interpolant through all the samples, in linear time. It works
 * ahead, so it must be asked for every stretch between the nodes and `stops`, in order.
 */
export function globalRule(
  samples: Samples,
  wanted: number | undefined,
  stops: Float64Array,
): GapRule {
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
  let stop = 0;
  /** The integrals over the next stretches between nodes and stops, from `from` in `firstGap`. */
  function integralsAhead(firstGap: number, from: number): Float64Array {
    const pieces: { stretch: number; anchor: number; start: number; width: number }[] = [];
    let gap = firstGap;
    let position = from;
    let stretch = 0;
    for (; stretch < BATCH && position < stops[stops.length - 1]; stretch++) {
      while (stops[stop] <= position) stop++;
      const gapEnd = nodeAt(grid, gap + 1);
      const next = Math.min(gapEnd, stops[stop]);
      forEachPiece(nodes, gap, [position - origin, next - origin], (anchor, start, end) => {
        pieces.push({ stretch, anchor, start, width: end - start });
      });
      position = next;
      if (next === gapEnd) gap++;
    }
    const points = new Float64Array(pieces.length * GAUSS_POINTS);
    pieces.forEach(({ anchor, start, width }, piece) => {
      for (let point = 0; point < GAUSS_POINTS; point++) {
        points[piece * GAUSS_POINTS + point] = anchor + (start + width * gauss.nodes[point]);
      }
    });
    const heights = interpolant.evaluateMany(points);
    const sums = new Float64Array(stretch);
    pieces.forEach(({ stretch, width }, piece) => {
      for (let point = 0; point < GAUSS_POINTS; point++) {
        sums[stretch] += width * gauss.weights[point] * heights[piece * GAUSS_POINTS + point];
      }
    });
    return sums;
  }

  let used = 0;
  let batch: Float64Array = new Float64Array(0);
  return {
    degree,
    integrate(gap, start) {
      if (used === batch.length) {
        batch = integralsAhead(gap, start);
        used = 0;
      }
      return batch[used++];
    },
  };
}
