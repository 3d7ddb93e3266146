import { BarykitError, sumError } from "@barykit/core";
import { gapAt, nodeAt, type Grid } from "../basis/grid.js";
import { compositeRule } from "./composite.js";
import { globalRule } from "./global.js";
import { AdaptiveRule, fixedLocalRule } from "./local/rule.js";
import { compositePair, type Choice } from "./method.js";
import type { GapRule, Samples } from "./samples.js";
import { roundingError } from "./rounding.js";
import type { CumulativeIntegral } from "./types.js";
import { explain, QUIET_SHARE } from "./warnings.js";

/** The integrals from `stops[origin]` to each of the ascending `stops`. */
function accumulate(grid: Grid, rule: GapRule, stops: Float64Array, origin: number): Float64Array {
  const integrals = new Float64Array(stops.length);
  let position = stops[0];
  let gap = gapAt(grid, position);
  for (let stop = 1; stop < stops.length; stop++) {
    let sum = 0;
    let lost = 0;
    while (position < stops[stop]) {
      const gapEnd = nodeAt(grid, gap + 1);
      const end = Math.min(gapEnd, stops[stop]);
      const part = rule.integrate(gap, position, end);
      lost += sumError(sum, part, sum + part);
      sum += part;
      position = end;
      if (end === gapEnd) gap++;
    }
    // Each stretch is stored at its far end as seen from the origin.
    if (stop > origin) integrals[stop] = sum + lost;
    else integrals[stop - 1] = 0 - (sum + lost);
  }
  // Summing outwards keeps small integrals near the origin clear of large ones further off.
  for (const direction of [-1, 1]) {
    let sum = 0;
    let lost = 0;
    for (let stop = origin + direction; stop >= 0 && stop < stops.length; stop += direction) {
      lost += sumError(sum, integrals[stop], sum + integrals[stop]);
      sum += integrals[stop];
      integrals[stop] = sum + lost;
    }
  }
  return integrals;
}

/** The rule that was asked for, unless that is the default. */
function pinnedRule(
  samples: Samples,
  { method, degree }: Choice,
  stops: Float64Array,
): GapRule | undefined {
  if (method === "global") return globalRule(samples, degree, stops);
  if (method === "local") return degree === undefined ? undefined : fixedLocalRule(samples, degree);
  const pair = compositePair(samples.grid, degree);
  return compositeRule(samples, pair.panel, pair.degree);
}

/**
 * Integrates from `stops[origin]` to each of the ascending `stops`. The default rule estimates its
 * own error; any other is at most that far, plus its distance from the default, from the truth.
 */
export function sweep(
  samples: Samples,
  choice: Choice,
  stops: Float64Array,
  origin: number,
): CumulativeIntegral {
  const { grid, unit } = samples;
  const pinned = pinnedRule(samples, choice, stops);
  const reference = new AdaptiveRule(samples);
  const usual = accumulate(grid, reference, stops, origin);
  const values = pinned ? accumulate(grid, pinned, stops, origin) : usual;
  let departure = 0;
  for (let stop = 0; stop < values.length; stop++) {
    departure = Math.max(departure, Math.abs(values[stop] - usual[stop]));
    values[stop] /= unit;
    if (Number.isFinite(values[stop])) continue;
    const cure = pinned ? "Use a lower degree, or larger units." : "Use larger units.";
    throw new BarykitError("not-finite", `The integral is too large for a double. ${cure}`);
  }
  const looksExact = reference.error <= QUIET_SHARE * reference.size;
  const rounding = roundingError(samples, stops[0], stops[stops.length - 1], looksExact);
  return {
    values,
    errorEstimate: (Math.max(reference.error, rounding) + departure) / unit,
    method: choice.method,
    degree: (pinned ?? reference).degree,
    warnings: explain(grid, { reference, rounding, departure }),
  };
}
