import type { Complex, Interval, Warning } from "@barykit/core";

/** What a user may give at one node: a number, a complex number or a vector. */
export type Sample = number | Complex | ArrayLike<number>;

/** What an interpolant of such samples returns. */
export type ValueOf<Given> = Given extends number
  ? number
  : Given extends Complex
    ? Complex
    : Float64Array;

/** One sample for each node, or the function to sample. */
export type Samples<Given> = ArrayLike<Given> | ((x: number) => Given);

/** Distinct nodes in any order, or a point set or rule from `@barykit/nodes`. */
export type Nodes =
  | ArrayLike<number>
  | {
      readonly nodes: ArrayLike<number>;
      readonly barycentricWeights?: ArrayLike<number>;
      readonly interval?: Interval;
    };

/** A function of one real variable that knows its own accuracy. */
export interface Approximation<Value = number> {
  /** The real numbers in one value: 1, 2 for a complex value, or the length of the vector. */
  readonly components: number;
  readonly interval: Interval;
  /** The largest absolute error expected on `interval`, in any component. */
  readonly errorEstimate: number;
  /** The value at `x`. A vector is written into `out` where that is given. */
  evaluate(x: number, out?: Float64Array): Value;
  /** The values at many points in any order, with `components` numbers for each point. */
  evaluateMany(points: ArrayLike<number>, out?: Float64Array): Float64Array;
  /** The exact derivative of this function, of order 1 unless told otherwise. */
  derivative(order?: number): Approximation<Value>;
}

/** An approximation that passes through given samples. Treat its arrays as read-only. */
export interface Interpolant<Value = number> extends Approximation<Value> {
  readonly method: string;
  /** The degree of the polynomial, of the blended polynomials, or of those in the windows. */
  readonly degree: number | undefined;
  /** The nodes, in the order in which they were given. */
  readonly nodes: Float64Array;
  /** The samples, laid out like the result of `evaluateMany(nodes)`. */
  readonly values: Float64Array;
  /** False only where a tolerance was asked for and missed. */
  readonly converged: boolean;
  readonly warnings: readonly Warning[];
  /** The plain data that `interpolantFromJSON` turns back into this interpolant. */
  toJSON(): { readonly format: number; readonly [key: string]: unknown };
}

/** How a barycentric interpolant is evaluated. The defaults suit nearly every use. */
export interface EvaluationOptions {
  /**
   * `"second"` is the usual quotient of two sums. `"first"` takes its denominator from products,
   * and stays accurate where the Lebesgue function is large. `"auto"` chooses at each point.
   */
  readonly algorithm?: "auto" | "second" | "first";
  /** Whether the first form uses the O(n) recurrence (the default) or O(nd) separate products. */
  readonly efficient?: boolean;
  /** Whether to rescale against overflow and underflow (the default), or use the bare formulas. */
  readonly guard?: boolean;
}

/** The options of an interpolant that has a degree to choose. */
export interface DegreeOptions extends EvaluationOptions {
  /** From 0 to one less than the number of nodes. Omitted, it is chosen from the data. */
  readonly degree?: number;
}

/** A single quotient Σ wⱼfⱼ/(x − xⱼ) ÷ Σ wⱼ/(x − xⱼ). Each `with…` method returns a new one. */
export interface BarycentricInterpolant<Value = number> extends Interpolant<Value> {
  /** One for each of `nodes`. The textbook weights are these times 2^`weightExponent`. */
  readonly weights: Float64Array;
  readonly weightExponent: number;
  /** r(xⱼ + step) − fⱼ, accurate even where `step` is too small to change xⱼ. */
  increment(index: number, step: number): Value;
  /** New values on the same nodes and weights. */
  withValues<Given extends Sample>(values: Samples<Given>): BarycentricInterpolant<ValueOf<Given>>;
  withValue(index: number, value: Sample): BarycentricInterpolant<Value>;
  /** The same values at as many other nodes. */
  withNodes(nodes: Nodes): BarycentricInterpolant<Value>;
  withNode(index: number, x: number): BarycentricInterpolant<Value>;
  /** Adds a point, just before the first larger node. */
  withPoint(x: number, value: Sample): BarycentricInterpolant<Value>;
  withoutPoint(index: number): BarycentricInterpolant<Value>;
  withOptions(options: DegreeOptions): BarycentricInterpolant<Value>;
}
