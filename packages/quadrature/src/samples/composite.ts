import { evenGrid, gapAt, nodeAt, sliceNodes, type Grid, type Range } from "../basis/grid.js";
import { RationalIntegrator } from "../rational/integrator.js";
import type { GapRule, Samples } from "./samples.js";

/** Nodes count as even if they miss by only a few roundings, and by under this share of a step. */
const EVEN_ROUNDING = 4 * Number.EPSILON;
const EVEN_SHARE = 1e-8;

function isEven(nodes: Float64Array): boolean {
  const start = nodes[0];
  const end = nodes[nodes.length - 1];
  const step = (end - start) / (nodes.length - 1);
  const slack = Math.min(EVEN_ROUNDING * Math.max(-start, end), EVEN_SHARE * step);
  return nodes.every((node, index) => Math.abs(node - start - index * step) <= slack);
}

/** The composite rule's weights on any grid, one gap at a time from left to right. */
class Panels {
  /** The first node of the current panel. */
  first = -1;
  private nodes: Float64Array = new Float64Array(0);
  private integrator: RationalIntegrator | undefined;
  /** The weights of each unit gap, if the current panel is even. All such panels share them. */
  private even: Float64Array[] | undefined;
  private readonly evenPanels = new Map<number, Float64Array[]>();
  private readonly grid: Grid;
  private readonly panel: number;
  private readonly degree: number;

  constructor(grid: Grid, panel: number, degree: number) {
    this.grid = grid;
    this.panel = Math.min(panel, grid.count - 1);
    this.degree = degree;
  }

  /** Weights for the mean over [start, end], on the nodes from `first` on. Read them only. */
  means(gap: number, start: number, end: number): Float64Array {
    if (gap >= this.first + this.nodes.length - 1) this.enter(gap);
    const place = gap - this.first;
    const { nodes, even } = this;
    if (even && start === nodes[place] && end === nodes[place + 1]) return even[place];
    this.integrator ??= new RationalIntegrator(nodes, this.degree);
    const weights = this.integrator.weights(start, end);
    for (let index = 0; index < weights.length; index++) weights[index] /= end - start;
    return weights;
  }

  private enter(gap: number): void {
    const { grid, panel } = this;
    const steps = grid.count - 1;
    const lastStart = steps - panel - (steps % panel);
    this.first = Math.min(gap - (gap % panel), lastStart);
    this.nodes = sliceNodes(grid, this.first, this.first < lastStart ? this.first + panel : steps);
    this.integrator = undefined;
    this.even = isEven(this.nodes) ? this.evenWeights(this.nodes.length) : undefined;
  }

  private evenWeights(count: number): Float64Array[] {
    let rows = this.evenPanels.get(count);
    if (rows) return rows;
    const integrator = new RationalIntegrator(sliceNodes(evenGrid(1, count)), this.degree);
    rows = Array.from({ length: count - 1 }, (_, gap) => integrator.weights(gap, gap + 1));
    this.evenPanels.set(count, rows);
    return rows;
  }
}

/** One Floater–Hormann interpolant on each `panel` steps, with a long last panel. */
export function compositeRule(samples: Samples, panel: number, degree: number): GapRule {
  const { grid, values, unit } = samples;
  const panels = new Panels(grid, panel, degree);
  return {
    degree,
    integrate(gap, start, end) {
      const means = panels.means(gap, start, end);
      let mean = 0;
      for (let index = 0; index < means.length; index++) {
        mean += means[index] * (values[panels.first + index] * unit);
      }
      return mean * (end - start);
    },
  };
}

/** The weights of `compositeRule`. */
export function compositeGridWeights(
  grid: Grid,
  { low, high }: Range,
  { panel, degree }: { panel: number; degree: number },
): Float64Array {
  const weights = new Float64Array(grid.count);
  const panels = new Panels(grid, panel, degree);
  const lastGap = gapAt(grid, high);
  for (let gap = gapAt(grid, low); gap <= lastGap; gap++) {
    const start = Math.max(low, nodeAt(grid, gap));
    const end = Math.min(high, nodeAt(grid, gap + 1));
    if (start === end) continue;
    const means = panels.means(gap, start, end);
    for (let index = 0; index < means.length; index++) {
      weights[panels.first + index] += means[index] * (end - start);
    }
  }
  return weights;
}
