import { combine } from "../model/basis.js";
import { allocatePoints, type Points } from "../model/functions.js";
import type { Implicit } from "./problem.js";
import type { Radau } from "./radau.js";

/**
 * A finished panel. Its ends are offsets from the start of the interval, which keeps the shortest
 * panels accurate where that start is not zero.
 */
export interface Panel {
  readonly from: number;
  readonly to: number;
  /** The solution on the support, and the same at the Radau points with their times and weights. */
  readonly values: Float64Array;
  readonly points: Points;
}

/** The solution so far, preceded by as much history as the integrals reach. */
export class Mesh {
  readonly panels: Panel[] = [];
  /** The index of the first panel of the solution itself. */
  readonly first: number;
  private readonly longestLag: number;
  private readonly row: Float64Array;
  private readonly value: Float64Array;

  constructor(
    private readonly problem: Implicit,
    readonly rule: Radau,
    longestStep: number,
  ) {
    this.row = new Float64Array(rule.size + 1);
    this.value = new Float64Array(problem.dimension);
    const reach = Math.max(
      0,
      ...problem.integrals.map(({ window }) => (window < Infinity ? window : 0)),
    );
    this.longestLag = Math.max(reach, ...problem.delays);
    const count = Math.min(Math.ceil(reach / longestStep), MOST_HISTORY_PANELS);
    const inHistory = problem.breakpoints
      .map((time) => time - problem.interval[0])
      .filter((offset) => offset < 0 && offset > -reach);
    const even = Array.from({ length: count }, (_, index) => (-reach * (count - index)) / count);
    const edges = [...new Set([...even, ...inHistory, 0])].sort((a, b) => a - b);
    edges.slice(1).forEach((to, index) => {
      const from = edges[index];
      const values = new Float64Array((rule.size + 1) * problem.dimension);
      const ceiling = inHistory.includes(to) ? justBefore(this.timeAt(to)) : Infinity;
      rule.support.forEach((node, point) =>
        this.valueAt(from + node * (to - from), values, point * problem.dimension, ceiling),
      );
      this.add(from, to, values, ceiling);
    });
    this.first = this.panels.length;
  }

  /** The time at an offset: never past the interval, nor past `ceiling`. */
  timeAt(offset: number, ceiling = Infinity): number {
    const [start, end] = this.problem.interval;
    return Math.min(
      offset >= end - start ? end : start + Math.max(offset, -this.longestLag),
      end,
      ceiling,
    );
  }

  /** Writes the times of a panel's Radau points. */
  fillTimes(from: number, to: number, ceiling: number, times: Float64Array): void {
    const { nodes, size } = this.rule;
    for (let index = 0; index < size; index++) {
      times[index] = this.timeAt(
        index === size - 1 ? to : from + nodes[index] * (to - from),
        ceiling,
      );
    }
  }

  private add(from: number, to: number, values: Float64Array, ceiling: number): void {
    const { rule, problem } = this;
    const { times, weights } = allocatePoints(rule.size, 0);
    this.fillTimes(from, to, ceiling, times);
    rule.weights.forEach((weight, index) => (weights[index] = weight * (to - from)));
    this.panels.push({
      from,
      to,
      values,
      points: { times, weights, values: values.subarray(problem.dimension) },
    });
  }

  /** Adds a solved panel as several equal ones. */
  addInPieces(solved: Omit<Panel, "points">, pieces: number, ceiling: number): void {
    const { dimension } = this.problem;
    const edgeOf = (piece: number): number =>
      piece === pieces ? solved.to : solved.from + (piece * (solved.to - solved.from)) / pieces;
    for (let piece = 0; piece < pieces; piece++) {
      const [from, to] = [edgeOf(piece), edgeOf(piece + 1)];
      const values = solved.values.slice();
      if (pieces > 1) {
        this.rule.support.forEach((node, point) =>
          this.evaluate(solved, from + node * (to - from), values.subarray(point * dimension)),
        );
      }
      this.add(from, to, values, ceiling);
    }
  }

  /** The first panel that ends at or after `offset`, or the last. */
  indexAt(offset: number): number {
    let low = 0;
    let high = this.panels.length - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.panels[middle].to < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Writes the solution or the history at `offset` into `out`, from `slot` on. At a jump, the limit from the left. */
  valueAt(offset: number, out: Float64Array, slot: number, ceiling = Infinity): void {
    const { problem, value } = this;
    if (offset <= 0 && problem.history) problem.history(this.timeAt(offset, ceiling), value);
    else this.evaluate(this.panels[this.indexAt(offset)], offset, value);
    out.set(value, slot);
  }

  evaluate({ from, to, values }: Omit<Panel, "points">, offset: number, out: Float64Array): void {
    this.rule.cardinals((offset - from) / (to - from), this.row);
    combine(this.row, this.row.length, values, 0, this.problem.dimension, out);
  }
}

/** A window far longer than the interval must not be cut as finely as the solution. */
const MOST_HISTORY_PANELS = 2048;

/** A time so little earlier that only a function with a jump can tell the difference. */
export function justBefore(time: number): number {
  return time - Math.max(Number.EPSILON * Math.abs(time), Number.MIN_VALUE);
}
