// The global rule (5)–(6) and the composite rule (7)–(8) of Hosseini, "A quadrature method for
// Volterra integral equations of the first kind".
import { BarykitError, checkInteger, checkOptions } from "@barykit/core";
import {
  checkDegree,
  evenGrid,
  MOST_SAMPLES,
  readGrid,
  readRange,
  sliceNodes,
  unsorted,
} from "../basis/grid.js";
import { RationalIntegrator } from "./integrator.js";

/** The weights of one rational interpolant take O(n²) time: several seconds at this size. */
export const MOST_RATIONAL_NODES = 4001;
/** The highest degree whose weights on an even grid are all positive. */
export const DEFAULT_DEGREE = 4;
/** A panel is this much longer than the degree by default. An odd excess gains one order. */
export const PANEL_EXCESS = 3;

export interface RationalWeightOptions {
  /** The Floater–Hormann degree: by default 4, or the most that the nodes allow. */
  readonly degree?: number;
  /** The lower limit: by default the smallest node. */
  readonly from?: number;
  /** The upper limit: by default the largest node. */
  readonly to?: number;
}

export interface CompositeWeightOptions {
  /** The steps in one panel: by default the degree plus 3, or all of them if they are fewer. */
  readonly panel?: number;
  /** The Floater–Hormann degree: by default 4, or the most that a panel allows. */
  readonly degree?: number;
}

/** Refuses weights that have overflowed. */
export function checkWeights(weights: Float64Array): Float64Array {
  if (weights.every(Number.isFinite)) return weights;
  const message = "The weights on these nodes are too large for doubles. Use a lower degree.";
  throw new BarykitError("weights-out-of-range", message);
}

/**
 * The integrals of the Floater–Hormann cardinal functions, one for each node in the order given,
 * accurate to rounding on any grid. Takes O(n²) time.
 *
 * @example
 * rationalWeights([0, 1, 2], { degree: 2 }); // Simpson's rule: 1/3, 4/3, 1/3
 */
export function rationalWeights(
  nodes: ArrayLike<number>,
  options: RationalWeightOptions = {},
): Float64Array {
  checkOptions(options, ["degree", "from", "to"]);
  const grid = readGrid(nodes, MOST_RATIONAL_NODES);
  const { count } = grid;
  const degree = checkDegree(options.degree ?? Math.min(DEFAULT_DEGREE, count - 1), count);
  const { low, high, sign } = readRange(grid, options);
  const weights = new RationalIntegrator(sliceNodes(grid), degree).weights(low, high);
  return checkWeights(unsorted(weights, grid.order)).map((weight) => sign * weight);
}

/** Bounds the cache at a few megabytes, far more than a solver's handful of panels. */
const MOST_KEPT_PANELS = 512;
const panels = /* @__PURE__ */ new Map<string, Float64Array>();

/** The weights of one panel of unit steps. They are shared: read them only. */
function panelWeights(steps: number, degree: number): Float64Array {
  const key = `${steps} ${degree}`;
  const known = panels.get(key);
  if (known) return known;
  const computed = rationalWeights(sliceNodes(evenGrid(1, steps + 1)), { degree });
  const symmetric = computed.map((weight, index) => (weight + computed[steps - index]) / 2);
  if (panels.size === MOST_KEPT_PANELS) panels.clear();
  panels.set(key, symmetric);
  return symmetric;
}

/** The longest panel, chosen so that a last one of twice the length is within the limit. */
export const LONGEST_PANEL = 2000;

/**
 * The `steps` + 1 weights of the composite barycentric rational rule for unit spacing: panels of
 * `panel` steps, then a last one of `panel` to 2 × `panel` − 1. Its order is `degree` + 2 if
 * `panel` − `degree` is odd, and one less otherwise. Panels are cached; the array is the caller's.
 */
export function compositeWeights(
  steps: number,
  options: CompositeWeightOptions = {},
): Float64Array {
  checkOptions(options, ["panel", "degree"]);
  checkInteger("steps", steps, 1, MOST_SAMPLES);
  const wanted = checkInteger("degree", options.degree ?? DEFAULT_DEGREE, 0);
  const usual = Math.min(steps, wanted + PANEL_EXCESS);
  const panel = checkInteger("panel", options.panel ?? usual, 1, LONGEST_PANEL);
  if (panel > steps) {
    const message = `panel is ${panel}, but there are only ${steps} steps. Shorten it, or leave it out.`;
    throw new BarykitError("invalid-argument", message);
  }
  const degree = checkDegree(options.degree ?? Math.min(wanted, panel), panel + 1);

  const weights = new Float64Array(steps + 1);
  const lastStart = steps - panel - (steps % panel);
  const last = panelWeights(steps - lastStart, degree);
  const whole = lastStart > 0 ? panelWeights(panel, degree) : last;
  weights.set(last, lastStart);
  for (let start = 0; start < lastStart; start += panel) {
    for (let index = 0; index <= panel; index++) weights[start + index] += whole[index];
  }
  return weights;
}
