import { toGivenOrder } from "../data/grid.js";
import { readSavedTable, readSavedVerdict, requireField, type Saved } from "../storage/fields.js";
import { decodeNumbers } from "../storage/format.js";
import {
  OsculatingInterpolant,
  type HermiteInterpolant,
  type HermiteProblem,
} from "./interpolant.js";
import { checkOneEach, readConditions } from "./layout.js";
import { readJacobiPoints } from "./points.js";

export function loadHermite(saved: Saved): HermiteInterpolant {
  const { grid, shape, columns } = readSavedTable(saved);
  requireField(shape === "real", "shape", '"real"');
  checkOneEach("derivatives", saved.derivatives, grid.nodes.length);
  const data = Array.from(toGivenOrder(columns, grid.order), (value, index) => [
    value,
    ...decodeNumbers(`derivatives[${index}]`, (saved.derivatives as unknown[])[index]),
  ]);
  const set = saved.family !== undefined && {
    ...saved,
    nodes: grid.nodes,
    barycentricWeights: decodeNumbers("barycentricWeights", saved.barycentricWeights),
    endDistances: decodeNumbers("endDistances", saved.endDistances),
  };
  const points = set ? readJacobiPoints(set, grid) : undefined;
  const method = saved.method as HermiteProblem["method"];
  return new OsculatingInterpolant(
    { method, grid, points, ...readConditions(grid, data) },
    readSavedVerdict(saved),
  );
}
