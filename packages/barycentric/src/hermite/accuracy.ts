// One evaluation costs O(N), so a Hermite interpolant is probed where it is likely to be worst.
import { sumError, timesPowerOfTwo, type Interval } from "@barykit/core";
import { distance, largestError, SAMPLE_ROUNDING, type Survey } from "../accuracy/errors.js";
import { assessSpline } from "../accuracy/local.js";
import { largestIndices } from "../conditioning/survey.js";
import { nearestIndex } from "../data/search.js";
import { splineCurve } from "../evaluation/spline.js";
import type { HermiteBasis } from "./basis.js";
import type { HermiteCurve } from "./curve.js";
import { multiplicityAt } from "./layout.js";

/** All gaps are probed while that takes no more terms than this; otherwise a few of each kind. */
const PROBING_TERMS = 4e6;
const GAPS_OF_A_KIND = 3;

/** A point between `from` and `to`, which are nodes or ends of the interval. */
interface Probe {
  readonly x: number;
  readonly from: number;
  readonly to: number;
  /** The index of the gap between nodes that holds the point, or lies next to it. */
  readonly gap: number;
}

/** Where Π (x − xₖ)^mₖ peaks, going by the two ends of a gap. */
function peakOf(basis: HermiteBasis, gap: number): number {
  const { nodes } = basis;
  const left = multiplicityAt(basis, gap);
  return (
    nodes[gap] + (nodes[gap + 1] - nodes[gap]) * (left / (left + multiplicityAt(basis, gap + 1)))
  );
}

/** The end gaps, those where that product is largest, and those where the values change most. */
function chooseGaps({ basis, data: { values } }: HermiteCurve): number[] {
  const { nodes, starts, units, weights } = basis;
  const gaps = nodes.subarray(1);
  if (gaps.length * weights.length <= PROBING_TERMS) return [...gaps.keys()];
  const logProduct = (index: number, x: number): number =>
    multiplicityAt(basis, index) * Math.log(Math.abs(x - nodes[index]) / units[index]) -
    Math.log(Math.abs(weights[starts[index]]));
  const products = gaps.map(
    (_, gap) => logProduct(gap, peakOf(basis, gap)) + logProduct(gap + 1, peakOf(basis, gap)),
  );
  const steps = gaps.map((_, gap) => Math.abs(values[gap + 1] - values[gap]));
  const chosen = [products, steps].flatMap((sizes) => largestIndices(sizes, GAPS_OF_A_KIND));
  return [...new Set([0, gaps.length - 1, ...chosen])].sort((a, b) => a - b);
}

function chooseProbes(curve: HermiteCurve, [start, end]: Interval): Probe[] {
  const { nodes } = curve.basis;
  const last = nodes.length - 1;
  const probes = chooseGaps(curve).map((gap) => ({
    x: peakOf(curve.basis, gap),
    from: nodes[gap],
    to: nodes[gap + 1],
    gap,
  }));
  if (start < nodes[0]) probes.unshift({ x: start, from: start, to: nodes[0], gap: 0 });
  if (end > nodes[last]) probes.push({ x: end, from: nodes[last], to: end, gap: last - 1 });
  return probes;
}

/** What rounding can do at a point, in the units of the curve's data. */
function inspect(
  curve: HermiteCurve,
  x: number,
): { lebesgue: number; rounding: number; nodal: number } {
  const { nodes, starts, units, weights } = curve.basis;
  const { values, changes } = curve.data;
  const nearest = nearestIndex(nodes, x);
  let weightSize = 0;
  let dataSize = 0;
  for (let index = 0; index < nodes.length; index++) {
    if (index === nearest) continue;
    const ratio = Math.abs(units[index] / (x - nodes[index]));
    let weight = 0;
    let change = 0;
    for (let entry = starts[index]; entry < starts[index + 1]; entry++) {
      weight = (weight + Math.abs(weights[entry])) * ratio;
      change = (change + Math.abs(changes[entry])) * ratio;
    }
    weightSize += weight;
    dataSize += weight * (Math.abs(values[index]) + Math.abs(values[nearest])) + change;
  }
  const offset = Math.abs(x - nodes[nearest]) / units[nearest];
  let power = 1;
  for (let entry = starts[nearest + 1] - 1; entry >= starts[nearest]; entry--) {
    weightSize = weightSize * offset + Math.abs(weights[entry]);
    dataSize =
      dataSize * offset + Math.abs(changes[entry]) + Math.abs(weights[entry] * values[nearest]);
    power *= offset;
  }
  const { mantissa, exponent } = curve.productDenominator(x, nearest);
  const divide = (size: number): number => timesPowerOfTwo(size / Math.abs(mantissa), -exponent);
  return {
    lebesgue: divide(weightSize),
    rounding: SAMPLE_ROUNDING * divide(dataSize),
    nodal: divide(power),
  };
}

