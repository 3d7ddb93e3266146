import { BarykitError, checkChoice, checkInteger } from "@barykit/core";
import { checkDegree, type Grid } from "../basis/grid.js";
import { DEFAULT_DEGREE, PANEL_EXCESS } from "../rational/weights.js";
import { HIGHEST_DEGREE } from "./local/table.js";
import type { SampleMethod, SampleRuleOptions } from "./types.js";

/** A checked choice of rule. */
export interface Choice {
  readonly method: SampleMethod;
  readonly degree: number | undefined;
}

/** Above this degree a panel's weights magnify rounding past the last digit on an even grid. */
const HIGHEST_COMPOSITE_DEGREE = 60;

export function readChoice({ count }: Grid, options: SampleRuleOptions): Choice {
  const asked = checkChoice("method", options.method ?? "auto", [
    "auto",
    "local",
    "composite",
    "global",
  ]);
  const method = asked === "auto" ? "local" : asked;
  if (options.degree === undefined) return { method, degree: undefined };
  const degree = checkDegree(options.degree, count);
  if (method === "composite") checkInteger("degree", degree, 0, HIGHEST_COMPOSITE_DEGREE);
  if (method !== "local" || (degree >= 1 && degree <= HIGHEST_DEGREE)) return { method, degree };
  const message = `degree is ${degree}, but the local rule takes 1 to ${HIGHEST_DEGREE}. Use one of those, or the method "global".`;
  throw new BarykitError("invalid-argument", message);
}

/** The composite rule's panel and degree. */
export function compositePair({ count }: Grid, wanted?: number): { panel: number; degree: number } {
  const degree = wanted ?? Math.min(DEFAULT_DEGREE, count - 1);
  return { panel: degree + PANEL_EXCESS, degree };
}
