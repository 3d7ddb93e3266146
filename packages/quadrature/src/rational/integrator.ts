import { CardinalBasis } from "../basis/cardinal.js";
import { unitGauss, type UnitRule } from "../basis/gauss.js";

/** Where the coarse rule is this close, the fine one is at (10⁻¹⁰)^(14/8), below rounding. */
const AGREEMENT = 1e-10;
const COARSE_POINTS = 8;
const FINE_POINTS = 14;
/** Pieces are graded beforehand, so this many halvings are reached only after an overflow. */
const MOST_HALVINGS = 12;
/** Each piece of a gap ends this many times further from the nearer node than it starts. */
const GROWTH = 3;

/** Takes the piece from `anchor + start` to `anchor + end`. */
export type PieceVisitor = (anchor: number, start: number, end: number) => void;

/**
 * Cuts the part of a gap within [low, high] into pieces on which a rational interpolant is smooth.
 * A short gap next door brings poles about that close to the shared node, so the pieces start at
 * its length and grow towards the middle.
 */
export function forEachPiece(
  nodes: Float64Array,
  gap: number,
  [low, high]: readonly [number, number],
  visit: PieceVisitor,
): void {
  const half = (nodes[gap + 1] - nodes[gap]) / 2;
  for (let side = 0; side < 2; side++) {
    const anchor = nodes[gap + side];
    const direction = side ? -1 : 1;
    const neighbour = gap + side - direction;
    const isEnd = neighbour < 0 || neighbour === nodes.length;
    let near = 0;
    let far = isEnd ? half : Math.min(half, Math.abs(nodes[neighbour] - anchor));
    while (near < half) {
      const start = Math.max(side ? -far : near, low - anchor);
      const end = Math.min(side ? -near : far, high - anchor);
      if (start < end) visit(anchor, start, end);
      near = far;
      far = Math.min(half, GROWTH * far);
    }
  }
}

/** Integrates all the Floater–Hormann cardinal functions of ascending nodes at once. */
export class RationalIntegrator {
  private readonly basis: CardinalBasis;
  private readonly coarse: Float64Array;
  private readonly fine: Float64Array;
  private readonly coarseRule = unitGauss(COARSE_POINTS);
  private readonly fineRule = unitGauss(FINE_POINTS);

  constructor(nodes: Float64Array, degree: number) {
    this.basis = new CardinalBasis(nodes, degree);
    this.coarse = new Float64Array(nodes.length);
    this.fine = new Float64Array(nodes.length);
  }

  /** The integrals over the part of [low, high] that lies within the span. */
  weights(low: number, high: number): Float64Array {
    const { nodes } = this.basis;
    const sums = new Float64Array(nodes.length);
    for (let gap = 0; gap < nodes.length - 1 && nodes[gap] < high; gap++) {
      if (nodes[gap + 1] <= low) continue;
      forEachPiece(nodes, gap, [low, high], (anchor, start, end) =>
        this.addPiece(sums, { gap, anchor, start, end }, 0),
      );
    }
    return sums;
  }

  private addPiece(sums: Float64Array, piece: Piece, halvings: number): void {
    const { coarse, fine } = this;
    this.average(this.coarseRule, piece, coarse);
    this.average(this.fineRule, piece, fine);
    let difference = 0;
    let size = 0;
    for (let index = 0; index < fine.length; index++) {
      difference += Math.abs(fine[index] - coarse[index]);
      size += Math.abs(fine[index]);
    }
    const width = piece.end - piece.start;
    if (difference > AGREEMENT * size && halvings < MOST_HALVINGS) {
      const middle = piece.start + width / 2;
      this.addPiece(sums, { ...piece, end: middle }, halvings + 1);
      this.addPiece(sums, { ...piece, start: middle }, halvings + 1);
      return;
    }
    for (let index = 0; index < fine.length; index++) sums[index] += width * fine[index];
  }

  private average({ nodes, weights }: UnitRule, piece: Piece, means: Float64Array): void {
    const { gap, anchor, start, end } = piece;
    for (let index = 0; index < means.length; index++) means[index] = 0;
    for (let point = 0; point < nodes.length; point++) {
      const offset = start + (end - start) * nodes[point];
      this.basis.accumulate(anchor, offset, weights[point], means, gap);
    }
  }
}

interface Piece {
  readonly gap: number;
  readonly anchor: number;
  readonly start: number;
  readonly end: number;
}
