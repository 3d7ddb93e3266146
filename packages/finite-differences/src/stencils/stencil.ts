import {
  BarykitError,
  checkArray,
  checkChoice,
  checkInteger,
  checkNumber,
  checkOptions,
  copyFinite,
  sortedPositions,
} from "@barykit/core";
import { overflow } from "../input/nodes.js";
import { readSettings, type StencilOptions } from "../input/settings.js";
import { StencilRows } from "./rows.js";

/** The factorial of any higher order overflows. */
const HIGHEST_ORDER = 170;
const MOST_STENCIL_NODES = 1_000_000;
/** Such a matrix takes 200 MB. */
const MOST_MATRIX_NODES = 5000;
/** The most series coefficients that one call may compute: a few seconds. */
const MOST_STEPS = 2e8;

/** A dense matrix. Entry (i, j) is `data[i * columns + j]`. */
export interface DifferentiationMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

interface Sorted extends Required<StencilOptions> {
  readonly ascending: Float64Array;
  /** Where each of the ascending nodes was given. */
  readonly positions: Uint32Array;
}

function readNodes(nodes: ArrayLike<number>, options: StencilOptions, limit: number): Sorted {
  const count = checkInteger("The number of nodes", checkArray("nodes", nodes), 1, limit);
  const given = copyFinite("nodes", nodes);
  const positions = sortedPositions("nodes", given);
  const ascending = given.map((_, rank) => given[positions[rank]]);
  return { ascending, positions, ...readSettings(options, count, HIGHEST_ORDER) };
}

function checkRowCount({ ascending, order }: Sorted, rows: number): void {
  if (rows * ascending.length * (order + 1) <= MOST_STEPS) return;
  const message = `${rows} stencils of order ${order} on ${ascending.length} nodes are past the work limit. Use fewer nodes, or differentiate().`;
  throw new BarykitError("too-large", message);
}

/** Copies a row of weights to `target`, in the order in which the nodes were given. */
function scatter(row: Float64Array, positions: Uint32Array, target: Float64Array): Float64Array {
  for (let rank = 0; rank < row.length; rank++) {
    if (!Number.isFinite(row[rank])) throw overflow("The weights");
    target[positions[rank]] = row[rank];
  }
  return target;
}

/** Adds the weights of R⁽ᵏ⁾(x) to `row`: the nodal stencils, mixed as interpolation would. */
function addInterpolated(sorted: Sorted, x: number, row: Float64Array): void {
  const { ascending, degree, order } = sorted;
  checkRowCount(sorted, row.length);
  const shares = new Float64Array(row.length);
  new StencilRows(ascending, degree, 0).write(x, shares);
  const rows = new StencilRows(ascending, degree, order);
  const nodal = new Float64Array(row.length);
  shares.forEach((share, rank) => {
    if (share === 0) return;
    rows.write(ascending[rank], nodal);
    for (let index = 0; index < row.length; index++) row[index] += share * nodal[index];
  });
}

/**
 * The weights c of the difference formula f⁽ᵏ⁾(at) ≈ Σ cⱼ f(nodes[j]), for distinct nodes in any
 * order. Takes O(nk) time after the O(nd) barycentric weights.
 *
 * Between nodes, `between: "derivative"` (the default) differentiates the interpolant there.
 * `"interpolated"` interpolates the derivatives at the nodes, Klein and Berrut's R⁽ᵏ⁾, in O(n²k).
 *
 * @example
 * stencil([-1, 0, 1], 0, { order: 2 }); // 1, −2, 1
 */
export function stencil(
  nodes: ArrayLike<number>,
  at: number,
  options: StencilOptions & { readonly between?: "derivative" | "interpolated" } = {},
): Float64Array {
  checkOptions(options, ["order", "degree", "between"]);
  const { between = "derivative" } = options;
  checkChoice("between", between, ["derivative", "interpolated"]);
  const sorted = readNodes(nodes, options, MOST_STENCIL_NODES);
  const { ascending, positions, degree, order } = sorted;
  checkNumber("at", at);
  const row = new Float64Array(ascending.length);
  if (between === "interpolated") addInterpolated(sorted, at, row);
  else new StencilRows(ascending, degree, order).write(at, row);
  return scatter(row, positions, new Float64Array(row.length));
}

/**
 * The matrix whose row i is `stencil(nodes, nodes[i], options)`, in O(n²k) time.
 * For a rational interpolant the matrix of order 2 is not the square of that of order 1.
 */
export function differentiationMatrix(
  nodes: ArrayLike<number>,
  options: StencilOptions = {},
): DifferentiationMatrix {
  checkOptions(options, ["order", "degree"]);
  const sorted = readNodes(nodes, options, MOST_MATRIX_NODES);
  const { ascending, positions, degree, order } = sorted;
  const count = ascending.length;
  checkRowCount(sorted, count);
  const rows = new StencilRows(ascending, degree, order);
  const row = new Float64Array(count);
  const data = new Float64Array(count * count);
  positions.forEach((position, rank) => {
    rows.write(ascending[rank], row);
    scatter(row, positions, data.subarray(position * count));
  });
  return { rows: count, columns: count, data };
}
