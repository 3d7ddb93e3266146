import { checkOptions, timesPowerOfTwo, type Warning } from "@barykit/core";
import type { Verdict } from "../accuracy/verdict.js";
import { toAscending, toGivenOrder, type Grid } from "../data/grid.js";
import { largestSize, safeExponent } from "../data/scaling.js";
import type { Table } from "../data/table.js";
import { encodeNumbers, FORMAT } from "../storage/format.js";
import { agreementAmong } from "../trigonometric/ring.js";
import type { Nodes } from "../types.js";
import { judgeProduct, productError, reportAxes, type AxisReport } from "./accuracy.js";
import { buildAxis, type Axis, type AxisPlan } from "./axis.js";
import { lineCount, lineReader, mapLines, type Block } from "./block.js";
import { hardestLines } from "./lines.js";
import { onAxis, planAxes, readAxes } from "./plan.js";
import { readSamples } from "./samples.js";
import { Surface } from "./surface.js";
import type { GridSamples, TensorAxis, TensorInterpolant, TensorOptions } from "./types.js";

/** Checked samples on a grid. */
export interface GridTable {
  readonly grids: readonly Grid[];
  /** In the order given. */
  readonly values: Float64Array;
  /** With every axis ascending. */
  readonly block: Block;
  /** The hardest lines along each axis. */
  readonly lines: readonly Table[];
}

export function readGridTable(axes: ArrayLike<Nodes>, source: GridSamples): GridTable {
  const grids = readAxes(axes);
  const given = readSamples(grids, source);
  const block = grids.reduce(
    (sorted, { nodes, order }, axis) =>
      order ? mapLines(sorted, axis, nodes.length, (line) => toAscending(line, order)) : sorted,
    given,
  );
  return {
    grids,
    values: given.numbers,
    block,
    lines: grids.map((grid, axis) => hardestLines(block, axis, grid)),
  };
}

function coefficientsOf(
  block: Block,
  axes: readonly Axis[],
): { coefficients: Block; exponent: number } {
  const agreement = agreementAmong(block.numbers);
  axes.forEach(({ check }, axis) => {
    const read = lineReader(block, axis);
    for (let line = check ? lineCount(block, axis) : 0; line > 0; line--) {
      onAxis(axis, () => check?.(read(line - 1), agreement));
    }
  });
  const exponent = safeExponent(largestSize(block.numbers));
  const inverse = timesPowerOfTwo(1, -exponent);
  const coefficients = axes.reduce(
    (partial, { expansion }, axis) =>
      expansion ? mapLines(partial, axis, expansion.length, expansion.apply) : partial,
    { shape: block.shape, numbers: block.numbers.map((value) => value * inverse) } as Block,
  );
  return { coefficients, exponent };
}

function describeAxis({ nodes, order, interval: [start, end] }: Grid, plan: AxisPlan): TensorAxis {
  return {
    ...plan,
    nodes: toGivenOrder([nodes], order),
    interval: [start, Math.max(end, start + (plan.period ?? 0))],
  };
}

export class ProductInterpolant extends Surface implements TensorInterpolant {
  readonly method = "tensor";
  readonly converged = true;
  readonly axes: readonly TensorAxis[];
  readonly values: Float64Array;
  private readonly reports: () => readonly AxisReport[];

  /** `verdict` is given where it is known already, from a saved file. */
  constructor(
    { grids, values, block, lines }: GridTable,
    plans: readonly AxisPlan[],
    private readonly doubts: readonly Warning[],
    private verdict?: Verdict,
  ) {
    const axes = grids.map((grid, axis) => onAxis(axis, () => buildAxis(grid, plans[axis])));
    let known: AxisReport[] | undefined;
    const reports = (): AxisReport[] => (known ??= reportAxes(block, axes, lines));
    const errorOf = (orders: readonly number[]): number => productError(reports(), orders);
    super(
      { axes, ...coefficientsOf(block, axes), errorOf },
      axes.map(() => 0),
    );
    this.reports = reports;
    this.axes = grids.map((grid, axis) => describeAxis(grid, plans[axis]));
    this.values = values;
  }

  override get errorEstimate(): number {
    return this.judged().errorEstimate;
  }

  get warnings(): readonly Warning[] {
    return this.judged().warnings;
  }

  toJSON(): ReturnType<TensorInterpolant["toJSON"]> {
    const { method, converged, warnings } = this;
    return {
      format: FORMAT,
      method,
      errorEstimate: encodeNumbers([this.errorEstimate])[0],
      converged,
      warnings,
      axes: this.axes.map((axis) => ({
        ...axis,
        nodes: encodeNumbers(axis.nodes),
        interval: encodeNumbers(axis.interval),
      })),
      values: encodeNumbers(this.values),
    };
  }

  private judged(): Verdict {
    return (this.verdict ??= judgeProduct(this.reports(), this.doubts));
  }
}

/**
 * Interpolates real values on a grid of two or three axes, whose nodes may come in any order. Each
 * axis gets the method and degree that `interpolate` chooses for its hardest lines, unless given.
 *
 * @example
 * tensorInterpolant([[0, 1], [0, 2]], [[0, 2], [1, 3]]).evaluate(0.5, 1); // 1.5, as x + y
 */
export function tensorInterpolant(
  axes: ArrayLike<Nodes>,
  values: GridSamples,
  options: TensorOptions = {},
): TensorInterpolant {
  checkOptions(options, ["method", "degree", "period"]);
  const table = readGridTable(axes, values);
  const { plans, doubts } = planAxes(table.lines, options);
  return new ProductInterpolant(table, plans, doubts);
}
