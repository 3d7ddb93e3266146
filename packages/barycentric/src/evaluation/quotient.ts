import type { Interval } from "@barykit/core";
import { reduceValues, type ReducedValues } from "../data/scaling.js";
import { nearestIndex } from "../data/search.js";
import { groupPoints } from "../summation/grouping.js";
import { multipolePlan } from "../summation/multipole.js";
import { directPlan, packTerms, type Plan, type Terms } from "../summation/plan.js";
import { CHUNK, simdRunner, twinRunner, type Runner } from "../summation/runner.js";

import { isPolynomial, type Basis } from "../weights/basis.js";
import { fillPointwise, type SmoothCurve } from "./curve.js";
import { evaluateDerivative } from "./derivative.js";
import { DEFAULT_SETTINGS, evaluateForm, LEBESGUE_LIMIT, type Settings } from "./guarded.js";

/** The multipole sum repays its set-up from about these sizes on. */
const MULTIPOLE_NODES = 96;
const MULTIPOLE_POINTS = 512;
/** The plan for more nodes outgrows the processor's cache. */
const CACHED_NODES = 1 << 15;

/**
 * A first-form evaluation costs O(n), which would undo the multipole sum on badly spaced nodes.
 * So one batch spends this many terms on points past `LEBESGUE_LIMIT`, and the larger allowance
 * on points where the second form keeps fewer than six digits.
 */
const POLISHING_TERMS = 2 ** 20;
const RESCUE_TERMS = 2 ** 27;
const RESCUE_LEBESGUE = 1e10;

/** One real component of a barycentric interpolant: the fast sum first, the guard if it fails. */
export class Quotient implements SmoothCurve {
  private readonly data: ReducedValues;
  private readonly terms: Terms | undefined;
  private direct: Runner | undefined;
  private multipole: Runner | undefined;

  constructor(
    private readonly basis: Basis,
    private readonly values: Float64Array,
    private readonly settings: Settings = DEFAULT_SETTINGS,
    private readonly interval: Interval = [basis.nodes[0], basis.nodes[basis.nodes.length - 1]],
  ) {
    const { guard, algorithm } = settings;
    this.data = guard ? reduceValues(values) : { offset: 0, scale: 1, reduced: values };
    const hasChoice = algorithm === "auto" && basis.degree !== undefined;
    const limit = hasChoice ? LEBESGUE_LIMIT : Number.MAX_VALUE;
    this.terms = guard && algorithm !== "first" ? packTerms(basis, this.data, limit) : undefined;
  }

  at(x: number): number {
    const runner = this.direct ?? this.open(1);
    if (!runner) return this.guardedAt(x);
    runner.points[0] = x;
    return runner.run(1) === 0 ? runner.values[0] : this.guardedAt(x);
  }

  fill(points: Float64Array, out: Float64Array): void {
    const { terms } = this;
    const runner = this.open(points.length);
    if (!terms || !runner) {
      fillPointwise(this, points, out);
      return;
    }
    const grouped =
      terms.count > CACHED_NODES ? groupPoints(points, terms.start, terms.end) : undefined;
    if (!grouped) {
      this.runChunks(runner, terms, points, out);
      return;
    }
    const { points: results, places } = grouped;
    this.runChunks(runner, terms, grouped.points, results);
    for (let rank = 0; rank < places.length; rank++) out[places[rank]] = results[rank];
  }

  derivativeAt(x: number, order: number): number {
    const { basis } = this;
    if (!Number.isFinite(x)) return NaN;
    if (isPolynomial(basis) && order >= basis.nodes.length) return 0;
    return evaluateDerivative(basis, this.data, this.settings, {
      x,
      order,
      isInside: this.holds(x),
    });
  }

  /** The route depends on the sizes alone, so equal calls give equal bits. */
  open(pointCount: number): Runner | undefined {
    const { terms } = this;
    if (!terms) return undefined;
    const start = (plan: Plan): Runner => simdRunner(plan) ?? twinRunner(plan);
    if (terms.count < MULTIPOLE_NODES || pointCount < MULTIPOLE_POINTS) {
      return (this.direct ??= start(directPlan(terms)));
    }
    return (this.multipole ??= start(multipolePlan(terms)));
  }

  private runChunks(runner: Runner, terms: Terms, points: Float64Array, out: Float64Array): void {
    const { values, lebesgue } = runner;
    let spent = 0;
    for (let first = 0; first < points.length; first += CHUNK) {
      const count = Math.min(CHUNK, points.length - first);
      runner.points.set(points.subarray(first, first + count));
      const doubtful = runner.run(count);
      for (let index = 0; doubtful > 0 && index < count; index++) {
        if (lebesgue[index] <= terms.lebesgueLimit) continue;
        if (lebesgue[index] < Infinity) {
          if (spent >= (lebesgue[index] > RESCUE_LEBESGUE ? RESCUE_TERMS : POLISHING_TERMS)) {
            continue;
          }
          spent += terms.count;
        }
        values[index] = this.guardedAt(runner.points[index]);
      }
      out.set(values.subarray(0, count), first);
    }
  }

  private holds(x: number): boolean {
    return x >= this.interval[0] && x <= this.interval[1];
  }

  private guardedAt(x: number): number {
    const { basis } = this;
    if (!Number.isFinite(x)) return NaN;
    const nearest = nearestIndex(basis.nodes, x);
    if (x === basis.nodes[nearest]) return this.values[nearest];
    return evaluateForm(basis, this.data, this.settings, { x, nearest, isInside: this.holds(x) });
  }
}
