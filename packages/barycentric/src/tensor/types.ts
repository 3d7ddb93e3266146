import type { Interval, Warning } from "@barykit/core";
import type { InterpolateOptions } from "../interpolants/automatic.js";

/** One setting for all axes, or one for each, where `undefined` leaves that axis to the default. */
type PerAxis<Setting> = Setting | readonly (Setting | undefined)[];

/** The options of `interpolate`, for each axis. */
export interface TensorOptions {
  readonly method?: PerAxis<InterpolateOptions["method"]>;
  readonly degree?: PerAxis<number>;
  readonly period?: PerAxis<number>;
}

/** `values[i][j]` or `values[i][j][k]`, the same numbers in one flat array, or the function to sample. */
export type GridSamples =
  | ArrayLike<number>
  | ArrayLike<ArrayLike<number>>
  | ArrayLike<ArrayLike<ArrayLike<number>>>
  | ((...point: number[]) => number);

/** A real function of two or three variables that knows its own accuracy. */
export interface TensorApproximation {
  /** The largest absolute error expected on the box of the axes' intervals. */
  readonly errorEstimate: number;
  evaluate(x: number, y: number, z?: number): number;
  /** The values at scattered points, each given as `[x, y]` or `[x, y, z]`. */
  evaluateMany(points: ArrayLike<ArrayLike<number>>, out?: Float64Array): Float64Array;
  /** The values on the grid with these coordinates for each axis. The last axis runs fastest. */
  evaluateGrid(axes: ArrayLike<ArrayLike<number>>, out?: Float64Array): Float64Array;
  /** The exact partial derivative with one order for each axis: `[1, 0]` is ∂/∂x. */
  derivative(orders: ArrayLike<number>): TensorApproximation;
}

/** What was built along one axis. */
export interface TensorAxis {
  /** In the order given. */
  readonly nodes: Float64Array;
  readonly interval: Interval;
  readonly method: string;
  readonly degree: number;
  /** For the trigonometric method. */
  readonly period: number | undefined;
}

/** A product of interpolants, one for each axis of a grid. Treat its arrays as read-only. */
export interface TensorInterpolant extends TensorApproximation {
  readonly method: "tensor";
  readonly axes: readonly TensorAxis[];
  /** The samples, laid out like the result of `evaluateGrid` on the nodes. */
  readonly values: Float64Array;
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
  /** The plain data that `interpolantFromJSON` turns back into this interpolant. */
  toJSON(): { readonly format: number; readonly [key: string]: unknown };
}
