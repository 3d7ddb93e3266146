import { BarykitError, checkArray, checkInteger, checkOptions } from "@barykit/core";
import { chooseDegree, surveyOfCandidates } from "./accuracy/selection.js";
import { Survey } from "./accuracy/survey.js";
import { doubts, tooFewPoints, withVerdict, type Verdict } from "./accuracy/verdict.js";
import { overflow } from "./input/nodes.js";
import { readDegree, readOrder } from "./input/settings.js";
import { checkFinite, lineOf, MOST_SAMPLES, readAxis, type Axis } from "./records/line.js";
import { HIGHEST_DEGREE, HIGHEST_ORDER, Sweep } from "./records/sweep.js";

/** The estimate takes a pass for each pair of differentiated axes. */
const MOST_AXES = 8;
/** About how many lines of each axis have a say in the choice of its degree. */
const PROBED_LINES = 32;

/** The options of `partialDerivative`. */
export interface PartialDerivativeOptions {
  /** The order along each axis: `[1, 0]` is ∂/∂x, and `[1, 1]` is ∂²/∂x∂y. */
  readonly orders: readonly number[];
  /** The degree along every differentiated axis. Omitted, it is chosen for each. */
  readonly degree?: number;
}

/** A partial derivative on a tensor grid. */
export interface PartialDerivative extends Verdict {
  /** Laid out like the samples. */
  readonly values: Float64Array;
  /** The degree along each axis, and 0 where the order is 0. */
  readonly degrees: readonly number[];
  readonly method: string;
}

interface Direction {
  readonly axis: Axis;
  readonly order: number;
  /** The distance in the values from one node of the axis to the next. */
  readonly step: number;
}

type Pass = Direction & { degree: number };

function readDirections(
  axes: readonly ArrayLike<number>[],
  total: number,
  orders: readonly number[],
): Direction[] {
  const dimension = checkInteger("The number of axes", checkArray("axes", axes), 1, MOST_AXES);
  const counts = Array.from(axes, (nodes, index) => checkArray(`axes[${index}]`, nodes));
  if (checkArray("orders", orders) !== dimension) {
    const message = `orders has ${orders.length} entries for ${dimension} axes. Give one for each.`;
    throw new BarykitError("length-mismatch", message);
  }
  if (counts.reduce((product, count) => product * count) !== total) {
    const message = `The grid has ${counts.join(" × ")} points, but there are ${total} values. Give one flat array, with the last axis running fastest.`;
    throw new BarykitError("length-mismatch", message);
  }
  let step = total;
  return counts.map((count, index) => ({
    axis: readAxis(`axes[${index}]`, axes[index], count),
    order: readOrder(orders[index] ?? null, count, HIGHEST_ORDER, `orders[${index}]`),
    step: (step /= count),
  }));
}

/** Calls `visit` with the offset of each line along an axis, or of about `most` of them. */
function forEachLine(
  { axis, step }: Direction,
  total: number,
  visit: (offset: number) => void,
  most = Infinity,
): void {
  const lines = total / axis.count;
  for (let taken = 0; taken < Math.min(lines, most); taken++) {
    // Multiples of the golden ratio spread over the other axes without falling in step with any.
    const line = lines <= most ? taken : Math.floor(((taken * 0.6180339887) % 1) * lines);
    visit(Math.floor(line / step) * step * axis.count + (line % step));
  }
}

function degreeAlong(direction: Direction, values: ArrayLike<number>, given?: number): number {
  const { axis, order, step } = direction;
  if (order === 0) return 0;
  if (given !== undefined) return readDegree(given, order, axis.count, HIGHEST_DEGREE);
  const survey = surveyOfCandidates(order, axis.count);
  const probe = (offset: number): void => survey.addProbes(lineOf(axis, values, offset, step));
  forEachLine(direction, values.length, probe, PROBED_LINES);
  return chooseDegree(survey);
}

function applyPass(values: ArrayLike<number>, pass: Pass): Float64Array {
  const { axis, order, degree, step } = pass;
  const sweep = new Sweep(axis, order, degree);
  const out = new Float64Array(values.length);
  forEachLine(pass, values.length, (offset) => {
    const isFinite = sweep.atNodes(lineOf(axis, values, offset, step), out, offset, step);
    if (!isFinite) throw overflow("The derivative");
  });
  return out;
}

/** The values differentiated along every axis but that of `pass`. */
function applyOthers(
  values: ArrayLike<number>,
  passes: readonly Pass[],
  pass: Pass,
): ArrayLike<number> {
  return passes.filter((other) => other !== pass).reduce(applyPass, values);
}

/** The passes commute, so the error of each is measured as if it came last. */
function judge(values: ArrayLike<number>, passes: readonly Pass[], result: Float64Array): Verdict {
  let errorEstimate = 0;
  for (const pass of passes) {
    const { axis, order, degree, step } = pass;
    if (axis.count === order + 1) {
      return { errorEstimate: Infinity, warnings: [tooFewPoints(order)] };
    }
    const data = applyOthers(values, passes, pass);
    const survey = new Survey(order, degree, degree, axis.count);
    forEachLine(pass, values.length, (offset) => survey.addNodes(lineOf(axis, data, offset, step)));
    errorEstimate += survey.errors[degree];
  }
  return { errorEstimate, warnings: doubts(errorEstimate, result, values, passes) };
}

/**
 * A partial derivative of samples on a tensor grid, by `differentiate` along each axis.
 * The last axis runs fastest: f(x[i], y[j]) is `values[i * y.length + j]`.
 *
 * @example
 * partialDerivative([[0, 1], [0, 2]], [0, 0, 0, 2], { orders: [1, 1] }).values; // 1, 1, 1, 1
 */
export function partialDerivative(
  axes: readonly ArrayLike<number>[],
  values: ArrayLike<number>,
  options: PartialDerivativeOptions,
): PartialDerivative {
  checkOptions(options, ["orders", "degree"]);
  const total = checkInteger("The number of values", checkArray("values", values), 1, MOST_SAMPLES);
  const directions = readDirections(axes, total, options.orders);
  checkFinite("values", values);
  const plan = directions.map((direction) => ({
    ...direction,
    degree: degreeAlong(direction, values, options.degree),
  }));
  const passes = plan.filter(({ order }) => order > 0);
  if (passes.length === 0) {
    const message = "orders are all 0. Give a positive order for at least one axis.";
    throw new BarykitError("invalid-argument", message);
  }
  // The other passes magnify noise, which may call for a lower degree than the samples did.
  if (passes.length > 1 && options.degree === undefined) {
    for (const pass of passes) pass.degree = degreeAlong(pass, applyOthers(values, passes, pass));
  }
  const degrees = plan.map(({ degree }) => degree);
  const result = passes.slice(1).reduce(applyPass, applyPass(values, passes[0]));
  const fields = { values: result, degrees, method: "local-differences" };
  return withVerdict(fields, [values, ...Array.from(axes)], () => judge(values, passes, result));
}
