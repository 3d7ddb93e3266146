import { expect } from "vitest";
import { prepareProblem, solveProblem } from "../src/index.js";

const POINTS = 41;

/** Solves a problem, and holds each unknown to a closed form written in plain JavaScript. */
export function expectSolution(problem, references, { skipStart = false } = {}) {
  const solution = solveProblem(problem);
  expect(solution.converged, JSON.stringify(solution.warnings)).toBe(true);
  const [start, end] = solution.interval;
  const points = Array.from(
    { length: POINTS },
    (_, k) => start + ((end - start) * k) / (POINTS - 1),
  ).slice(skipStart ? 1 : 0);
  for (const [name, reference] of Object.entries(references)) {
    const exact = points.map(reference);
    const values = solution.unknowns[name].evaluateMany(points);
    const error = Math.max(...exact.map((value, k) => Math.abs(value - values[k])));
    // The default tolerance is 1e-10, and an estimate may be low by a factor of ten.
    expect(error, name).toBeLessThanOrEqual(1e-9 * Math.max(...exact.map(Math.abs)));
  }
  return solution;
}

export function refusalOf(problem) {
  try {
    prepareProblem(problem);
  } catch (error) {
    expect(error.name, error.stack).toBe("BarykitError");
    return error;
  }
  throw new Error("The problem was accepted.");
}

/** The text above the carets of a message. */
export function markedIn({ message }) {
  const [text, carets] = message.split("\n").slice(-2);
  return text.slice(carets.indexOf("^"), carets.length);
}
