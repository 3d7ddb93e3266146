import {
  BarykitError,
  checkFunction,
  checkInteger,
  checkNumber,
  checkOptions,
} from "@barykit/core";
import { checkLength, checkStorage } from "../operands.js";
import { refreshJacobian } from "./jacobian.js";
import { isAtRoundingFloor, isJacobianValid } from "./probes.js";
import { copy, isFiniteVector, isZeroVector, State } from "./state.js";
import { damp, isProgress, tryStep, weigh } from "./steps.js";
import type {
  NewtonOptions,
  NewtonReason,
  NewtonResult,
  NewtonSolver,
  NewtonSystem,
} from "./types.js";

const LARGEST_SIZE = 4096;
/** Steps away from a pole or along a decaying tail contract by 1/e at best; a root does better. */
const ROOT_CONTRACTION = 0.35;
/** A Jacobian that contracts more slowly is always renewed. */
const FAST_CONTRACTION = 0.1;
/** An update of this relative size is too near rounding for its contraction to mean anything. */
const ROUNDING_UPDATE = 8 * Number.EPSILON;
/** A secant over a relative step above this has about five digits. */
const SECANT_STEP = 1e-11;
/** A kept Jacobian is renewed once its extra steps have cost this many times a new one. */
const PATIENCE = 4;

/** Where the Jacobian was computed: nowhere, in an earlier solve, in this one, or at this x. */
type Age = "missing" | "inherited" | "recent" | "fresh";

class Solver implements NewtonSolver {
  readonly #state: State;
  readonly #tolerance: number;
  readonly #maxIterations: number;
  readonly #result = { converged: false, iterations: 0, reason: "no-progress" as NewtonReason };
  #age: Age = "missing";
  /** Steps beyond the first of each solve, since the Jacobian was computed. */
  #extraSteps = 0;

  constructor(size: number, tolerance: number, maxIterations: number) {
    this.#state = new State(size);
    this.#tolerance = tolerance;
    this.#maxIterations = maxIterations;
  }

  reset(): void {
    this.#age = "missing";
  }

