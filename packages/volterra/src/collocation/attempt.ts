// One try at a panel: solves its equations, and measures the error and the rounding noise of each unknown.
import { newtonSolver } from "@barykit/linalg";
import { combine } from "../model/basis.js";
import { NEWTON_TOLERANCE } from "../model/stepper.js";
import type { Mesh } from "./mesh.js";
import type { Implicit } from "./problem.js";
import { Stages } from "./stages.js";

/** Each array has one entry for each unknown. */
export interface Attempt {
  readonly sizes: Float64Array;
  readonly errors: Float64Array;
  /** By how much the first panel misses a known value at the start. */
  readonly startErrors: Float64Array;
  readonly noise: Float64Array;
}

/** Where the last panel ended. `slopes` is absent where the solution may have a kink or a jump there. */
export interface Edge {
  readonly values: Float64Array;
  readonly slopes?: Float64Array;
}

/** A mismatch at the edge holds the error of two panels, each extrapolated to its end. */
const MISMATCH_SHARE = 0.05;

/** A first-kind panel hardly feels its unknowns, so the usual difference step would drown in rounding. */
const WIDE_STEP = 1e-3;

const NUDGE = 1e-9;
/** Newton's method halves a guess that is too large for a square, so these rounds cross 70 orders. */
const GUESS_ROUNDS = 8;

export class Attempter {
  readonly stages: Stages;
  /** The rounding error of each integral, and any other that was found in each unknown. */
  private readonly integralNoise: Float64Array;
  private readonly valueNoise: Float64Array;
  private readonly solver: ReturnType<typeof newtonSolver>;
  private readonly x: Float64Array;
  private readonly scale: Float64Array;

  constructor(
    private readonly problem: Implicit,
    private readonly mesh: Mesh,
    shake: number,
  ) {
    this.stages = new Stages(problem, mesh, shake);
    this.integralNoise = new Float64Array(this.stages.integralSizes.length);
    this.valueNoise = new Float64Array(problem.dimension);
    this.x = new Float64Array(mesh.rule.size * problem.dimension);
    this.scale = new Float64Array(this.x.length);
    // A shorter panel is a better cure than patience.
    this.solver = newtonSolver(this.x.length, { tolerance: NEWTON_TOLERANCE, maxIterations: 30 });
  }

  /** Leaves the solution in `stages.values`. Returns `undefined` where Newton's method fails. */
  attempt(
    from: number,
    to: number,
    ceiling: number,
    edge: Edge,
    scales: Float64Array,
  ): Attempt | undefined {
    const { stages, x, problem } = this;
    const { dimension } = problem;
    stages.prepare(from, to, edge.values, ceiling);
    x.forEach((_, slot) => {
      x[slot] = edge.values[slot % dimension];
      this.scale[slot] = scales[slot % dimension];
    });
    this.solver.reset();
    stages.isHalved = false;
    stages.disturbance.fill(0);
    if (!(from === 0 ? this.solveFromGuess() : this.solve() === "converged")) return undefined;

    // A finer rule shows whether the kernel is resolved, which a smooth solution does not prove.
    const errors = new Float64Array(dimension);
    const noise = this.valueNoise.slice();
    if (problem.integrals.length > 0) {
      const solved = x.slice();
      this.integralRoundings().forEach((rounding, slot) => {
        stages.disturbance[slot] = rounding + this.jitter() * stages.integralChanges[slot];
      });
      if (this.solve() !== "converged") return undefined;
      this.measureChange(solved, noise);
      stages.disturbance.fill(0);
      stages.isHalved = true;
      x.set(solved);
      if (this.solve() !== "converged") return undefined;
      this.measureChange(solved, errors);
    }
    // The last residual was taken before Newton's last update.
    stages.residual(x, new Float64Array(x.length));
    return this.judge(edge, errors, noise);
  }

  /** Takes the errors of the last attempt to be noise. */
  learnNoise({ errors, startErrors, noise }: Attempt): void {
    const { integralNoise, valueNoise } = this;
    if (!this.problem.isFirstKind) {
      valueNoise.set(
        errors.map((error, index) => Math.max(error, startErrors[index], valueNoise[index])),
      );
      return;
    }
    const underrated = Math.max(
      2,
      ...errors.map((error, index) => error / noise[index]).filter(Number.isFinite),
    );
    integralNoise.set(this.integralRoundings().map((rounding) => underrated * rounding));
  }

  /** Updates the noise after a panel is kept. Noise that no longer shows is forgotten by degrees. */
  accept({ errors }: Attempt): void {
    const { integralNoise, valueNoise } = this;
    integralNoise.set(this.integralRoundings());
    valueNoise.forEach((noise, index) => {
      const isPlausible = noise <= Number.EPSILON * (this.problem.termSizes?.[index] ?? 0);
      if (!isPlausible && errors[index] < noise / 4) valueNoise[index] = noise / 2;
    });
  }

