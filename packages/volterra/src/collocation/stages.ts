// The collocation equations of one panel: the residual at each Radau point, as a function of the values there.
import { combine } from "../model/basis.js";
import { allocatePoints, copyInto, type Points } from "../model/functions.js";
import type { State } from "../types.js";
import type { Mesh } from "./mesh.js";
import { stagePlaces } from "./placement.js";
import type { Implicit, Integral } from "./problem.js";
import type { PanelWeights } from "./radau.js";

/** The part of an integral that lies in the panel itself: its points, and how to interpolate there. */
interface LiveRule {
  readonly points: Points;
  readonly matrix: Float64Array;
}

/** An integral, with its known part and its live rules (usual, and twice as fine) for each stage. */
interface Term extends Integral {
  readonly offset: number;
  readonly weigh: PanelWeights;
  readonly known: Float64Array[];
  whole: LiveRule[];
  halved: LiveRule[];
  readonly sum: Float64Array;
}

/** A sum of delays is rounded, so a delayed time this close after a joint means the joint itself. */
const JOINT_SLACK = 16 * Number.EPSILON;

/**
 * Abel inversion has the factor 1/√(t + s), which looks the same on a first panel of any length. Only
 * cutting that panel can resolve it for product integration, and this many pieces reach rounding level.
 */
const SINGULAR_PIECES = 6;

export class Stages {
  /** The solution on the support, as of the last residual. */
  readonly values: Float64Array;
  /** The largest size of each integral, as of the last residual. */
  readonly integralSizes: Float64Array;
  /** How much each integral varies over the panel. */
  readonly integralChanges: Float64Array;
  /** Added to each integral with alternating signs, to learn how much its rounding matters. */
  readonly disturbance: Float64Array;
  /** Whether the live integrals use the rule that is twice as fine. */
  isHalved = false;
  from = 0;
  to = 0;
  /** Into how many pieces the integrals cut the first panel. */
  readonly firstPieces: number;
  private pieces = 0;
  private readonly places: Float64Array;
  /** The cardinal functions at the places, and the values that they give. */
  private readonly toPlaces: Float64Array;
  private readonly atPlaces: Float64Array;
  private readonly times: Float64Array;
  private readonly terms: Term[];
  private readonly state: State;
  private readonly row: Float64Array;
  private readonly piece: Points;
  /** For each stage and delay, the delayed value where it is known already. */
  private readonly delayed: (Float64Array | undefined)[][] = [];

  constructor(
    private readonly problem: Implicit,
    private readonly mesh: Mesh,
    private readonly shake: number,
  ) {
    const { dimension } = problem;
    const { size } = mesh.rule;
    const eachStage = <Item>(make: () => Item): Item[] => Array.from({ length: size }, make);
    let offset = 0;
    this.terms = problem.integrals.map((integral) => ({
      ...integral,
      offset: (offset += integral.terms) - integral.terms,
      weigh: mesh.rule.weightsFor(integral.singularity),
      known: eachStage(() => new Float64Array(integral.terms)),
      whole: [],
      halved: [],
      sum: new Float64Array(integral.terms),
    }));
    this.firstPieces = problem.integrals.some(({ singularity }) => singularity)
      ? SINGULAR_PIECES
      : 1;
    this.state = problem.newState();
    this.values = new Float64Array((size + 1) * dimension);
    this.integralSizes = new Float64Array(offset);
    this.integralChanges = new Float64Array(offset);
    this.disturbance = new Float64Array(offset);
    this.places = stagePlaces(problem, mesh.rule);
    this.toPlaces = new Float64Array(size * (size + 1));
    this.places.forEach((place, stage) =>
      mesh.rule.cardinals(place, this.toPlaces, stage * (size + 1)),
    );
    this.atPlaces = new Float64Array(size * dimension);
    this.times = new Float64Array(size);
    this.row = new Float64Array(dimension);
    this.piece = allocatePoints(size, dimension);
  }

  /** Sums what the finished panels contribute to the panel [from, to], which starts at `start`. */
  prepare(from: number, to: number, start: Float64Array, ceiling: number): void {
    const { mesh, problem } = this;
    this.from = from;
    this.to = to;
    this.values.set(start);
    this.allocateLiveRules(from === 0 ? this.firstPieces : 1);

    for (let stage = 0; stage < mesh.rule.size; stage++) {
      const offset = this.offsetOf(stage);
      this.times[stage] = mesh.timeAt(offset, ceiling);
      for (const term of this.terms) {
        const lower = term.window < Infinity ? offset - term.window : 0;
        this.sumKnown(term, stage, lower, offset);
        this.placeLiveRule(term, term.whole[stage], Math.max(lower, from), offset, ceiling);
        this.placeLiveRule(term, term.halved[stage], Math.max(lower, from), offset, ceiling);
      }
      this.delayed[stage] = problem.delays.map((delay) => {
        const slack = stage === mesh.rule.size - 1 ? JOINT_SLACK * offset : 0;
        const earlier = offset - delay - slack;
        if (earlier > from) return undefined;
        const value = new Float64Array(problem.dimension);
        mesh.valueAt(earlier, value, 0);
        return value;
      });
    }
  }

