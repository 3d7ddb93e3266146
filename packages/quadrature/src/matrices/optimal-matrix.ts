import {
  BarykitError,
  checkInteger,
  checkInterval,
  checkNumber,
  checkOptions,
  type Interval,
} from "@barykit/core";
import { gaussGegenbauer } from "@barykit/nodes";
import { CardinalBasis } from "../basis/cardinal.js";
import { checkLimits } from "../basis/grid.js";
import {
  checkWork,
  conditionWarnings,
  fillRow,
  HIGHEST_ORDER,
  MOST_COLUMNS,
  repeatedRule,
  type IntegrationMatrix,
} from "./integration-matrix.js";
import { optimalLambda, REFINEMENTS, SCAN_STEPS } from "./optimal-parameter.js";

export interface OptimalMatrixOptions {
  /** The upper limits, one for each row: by default the Gauss–Legendre points. */
  readonly at?: ArrayLike<number>;
  /** By default [−1, 1]. Integrals start at its left end. */
  readonly interval?: Interval;
  /** How many times to integrate: by default once. */
  readonly order?: number;
  /** The end of the search for λ, from 1 to 2, which is the default. */
  readonly highestLambda?: number;
  /** With more columns than this, by default 21, every row takes λ = 1/2 without a search. */
  readonly searchUpTo?: number;
}

/** An integration matrix whose rows each have their own sample points. */
export interface OptimalMatrix extends IntegrationMatrix {
  /** Laid out like `data`: integral i is Σ data[k] f(nodes[k]) over the entries k of row i. */
  readonly nodes: Float64Array;
  /** The Gegenbauer parameter of each row. */
  readonly lambdas: Float64Array;
}

/** The paper's m_max = 20: beyond it the plain matrix is at rounding level on smooth functions. */
const SEARCH_UP_TO = 21;

/**
 * Elgindy's optimal barycentric Gegenbauer integration matrix, with `count` columns. Each row
 * samples at the Gegenbauer points whose leading error term is least for its upper limit.
 *
 * It needs new samples for every row, and is seldom more accurate than `integrationMatrix`.
 */
export function optimalIntegrationMatrix(
  count: number,
  options: OptimalMatrixOptions = {},
): OptimalMatrix {
  checkOptions(options, ["at", "interval", "order", "highestLambda", "searchUpTo"]);
  const columns = checkInteger("count", count, 1, MOST_COLUMNS);
  const interval = checkInterval("interval", options.interval ?? [-1, 1]);
  const order = checkInteger("order", options.order ?? 1, 1, HIGHEST_ORDER);
  const isSearched = columns <= checkInteger("searchUpTo", options.searchUpTo ?? SEARCH_UP_TO, 0);
  const highest = checkNumber("highestLambda", options.highestLambda ?? 2);
  if (highest < 1 || highest > 2) {
    throw new BarykitError(
      "invalid-argument",
      `highestLambda is ${highest}. Give one from 1 to 2.`,
    );
  }
  const legendre = gaussGegenbauer(columns, { lambda: 0.5, interval }).nodes;
  const limits = checkLimits(options.at ?? legendre, interval);
  const rows = limits.length;
  checkWork(
    rows,
    columns,
    ((columns + order) / 2) * (isSearched ? SCAN_STEPS + 2 * REFINEMENTS : 1),
  );

  const [from, end] = interval;
  const rule = repeatedRule(columns + 1, order);
  const lambdas = limits.map((to) =>
    isSearched ? optimalLambda(columns, 2 * ((to - from) / (end - from)) - 1, rule, highest) : 0.5,
  );
  const plain = new CardinalBasis(legendre);
  const data = new Float64Array(rows * columns);
  const nodes = new Float64Array(rows * columns);
  let magnification = 0;
  lambdas.forEach((lambda, index) => {
    const basis =
      lambda === 0.5
        ? plain
        : new CardinalBasis(gaussGegenbauer(columns, { lambda, interval }).nodes);
    nodes.set(basis.nodes, index * columns);
    const row = data.subarray(index * columns, (index + 1) * columns);
    magnification = Math.max(
      magnification,
      fillRow(row, basis, rule, { from, to: limits[index], order }),
    );
  });
  return { rows, columns, data, nodes, lambdas, warnings: conditionWarnings(magnification) };
}
