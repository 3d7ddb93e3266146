import { largestError, type Survey } from "../accuracy/errors.js";
import { judgeSurvey, type Verdict } from "../accuracy/verdict.js";
import { SampledInterpolant } from "./sampled.js";

/** An interpolant whose errors are assessed on a grid other than its nodes. */
export abstract class SurveyedInterpolant<Value> extends SampledInterpolant<Value> {
  private surveyed: Survey | undefined;

  /** What to do about ill-conditioned nodes. */
  protected abstract readonly cure: string;
  protected abstract survey(): Survey;

  protected assess(): Survey {
    return (this.surveyed ??= this.survey());
  }

  protected judge(): Verdict {
    return judgeSurvey(this.table, this.assess(), this.cure);
  }

  protected override errorOfOrder(order: number): number {
    if (order === 0) return super.errorOfOrder(order);
    return largestError(this.assess().nodes, this.assess(), order);
  }
}
