// Adaptive collocation: one pass over the interval with panels as long as the error allows.
import { SHAKE } from "../model/stepper.js";
import { Attempter, type Attempt, type Edge } from "./attempt.js";
import { ErrorControl, NOISE_FACTOR } from "./control.js";
import { jointsOf } from "./joints.js";
import { Mesh } from "./mesh.js";
import type { Implicit } from "./problem.js";
import { radauRule } from "./radau.js";

export interface Pass {
  /** Radau points in a panel. */
  readonly points: number;
  /** For the error of each panel. */
  readonly tolerance: number;
  readonly longestStep: number;
  /** Set on every second pass, which also has longer slivers, so that two in a row share no error. */
  readonly isShaken?: boolean;
  /** The pass stops when the count of calls reaches this. */
  readonly evaluationLimit: number;
}

/** A panel that was as short as panels get, and still missed the tolerance. */
export interface Sliver {
  readonly from: number;
  readonly to: number;
  /** For each unknown. */
  readonly errors: Float64Array;
}

export interface Track {
  readonly mesh: Mesh;
  readonly slivers: readonly Sliver[];
  /** The error that each unknown was allowed in a panel, by the end of the pass. */
  readonly allowances: Float64Array;
  readonly isUnbounded: boolean;
  /** Why the pass ended early. */
  readonly stop?: "breakdown" | "point-mass" | "work-limit";
}

/** The points of a shorter panel would round to the same time. */
const SHORTEST_IN_ROUNDINGS = 2048;
/** From a start at 0, the first panel shrinks no further than this share of the interval. */
const SHORTEST_SHARE = 1e-200;
/** One sliver passes a jump. More than this many in a row mean that there is no way on. */
const MOST_SLIVERS = 8;
/** About 300 MB of panels. */
const MOST_PANELS = 200_000;
const LEAST_FACTOR = 0.2;
const LARGEST_FACTOR = 3;
const NOISY_FACTOR = 1.2;
/** Larger relative errors are never put down to rounding. The first kind magnifies it on short panels. */
const PLAIN_NOISE = 1e-10;
const MAGNIFIED_NOISE = 1e-4;
/** After this many returns to a longer panel, the steps only shrink. So every pass ends. */
const MOST_LESSONS = 4;
/** A panel this far within its allowance shows that earlier rejections were not for noise. */
const EASY_EXCESS = 0.05;

class Stepping {
  readonly mesh: Mesh;
  readonly slivers: Sliver[] = [];
  readonly control: ErrorControl;
  private readonly attempter: Attempter;
  private readonly length: number;
  private edge: Edge;
  private offset = 0;
  private step: number;
  private sliversInRow = 0;
  /** How often this panel has been tried again for noise. */
  private lessons = 0;
  /** The best of the attempts since the last easy panel. */
  private bestRejected: { readonly error: number; readonly step: number } | undefined;

  constructor(
    private readonly problem: Implicit,
    private readonly pass: Pass,
  ) {
    const { interval, start, isDifferential, isStartKnown } = problem;
    this.length = interval[1] - interval[0];
    this.step = Math.min(pass.longestStep, this.length);
    this.mesh = new Mesh(problem, radauRule(pass.points), this.step);
    this.attempter = new Attempter(problem, this.mesh, pass.isShaken ? 1 + SHAKE : 1);
    const known = Array.from(start, (value, index) =>
      isStartKnown || isDifferential[index] ? value : undefined,
    );
    this.control = new ErrorControl(pass.tolerance, problem.absoluteTolerance, known);
    this.edge = { values: start };
  }

  run(): Track["stop"] {
    const { work } = this.problem;
    for (const joint of jointsOf(this.problem, (offset) => 2 * this.shortest(offset))) {
      while (this.offset < joint.offset) {
        work.spend(0, this.offset / this.length);
        const hasBegun = this.mesh.panels.length > this.mesh.first;
        if (
          hasBegun &&
          (work.evaluations > this.pass.evaluationLimit || this.mesh.panels.length > MOST_PANELS)
        ) {
          return "work-limit";
        }
        const stop = this.advance(joint.offset, joint.ceiling);
        if (stop) return stop;
      }
    }
    return undefined;
  }

  private shortest(offset: number): number {
    const reach = Math.max(Math.abs(this.mesh.timeAt(offset)), offset);
    const factor = this.pass.isShaken ? 4 : 1;
    return Math.max(
      factor * SHORTEST_IN_ROUNDINGS * Number.EPSILON * reach,
      offset === 0 ? SHORTEST_SHARE * this.length : 0,
    );
  }

