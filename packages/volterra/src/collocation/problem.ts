import type { Interval } from "@barykit/core";
import type { Context, Kernel } from "../model/functions.js";
import type { Settings } from "../model/settings.js";
import type { Singularity, State, SystemFunction } from "../types.js";

export interface Integral {
  readonly kernel: Kernel;
  readonly terms: number;
  /** Infinite where the integral runs from the start of the interval. */
  readonly window: number;
  readonly singularity: Singularity | undefined;
}

/** A checked problem in the form that collocation solves: residual(t, state) = 0. */
export interface Implicit extends Context {
  readonly interval: Interval;
  readonly absoluteTolerance: number;
  readonly residual: (t: number, state: State, out: Float64Array) => void;
  /** The initial value of each differential unknown, and a guess for the others. */
  readonly start: Float64Array;
  readonly isDifferential: readonly boolean[];
  /** Whether `start` is exact throughout. */
  readonly isStartKnown: boolean;
  readonly startsWithJump?: boolean;
  /** The sizes of the terms that make up each unknown, where they are known. Rounding is relative to them. */
  readonly termSizes?: Float64Array;
  readonly isFirstKind: boolean;
  readonly integrals: readonly Integral[];
  readonly delays: readonly number[];
  readonly history?: SystemFunction;
  readonly breakpoints: readonly number[];
  newState(): State;
}

/** Completes a problem with what follows from the settings. */
export function implicitOf(
  parts: Omit<Implicit, keyof Context | "interval" | "absoluteTolerance" | "newState">,
  settings: Settings,
): Implicit {
  const { dimension, isScalar, work, interval, tolerance } = settings;
  const vector = (): Float64Array => new Float64Array(dimension);
  const newState = (): State => ({
    y: vector(),
    slope: vector(),
    integrals: new Float64Array(parts.integrals.reduce((sum, { terms }) => sum + terms, 0)),
    delayed: parts.delays.map(vector),
  });
  return {
    ...parts,
    dimension,
    isScalar,
    work,
    interval,
    absoluteTolerance: tolerance.absolute,
    newState,
  };
}

export interface IntegralEquation {
  readonly kind: "second" | "first";
  readonly forcing: SystemFunction;
  readonly kernel: Kernel;
  readonly singularity?: Singularity;
  readonly guess: Float64Array;
  readonly isGuessExact?: boolean;
  readonly termSizes?: Float64Array;
  readonly breakpoints: readonly number[];
}

/** Newton's method returns to the same few times again and again. */
const REMEMBERED_TIMES = 64;

export function integralAsImplicit(equation: IntegralEquation, settings: Settings): Implicit {
  const { kind, forcing, kernel, singularity, guess, breakpoints } = equation;
  const { dimension } = settings;
  const remembered = new Map<number, Float64Array>();
  const residual: Implicit["residual"] = (t, { y, integrals }, out) => {
    let value = remembered.get(t);
    if (!value) {
      if (remembered.size === REMEMBERED_TIMES) remembered.clear();
      value = new Float64Array(dimension);
      forcing(t, value);
      remembered.set(t, value);
    }
    for (let index = 0; index < dimension; index++) {
      out[index] =
        kind === "first"
          ? integrals[index] - value[index]
          : value[index] + integrals[index] - y[index];
    }
  };
  return implicitOf(
    {
      residual,
      start: guess,
      isDifferential: Array.from(guess, () => false),
      isStartKnown: equation.isGuessExact ?? false,
      termSizes: equation.termSizes,
      isFirstKind: kind === "first",
      integrals: [{ kernel, terms: dimension, window: Infinity, singularity }],
      delays: [],
      breakpoints,
    },
    settings,
  );
}