  readonly residual = (x: Float64Array, out: Float64Array): void => {
    const { problem, mesh, values, state } = this;
    const { dimension, isDifferential } = problem;
    const { size, backToStart } = mesh.rule;
    values.set(x, dimension);
    combine(backToStart, size, values, 1, dimension, this.row);
    for (let index = 0; index < dimension; index++) {
      if (!isDifferential[index]) values[index] = this.row[index];
    }
    this.integralSizes.fill(0);
    this.integralChanges.fill(0);
    const isMoved = this.places !== mesh.rule.nodes;
    if (isMoved) combine(this.toPlaces, size + 1, values, 0, dimension, this.atPlaces);

    for (let stage = 0; stage < size; stage++) {
      copyInto(state.y, isMoved ? this.atPlaces : x, stage * dimension);
      for (let index = 0; index < dimension; index++) {
        if (!isDifferential[index]) state.slope[index] = NaN;
        else {
          state.slope[index] = isMoved
            ? this.movedSlope(stage, index)
            : this.slopeAt(stage + 1, index);
        }
      }
      for (const term of this.terms) this.integrate(term, stage);
      this.delayed[stage].forEach((known, place) => {
        if (known) state.delayed[place].set(known);
        else {
          mesh.evaluate(this, this.offsetOf(stage) - problem.delays[place], state.delayed[place]);
        }
      });
      problem.residual(this.times[stage], state, this.row);
      out.set(this.row, stage * dimension);
    }
    problem.work.evaluations +=
      size * (1 + this.terms.length * size * this.pieces * (this.isHalved ? 2 : 1));
  };

  /** The slope of one unknown at a point of the support. */
  slopeAt(point: number, index: number): number {
    const { values } = this;
    const { dimension } = this.problem;
    const { size, slopes } = this.mesh.rule;
    let sum = 0;
    for (let other = 1; other <= size; other++) {
      sum +=
        slopes[point * (size + 1) + other] * (values[other * dimension + index] - values[index]);
    }
    return sum / ((this.to - this.from) * this.shake);
  }

  private movedSlope(stage: number, index: number): number {
    const width = this.places.length + 1;
    let sum = 0;
    for (let point = 0; point < width; point++) {
      sum += this.toPlaces[stage * width + point] * this.slopeAt(point, index);
    }
    return sum;
  }

  private allocateLiveRules(pieces: number): void {
    if (pieces === this.pieces) return;
    this.pieces = pieces;
    const { size } = this.mesh.rule;
    const rulesOf = (count: number): LiveRule[] =>
      Array.from({ length: size }, () => ({
        points: allocatePoints(count, this.problem.dimension),
        matrix: new Float64Array(count * (size + 1)),
      }));
    for (const term of this.terms) {
      term.whole = rulesOf(pieces * size);
      term.halved = rulesOf(2 * pieces * size);
    }
  }

  private offsetOf(stage: number): number {
    const { places } = this;
    return stage === places.length - 1
      ? this.to
      : this.from + places[stage] * (this.to - this.from);
  }

  private integrate({ kernel, known, whole, halved, sum, offset }: Term, stage: number): void {
    const { points, matrix } = (this.isHalved ? halved : whole)[stage];
    combine(matrix, this.mesh.rule.size + 1, this.values, 0, this.problem.dimension, points.values);
    kernel(this.times[stage], points, 0, points.times.length, sum.fill(0));
    for (let index = 0; index < sum.length; index++) {
      const slot = offset + index;
      const size = Math.abs(known[stage][index]) + Math.abs(sum[index]);
      this.integralSizes[slot] = Math.max(this.integralSizes[slot], size);
      const total = known[stage][index] + sum[index];
      if (stage > 0) this.integralChanges[slot] += Math.abs(total - this.state.integrals[slot]);
      this.state.integrals[slot] =
        total * this.shake + (stage % 2 ? -1 : 1) * this.disturbance[slot];
    }
  }

  /** The integral from `lower` to the start of the panel, for the stage at `offset`. */
  private sumKnown(
    { kernel, known, weigh, singularity }: Term,
    stage: number,
    lower: number,
    offset: number,
  ): void {
    const { mesh, piece, problem } = this;
    const { size, nodes } = mesh.rule;
    const out = known[stage].fill(0);
    if (lower >= this.from) return;
    const first = mesh.indexAt(lower);
    for (let index = first; index < mesh.panels.length; index++) {
      const panel = mesh.panels[index];
      const from = Math.max(panel.from, lower);
      if (from >= panel.to) continue;
      let { points } = panel;
      if (from > panel.from) {
        // The window's far end cuts this panel.
        mesh.fillTimes(from, panel.to, points.times[size - 1], piece.times);
        nodes.forEach((node, point) => {
          mesh.evaluate(panel, from + node * (panel.to - from), this.row);
          piece.values.set(this.row, point * problem.dimension);
        });
        points = piece;
      } else if (singularity) {
        points = { times: points.times, values: points.values, weights: piece.weights };
      }
      if (points !== panel.points) weigh(panel.to - from, offset - from, piece.weights);
      kernel(this.times[stage], points, 0, size, out);
    }
    problem.work.evaluations += (mesh.panels.length - first) * size;
  }

  /** Lays Radau rules end to end over [lower, offset]. They include s = t, so no narrow kernel goes unseen. */
  private placeLiveRule(
    { weigh }: Term,
    { points, matrix }: LiveRule,
    lower: number,
    offset: number,
    ceiling: number,
  ): void {
    const { mesh, piece } = this;
    const { size, nodes } = mesh.rule;
    const pieces = points.times.length / size;
    const length = (offset - lower) / pieces;
    for (let part = 0; part < pieces; part++) {
      const from = lower + part * length;
      mesh.fillTimes(from, part === pieces - 1 ? offset : from + length, ceiling, piece.times);
      weigh(length, (pieces - part) * length, piece.weights);
      points.times.set(piece.times, part * size);
      points.weights.set(piece.weights, part * size);
      for (let point = 0; point < size; point++) {
        const place = (from - this.from + nodes[point] * length) / (this.to - this.from);
        mesh.rule.cardinals(place, matrix, (part * size + point) * (size + 1));
      }
    }
  }
}
