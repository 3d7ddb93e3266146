import type { Warning } from "@barykit/core";
import { largestError, type Assessment } from "../accuracy/errors.js";
import type { Verdict } from "../accuracy/verdict.js";
import { toGivenOrder } from "../data/grid.js";
import type { Table } from "../data/table.js";
import type { SmoothCurve } from "../evaluation/curve.js";
import { encodeNumbers, FORMAT } from "../storage/format.js";
import type { Interpolant } from "../types.js";
import { Evaluator } from "./evaluator.js";

/**
 * What all interpolants of a table share. Judging the accuracy costs many times more than building,
 * so it waits until the estimate or the warnings are first read.
 */
export abstract class SampledInterpolant<Value>
  extends Evaluator<Value>
  implements Interpolant<Value>
{
  abstract readonly method: string;
  abstract readonly degree: number | undefined;
  private assessment: Assessment | undefined;
  private givenNodes: Float64Array | undefined;
  private givenValues: Float64Array | undefined;

  /** `verdict` is given where it is known already, from a saved file or from fresh samples. */
  protected constructor(
    readonly table: Table,
    curves: readonly SmoothCurve[],
    private verdict: Verdict | undefined,
  ) {
    super(table.shape, curves, Object.freeze([...table.grid.interval] as const));
  }

  protected abstract assess(): Assessment;
  protected abstract judge(assessment: Assessment): Verdict;

  get nodes(): Float64Array {
    const { nodes, order } = this.table.grid;
    return (this.givenNodes ??= toGivenOrder([nodes], order));
  }

  get values(): Float64Array {
    return (this.givenValues ??= toGivenOrder(this.table.columns, this.table.grid.order));
  }

  get converged(): boolean {
    return this.verdict?.converged ?? true;
  }

  get warnings(): readonly Warning[] {
    return this.judged().warnings;
  }

  toJSON(): { format: number; [key: string]: unknown } {
    const { grid, shape, columns } = this.table;
    const { errorEstimate, converged, warnings } = this.judged();
    return {
      format: FORMAT,
      method: this.method,
      degree: this.degree,
      shape,
      interval: encodeNumbers(grid.interval),
      errorEstimate: encodeNumbers([errorEstimate])[0],
      converged,
      warnings,
      nodes: encodeNumbers(toGivenOrder([grid.nodes], grid.order)),
      values: encodeNumbers(toGivenOrder(columns, grid.order)),
    };
  }

  protected errorOfOrder(order: number): number {
    if (order === 0) return this.judged().errorEstimate;
    return largestError(this.table.grid.nodes, this.assessed(), order);
  }

  private assessed(): Assessment {
    return (this.assessment ??= this.assess());
  }

  private judged(): Verdict {
    return (this.verdict ??= this.judge(this.assessed()));
  }
}
