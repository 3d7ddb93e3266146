import { reportProgress } from "@barykit/core";
import { measure } from "./measure.js";
import { OPEN, allowedError, type Panel, type Task } from "./panel.js";
import { PanelQueue } from "./queue.js";
import { split } from "./split.js";

/** More calls of f than a panel or a split takes before it raises a degree. */
const STEP_COST = 250;
/** Glimpses of peaks that are followed up whatever their size. Rounding noise gives no end of them. */
const MOST_GLIMPSES = 200;
/** Running sums are added up afresh when they have fallen this far, before cancellation tells. */
const RECOUNT_DROP = 1e-6;
/** Refinement goes on until what it can still gain is this share of what it cannot. */
const WORTHWHILE = 0.25;
/** Calls of f between reports of progress. */
const REPORT_PERIOD = 256;

/** The panels at the end of a refinement. */
export interface Refinement {
  readonly panels: Panel[];
  readonly isOutOfWork: boolean;
}

/** Whether the panel's error is left for extrapolation to bring down. */
export function awaitsExtrapolation(panel: Panel): boolean {
  return panel.isSettled && (panel.startKind === OPEN) !== (panel.endKind === OPEN);
}

/** Splits the panel with the largest error until the tolerance is met, or cannot be. */
export function refine(task: Task, roots: readonly Panel[]): Refinement {
  const { integrand } = task;
  const queue = new PanelQueue();
  const settled: Panel[] = [];
  const glimpses: Panel[] = [];
  let glimpseCount = 0;
  let activeError = 0;
  let settledError = 0;
  let blockedError = 0;
  let largestError = 0;
  let nextReport = 0;

  function add(panel: Panel): void {
    task.magnitude += panel.magnitude;
    if (panel.isSettled) {
      settled.push(panel);
      if (awaitsExtrapolation(panel)) blockedError += panel.error;
      else settledError += panel.error;
    } else {
      activeError += panel.error;
      largestError = Math.max(largestError, activeError);
      if (panel.isGlimpse && glimpseCount++ < MOST_GLIMPSES) glimpses.push(panel);
      else queue.push(panel);
    }
    if (integrand.evaluations < nextReport) return;
    nextReport = integrand.evaluations + REPORT_PERIOD;
    const errorEstimate = activeError + settledError + blockedError;
    reportProgress(task.work, { evaluations: integrand.evaluations, errorEstimate });
  }

  function recount(): void {
    activeError = 0;
    task.magnitude = 0;
    for (const panels of [queue.panels, glimpses, settled]) {
      for (const panel of panels) {
        if (!panel.isSettled) activeError += panel.error;
        task.magnitude += panel.magnitude;
      }
    }
    largestError = activeError;
  }

  task.magnitude = 0;
  for (const panel of roots) {
    // A panel that the work limit leaves unsampled may hold anything.
    if (integrand.evaluations + STEP_COST / 4 > task.maxEvaluations) panel.error = Infinity;
    else measure(task, panel);
    add(panel);
  }
  let isOutOfWork = false;
  while (Number.isFinite(task.magnitude)) {
    if (activeError < RECOUNT_DROP * largestError) recount();
    const allowed = allowedError(task, task.magnitude);
    const room = allowed - settledError - Math.min(blockedError, allowed * (1 - WORTHWHILE));
    if (glimpses.length === 0 && activeError <= (room > 0 ? room : WORTHWHILE * settledError)) {
      break;
    }
    isOutOfWork = integrand.evaluations + STEP_COST > task.maxEvaluations;
    const panel = isOutOfWork ? undefined : (glimpses.pop() ?? queue.pop());
    if (panel === undefined) break;
    const parts = split(task, panel);
    activeError -= panel.error;
    task.magnitude -= panel.magnitude;
    parts.forEach(add);
  }
  for (const panel of queue.panels) settled.push(panel);
  for (const panel of glimpses) settled.push(panel);
  return { panels: settled, isOutOfWork };
}
