import {
  BarykitError,
  checkArray,
  checkInteger,
  checkNumber,
  checkOptions,
  copyFinite,
} from "@barykit/core";
import { CardinalBasis } from "../basis/cardinal.js";
import { unitGauss, type UnitRule } from "../basis/gauss.js";
import { checkLimit } from "../basis/grid.js";
import { kernelSeries, logarithmRule, powerRule, readPower, type Singularity } from "./kernel.js";

/** A panel [0, `length`] and the place of the singularity. */
export interface ProductPanel {
  readonly length: number;
  /** The singular point, measured from the panel's left end. It may lie anywhere. */
  readonly target: number;
  /** The upper limit, from 0 to `length`, which is the default. */
  readonly upTo?: number;
}

/** Integrates a singular kernel against the Lagrange basis of a panel. */
export interface ProductRule {
  /**
   * ∫ k(|target − s|) Lⱼ(s / length) ds from 0 to `upTo`, for each reference node j. With `out`
   * they go to its first entries, and no array is made.
   */
  weights(panel: ProductPanel, out?: Float64Array): Float64Array;
}

/** Panels with more nodes gain nothing over two panels. */
const MOST_NODES = 256;
/** From this many half-lengths off the centre, the kernel's series gains a factor 3 a term. */
const FAR = 3;
/** 3⁻³⁶ is below rounding. */
const SERIES_TERMS = 36;
const NEGLIGIBLE_TERM = Number.EPSILON / 8;
/** A piece is at most this many times as long as its distance from the target. */
const PIECE_RATIO = 3;
/** On such a piece each Gauss point beyond those for the basis gains a factor 9. */
const KERNEL_POINTS = 17;

class PanelRule implements ProductRule {
  private readonly size: number;
  /** Absent for the logarithm. */
  private readonly power: number | undefined;
  private readonly basis: CardinalBasis;
  private readonly singular: UnitRule;
  /** The plain weights on the singular rule's points, which log(R t) = log R + log t needs. */
  private readonly plain: Float64Array;
  private readonly regular: UnitRule;
  private readonly series: Float64Array;
  /** Entry (j, k) is `series[k]` × ∫₀¹ (2u − 1)ᵏ Lⱼ(u) du. */
  private readonly moments: Float64Array;
  /** The integrals of the basis functions. */
  private readonly means: Float64Array;
  private readonly sums: Float64Array;

  constructor(nodes: Float64Array, power: number | undefined) {
    const size = nodes.length;
    const growth = Math.max(0, Math.ceil(power ?? 0));
    this.size = size;
    this.power = power;
    this.basis = new CardinalBasis(nodes);
    this.singular = power === undefined ? logarithmRule(size) : powerRule(size, power);
    this.plain = unitGauss(size).weights;
    this.regular = unitGauss(Math.ceil((size + growth) / 2) + KERNEL_POINTS);
    this.series = kernelSeries(SERIES_TERMS + growth, power);
    this.moments = new Float64Array(size * this.series.length);
    this.means = new Float64Array(size);
    this.sums = new Float64Array(size);
    this.tabulateMoments();
  }

  private tabulateMoments(): void {
    const { size, series, moments, means, sums } = this;
    const { nodes, weights } = unitGauss(Math.ceil((size + series.length) / 2));
    nodes.forEach((node, point) => {
      this.basis.accumulate(node, 0, weights[point], sums.fill(0));
      for (let index = 0; index < size; index++) {
        means[index] += sums[index];
        let term = sums[index];
        for (let k = 0; k < series.length; k++) {
          moments[index * series.length + k] += series[k] * term;
          term *= 2 * node - 1;
        }
      }
    });
  }

  weights(panel: ProductPanel, out: Float64Array = new Float64Array(this.size)): Float64Array {
    checkPanel(panel);
    if (!(out?.length >= this.size)) {
      const message = `out must be a Float64Array with room for ${this.size} weights.`;
      throw new BarykitError("length-mismatch", message);
    }
    const { length, target, upTo = length } = panel;
    if (upTo === length && Math.abs(target - length / 2) >= (FAR * length) / 2) {
      this.expand(length, target - length / 2, out);
      return out;
    }
    const end = upTo === length ? length : checkLimit("upTo", upTo, [0, length]);
    for (let index = 0; index < this.size; index++) out[index] = 0;
    if (target < 0) this.addPieces(0, length, -target, end, out);
    else if (target > end) this.addPieces(end, -length, target - end, end, out);
    else {
      this.addSide(target, -length, target, out);
      this.addSide(target, length, end - target, out);
    }
    return out;
  }

