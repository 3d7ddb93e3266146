// The composite sum Σ wₖ K(tₘ, tₖ, yₖ) of a march, split into its known part and its last term.
import { addProduct, type Context, type Convolution, type Kernel } from "../model/functions.js";
import { BLOCK, laggedSum, LagSum } from "./lag-sum.js";
import { CompositeRule, type Grid, type Pair } from "./rule.js";

/** A kernel, and its form as a convolution where it has one. */
export interface Integrand {
  readonly kernel: Kernel;
  readonly convolution?: Convolution;
}

/** Use it for the steps n + 1, n + 2, … in turn, with the values before each step in the grid. */
export interface History {
  /** Adds the terms k < `step` to `out`. */
  addPast(step: number, out: Float64Array): void;
  /** Adds the term k = `step`, for a trial value. */
  addPresent(step: number, y: Float64Array, out: Float64Array): void;
}

/** A step of the fast sum takes as long as this many kernel calls, and a multiplication this share of one. */
const CALLS_A_STEP = 24;
const CALLS_A_PRODUCT = 0.1;

export function historyCost({ convolution }: Integrand, steps: number, dimension: number): number {
  return convolution ? CALLS_A_STEP * steps * dimension * convolution.terms : steps ** 2 / 2;
}

function directHistory(
  kernel: Kernel,
  grid: Grid,
  rule: CompositeRule,
  { dimension, work }: Context,
): History {
  const { times, values, weights } = grid;
  rule.advance(weights, rule.panel);
  return {
    addPast(step, out) {
      rule.advance(weights, step);
      kernel(times[step], grid, 0, step, out);
      work.spend(step, step / grid.steps);
    },
    addPresent(step, y, out) {
      for (let index = 0; index < dimension; index++) values[step * dimension + index] = y[index];
      kernel(times[step], grid, step, step + 1, out);
    },
  };
}

/** One entry of the matrix a(t − s) that is not zero throughout. */
interface Entry {
  readonly row: number;
  readonly term: number;
  readonly sum: LagSum;
  /** For each pattern of the last panel, by lag: what it adds to the periodic weights, times a. */
  readonly corrections: readonly Float64Array[];
}

class ConvolutionHistory implements History {
  private readonly entries: Entry[] = [];
  /** For each term, G(tₖ, yₖ), and the same times the periodic weight. */
  private readonly plain: Float64Array[];
  private readonly weighted: Float64Array[];
  private readonly diagonal: Float64Array;
  private readonly vector: Float64Array;
  private readonly yardsticks: Float64Array;
  private recorded = 0;
  private presentWeight = 0;

  constructor(
    private readonly convolution: Convolution,
    private readonly grid: Grid,
    private readonly rule: CompositeRule,
    private readonly context: Context,
    lastStep: number,
  ) {
    const { terms, lagged } = convolution;
    const { dimension } = context;
    const columns = (count: number): Float64Array[] =>
      Array.from({ length: count }, () => new Float64Array(lastStep + 1));
    this.plain = columns(terms);
    this.weighted = columns(terms);
    this.vector = new Float64Array(terms);
    this.yardsticks = new Float64Array(dimension);
    this.diagonal = new Float64Array(dimension * terms);

    const tables: (Float64Array | undefined)[] = [];
    const { diagonal: matrix } = this;
    // Lag 0 comes last, and so stays in `diagonal`.
    for (let lag = lastStep; lag >= 0; lag--) {
      lagged(grid.times[lag] - grid.times[0], matrix);
      for (let slot = 0; slot < matrix.length; slot++) {
        if (matrix[slot] !== 0) {
          (tables[slot] ??= new Float64Array(lastStep + 1))[lag] = matrix[slot];
        }
      }
    }
    tables.forEach((table, slot) => {
      if (!table) return;
      const term = slot % terms;
      const corrections = rule.lastPanels.map((weights) => this.correctionOf(weights, table));
      this.entries.push({
        row: Math.floor(slot / terms),
        term,
        sum: new LagSum(table, this.weighted[term]),
        corrections,
      });
    });
  }

  addPast(step: number, out: Float64Array): void {
    const { entries, rule, yardsticks } = this;
    while (this.recorded < step) this.record(this.recorded++);
    const extra = step % rule.panel;
    this.presentWeight = rule.lastPanels[extra][rule.panel + extra];
    for (let place = 0; place < entries.length; place++) {
      const { row, term, sum, corrections } = entries[place];
      const correction = corrections[extra];
      const total =
        sum.at(step) + laggedSum(correction, this.plain[term], step, correction.length - 1);
      if (step % BLOCK === BLOCK - 1) {
        yardsticks[row] = Math.max(yardsticks[row], Math.abs(total), Math.abs(out[row]));
      }
      out[row] += total;
    }
  }

  addPresent(step: number, y: Float64Array, out: Float64Array): void {
    this.convolution.nonlinearity(this.grid.times[step], y, 0, this.vector);
    addProduct(out, this.presentWeight, this.diagonal, this.vector);
  }

  private correctionOf(weights: Float64Array, table: Float64Array): Float64Array {
    const last = weights.length - 1;
    // The panel's first point keeps what the panel before gives it, so `periodic(0)` fits there.
    return weights.map(
      (_, lag) => (weights[last - lag] - this.rule.periodic(last - lag)) * (table[lag] ?? 0),
    );
  }

  private record(index: number): void {
    const { grid, vector } = this;
    this.convolution.nonlinearity(
      grid.times[index],
      grid.values,
      index * this.context.dimension,
      vector,
    );
    const weight = this.rule.periodic(index);
    for (let term = 0; term < vector.length; term++) {
      this.plain[term][index] = vector[term];
      this.weighted[term][index] = weight * vector[term];
    }
    const known = index + 1;
    if (known % BLOCK !== 0) return;
    let calls = CALLS_A_STEP * BLOCK;
    for (const { sum, row } of this.entries) {
      calls += CALLS_A_PRODUCT * sum.advance(known, this.yardsticks[row]);
    }
    this.context.work.spend(Math.round(calls), known / grid.steps);
  }
}

/** The history for a march that ends at `lastStep`. */
export function historyOf(
  { kernel, convolution }: Integrand,
  grid: Grid,
  pair: Pair,
  context: Context,
  lastStep = grid.steps,
): History {
  const rule = new CompositeRule(pair, grid.step);
  return convolution
    ? new ConvolutionHistory(convolution, grid, rule, context, lastStep)
    : directHistory(kernel, grid, rule, context);
}
