// After Elgindy, "High-order, stable, and efficient pseudospectral method using barycentric
// Gegenbauer quadratures". His (3.9) interpolates (x − t)^(q−1) f(t) and so loses q − 1 degrees;
// here that factor stays inside the Gauss sum.
import {
  BarykitError,
  checkArray,
  checkInteger,
  checkInterval,
  checkOptions,
  copyFinite,
  type Interval,
  type Warning,
} from "@barykit/core";
import { CardinalBasis } from "../basis/cardinal.js";
import { unitGauss, type UnitRule } from "../basis/gauss.js";
import { checkLimit, checkLimits } from "../basis/grid.js";
import { checkWeights } from "../rational/weights.js";

/** A matrix stored row by row: entry (i, j) is `data[i * columns + j]`. */
export interface IntegrationMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
  readonly warnings: readonly Warning[];
}

export interface IntegrationMatrixOptions {
  /** The upper limits, one for each row: by default the nodes. */
  readonly at?: ArrayLike<number>;
  /** The lower limit: by default the start of the interval. */
  readonly from?: number;
  /** How many times to integrate: by default once. */
  readonly order?: number;
  /** By default the interval of the point set, or else the span of the nodes. */
  readonly interval?: Interval;
}

export const MOST_COLUMNS = 10_000;
/** Beyond this 1/(order − 1)! is below the range of doubles. */
export const HIGHEST_ORDER = 170;
/** The most values of basis functions that one matrix may take: several seconds. */
const MOST_STEPS = 2e9;
/** 400 MB. */
const MOST_ENTRIES = 5e7;
/** Past this factor, half the digits of exact samples are lost. */
const ILL_CONDITIONED = 1e8;

/** The Gauss rule that is exact for a basis of `columns` functions, integrated `order` times. */
export function repeatedRule(columns: number, order: number): UnitRule {
  const { nodes, weights } = unitGauss(Math.ceil((columns + order - 1) / 2));
  // Cauchy's formula, scaled so that the weights sum to 1.
  return {
    nodes,
    weights: weights.map((weight, k) => order * weight * (1 - nodes[k]) ** (order - 1)),
  };
}

export function checkWork(rows: number, columns: number, passes: number): void {
  if (rows * columns <= MOST_ENTRIES && rows * columns * passes <= MOST_STEPS) return;
  const message = `A ${rows} × ${columns} integration matrix is past the limit. Use fewer nodes or upper limits, or split the interval.`;
  throw new BarykitError("too-large", message);
}

/** Writes one row, and returns the factor by which it can magnify errors in the samples. */
export function fillRow(
  row: Float64Array,
  basis: CardinalBasis,
  { nodes, weights }: UnitRule,
  { from, to, order }: { from: number; to: number; order: number },
): number {
  if (from === to) return 0;
  for (let point = 0; point < nodes.length; point++) {
    basis.accumulate(from, (to - from) * nodes[point], weights[point], row);
  }
  let volume = 1;
  for (let k = 1; k <= order; k++) volume *= (to - from) / k;
  if (!Number.isFinite(volume)) {
    throw new BarykitError(
      "not-finite",
      "The integrals are too large for doubles. Use larger units.",
    );
  }
  let magnification = 0;
  let total = 0;
  for (const entry of row) {
    magnification += Math.abs(entry);
    total += entry;
  }
  // The entries share a rounding error that grows with n, and their sum, which is 1, shows it.
  const factor = magnification < row.length ? volume / total : volume;
  for (let column = 0; column < row.length; column++) row[column] *= factor;
  checkWeights(row);
  return magnification;
}

export function conditionWarnings(magnification: number): Warning[] {
  if (magnification <= ILL_CONDITIONED) return [];
  const message = `These nodes magnify errors in the samples ${magnification.toExponential(0)} times. Use Gauss–Legendre or Chebyshev points, or integrateSamples.`;
  return [{ code: "ill-conditioned", message }];
}

/**
 * The matrix that takes samples at the nodes to integrals of the polynomial through them: row i
 * integrates `order` times from `from` to `at[i]`, exactly. Takes O(n²) time a row.
 *
 * @param nodes A rule from `@barykit/nodes`, or distinct points in any order.
 * @example
 * integrationMatrix(gaussGegenbauer(11, { lambda: 1 })); // 11 × 11, from −1 to each node
 * integrationMatrix(gaussGegenbauer(11, { lambda: 1 }), { at: [1] }); // the end row
 */
export function integrationMatrix(
  nodes: ArrayLike<number> | { readonly nodes: ArrayLike<number>; readonly interval?: Interval },
  options: IntegrationMatrixOptions = {},
): IntegrationMatrix {
  checkOptions(options, ["at", "from", "order", "interval"]);
  const set = typeof nodes === "object" && nodes && "nodes" in nodes ? nodes : { nodes };
  const columns = checkInteger(
    "The number of nodes",
    checkArray("nodes", set.nodes),
    1,
    MOST_COLUMNS,
  );
  const points = copyFinite("nodes", set.nodes);
  const span = [Math.min(...points), Math.max(...points)];
  const interval = checkInterval("interval", options.interval ?? set.interval ?? span);
  points.forEach((node, index) => checkLimit(`nodes[${index}]`, node, interval));
  const from = checkLimit("from", options.from ?? interval[0], interval);
  const order = checkInteger("order", options.order ?? 1, 1, HIGHEST_ORDER);
  const limits = checkLimits(options.at ?? points, interval);
  checkWork(limits.length, columns, (columns + order) / 2);

  const basis = new CardinalBasis(points);
  const rule = repeatedRule(columns, order);
  const data = new Float64Array(limits.length * columns);
  let magnification = 0;
  limits.forEach((to, index) => {
    const row = data.subarray(index * columns, (index + 1) * columns);
    magnification = Math.max(magnification, fillRow(row, basis, rule, { from, to, order }));
  });
  return { rows: limits.length, columns, data, warnings: conditionWarnings(magnification) };
}
