import type { Warning } from "@barykit/core";
import { nodeAt, type Grid } from "../basis/grid.js";
import type { AdaptiveRule } from "./local/rule.js";

/** With fewer samples the estimate rests on one or two differences, which may vanish by chance. */
const FEWEST_SAMPLES = 6;
/** An error above this share of the integral of |y| leaves fewer than two digits. */
const ROUGH_SHARE = 0.01;
/** A gap of this many mean spacings is a hole in the record. */
const WIDE_GAP = 8;
/** An error within this many roundings of the integral of |y| needs no explaining. */
export const QUIET_SHARE = 1e4 * Number.EPSILON;
/** A source of error that is this many times the default rule's own estimate is worth naming. */
const DOMINANT = 10;

/** The parts of an error estimate, in the units of the scaled samples. */
export interface Findings {
  readonly reference: AdaptiveRule;
  readonly rounding: number;
  /** How far the rule that was asked for is from the reference. */
  readonly departure: number;
}

/** Says what limits the accuracy, where the user can do something about it. */
export function explain(grid: Grid, { reference, rounding, departure }: Findings): Warning[] {
  const { error, size, worstGap, worstError } = reference;
  const quiet = QUIET_SHARE * size;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  const start = nodeAt(grid, worstGap);
  const end = nodeAt(grid, worstGap + 1);

  if (grid.count < FEWEST_SAMPLES) {
    warn(
      "few-samples",
      `With only ${grid.count} samples the error estimate is a guess. Give at least ${FEWEST_SAMPLES}.`,
    );
  } else if (worstError > Math.max(error / 2, quiet) && end - start > WIDE_GAP * grid.spacing) {
    warn(
      "wide-gap",
      `Most of the error comes from the gap between ${start} and ${end}. Add samples there, or integrate each side by itself.`,
    );
  } else if (error > ROUGH_SHARE * size) {
    warn(
      "rough-data",
      "The samples are noisy or too far apart, and the integral may have fewer than two correct digits. Sample more finely or more precisely.",
    );
  }
  if (rounding > Math.max(DOMINANT * error, quiet)) {
    warn(
      "rounded-values",
      "The values move in equal steps, as if coarsely rounded, and that limits the accuracy. Give more digits if you have them.",
    );
  }
  if (departure > Math.max(DOMINANT * (error + rounding), quiet)) {
    warn(
      "unsuitable-rule",
      "This method and degree are much less accurate on these samples than the default. Leave both out.",
    );
  }
  return warnings;
}
