import type { Warning } from "@barykit/core";
import { compare, preferred, type Outcome } from "../accuracy/run.js";
import { shortestMemory } from "../model/memory.js";
import type { Settings } from "../model/settings.js";
import type { Implicit } from "./problem.js";
import { explainStop, requireProgress, runOf } from "./report.js";
import { collocate, type Track } from "./stepping.js";

/** Passes alternate between these sizes of panel, so that no two in a row share their errors. */
const POINTS = [10, 12];
/** The first pass takes at least this many panels, so that it does not step over a pulse. */
const FEWEST_PANELS = 8;
/** A longer panel than this many times the kernel's width could miss the kernel. */
const MEMORIES_A_PANEL = 100;
/** Each pass asks this much more of a panel than the one before. */
const TIGHTENING = 20;
/** Looser panels give no reliable estimate, and save little. */
const LOOSEST = 1e-5;
/** The first pass must leave room for the second, which costs more. */
const FIRST_SHARE = 0.2;
const MOST_PASSES = 10;

function longestPanel({ mesh }: Track): number {
  return mesh.panels
    .slice(mesh.first)
    .reduce((longest, { from, to }) => Math.max(longest, to - from), 0);
}

/** Repeats collocation with shorter and more accurate panels until two passes agree. */
export function solveByCollocation(
  given: Implicit,
  { tolerance, work }: Settings,
  reason: string,
): { outcome: Outcome; stop?: Warning } {
  let problem = given;
  let share = Math.min(LOOSEST / tolerance.relative, 0.3);
  const memories = given.integrals.map(
    (integral) => MEMORIES_A_PANEL * shortestMemory(integral, given.interval, given.start),
  );
  let longestStep = Math.min((given.interval[1] - given.interval[0]) / FEWEST_PANELS, ...memories);
  const pass = (index: number, evaluationLimit: number): Track =>
    collocate(
      { ...problem, absoluteTolerance: share * tolerance.absolute },
      {
        points: POINTS[index % 2],
        tolerance: share * tolerance.relative,
        longestStep,
        evaluationLimit,
        isShaken: index % 2 === 0,
      },
    );

  let track = pass(0, work.evaluations + FIRST_SHARE * Math.max(work.limit - work.evaluations, 0));
  requireProgress(track, problem);
  const shortened = track.stop && explainStop(track, problem);
  if (shortened) problem = { ...given, interval: [given.interval[0], shortened.end] };

  let coarse = { ...runOf(track, given), isComplete: true };
  let best: Outcome | undefined;
  let stop = shortened?.warning;
  let fruitless = 0;
  for (let index = 1; index < MOST_PASSES && fruitless < 2; index++) {
    share /= TIGHTENING;
    // Shorter panels also resolve a kernel that only later needs them on the early panels.
    longestStep = longestPanel(track) * (index === 1 ? 0.9 : 0.5);
    track = pass(index, work.limit);
    if (track.stop && best) break;
    requireProgress(track, problem);
    const fine = runOf(track, problem);
    const panels = track.mesh.panels.length - track.mesh.first;
    const explanation = `adaptive Radau collocation on ${panels} panels of ${POINTS[index % 2]} points, ${reason}`;
    const outcome = { ...compare(fine, coarse, tolerance), method: "collocation", explanation };
    if (track.stop) stop = explainStop(track, problem).warning;
    fruitless = best && outcome.excess > best.excess / 2 ? fruitless + 1 : 0;
    best = preferred(best, outcome);
    work.errorEstimate = best.errorEstimate;
    if (best.excess <= 1 || stop) break;
    coarse = fine;
  }
  return { outcome: best as Outcome, stop };
}
