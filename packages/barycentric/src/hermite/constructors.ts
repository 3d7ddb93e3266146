import { BarykitError, checkInteger, checkOptions, toScaled } from "@barykit/core";
import { readGrid } from "../data/grid.js";
import { readTable } from "../data/table.js";
import type { Nodes, Samples } from "../types.js";
import { OsculatingInterpolant, type HermiteInterpolant } from "./interpolant.js";
import {
  checkOneEach,
  HIGHEST_MULTIPLICITY,
  layOut,
  multiplicityAt,
  readConditions,
  unitExponent,
  type Derivatives,
} from "./layout.js";
import { readJacobiPoints } from "./points.js";
import { weightFactors } from "./weights.js";

/**
 * The polynomial that matches `[f, f′, f″, …]` at each node, where the lists may differ in length.
 * On `hermiteFejerPoints`, with lists of one length, it is built in linear time.
 *
 * @example
 * hermiteInterpolant([0, 1], [[0, 0], [1, 3]]).evaluate(0.5); // 0.125, as x³
 */
export function hermiteInterpolant(nodes: Nodes, data: Samples<Derivatives>): HermiteInterpolant {
  const grid = readGrid(nodes);
  const points = readJacobiPoints(nodes, grid);
  return new OsculatingInterpolant({
    method: "hermite",
    grid,
    points,
    ...readConditions(grid, data),
  });
}

/**
 * Fejér's polynomial through the values, with zero slope at every node. A `multiplicity` above 2
 * sets higher derivatives to zero as well. At the default `hermiteFejerPoints` it converges for every
 * continuous function, though slowly, and with multiplicity 2 it never overshoots.
 */
export function hermiteFejer(
  nodes: Nodes,
  values: Samples<number>,
  options: { readonly multiplicity?: number } = {},
): HermiteInterpolant {
  checkOptions(options, ["multiplicity"]);
  const multiplicity = checkInteger(
    "multiplicity",
    options.multiplicity ?? 2,
    2,
    HIGHEST_MULTIPLICITY,
  );
  const grid = readGrid(nodes);
  const layout = layOut(grid, () => multiplicity);
  const { shape, columns } = readTable(grid, values);
  if (shape !== "real") {
    const message = `hermiteFejer takes one real value for each node, but these are ${shape} values. To give derivatives, use hermiteInterpolant.`;
    throw new BarykitError("invalid-argument", message);
  }
  const derivatives = new Float64Array(grid.nodes.length * multiplicity);
  columns[0].forEach((value, index) => (derivatives[index * multiplicity] = value));
  const points = readJacobiPoints(nodes, grid);
  return new OsculatingInterpolant({ method: "hermite-fejer", grid, points, layout, derivatives });
}

/** Each weight is its mantissa × 2^its exponent. Nodes come in the order given, each with r = 0, 1, … */
export interface HermiteWeights {
  readonly mantissas: Float64Array;
  readonly exponents: Float64Array;
}

/**
 * The barycentric Hermite weights wₖᵣ in 1 / Π (x − xₖ)^mₖ = Σₖ Σᵣ wₖᵣ (x − xₖ)^(r − mₖ), for one
 * multiplicity m or one for each node.
 */
export function hermiteWeights(
  nodes: Nodes,
  multiplicities: number | ArrayLike<number>,
): HermiteWeights {
  const grid = readGrid(nodes);
  const count = grid.nodes.length;
  const isList = typeof multiplicities === "object";
  if (isList) checkOneEach("multiplicities", multiplicities, count);
  const layout = layOut(grid, (given) => (isList ? multiplicities[given] : multiplicities));
  const { leading, ratios } = weightFactors(layout, readJacobiPoints(nodes, grid));

  const ranks = new Uint32Array(count);
  for (let rank = 0; rank < count; rank++) ranks[grid.order ? grid.order[rank] : rank] = rank;
  const mantissas = new Float64Array(ratios.length);
  const exponents = new Float64Array(ratios.length);
  let entry = 0;
  for (const rank of ranks) {
    const { mantissa, exponent } = leading(rank);
    const unit = unitExponent(grid.nodes, rank);
    for (let power = 0; power < multiplicityAt(layout, rank); power++, entry++) {
      const weight = toScaled(
        mantissa * ratios[layout.starts[rank] + power],
        exponent - power * unit,
      );
      mantissas[entry] = weight.mantissa;
      exponents[entry] = weight.exponent;
    }
  }
  return { mantissas, exponents };
}
