// The saved fields that every kind of interpolant has.
import { BarykitError, checkChoice, checkInteger, type Warning } from "@barykit/core";
import type { Verdict } from "../accuracy/verdict.js";
import { readGrid } from "../data/grid.js";
import { readTable, SHAPES, splitSamples, type Table } from "../data/table.js";
import type { Nodes } from "../types.js";
import { decodeNumbers } from "./format.js";

export type Saved = Readonly<Record<string, unknown>>;

export function requireField(isSound: boolean, name: string, expected: string): asserts isSound {
  if (!isSound) throw new BarykitError("invalid-argument", `${name} must be ${expected}.`);
}

export function readSavedNodes(saved: Saved): Nodes {
  const nodes = decodeNumbers("nodes", saved.nodes);
  const ends = decodeNumbers("interval", saved.interval);
  requireField(ends.length === 2 && ends.every(Number.isFinite), "interval", "two finite numbers");
  return { nodes, interval: [ends[0], ends[1]] };
}

export function readSavedTable(saved: Saved): Table {
  const grid = readGrid(readSavedNodes(saved));
  const { nodes } = grid;
  const values = decodeNumbers("values", saved.values);
  const shape = checkChoice("shape", saved.shape, SHAPES);
  const width = { real: 1, complex: 2, vector: Math.floor(values.length / nodes.length) }[shape];
  requireField(
    width > 0 && values.length === width * nodes.length,
    "values",
    "one value for each node",
  );
  return readTable(grid, shape === "real" ? values : splitSamples(shape, width, values));
}

function readWarning(saved: unknown): Warning {
  const { code, message } = (saved ?? {}) as Saved;
  requireField(
    typeof code === "string" && typeof message === "string",
    "Each warning",
    "a code and a message",
  );
  return { code, message };
}

export function readSavedVerdict({ errorEstimate, converged, warnings }: Saved): Verdict {
  const [estimate] = decodeNumbers("errorEstimate", [errorEstimate]);
  requireField(estimate >= 0, "errorEstimate", "at least 0");
  requireField(Array.isArray(warnings), "warnings", "an array");
  return {
    errorEstimate: estimate,
    converged: checkChoice("converged", converged, [true, false]),
    warnings: (warnings as unknown[]).map(readWarning),
  };
}

/** Far beyond the exponent of any weight, and small enough for exact arithmetic. */
const LARGEST_EXPONENT = 2 ** 40;

export function readSavedExponent(name: string, saved: unknown): number {
  return checkInteger(name, saved, -LARGEST_EXPONENT, LARGEST_EXPONENT);
}