  solve(system: NewtonSystem, x: Float64Array): NewtonResult {
    const result = this.#result;
    checkProblem(system, x, this.#state.size);
    result.iterations = 0;
    const reason = this.#iterate(system, x);
    result.reason = reason;
    result.converged = reason === "tolerance" || reason === "rounding-floor";
    if (this.#age === "inherited" && result.iterations > 1) {
      this.#extraSteps += result.iterations - 1;
    }
    if (!result.converged || this.#extraSteps > PATIENCE * (this.#state.size + 2)) this.reset();
    return result;
  }

  #iterate(system: NewtonSystem, x: Float64Array): NewtonReason {
    const state = this.#state;
    const { size, residual } = state;
    if (this.#age !== "missing") this.#age = "inherited";
    if (!isFiniteVector(x)) return "not-finite";
    for (let i = 0; i < size; i++) state.startSizes[i] = Math.abs(x[i]);
    system.residual(x, residual);
    if (!isFiniteVector(residual)) return "not-finite";

    while (!isZeroVector(residual)) {
      if (this.#result.iterations === this.#maxIterations) return "max-iterations";
      if (this.#age === "missing") {
        if (this.#result.iterations === 0) state.blur.fill(0);
        const failure = refreshJacobian(state, system, x);
        if (failure !== undefined) return failure;
        this.#age = "fresh";
        this.#extraSteps = 0;
      }
      const reason = this.#step(system, x);
      if (reason !== undefined) return reason;
    }
    return "tolerance";
  }

  /** Moves x, or drops the Jacobian, or returns the reason to stop. */
  #step(system: NewtonSystem, x: Float64Array): NewtonReason | undefined {
    const state = this.#state;
    const isFresh = this.#age === "fresh";
    if (!state.correct(state.residual, state.update)) {
      return isFresh ? "singular-jacobian" : this.#renew();
    }
    weigh(state, system.scale, x);
    const isTiny = state.updateSize <= ROUNDING_UPDATE;
    if (isTiny && isAtRoundingFloor(state, system, x)) return this.#finishAtFloor(system, x);

    state.damping = 1;
    tryStep(state, system, x);
    const isContracting = state.contraction <= ROOT_CONTRACTION;
    // A long first step may land where the slope is quite different. Only a second step tells.
    const isUntested = isFresh && state.updateSize > this.#tolerance;
    if (isContracting && !isUntested && state.remainingSize <= this.#tolerance) {
      if (!this.#isTrusted(system, x)) return this.#renew();
      this.#improveSlope(x);
      for (let i = 0; i < state.size; i++) x[i] = state.trial[i] + state.trialUpdate[i];
      this.#result.iterations++;
      return "tolerance";
    }
    if (!isContracting) {
      // A stall above the tolerance may be the fault of an old Jacobian.
      const mayBeFloor = !isTiny && (isFresh || state.updateSize <= this.#tolerance);
      if (mayBeFloor && isAtRoundingFloor(state, system, x)) return this.#finishAtFloor(system, x);
      if (!isFresh) return this.#renew();
      if (!isProgress(state) && !damp(state, system, x)) return "no-progress";
    }
    if (!this.#isWorthKeeping()) this.#age = "missing";
    else if (isFresh) this.#age = "recent";
    this.#improveSlope(x);
    copy(state.trial, x);
    copy(state.trialResidual, state.residual);
    this.#result.iterations++;
    return undefined;
  }

  #renew(): undefined {
    this.#age = "missing";
    return undefined;
  }

  /** With one unknown, the step itself has tested the whole Jacobian. */
  #isTrusted(system: NewtonSystem, x: Float64Array): boolean {
    const state = this.#state;
    return state.size === 1 || this.#age !== "inherited" || isJacobianValid(state, system, x);
  }

  #finishAtFloor(system: NewtonSystem, x: Float64Array): NewtonReason | undefined {
    if (!this.#isTrusted(system, x)) return this.#renew();
    const { size, update, updateSize } = this.#state;
    for (let i = 0; i < size; i++) x[i] += update[i];
    this.#result.iterations++;
    return updateSize <= this.#tolerance ? "tolerance" : "rounding-floor";
  }

  /** Whether the steps still needed at this rate cost less than a new Jacobian and its steps. */
  #isWorthKeeping(): boolean {
    const { contraction, remainingSize, damping, size } = this.#state;
    if (damping < 1 || contraction > FAST_CONTRACTION) return false;
    const target = Math.max(this.#tolerance, Number.EPSILON);
    const stepsLeft = Math.min(size + 2, (this.#maxIterations - this.#result.iterations) / 4);
    let predicted = Math.min(remainingSize, 1);
    for (let step = 0; step < stepsLeft && predicted > target; step++) predicted *= contraction;
    return predicted <= target;
  }

  /** With one unknown, each step yields a secant for free, which follows a drifting slope. */
  #improveSlope(x: Float64Array): void {
    const { size, updateSize, factors, update, trial, trialUpdate } = this.#state;
    if (size > 1 || updateSize < SECANT_STEP || this.#age === "missing") return;
    factors.data[0] *= (update[0] - trialUpdate[0]) / (trial[0] - x[0]);
  }
}

function checkProblem(system: NewtonSystem, x: Float64Array, size: number): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only their types are read
  const { residual, jacobian, scale } = system ?? {};
  checkFunction("system.residual", residual);
  if (jacobian !== undefined) checkFunction("system.jacobian", jacobian);
  checkStorage("x", x);
  checkLength("x", x.length, size);
  if (scale === undefined) return;
  checkStorage("system.scale", scale);
  checkLength("system.scale", scale.length, size);
  for (let i = 0; i < size; i++) if (!(scale[i] >= 0 && scale[i] < Infinity)) refuseScale(scale, i);
}

function refuseScale(scale: Float64Array, index: number): never {
  const message = `system.scale[${index}] is ${scale[index]}. Give a finite size, or 0 for none.`;
  throw new BarykitError("invalid-argument", message);
}

/**
 * A reusable damped Newton solver for `size` equations in as many unknowns.
 *
 * It keeps its factorised Jacobian from one `solve` to the next while that contracts fast.
 * Failure to converge is reported in the result, and never thrown.
 */
export function newtonSolver(size: number, options: NewtonOptions = {}): NewtonSolver {
  checkInteger("size", size, 1, LARGEST_SIZE);
  checkOptions(options, ["tolerance", "maxIterations"]);
  const { tolerance = 1e-12, maxIterations = 100 } = options;
  checkNumber("tolerance", tolerance, 0);
  checkInteger("maxIterations", maxIterations, 1);
  return new Solver(size, tolerance, maxIterations);
}
