// The point sets at which Hermite weights take O(nm²), after Xiang and He, "On fast implementation
// of higher order Hermite-Fejér interpolation".
import {
  checkChoice,
  checkInteger,
  checkInterval,
  checkNumber,
  checkOptions,
  copyFinite,
  timesPowerOfTwo,
  type Interval,
} from "@barykit/core";
import { chebyshevPoints, gaussJacobi } from "@barykit/nodes";
import { MOST_NODES, type Grid } from "../data/grid.js";
import { largestSize } from "../data/scaling.js";
import type { Nodes } from "../types.js";
import { polynomialWeight } from "../weights/polynomial.js";
import { checkOneEach } from "./layout.js";

const FAMILIES = ["gauss", "lobatto"] as const;

/** The zeros of the Jacobi polynomial Pₙ (`"gauss"`), or of (1 − x²) Pₙ₋₂ (`"lobatto"`). */
export interface JacobiFamily {
  readonly family: (typeof FAMILIES)[number];
  readonly alpha: number;
  readonly beta: number;
}

export interface HermiteFejerOptions extends Partial<JacobiFamily> {
  /** [−1, 1] by default. */
  readonly interval?: Interval;
}

/** Ascending nodes that know their family. */
export interface HermiteFejerPoints extends JacobiFamily {
  readonly nodes: Float64Array;
  /** The weights of the polynomial through values alone, up to a common factor. */
  readonly barycentricWeights: Float64Array;
  /** From each node to the nearer end, with the digits that rounding the node loses. */
  readonly endDistances: Float64Array;
  readonly interval: Interval;
}

/** At these exponents the Lebesgue constant stays small for every multiplicity. */
const STABLE_EXPONENT = { gauss: -0.5, lobatto: 1.5 };

function readFamily({ family = "gauss", alpha, beta }: Partial<JacobiFamily>): JacobiFamily {
  const usual = STABLE_EXPONENT[checkChoice("family", family, FAMILIES)];
  return {
    family,
    alpha: checkNumber("alpha", alpha ?? usual, -1),
    beta: checkNumber("beta", beta ?? usual, -1),
  };
}

type PointSet = Omit<HermiteFejerPoints, keyof JacobiFamily>;

/**
 * The nodes as seen from the start (side 0) or the end (side 1) of the interval. Weights from the
 * rounded nodes would be wrong by n² roundings there.
 */
export function offsetsFromEnd(
  { nodes, endDistances, interval }: Omit<PointSet, "barycentricWeights">,
  side: number,
): Float64Array {
  const [start, end] = interval;
  return endDistances.map((distance, index) => {
    const nearerSide = nodes[index] - start < end - nodes[index] ? 0 : 1;
    const length = nearerSide === side ? distance : end - start - distance;
    return side ? -length : length;
  });
}

function gaussPoints(count: number, { alpha, beta }: JacobiFamily, interval: Interval): PointSet {
  if (alpha !== -0.5 || beta !== -0.5) return gaussJacobi(count, { alpha, beta, interval });
  const { nodes, barycentricWeights } = chebyshevPoints(count, { interval, kind: 1 });
  const endDistances = nodes.map((_, index) => {
    const angle = (Math.PI * (Math.min(index, count - 1 - index) + 0.5)) / count;
    return (interval[1] - interval[0]) * Math.sin(angle / 2) ** 2;
  });
  return { nodes, barycentricWeights, endDistances, interval };
}

function lobattoPoints(count: number, family: JacobiFamily, interval: Interval): PointSet {
  const [start, end] = interval;
  const nodes = new Float64Array(count).fill(start, 0, 1).fill(end, 1);
  const endDistances = new Float64Array(count);
  const set = { nodes, endDistances, interval };
  if (count === 2) return { ...set, barycentricWeights: Float64Array.of(-1, 1) };
  const inner = gaussPoints(count - 2, family, interval);
  nodes.set(inner.nodes, 1);
  endDistances.set(inner.endDistances, 1);

  const weights = new Float64Array(count);
  inner.barycentricWeights.forEach((weight, index) => {
    const share = inner.endDistances[index] / (end - start);
    weights[index + 1] = -weight / (share * (1 - share));
  });
  // Products of O(n) replace the paper's equation (2.28), whose end weights are misprinted.
  for (const side of [0, 1]) {
    const offsets = offsetsFromEnd(set, side);
    const [index, beside] = side ? [count - 1, count - 2] : [0, 1];
    const own = polynomialWeight(offsets, index);
    const other = polynomialWeight(offsets, beside);
    weights[index] = timesPowerOfTwo(
      (weights[beside] * own.mantissa) / other.mantissa,
      own.exponent - other.exponent,
    );
  }
  const largest = largestSize(weights);
  return { ...set, barycentricWeights: weights.map((weight) => weight / largest) };
}

/**
 * Gauss–Jacobi or Jacobi–Lobatto points, on which Hermite interpolants are built in linear time.
 * The default exponents are the stable ones: −½ for `"gauss"`, which gives Chebyshev points of the
 * first kind, and 3/2 for `"lobatto"`.
 */
export function hermiteFejerPoints(
  count: number,
  options: HermiteFejerOptions = {},
): HermiteFejerPoints {
  checkOptions(options, ["family", "alpha", "beta", "interval"]);
  const family = readFamily(options);
  const interval = checkInterval("interval", options.interval ?? [-1, 1]);
  const isLobatto = family.family === "lobatto";
  checkInteger("The number of nodes", count, isLobatto ? 2 : 1, MOST_NODES);
  const { nodes, barycentricWeights, endDistances } = (isLobatto ? lobattoPoints : gaussPoints)(
    count,
    family,
    interval,
  );
  return { nodes, barycentricWeights, endDistances, interval, ...family };
}

/** The point set behind a grid, if `source` is one from `hermiteFejerPoints`. */
export function readJacobiPoints(
  source: Nodes,
  { nodes, order, interval }: Grid,
): HermiteFejerPoints | undefined {
  const set = source as Partial<HermiteFejerPoints>;
  if (set.family === undefined || order) return undefined;
  const read = (name: "barycentricWeights" | "endDistances"): Float64Array => {
    checkOneEach(name, set[name], nodes.length);
    return copyFinite(name, set[name] as Float64Array);
  };
  return {
    nodes,
    barycentricWeights: read("barycentricWeights"),
    endDistances: read("endDistances"),
    interval,
    ...readFamily(set),
  };
}
