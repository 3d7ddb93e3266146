import { checkNumber, checkOptions, type Warning } from "@barykit/core";
import type { Survey } from "../accuracy/errors.js";
import type { Verdict } from "../accuracy/verdict.js";
import { readGrid } from "../data/grid.js";
import { readTable, type Table } from "../data/table.js";
import { SurveyedInterpolant } from "../interpolants/surveyed.js";
import type { Interpolant, Nodes, Sample, Samples, ValueOf } from "../types.js";
import { surveyRing } from "./accuracy.js";
import { PeriodicCurve } from "./curve.js";
import { impliedPeriod } from "./period.js";
import { agreementAmong, checkRepeats, wrapGrid } from "./ring.js";
import { PERIODIC_CURE, periodicBasis, type PeriodicBasis } from "./weights.js";

/** A sum of sines and cosines. Its estimate holds for every x, and `degree` is its highest harmonic. */
export interface TrigonometricInterpolant<Value = number> extends Interpolant<Value> {
  /** As given, or as the nodes imply it. */
  readonly period: number;
}

export class PeriodicInterpolant<Value>
  extends SurveyedInterpolant<Value>
  implements TrigonometricInterpolant<Value>
{
  readonly method = "trigonometric";
  readonly degree: number;
  protected readonly cure = PERIODIC_CURE;
  private readonly waves: PeriodicBasis;

  constructor(
    table: Table,
    readonly period: number,
    verdict?: Verdict,
    private readonly doubts: readonly Warning[] = [],
  ) {
    const { grid, shape, columns } = table;
    const ring = wrapGrid(grid, period);
    // The two parts of a complex value share one unit.
    const shared = shape === "complex" ? Math.max(...columns.map(agreementAmong)) : 0;
    for (const column of columns) checkRepeats(ring, column, shared || agreementAmong(column));
    const waves = periodicBasis(ring);
    const [start, end] = grid.interval;
    const interval = [start, Math.max(end, start + period)] as const;
    const curves = columns.map((column) => new PeriodicCurve(waves, column));
    super({ ...table, grid: { ...grid, interval } }, curves, verdict);
    this.waves = waves;
    this.degree = ring.phases.length >> 1;
  }

  protected survey(): Survey {
    return surveyRing(this.waves, this.table.columns);
  }

  protected override judge(): Verdict {
    const verdict = super.judge();
    return { ...verdict, warnings: [...this.doubts, ...verdict.warnings] };
  }

  override toJSON(): ReturnType<Interpolant["toJSON"]> {
    return { ...super.toJSON(), period: this.period };
  }
}

/**
 * The trigonometric polynomial of lowest degree through periodic samples. Nodes may lie in any
 * period, and a point may be given twice if its values agree. With `period` omitted, n nodes a step
 * h apart imply nh, or (n − 1)h where the last sample repeats the first.
 *
 * @example
 * trigonometricInterpolant([0, 90, 180, 270], [1, 0, -1, 0]).evaluate(60); // 0.5
 */
export function trigonometricInterpolant<Given extends Sample>(
  nodes: Nodes,
  values: Samples<Given>,
  options: { readonly period?: number } = {},
): TrigonometricInterpolant<ValueOf<Given>> {
  checkOptions(options, ["period"]);
  const table = readTable(readGrid(nodes), values);
  if (options.period !== undefined) {
    return new PeriodicInterpolant(table, checkNumber("period", options.period, 0));
  }
  const { period, warnings } = impliedPeriod(table);
  return new PeriodicInterpolant(table, period, undefined, warnings);
}
