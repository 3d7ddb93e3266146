import { BarykitError, checkInteger } from "@barykit/core";

/** Which derivative is wanted, and from which interpolant. */
export interface StencilOptions {
  /** The order k of the derivative, 1 unless told. Order 0 interpolates. */
  readonly order?: number;
  /** The Floater–Hormann degree d, at least k. Omitted, it is the highest: the classical formula. */
  readonly degree?: number;
}

/** Checks the order of a derivative that is to come from `count` nodes. */
export function readOrder(given: unknown, count: number, limit: number, name = "order"): number {
  const order = given === undefined ? 1 : checkInteger(name, given, 0, limit);
  if (order < count) return order;
  throw new BarykitError(
    "too-few-points",
    `A derivative of order ${order} needs at least ${order + 1} nodes, not ${count}. Give more nodes or a lower order.`,
  );
}

/** Checks a degree that the user has given. */
export function readDegree(given: unknown, order: number, count: number, limit?: number): number {
  const degree = checkInteger("degree", given, 0);
  if (degree >= count) {
    throw new BarykitError(
      "degree-too-high",
      `degree is ${degree}, but ${count} nodes allow at most ${count - 1}. Lower it, or leave it out.`,
    );
  }
  if (degree < order) {
    throw new BarykitError(
      "degree-too-low",
      `degree is ${degree}, so the derivative of order ${order} would not converge. Use at least ${order}, or leave it out.`,
    );
  }
  return checkInteger("degree", degree, 0, limit);
}

/** The order and degree of a stencil on `count` nodes. */
export function readSettings(
  options: StencilOptions,
  count: number,
  highestOrder: number,
): Required<StencilOptions> {
  const order = readOrder(options.order, count, highestOrder);
  const degree = options.degree === undefined ? count - 1 : options.degree;
  return { order, degree: readDegree(degree, order, count) };
}