  /** Where the solved panel ends. */
  finalEdge(isSmooth: boolean): Edge {
    const { stages, mesh } = this;
    const values = stages.values.slice(-this.problem.dimension);
    const slopes = values.map((_, index) => stages.slopeAt(mesh.rule.size, index));
    return { values, slopes: isSmooth ? slopes : undefined };
  }

  /** The first panel starts from a guess that may be wrong by many orders, or solve a degenerate system by chance. */
  private solveFromGuess(): boolean {
    if (!this.problem.isStartKnown) {
      this.x.forEach((value, slot) => (this.x[slot] = value * (1 + NUDGE * Math.sin(slot + 1))));
    }
    let result = this.solve();
    for (let round = 1; result === "unfinished" && round < GUESS_ROUNDS; round++) {
      result = this.solve();
    }
    // Newton's method judges its rounding by where it began, so it begins once more.
    return result === "converged" && this.solve() === "converged";
  }

  private solve(): "converged" | "unfinished" | "failed" {
    const { stages, scale, problem } = this;
    const jacobian = problem.isFirstKind ? this.wideDifferences : undefined;
    const { converged, reason } = this.solver.solve(
      { residual: stages.residual, jacobian, scale },
      this.x,
    );
    if (converged) return "converged";
    return reason === "max-iterations" ? "unfinished" : "failed";
  }

  private readonly wideDifferences = (x: Float64Array, out: Float64Array): void => {
    const [base, moved] = [new Float64Array(x.length), new Float64Array(x.length)];
    const trial = x.slice();
    this.stages.residual(x, base);
    x.forEach((value, column) => {
      const step = WIDE_STEP * (Math.max(Math.abs(value), this.scale[column]) || 1);
      trial[column] = value + step;
      this.stages.residual(trial, moved);
      trial[column] = value;
      moved.forEach((entry, row) => (out[row * x.length + column] = (entry - base[row]) / step));
    });
  };

  /** The noise known in each integral, or the rounding at its present size if that is more. */
  private integralRoundings(): Float64Array {
    return this.stages.integralSizes.map((size, slot) =>
      Math.max(this.integralNoise[slot], 2 * Number.EPSILON * size),
    );
  }

  /** The user's functions see rounded times, which moves their values by this share of their change over the panel. */
  private jitter(): number {
    const {
      mesh,
      stages: { from, to },
    } = this;
    return (
      (Number.EPSILON * Math.max(Math.abs(mesh.timeAt(from)), Math.abs(mesh.timeAt(to)))) /
      (to - from)
    );
  }

  private measureChange(before: Float64Array, largest: Float64Array): void {
    this.x.forEach((value, slot) => {
      const index = slot % largest.length;
      largest[index] = Math.max(largest[index], Math.abs(value - before[slot]));
    });
  }

  private judge(edge: Edge, errors: Float64Array, noise: Float64Array): Attempt {
    const { stages, mesh } = this;
    const { dimension, isDifferential, isStartKnown } = this.problem;
    const { size, tail, nodes } = mesh.rule;
    const length = stages.to - stages.from;
    const coefficients = new Float64Array(2 * dimension);
    combine(tail, size, stages.values, 1, dimension, coefficients);

    const sizes = new Float64Array(dimension);
    const startErrors = new Float64Array(dimension);
    for (let index = 0; index < dimension; index++) {
      let least = Infinity;
      let greatest = -Infinity;
      for (let point = 1; point <= size; point++) {
        least = Math.min(least, stages.values[point * dimension + index]);
        greatest = Math.max(greatest, stages.values[point * dimension + index]);
      }
      sizes[index] = Math.max(-least, greatest);
      noise[index] += this.jitter() * (greatest - least);
      errors[index] += Math.abs(coefficients[index]) + Math.abs(coefficients[dimension + index]);
      // A power of t is worst approximated at the start itself, where its value may be known.
      if (stages.from === 0 && isStartKnown) {
        startErrors[index] = Math.abs(stages.values[index] - edge.values[index]);
      }
      if (!edge.slopes) continue;
      // A kink before the first Radau point shows only against the last panel.
      const mismatch = isDifferential[index]
        ? (stages.slopeAt(0, index) - edge.slopes[index]) * nodes[0] * length
        : stages.values[index] - edge.values[index];
      errors[index] += MISMATCH_SHARE * (Math.abs(mismatch) || 0);
    }
    return { sizes, errors, startErrors, noise };
  }
}
