import { slotOf, type Terms } from "./plan.js";
import { addMoments, seriesPool, translate, translations, type Series } from "./series.js";

/** Up to this many nodes, taking them one by one is cheaper than translating their moments. */
const FEW_NODES = 16;

/** The nodes `from` ≤ index < `to`, which lie in one cell of the bisection tree. */
export interface Sources {
  readonly from: number;
  readonly to: number;
  /** Absent where the nodes are few. */
  readonly summary?: {
    readonly halves: readonly [Sources, Sources];
    readonly moments: Series;
    /** Σ |wⱼ|. */
    readonly size: number;
  };
}

export function fewSources(from: number, to: number): Sources {
  return { from, to, summary: undefined };
}

function firstAtLeast(blocks: Float64Array, from: number, to: number, x: number): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (blocks[slotOf(middle)] < x) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The nodes on either side of the cell's `centre`. */
export function halvesOf(
  blocks: Float64Array,
  { from, to, summary }: Sources,
  centre: number,
): readonly [Sources, Sources] {
  if (summary) return summary.halves;
  const split = firstAtLeast(blocks, from, to, centre);
  return [fewSources(from, split), fewSources(split, to)];
}

/** The upward pass: gathers the moments of a cell and of every crowded cell inside it. */
export function gatherSources(
  { blocks, count }: Terms,
  rootCentre: number,
  rootRadius: number,
): Sources {
  const { up } = translations();
  const newSeries = seriesPool();

  function gather(from: number, to: number, centre: number, radius: number): Sources {
    if (to - from <= FEW_NODES) return fewSources(from, to);
    const split = firstAtLeast(blocks, from, to, centre);
    const halves = [
      gather(from, split, centre - radius / 2, radius / 2),
      gather(split, to, centre + radius / 2, radius / 2),
    ] as const;
    const moments = newSeries();
    let size = 0;
    for (let side = 0; side < 2; side++) {
      const { summary } = halves[side];
      if (summary) translate(up[side], summary.moments, moments, 1);
      size += summary ? summary.size : addMoments(moments, blocks, halves[side], centre, radius);
    }
    return { from, to, summary: { halves, moments, size } };
  }
  return gather(0, count, rootCentre, rootRadius);
}
