import { checkChoice, checkInteger, checkNumber } from "@barykit/core";
import { METHODS } from "../interpolants/automatic.js";
import { readSavedNodes, readSavedVerdict, requireField, type Saved } from "../storage/fields.js";
import { decodeNumbers } from "../storage/format.js";
import type { AxisPlan } from "./axis.js";
import { ProductInterpolant, readGridTable } from "./interpolant.js";
import type { TensorInterpolant } from "./types.js";

function readPlan(saved: Saved): AxisPlan {
  const methods = METHODS.filter((name) => name !== "auto");
  const method = checkChoice("method", saved.method, methods);
  const period = method === "trigonometric" ? checkNumber("period", saved.period, 0) : undefined;
  return { method, degree: checkInteger("degree", saved.degree, 0), period };
}

export function loadTensor(saved: Saved): TensorInterpolant {
  requireField(Array.isArray(saved.axes), "axes", "an array");
  const axes = (saved.axes as unknown[]).map((axis) => (axis ?? {}) as Saved);
  const table = readGridTable(axes.map(readSavedNodes), decodeNumbers("values", saved.values));
  return new ProductInterpolant(table, axes.map(readPlan), [], readSavedVerdict(saved));
}
