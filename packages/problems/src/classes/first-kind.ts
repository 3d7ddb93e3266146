import { BarykitError } from "@barykit/core";
import { differentiateFormula, type Formula } from "@barykit/formula";
import { isRoundingLevel, roundedAt, vanishesOnDiagonal } from "../algebra/probe.js";
import { LAG, T } from "../algebra/symbols.js";
import * as trees from "../algebra/trees.js";
import { switchesOf } from "../model/kinks.js";
import { primed, unsupported, type Model } from "../model/model.js";
import type { ProblemClass } from "./definition.js";
import { integralForm, type IntegralForm } from "./forms.js";
import { planIntegralEquation } from "./integral-functions.js";

const { difference, negate, number, product, sum } = trees;

/** ∫ kernel = forcing, after `order` differentiations. */
interface Row {
  readonly forcing: Formula;
  readonly kernel: Formula;
  readonly order: number;
}

/** A kernel that vanishes to a higher order than this is taken to vanish to all. */
const MOST_DIFFERENTIATIONS = 12;
/** A value of y that no common nonlinearity is singular at. */
const TRIAL = 0.6180339887;

const byT = (tree: Formula, order = 1): Formula => differentiateFormula(tree, "t", { order });

/** Whether a forcing, or a kernel at s = t, is a finite number at the start. */
function isFiniteAtStart(tree: Formula, { interval }: Model): boolean {
  const isTime = (name: string): boolean => name === "t" || name === "s";
  const values = trees
    .namesOf(tree)
    .map((name) => [name, isTime(name) ? T : number(TRIAL)] as const);
  return Number.isFinite(roundedAt(trees.substitute(tree, new Map(values)), interval[0]).value);
}

/** Requires the forcing to vanish at the start, as the integral does, and removes its rounding there. */
function vanishing(row: Row, { interval: [start], variable }: Model): Row {
  const atStart = roundedAt(row.forcing, start);
  if (!Number.isFinite(atStart.value)) return row;
  if (isRoundingLevel(atStart)) {
    return { ...row, forcing: difference(row.forcing, number(atStart.value)) };
  }
  const found = `${primed("g", row.order)}(${start}) = ${atStart.value}`;
  const reason =
    row.order === 0
      ? `The integral is 0 at ${variable} = ${start}`
      : `The kernel vanishes on the diagonal, so derivative ${row.order} of the integral is 0 at ${variable} = ${start}`;
  const message = `This equation of the first kind has no solution. ${reason}, but the other side g has ${found}. Check that side, and the start of the interval.`;
  throw new BarykitError("no-solution", message);
}

/** Differentiating loses the jumps of a derivative, so it is for smooth functions alone. */
function isSmooth({ forcing, kernel }: Row, { breakpoints }: Model): boolean {
  const movesWithT = (part: Formula): boolean => trees.namesOf(part).includes("t");
  return breakpoints.length === 0 && ![forcing, kernel].flatMap(switchesOf).some(movesWithT);
}

/** Differentiates until the kernel no longer vanishes on the diagonal, or a derivative is unbounded. */
function reduceRegular(original: Row, model: Model): Row {
  let row = vanishing(original, model);
  while (isSmooth(original, model) && vanishesOnDiagonal(row.kernel, model.interval)) {
    const order = row.order + 1;
    if (order > MOST_DIFFERENTIATIONS) {
      const message = `The kernel and its first ${MOST_DIFFERENTIATIONS} derivatives vanish on the diagonal, so this equation of the first kind is too ill-posed to solve.`;
      throw unsupported(model.integrals[0].place, message);
    }
    const forcing = byT(original.forcing, order);
    const kernel = byT(original.kernel, order);
    if (!isFiniteAtStart(forcing, model) || !isFiniteAtStart(kernel, model)) break;
    row = vanishing({ forcing, kernel, order }, model);
  }
  return row;
}

/** The derivative of ∫ (t − s)^p K is ∫ (t − s)^(p − 1) (p K + (t − s) ∂K/∂t), while p > 0. */
function reduceSingular(
  rows: readonly Row[],
  power: number,
  model: Model,
): [readonly Row[], number] {
  if (power < 0 || rows[0].order === MOST_DIFFERENTIATIONS) return [rows, power];
  if (!rows.every((row) => isSmooth(row, model))) return [rows, power];
  const next = rows.map(({ forcing, kernel, order }) => ({
    forcing: byT(forcing),
    kernel: sum(product(number(power), kernel), product(LAG, byT(kernel))),
    order: order + 1,
  }));
  const isFinite = (row: Row): boolean =>
    isFiniteAtStart(row.forcing, model) && isFiniteAtStart(row.kernel, model);
  if (!rows.every(isFinite) || !next.every(isFinite)) return [rows, power];
  for (const row of rows) vanishing(row, model);
  return reduceSingular(next, power - 1, model);
}

function formOf(rows: readonly Row[]): IntegralForm {
  return { forcings: rows.map((row) => row.forcing), kernels: rows.map((row) => row.kernel) };
}

/** ∫ K(t, s, y(s)) ds = g(t). */
export const firstKind: ProblemClass = (model) => {
  const form = integralForm(model.residuals, model);
  if (!form) return undefined;
  let rows: readonly Row[] = form.kernels.map((kernel, index) => ({
    kernel,
    forcing: negate(form.forcings[index]),
    order: 0,
  }));
  let { singularity } = form;
  let derivatives: IntegralForm | undefined;
  if (!singularity) {
    rows = rows.map((row) => reduceRegular(row, model));
    const slopes = formOf(
      rows.map((row) => ({ ...row, forcing: byT(row.forcing), kernel: byT(row.kernel) })),
    );
    const isUsable =
      rows.every(
        (row) => isSmooth(row, model) && !vanishesOnDiagonal(row.kernel, model.interval),
      ) && [...slopes.forcings, ...slopes.kernels].every((tree) => isFiniteAtStart(tree, model));
    derivatives = isUsable ? slopes : undefined;
  } else if ("power" in singularity) {
    const [reduced, power] = reduceSingular(rows, singularity.power, model);
    rows = reduced;
    singularity = { power };
  }

  const plan = planIntegralEquation("first", { ...formOf(rows), singularity }, model, derivatives);
  const findings = [...plan.findings];
  const order = Math.max(...rows.map((row) => row.order));
  if (order > 0) {
    const times = order === 1 ? "once" : `${order} times`;
    findings.push(`differentiated ${times} because the kernel vanishes on the diagonal`);
  }
  if (derivatives) findings.push("exact derivatives");
  return { name: "first-kind", findings, solve: plan.solve };
};
