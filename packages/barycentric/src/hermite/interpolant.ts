import type { Survey } from "../accuracy/errors.js";
import type { Verdict } from "../accuracy/verdict.js";
import { toGivenOrder, type Grid } from "../data/grid.js";
import { largestSize } from "../data/scaling.js";
import { SurveyedInterpolant } from "../interpolants/surveyed.js";
import { encodeNumbers } from "../storage/format.js";
import type { Interpolant } from "../types.js";
import { surveyHermite } from "./accuracy.js";
import { HERMITE_CURE, hermiteBasis } from "./basis.js";
import { HermiteCurve } from "./curve.js";
import { entriesByNode, multiplicityAt, type Conditions } from "./layout.js";
import type { HermiteFejerPoints } from "./points.js";

/** A polynomial that matches values and derivatives. `values` holds the values alone. */
export interface HermiteInterpolant extends Interpolant {
  /** For each of `nodes`, the count of conditions there: the value and its derivatives. */
  readonly multiplicities: Float64Array;
  /** An estimate of the factor by which errors in the values, and rounding, can grow on `interval`. */
  readonly conditionEstimate: number;
}

export interface HermiteProblem extends Conditions {
  /** With `"hermite-fejer"` the derivatives are zeros, and not those of the function. */
  readonly method: "hermite" | "hermite-fejer";
  readonly grid: Grid;
  readonly points: HermiteFejerPoints | undefined;
}

export class OsculatingInterpolant
  extends SurveyedInterpolant<number>
  implements HermiteInterpolant
{
  readonly method: string;
  readonly degree: number;
  protected readonly cure = HERMITE_CURE;
  private readonly curve: HermiteCurve;
  private givenMultiplicities: Float64Array | undefined;

  constructor(
    private readonly problem: HermiteProblem,
    verdict?: Verdict,
  ) {
    const { grid, layout, derivatives, points } = problem;
    const curve = new HermiteCurve(hermiteBasis(layout, points), derivatives);
    const values = grid.nodes.map((_, index) => derivatives[layout.starts[index]]);
    super({ grid, shape: "real", columns: [values] }, [curve], verdict);
    this.curve = curve;
    this.method = problem.method;
    this.degree = derivatives.length - 1;
  }

  get multiplicities(): Float64Array {
    const { grid, layout } = this.problem;
    return (this.givenMultiplicities ??= toGivenOrder(
      [grid.nodes.map((_, index) => multiplicityAt(layout, index))],
      grid.order,
    ));
  }

  get conditionEstimate(): number {
    return this.assess().lebesgue;
  }

  protected survey(): Survey {
    const isFlat = this.method === "hermite-fejer";
    return surveyHermite(this.curve, this.interval, isFlat ? this.table.columns[0] : undefined);
  }

  /** The terms have poles of order m, so each further derivative k gains a factor near (k + m) / 2. */
  protected override errorOfOrder(order: number): number {
    let error = super.errorOfOrder(order);
    const highest = order > 1 ? largestSize(this.multiplicities) : 0;
    for (let step = 2; step <= order; step++) error *= (step + highest) / 2;
    return error;
  }

  override toJSON(): ReturnType<Interpolant["toJSON"]> {
    const { grid, layout, derivatives } = this.problem;
    const { points } = this.curve.basis;
    const lists = entriesByNode(grid, layout, derivatives);
    return {
      ...super.toJSON(),
      derivatives: lists.map((list) => encodeNumbers(list.subarray(1))),
      ...(points && {
        family: points.family,
        alpha: points.alpha,
        beta: points.beta,
        barycentricWeights: encodeNumbers(points.barycentricWeights),
        endDistances: encodeNumbers(points.endDistances),
      }),
    };
  }
}
