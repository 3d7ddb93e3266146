// From a pass of collocation to an interpolant, and to words about what the pass met.
import { panelInterpolant } from "@barykit/barycentric";
import { BarykitError, type Interval, type Warning } from "@barykit/core";
import { samplesOf, type Run } from "../accuracy/run.js";
import type { Panel } from "./mesh.js";
import type { Implicit } from "./problem.js";
import { radauRule } from "./radau.js";
import type { Track } from "./stepping.js";

/** After an unbounded start, the estimate holds from this share of the interval on. */
const UNBOUNDED_SHARE = 1e-6;
/** Within this share of a start time other than 0, the rounding of times spoils a steep solution. */
const BLURRED_SHARE = 1e-7;
/** A sliver is worth a warning where it errs by this many times what a panel may, which is some tolerances. */
const NOTABLE_EXCESS = 300;
/** A solution that cannot go on is returned up to this share before that time, while it is still accurate. */
const MARGIN = 1e-4;
/** Growth by this factor within the margin is a blow-up. A logarithm grows threefold there. */
const BLOW_UP_GROWTH = 1.8;

/** The stretches that the error estimate cannot cover, and a warning where that matters. */
function uncovered(
  { mesh, slivers, allowances, isUnbounded }: Track,
  { interval: [start, end] }: Implicit,
): Pick<Run, "unresolved" | "warnings"> {
  const unresolved = slivers.map(({ from, to }): Interval => [mesh.timeAt(from), mesh.timeAt(to)]);
  const leavingOut = (
    stretch: Interval,
    code: string,
    message: string,
  ): Pick<Run, "unresolved" | "warnings"> => ({
    unresolved: [...unresolved, stretch],
    warnings: [{ code, message }],
  });
  const instant = (stretch: Interval, cure: string): Pick<Run, "unresolved" | "warnings"> =>
    leavingOut(
      stretch,
      "unresolved-instant",
      `The solution changes too fast for doubles between t = ${stretch[0]} and ${stretch[1]}, and the error estimate leaves out that instant. ${cure}`,
    );

  if (isUnbounded) {
    const from = mesh.timeAt(UNBOUNDED_SHARE * (end - start));
    return leavingOut(
      [start, from],
      "unbounded-solution",
      `The solution is unbounded at t = ${start}. The tolerance and the error estimate hold from t = ${from} on.`,
    );
  }
  const blur = Math.min(BLURRED_SHARE * Math.abs(start), MARGIN * (end - start));
  if (mesh.panels[mesh.first].to < blur / 10) {
    return instant(
      [start, mesh.timeAt(blur)],
      "Measure time from the start of the interval to resolve it.",
    );
  }
  const jump = slivers.findIndex(({ errors }) =>
    errors.some((error, index) => error > NOTABLE_EXCESS * allowances[index]),
  );
  return jump < 0
    ? { unresolved, warnings: [] }
    : instant(unresolved[jump], "If it jumps, give that time as a breakpoint.");
}

export function runOf(track: Track, problem: Implicit): Run {
  const { mesh, stop } = track;
  const { dimension, interval } = problem;
  const { support, size } = mesh.rule;
  const panels = mesh.panels.slice(mesh.first);
  // A panel's nodes must leave out its start, which is the last node of the panel before.
  const inner = radauRule(size + 1).nodes;
  const nodes = new Float64Array(panels.length * (size + 1));
  const values = new Float64Array(nodes.length * dimension);
  panels.forEach((panel, index) => {
    (index === 0 ? support : inner).forEach((node, point) => {
      const slot = index * (size + 1) + point;
      nodes[slot] = mesh.timeAt(
        node === 1 ? panel.to : panel.from + node * (panel.to - panel.from),
      );
      mesh.evaluate(
        panel,
        nodes[slot] - interval[0],
        values.subarray(slot * dimension, (slot + 1) * dimension),
      );
    });
  });
  if (problem.isStartKnown) values.set(problem.start);

  const interpolant = panelInterpolant(nodes, samplesOf(values, problem), { degree: size });
  return { interpolant, isComplete: !stop, ...uncovered(track, problem) };
}

/** Refuses a problem on which a pass made no progress at all. */
export function requireProgress(
  { mesh, stop }: Track,
  { interval, work, isFirstKind }: Implicit,
): void {
  const reached = mesh.panels.at(-1)?.to ?? 0;
  if (
    stop === undefined ||
    (reached > 0 &&
      (stop === "work-limit" || mesh.timeAt(reached * (1 - MARGIN)) > mesh.timeAt(reached / 2)))
  ) {
    return;
  }
  if (stop === "point-mass") {
    const cure = isFirstKind
      ? "Where the kernel vanishes on the diagonal, as many derivatives of the forcing must vanish at the start."
      : "Check the forcing, or start later.";
    throw new BarykitError(
      "no-solution",
      `No integrable function solves this equation near t = ${interval[0]}. ${cure}`,
    );
  }
  if (work.fault) {
    throw new BarykitError(
      "not-finite",
      `The solver cannot leave t = ${interval[0]}: ${work.fault}. Every function must give finite numbers there, at s = t too; declare a singular factor as the singularity.`,
    );
  }
  throw new BarykitError(
    "no-solution",
    `No solution was found at t = ${interval[0]}. Check that the equation determines every unknown there, or give a guess.`,
  );
}

function sizeOf({ values }: Panel): number {
  return values.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
}

/** Where a pass that ended early can still be trusted, and why it ended. */
export function explainStop(
  { mesh, stop }: Track,
  { work }: Implicit,
): { end: number; warning: Warning } {
  const last = mesh.panels[mesh.panels.length - 1];
  const offset = stop === "work-limit" ? last.to : last.to * (1 - MARGIN);
  const end = mesh.timeAt(offset);
  const time = Number(mesh.timeAt(last.to).toPrecision(10));
  const returned = `The solution is returned up to t = ${end}.`;
  if (stop === "work-limit") {
    return {
      end,
      warning: {
        code: "work-limit",
        message: `The work limit was reached. ${returned} Raise maxEvaluations or the tolerance.`,
      },
    };
  }
  const largestBefore = mesh.panels.reduce(
    (largest, panel) => (panel.from < offset ? Math.max(largest, sizeOf(panel)) : largest),
    0,
  );
  if (sizeOf(last) > BLOW_UP_GROWTH * largestBefore) {
    return {
      end,
      warning: { code: "blow-up", message: `The solution blows up near t = ${time}. ${returned}` },
    };
  }
  const reason =
    work.fault ??
    "the equation has no solution beyond it, or several, or one too large for doubles";
  return {
    end,
    warning: {
      code: "breakdown",
      message: `The solution cannot be continued past t = ${time}: ${reason}. ${returned}`,
    },
  };
}