  /** A far target: one power or logarithm, and a series in the inverse distance. */
  private expand(length: number, fromCentre: number, out: Float64Array): void {
    const { size, power, series, moments, means } = this;
    const ratio = length / 2 / fromCentre;
    let terms = 1;
    for (let bound = ratio; terms < series.length; terms++, bound *= ratio) {
      if (Math.abs(bound * series[terms]) < NEGLIGIBLE_TERM * Math.abs(series[1] * ratio)) break;
    }
    const distance = Math.abs(fromCentre);
    const factor = power === undefined ? length : length * raise(distance, power);
    const constant = power === undefined ? Math.log(distance) : 0;
    for (let index = 0; index < size; index++) {
      const row = index * series.length;
      let sum = 0;
      for (let k = terms - 1; k >= 0; k--) sum = sum * ratio + moments[row + k];
      out[index] = factor * (sum + constant * means[index]);
    }
  }

  /** From the target over `reach`, exactly. `stride` is the panel's length, with the direction. */
  private addSide(target: number, stride: number, reach: number, out: Float64Array): void {
    if (reach === 0) return;
    const { power, plain, basis } = this;
    const { nodes, weights } = this.singular;
    const anchor = target / Math.abs(stride);
    const factor = power === undefined ? reach : scaledPower(reach, reach, power);
    const logarithm = power === undefined ? Math.log(reach) : 0;
    for (let point = 0; point < nodes.length; point++) {
      const weight = factor * (weights[point] + logarithm * plain[point]);
      basis.accumulate(anchor, (reach / stride) * nodes[point], weight, out);
    }
  }

  /**
   * From the end `near`, which is `distance` from the target, over `reach`, in pieces that grow
   * away from it. Distances are built by addition, so a target a hair outside loses nothing.
   */
  private addPieces(
    near: number,
    stride: number,
    distance: number,
    reach: number,
    out: Float64Array,
  ): void {
    const { power, basis } = this;
    const { nodes, weights } = this.regular;
    const anchor = near / Math.abs(stride);
    for (let start = 0; start < reach;) {
      const nearest = distance + start;
      const end = Math.min(reach, start + PIECE_RATIO * nearest);
      const width = end - start;
      const farthest = nearest + width;
      const factor = power === undefined ? width : scaledPower(width, farthest, power);
      const logarithm = power === undefined ? Math.log(farthest) : 0;
      for (let point = 0; point < nodes.length; point++) {
        const change = (width / farthest) * (nodes[point] - 1);
        const kernel =
          power === undefined ? logarithm + Math.log1p(change) : raise(1 + change, power);
        const offset = (start + width * nodes[point]) / stride;
        basis.accumulate(anchor, offset, factor * kernel * weights[point], out);
      }
      start = end;
    }
  }
}

/** The Abel kernel is the commonest, and a square root is far quicker than a power. */
function raise(base: number, power: number): number {
  return power === -0.5 ? 1 / Math.sqrt(base) : base ** power;
}

/** `width` × `distance`^`power`, also where the power alone would overflow. */
function scaledPower(width: number, distance: number, power: number): number {
  const root = distance ** (power / 2);
  return width * root * root;
}

/** Written so that a valid panel costs a few comparisons and no allocation. */
function checkPanel(panel: ProductPanel): void {
  let isKnown = typeof panel === "object" && panel !== null;
  for (const key in panel) isKnown &&= key === "length" || key === "target" || key === "upTo";
  if (!isKnown) checkOptions(panel, ["length", "target", "upTo"]);
  checkNumber("length", panel.length, 0);
  checkNumber("target", panel.target);
}

/**
 * Product integration on panels that share `referenceNodes`, distinct points of [0, 1] in any
 * order. Σ weightⱼ f(length × nodeⱼ) is then ∫ k(|target − s|) f(s) ds for every polynomial f that
 * the nodes determine.
 *
 * @example
 * productRule([0, 1], { power: -0.5 }).weights({ length: 1, target: 1 }); // 2/3, 4/3
 */
export function productRule(
  referenceNodes: ArrayLike<number>,
  singularity: Singularity,
): ProductRule {
  const count = checkArray("referenceNodes", referenceNodes);
  checkInteger("The number of reference nodes", count, 1, MOST_NODES);
  const nodes = copyFinite("referenceNodes", referenceNodes);
  nodes.forEach((node, index) => checkLimit(`referenceNodes[${index}]`, node, [0, 1]));
  return new PanelRule(nodes, readPower(singularity));
}
