// A problem as the classes see it: first-order equations in numbered components.
import { BarykitError, type Interval, type Warning } from "@barykit/core";
import { pointAt, type Formula } from "@barykit/formula";
import type { Singularity } from "@barykit/volterra";

/** A node of what the user typed, for messages. */
export interface Place {
  readonly text: string;
  readonly node: Formula;
}

/** An unknown, or one of its derivatives, perhaps at an earlier time. */
export interface Component {
  readonly unknown: string;
  readonly order: number;
  readonly delay: number;
  /** Whether its slope occurs, so that it needs a value at the start. */
  readonly isDifferential: boolean;
}

export interface Integral {
  /** Smooth, in t, s and the inner and mirrored values. */
  readonly kernel: Formula;
  readonly singularity?: Singularity;
  /** Without it, the integral runs from the start of the interval. */
  readonly window?: number;
  readonly place: Place;
}

/** The equations alone. */
export interface System {
  /** The user's unknowns come first. */
  readonly components: readonly Component[];
  /** Each is 0. The user's equations come first, and then those that define the other components. */
  readonly residuals: readonly Formula[];
  readonly integrals: readonly Integral[];
  readonly delays: readonly number[];
}

/** What the equations are set in. */
export interface Frame {
  readonly variable: string;
  readonly interval: Interval;
  /** Each unknown with the order of its highest derivative. */
  readonly unknowns: ReadonlyMap<string, number>;
}

/** What the components start from. */
export interface Start {
  /** A number for each differential component. */
  readonly initial: readonly (number | undefined)[];
  readonly guess?: readonly number[];
  /** Each component before the interval, as a function of t, where the equations look back. */
  readonly history?: readonly Formula[];
  /** Conditions on unknowns that need none: the solution must meet them of itself. */
  readonly expected: ReadonlyMap<string, number>;
  readonly warnings: readonly Warning[];
}

export interface Model extends Frame, System, Start {
  readonly breakpoints: readonly number[];
}

/** An error that shows the term at fault. */
export function faultAt({ text, node }: Place, code: string, message: string): BarykitError {
  return new BarykitError(code, node.span ? `${message}\n${pointAt(text, node.span)}` : message);
}

/** The error for a term that puts an equation outside every class. */
export function unsupported(place: Place, message: string): BarykitError {
  return faultAt(place, "unsupported-equation", message);
}

/** `y''` for the order 2. */
export function primed(unknown: string, order: number): string {
  return unknown + "'".repeat(order);
}
