/** Few enough that filling them stays in the cache, and enough that each one's nodes do too. */
const GROUPS = 512;

/** Points rearranged so that near ones come together: `points[k]` stood at `places[k]`. */
export interface Grouped {
  readonly points: Float64Array;
  readonly places: Uint32Array;
}

/**
 * One pass of a counting sort. On a plan too large for the cache, scattered points would wait for
 * memory several times longer than they compute. Returns `undefined` where they need no grouping.
 */
export function groupPoints(points: Float64Array, start: number, end: number): Grouped | undefined {
  const density = GROUPS / (end - start);
  // NaN and points outside join some group through the mask.
  const groupOf = (x: number): number => ((x - start) * density) & (GROUPS - 1);
  const next = new Uint32Array(GROUPS + 1);
  let jumps = 0;
  let previous = 0;
  for (let index = 0; index < points.length; index++) {
    const group = groupOf(points[index]);
    next[group + 1]++;
    if (group !== previous) jumps++;
    previous = group;
  }
  if (jumps <= 2 * GROUPS) return undefined;

  for (let group = 1; group < GROUPS; group++) next[group] += next[group - 1];
  const grouped = {
    points: new Float64Array(points.length),
    places: new Uint32Array(points.length),
  };
  for (let index = 0; index < points.length; index++) {
    const rank = next[groupOf(points[index])]++;
    grouped.points[rank] = points[index];
    grouped.places[rank] = index;
  }
  return grouped;
}
