import type { Warning } from "@barykit/core";
import type { DegreeOptions } from "../types.js";
import type { Arithmetic } from "./arithmetic.js";

/** A value of the input type, or a number or a decimal numeral to be rounded to it. */
export type Given<In> = In | number | string;

export interface GenericOptions<In, Out> extends DegreeOptions {
  /** 3 by default, or the polynomial on fewer than four nodes. */
  readonly degree?: number;
  /** The type of nodes, values and points: doubles by default. */
  readonly input?: Arithmetic<In>;
  /** The type of all computing and of the results: the input type by default. */
  readonly output?: Arithmetic<Out>;
}

/** The inner workings of an evaluation. Each sum has the textbook weights, and is mantissa × 2^exponent. */
export interface GenericDiagnosis<Out> {
  /** The form that `evaluate` uses here. */
  readonly algorithm: "second" | "first";
  readonly numerator: { readonly mantissa: Out; readonly exponent: number };
  readonly denominator: { readonly mantissa: Out; readonly exponent: number };
  readonly warnings: readonly Warning[];
}

/** A Floater–Hormann interpolant in other number types. */
export interface GenericInterpolant<In, Out> {
  readonly degree: number;
  /** In the order given, as are `values` and `weights`. */
  readonly nodes: readonly In[];
  readonly values: readonly In[];
  /** The textbook weights are these times 2^`weightExponent`. */
  readonly weights: readonly Out[];
  readonly weightExponent: number;
  evaluate(x: Given<In>): Out;
  evaluateMany(points: ArrayLike<Given<In>>): Out[];
  /** r(xⱼ + step) − fⱼ, accurate even where `step` is too small to change xⱼ. */
  increment(index: number, step: Given<In>): Out;
  /** Numerator, denominator and warnings at a point that is not a node. */
  diagnose(x: Given<In>): GenericDiagnosis<Out>;
  /** Λ(x): the factor by which absolute errors in the data can grow. */
  lebesgueFunction(x: Given<In>): Out;
  /** κ(x): the factor by which relative errors in the data can grow. */
  conditionFunction(x: Given<In>): Out;
  /** Γ(x): the factor by which rounding can grow in the denominator of the first form. */
  gammaFunction(x: Given<In>): Out;
  /** The maximum of Λ between the first and the last node. */
  lebesgueConstant(): Out;
  /** The maximum of κ there. Infinite where the interpolant changes sign. */
  conditionConstant(): Out;
  /** The maximum of Γ there. */
  gammaConstant(): Out;
}