  /** Makes one attempt towards `joint`, and keeps the panel or shortens the step. */
  private advance(joint: number, ceiling: number): Track["stop"] {
    const { offset: from, control, pass } = this;
    const shortest = this.shortest(from);
    const wanted = Math.max(Math.min(this.step, pass.longestStep), shortest);
    const isShortest = wanted === shortest;
    const remaining = joint - from;
    const closes = remaining <= 1.1 * wanted || remaining < 2 * shortest;
    const to = closes ? joint : from + Math.min(wanted, remaining / 2);

    const attempt = this.attempter.attempt(from, to, ceiling, this.edge, control.scales);
    const excess = attempt ? control.excess(attempt, from, to) : Infinity;
    const factor = Math.min(
      Math.max(0.85 * excess ** (-1 / (pass.points - 2)), LEAST_FACTOR),
      LARGEST_FACTOR,
    );
    if (!(excess <= 1) && !isShortest) {
      if (attempt && from === 0 && control.isUnbounded) this.followGrowth();
      this.step = this.retryStep(attempt, to - from, factor || LEAST_FACTOR);
      return undefined;
    }
    if (!attempt) return "breakdown";
    if (from === 0 && control.hasPointMass(attempt, to)) return "point-mass";

    const isSliver = !(excess <= 1);
    if (isSliver) {
      this.slivers.push({
        from,
        to,
        errors: attempt.errors.map((error, index) => Math.max(error, attempt.startErrors[index])),
      });
    }
    this.sliversInRow = isSliver ? this.sliversInRow + 1 : 0;
    if (this.sliversInRow > MOST_SLIVERS) return "breakdown";
    this.keep(attempt, closes, isSliver, ceiling);
    if (
      excess < EASY_EXCESS ||
      closes ||
      from === 0 ||
      this.step > 2 * (this.bestRejected?.step ?? 0)
    ) {
      this.bestRejected = undefined;
    }
    // Noise is no reason for a shorter panel: in an equation of the first kind that only makes it worse.
    const isNoise = attempt.errors.every(
      (error, index) => error <= (NOISE_FACTOR / 2) * attempt.noise[index],
    );
    this.step = Math.max(isNoise ? NOISY_FACTOR : 0, factor) * (to - from);
    if (closes) this.step = Math.max(wanted, this.step);
    return undefined;
  }

  /**
   * Shrinks the step after a rejection. Where a small error has not fallen with a much shorter panel,
   * it is rounding in the user's functions. Then the noise is noted, and the longer panel tried again.
   */
  private retryStep(attempt: Attempt | undefined, step: number, factor: number): number {
    const best = this.bestRejected;
    const error = attempt ? this.control.relativeError(attempt, this.problem.termSizes) : Infinity;
    if (!best || error < best.error) this.bestRejected = { error, step };
    const isNoise = this.problem.isFirstKind
      ? best && best.error < MAGNIFIED_NOISE && error > 4 * best.error && step < best.step / 8
      : best && error < PLAIN_NOISE && error >= best.error && step < best.step / 20;
    if (!attempt || !best || !isNoise || this.lessons++ >= MOST_LESSONS) {
      return step * Math.min(factor, best ? 0.35 : 0.7);
    }
    this.attempter.learnNoise(attempt);
    this.bestRejected = undefined;
    return best.step;
  }

  /** Towards an unbounded start, the first guess soon lies too far below the solution for Newton's method. */
  private followGrowth(): void {
    const { start, isDifferential } = this.problem;
    const { values } = this.attempter.finalEdge(false);
    this.edge = {
      values: values.map((value, index) => (isDifferential[index] ? start[index] : value)),
    };
  }

  private keep(attempt: Attempt, closes: boolean, isSliver: boolean, ceiling: number): void {
    const { mesh, attempter, problem, offset: from } = this;
    const { stages } = attempter;
    const { to } = stages;
    const canCut = from === 0 && to >= stages.firstPieces * this.shortest(0);
    mesh.addInPieces(stages, canCut ? stages.firstPieces : 1, ceiling);
    attempter.accept(attempt);
    this.control.accept(attempt, from, to);
    this.edge = attempter.finalEdge(!closes && !isSliver);
    this.offset = to;
    this.lessons = 0;
    problem.work.fault = undefined;
  }
}

export function collocate(problem: Implicit, pass: Pass): Track {
  const stepping = new Stepping(problem, pass);
  const stop = stepping.run();
  const { mesh, slivers, control } = stepping;
  const allowances = control.scales.map((scale) =>
    Math.max(pass.tolerance * scale, problem.absoluteTolerance),
  );
  return { mesh, slivers, allowances, isUnbounded: control.isUnbounded, stop };
}