/**
 * The two highest coefficients of the polynomial, with the span as the unit of x. Without a node's
 * highest derivative it would change by such a coefficient times Π (x − xⱼ)^mⱼ / (x − xₖ).
 */
function highestTerms({ basis, data }: HermiteCurve): number {
  const { nodes, starts, units, weights } = basis;
  const span = nodes[nodes.length - 1] - nodes[0];
  const base = data.values[nodes.length >> 1];
  let leading = 0;
  let subleading = 0;
  // Plain sums of a million terms would round to more than their terms do.
  let leadingLost = 0;
  let subleadingLost = 0;
  let size = 0;
  for (let index = 0; index < nodes.length; index++) {
    const top = starts[index + 1] - 1;
    const unit = units[index] / span;
    const value = data.values[index] - base;
    const residue = (value * weights[top] + data.changes[top]) * unit;
    const next =
      top > starts[index] ? (value * weights[top - 1] + data.changes[top - 1]) * unit : 0;
    const moment = residue * (2 * ((nodes[index] - nodes[0]) / span) - 1) + 2 * unit * next;
    leadingLost += sumError(leading, residue, leading + residue);
    leading += residue;
    subleadingLost += sumError(subleading, moment, subleading + moment);
    subleading += moment;
    size +=
      Math.abs(residue) +
      Math.abs(data.values[index] * weights[top] * unit) +
      Math.abs(2 * unit * next);
  }
  const tail = Math.abs(leading + leadingLost) + Math.abs(subleading + subleadingLost);
  // What rounding alone explains is counted where the Lebesgue function magnifies it.
  return Math.max(tail - SAMPLE_ROUNDING * size, 0);
}

/** The error that is not rounding, at a probe where the reciprocal of the denominator is `nodal`. */
type Truncation = (probe: Probe, nodal: number) => number;

function truncationOfData(curve: HermiteCurve): Truncation {
  const { basis, data } = curve;
  const { nodes } = basis;
  const tail = highestTerms(curve);
  return ({ x, gap }, nodal) => {
    // A kink can act from as near as 1/m of a gap's length, and a singularity at an end from nearer.
    const multiplicity = Math.max(multiplicityAt(basis, gap), multiplicityAt(basis, gap + 1));
    const isBeyond = x < nodes[0] || x > nodes[nodes.length - 1];
    const closeness = isBeyond ? 2 * multiplicity : multiplicity;
    const gapsInSpan = (nodes[nodes.length - 1] - nodes[0]) / (nodes[gap + 1] - nodes[gap]);
    return tail && timesPowerOfTwo(2 * closeness * gapsInSpan * tail * nodal, data.exponent);
  };
}

/** Zero slopes say nothing of the function, so the steps that they make are measured against a spline. */
function truncationOfFlats(curve: HermiteCurve, values: Float64Array): Truncation {
  const { nodes } = curve.basis;
  const spline = splineCurve(nodes, values);
  const splineError = largestError(nodes, assessSpline(nodes, values), 0) / 2;
  return ({ x, from, to }) => {
    const points = x === from || x === to ? [x] : [from + (to - from) / 4, to - (to - from) / 4];
    return (
      splineError + Math.max(...points.map((point) => distance(curve.at(point), spline.at(point))))
    );
  };
}

/** `flatValues` are the values of an interpolant whose derivatives were set to zero, not measured. */
export function surveyHermite(
  curve: HermiteCurve,
  interval: Interval,
  flatValues?: Float64Array,
): Survey {
  const { nodes, weights } = curve.basis;
  if (nodes.length < 2 || (flatValues ?? weights).length < 3) {
    return {
      nodes,
      atNodes: new Float64Array(nodes.length),
      inGaps: new Float64Array(nodes.length - 1),
      lebesgue: 1,
    };
  }
  const truncation = flatValues ? truncationOfFlats(curve, flatValues) : truncationOfData(curve);
  const stations = [interval[0]];
  const inGaps: number[] = [];
  let worst = 1;
  for (const probe of chooseProbes(curve, interval)) {
    const { lebesgue, rounding, nodal } = inspect(curve, probe.x);
    const error = truncation(probe, nodal) + timesPowerOfTwo(rounding, curve.data.exponent);
    worst = Math.max(worst, lebesgue);
    // The probe splits its gap, as the error of a derivative varies faster than with values alone.
    for (const station of [probe.from, probe.x, probe.to]) {
      if (station <= stations[stations.length - 1]) continue;
      stations.push(station);
      inGaps.push(station === probe.from ? 0 : error);
    }
  }
  return {
    nodes: Float64Array.from(stations),
    atNodes: new Float64Array(stations.length),
    inGaps: Float64Array.from(inGaps),
    lebesgue: worst,
  };
}
