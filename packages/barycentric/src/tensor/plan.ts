// From a user's options to a method and a degree for each axis.
import { BarykitError, checkArray, checkNumber, type Warning } from "@barykit/core";
import { ALWAYS_HARMFUL_LEBESGUE } from "../accuracy/verdict.js";
import { readGrid, type Grid } from "../data/grid.js";
import { listSamples, type Table } from "../data/table.js";
import { interpolate, type InterpolateOptions } from "../interpolants/automatic.js";
import { impliedPeriod } from "../trigonometric/period.js";
import type { Nodes } from "../types.js";
import { buildAxis, type AxisPlan } from "./axis.js";
import type { TensorOptions } from "./types.js";

export const AXIS_NAMES = ["x", "y", "z"] as const;

/** An axis with a Lebesgue constant below this has too little to give up for the others. */
const HARMLESS_LEBESGUE = 10;
/** A polynomial that must give way becomes a window of at most this degree. */
const HIGHEST_WINDOW = 15;

export function aboutAxis(axis: number, message: string): string {
  return `On the ${AXIS_NAMES[axis]} axis: ${message}`;
}

/** Runs an action, and names the axis in any refusal. */
export function onAxis<Result>(axis: number, action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    if (!(cause instanceof BarykitError)) throw cause;
    throw new BarykitError(cause.code, aboutAxis(axis, cause.message), { cause });
  }
}

/** Refuses a list that has not one entry for each axis. */
export function checkPerAxis(name: string, list: unknown, dimension: number): void {
  const length = checkArray(name, list);
  if (length === dimension) return;
  throw new BarykitError(
    "length-mismatch",
    `${name} has ${length} entries, but there are ${dimension} axes. Give one for each axis.`,
  );
}

export function readAxes(axes: ArrayLike<Nodes>): Grid[] {
  const dimension = checkArray("axes", axes);
  if (dimension < 2 || dimension > AXIS_NAMES.length) {
    const message = `axes has ${dimension} entries. Give two or three lists of nodes, as in [xs, ys]; for one variable use interpolate.`;
    throw new BarykitError("invalid-argument", message);
  }
  // Weights that came with a point set are not saved, so they are not used either.
  return Array.from(axes, (nodes, axis) => ({
    ...onAxis(axis, () => readGrid(nodes)),
    knownWeights: undefined,
  }));
}

function optionsOfAxis(
  options: TensorOptions,
  axis: number,
  dimension: number,
): InterpolateOptions {
  const entries = Object.entries(options).map(([name, setting]: [string, unknown]) => {
    if (typeof setting !== "object" || setting === null) return [name, setting];
    checkPerAxis(name, setting, dimension);
    return [name, (setting as unknown[])[axis] ?? undefined];
  });
  return Object.fromEntries(entries) as InterpolateOptions;
}

/** What `interpolate` makes of an axis's hardest lines, and its doubts about an implied period. */
function planAxis(
  lines: Table,
  options: InterpolateOptions,
): { plan: AxisPlan; doubts: readonly Warning[] } {
  const { grid } = lines;
  const { method = "auto", period } = options;
  if (method === "trigonometric" || (method === "auto" && period !== undefined)) {
    const found =
      period === undefined
        ? impliedPeriod(lines)
        : { period: checkNumber("period", period, 0), warnings: [] };
    // Repeated points are judged against the whole grid later, and only the degree is at stake here.
    const { degree = 0 } = interpolate(grid.nodes, () => 0, { ...options, period: found.period });
    return {
      plan: { method: "trigonometric", degree, period: found.period },
      doubts: found.warnings,
    };
  }
  const samples = listSamples({ ...lines, grid: { ...grid, order: undefined } });
  const chosen = interpolate(grid.nodes, samples, options);
  return {
    plan: {
      method: chosen.method as AxisPlan["method"],
      degree: chosen.degree ?? 0,
      period: undefined,
    },
    doubts: [],
  };
}

function lowered({ method, degree }: AxisPlan, asked: InterpolateOptions["method"]): AxisPlan {
  if (method !== "polynomial" || asked === "floater-hormann") {
    return {
      method: method === "local" ? method : "floater-hormann",
      degree: degree - 1,
      period: undefined,
    };
  }
  return { method: "local", degree: Math.min(degree - 1, HIGHEST_WINDOW), period: undefined };
}

/**
 * Plans every axis. Lebesgue constants multiply, so degrees that are best one by one can be harmful
 * together. Then those that we chose are lowered, the worst first.
 */
export function planAxes(
  lines: readonly Table[],
  options: TensorOptions,
): { plans: AxisPlan[]; doubts: Warning[] } {
  const asked = lines.map((_, axis) => optionsOfAxis(options, axis, lines.length));
  const chosen = lines.map((own, axis) => onAxis(axis, () => planAxis(own, asked[axis])));
  const plans = chosen.map(({ plan }) => plan);
  const lebesgueOf = (axis: number): number => {
    const { grid, columns } = lines[axis];
    return buildAxis(grid, plans[axis]).survey({ grid, shape: "real", columns: [columns[0]] })
      .lebesgue;
  };
  const isFree = (axis: number): boolean =>
    asked[axis].degree === undefined &&
    asked[axis].method !== "polynomial" &&
    !["spline", "trigonometric"].includes(plans[axis].method) &&
    plans[axis].degree > 1;

  const constants = plans.some((_, axis) => isFree(axis))
    ? plans.map((_, axis) => lebesgueOf(axis))
    : [];
  while (constants.reduce((product, constant) => product * constant, 1) > ALWAYS_HARMFUL_LEBESGUE) {
    const free = constants.map((constant, axis) => (isFree(axis) ? constant : 0));
    const worst = free.indexOf(Math.max(...free));
    if (!(free[worst] > HARMLESS_LEBESGUE)) break;
    plans[worst] = lowered(plans[worst], asked[worst].method);
    constants[worst] = lebesgueOf(worst);
  }
  const doubts = chosen.flatMap((choice, axis) =>
    choice.doubts.map(({ code, message }) => ({ code, message: aboutAxis(axis, message) })),
  );
  return { plans, doubts };
}
