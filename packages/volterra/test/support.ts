import { expect } from "vitest";

export const { exp, sin, cos, sqrt, log, abs, atan, PI } = Math;

/** The largest error of any unknown at the given times. */
export function errorAt(solution, exact, times) {
  const values = solution.evaluateMany(times);
  const expected = Array.from(times).flatMap((t) => exact(t));
  return values.reduce((worst, value, slot) => Math.max(worst, abs(value - expected[slot])), 0);
}

/** Times that lie on no grid, with both ends and some very near the start. */
export function probesOf([start, end]) {
  const shares = [
    0,
    1e-12,
    1e-9,
    1e-6,
    1e-4,
    ...Array.from({ length: 400 }, (_, k) => ((k + 1) * 0.6180339887498949) % 1),
  ];
  return [...shares.map((share) => start + share * (end - start)), end];
}

/** The promise of a bare call: the tolerance is met everywhere, and the estimate holds. */
export function expectSolved(
  solution,
  exact,
  { tolerance = 1e-10, times = probesOf(solution.interval), warnings = [] } = {},
) {
  const size = Math.max(...times.flatMap((t) => exact(t)).map(abs));
  const error = errorAt(solution, exact, times);
  expect(
    solution.warnings.map(({ code }) => code),
    solution.warnings[0]?.message,
  ).toEqual(warnings);
  expect(solution.converged).toBe(true);
  expect(error).toBeLessThanOrEqual(tolerance * size);
  expect(error).toBeLessThanOrEqual(
    Math.max(10 * solution.errorEstimate, 100 * Number.EPSILON * size),
  );
}

/** The same problem with functions that throw outside their domain. */
export function fenced(problem) {
  const [start, end] = problem.interval;
  const earliest = start - Math.max(problem.window ?? 0, ...(problem.delays ?? []));
  const fence = (name, isInside) =>
    typeof problem[name] === "function" && {
      [name]: (...args) => {
        if (!isInside(...args)) throw new Error(`outside the domain: ${args.slice(0, 2)}`);
        return problem[name](...args);
      },
    };
  const isTime = (t) => t >= start && t <= end;
  const isPair = (t, s) => isTime(t) && s >= earliest && s <= t;
  return {
    ...problem,
    ...fence("forcing", isTime),
    ...fence("derivative", isTime),
    ...fence("nonlinearity", isTime),
    ...fence("kernel", isPair),
    ...fence("integrand", isPair),
    ...fence("convolution", (lag) => lag >= 0 && lag <= end - start),
    ...fence("history", (t) => t >= earliest && t <= start),
  };
}

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error.code;
  }
  return "nothing was thrown";
}

/** Figures are printed to three digits. `noise` is the rounding error of the scheme, which no two programs share. */
export function expectFigure(actual, figure, noise, label) {
  expect(abs(actual - figure), `${label}: ${actual} against ${figure}`).toBeLessThanOrEqual(
    0.006 * figure + noise,
  );
}

/** Gauss–Legendre with five points on many pieces, for manufacturing forcing terms. */
export function integral(f, from, to, pieces = 16) {
  const nodes = [-0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664];
  const weights = [
    0.23692688505618908,
    0.47862867049936647,
    128 / 225,
    0.47862867049936647,
    0.23692688505618908,
  ];
  const radius = (to - from) / pieces / 2;
  let sum = 0;
  for (let piece = 0; piece < pieces; piece++) {
    nodes.forEach(
      (node, k) => (sum += radius * weights[k] * f(from + radius * (2 * piece + 1 + node))),
    );
  }
  return sum;
}
