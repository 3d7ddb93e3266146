import { measure } from "./measure.js";
import {
  INNER,
  OPEN,
  Panel,
  panelBetween,
  powerOfTwoBelow,
  spacingAt,
  tailPanel,
  type EndKind,
  type Task,
} from "./panel.js";
import { findSingularity } from "./summit.js";

/** Shells, each half or twice as far from an open end as the last, that one split peels off. */
const SHELLS_AT_ONCE = 3;
/** Peeling stops at this many gaps between doubles, where a shell's nodes are still distinct. */
const NARROWEST_SHELL = 512;
/** A summit that outlasts this many splits is climbed, and again after as many more. */
const CLIMB_PERIOD = 3;
/** Samples beside an end that grow by this factor in a split suggest a singularity there. */
const SINGULAR_GROWTH = 1.25;
/** Faster growth is the flank of a peak: even 1/x only doubles. */
const STEEPEST_GROWTH = 3;
/** After this many peels in a row whose shells all stay unresolved, no work limit would do. */
const HOPELESS_PEELS = 8;
/** Until this depth such growth is more likely a boundary layer, which needs no open end. */
const SINGULAR_DEPTH = 6;

/** Replaces a panel by smaller ones, measured. */
export function split(task: Task, panel: Panel): Panel[] {
  const parts = panel.reach === 0 ? divide(task, panel) : peelTail(panel);
  const { startWitness, endWitness } = panel;
  for (const part of parts) {
    part.piece = panel.piece;
    const holdsStart =
      startWitness !== undefined && startWitness.x > part.start && startWitness.x < part.end;
    const holdsEnd =
      endWitness !== undefined && endWitness.x > part.start && endWitness.x < part.end;
    measure(task, part, holdsStart ? startWitness : holdsEnd ? endWitness : undefined);
  }
  if (panel.reach === 0 && panel.depth >= SINGULAR_DEPTH && parts.length === 2) {
    openIfSingular(task, panel, parts);
  }
  if (parts.length > SHELLS_AT_ONCE) {
    const rest = parts[SHELLS_AT_ONCE];
    const isRough = parts.every((part) => part === rest || part.error > part.magnitude);
    rest.roughPeels = isRough ? panel.roughPeels + 1 : 0;
    if (rest.roughPeels === HOPELESS_PEELS) rest.isSettled = true;
  }
  return parts;
}

/** A function that is finite at an end, by a guard or by rounding, may be singular all the same. */
function openIfSingular(task: Task, panel: Panel, parts: Panel[]): void {
  const isStart = parts[0].innerPeak > parts[1].innerPeak;
  const part = parts[isStart ? 0 : 1];
  if (part.startKind === OPEN || part.endKind === OPEN) return;
  const { summit } = part;
  if (summit !== undefined && summit[0] !== part.start && summit[2] !== part.end) return;
  const growth = part.innerPeak / panel.innerPeak;
  if (part.isSettled || !(growth > SINGULAR_GROWTH && growth < STEEPEST_GROWTH)) return;
  if (isStart) part.startKind = OPEN;
  else part.endKind = OPEN;
  measure(task, part);
}

function divide(task: Task, panel: Panel): Panel[] {
  const { start, end, summit } = panel;
  if (!Number.isNaN(panel.hole)) return cutAt(panel, panel.hole, OPEN);
  if (summit !== undefined && panel.depth >= CLIMB_PERIOD && panel.depth % CLIMB_PERIOD === 0) {
    const singularity = findSingularity(task.integrand, summit);
    if (singularity > start && singularity < end) return cutAt(panel, singularity, OPEN);
  }
  if ((panel.startKind === OPEN) !== (panel.endKind === OPEN)) return peelEnd(panel);
  const isAtSummit =
    panel.isGlimpse && summit !== undefined && summit[1] > start && summit[1] < end;
  return cutAt(panel, isAtSummit ? summit[1] : start + (end - start) / 2, INNER);
}

function cutAt(panel: Panel, x: number, kind: EndKind): Panel[] {
  return [
    new Panel(panel.start, x, panel.startKind, kind, panel.depth + 1),
    new Panel(x, panel.end, kind, panel.endKind, panel.depth + 1),
  ];
}

/** Cuts at powers of two from the open end, so that the shells form an exact geometric sequence. */
function peelEnd(panel: Panel): Panel[] {
  const isStart = panel.startKind === OPEN;
  const anchor = isStart ? panel.start : panel.end;
  const direction = isStart ? 1 : -1;
  const depth = panel.depth + 1;
  let distance = powerOfTwoBelow(0.75 * (panel.end - panel.start));
  const halves = cutAt(panel, anchor + direction * distance, INNER);
  const parts = [halves[isStart ? 1 : 0]];
  while (parts.length < SHELLS_AT_ONCE && distance / 2 >= NARROWEST_SHELL * spacingAt(anchor)) {
    parts.push(
      panelBetween(anchor + direction * distance, anchor + (direction * distance) / 2, depth),
    );
    distance /= 2;
  }
  for (const part of parts) part.isShell = true;
  const rest = panelBetween(anchor, anchor + direction * distance, depth);
  if (isStart) rest.startKind = OPEN;
  else rest.endKind = OPEN;
  return [...parts, rest];
}

function peelTail({ origin, reach, depth }: Panel): Panel[] {
  return shellsAndTail(origin, reach, SHELLS_AT_ONCE, depth + 1);
}

/** Covers the range past origin + reach with `count` shells and a tail. */
export function shellsAndTail(
  origin: number,
  reach: number,
  count: number,
  depth: number,
): Panel[] {
  const parts: Panel[] = [];
  let distance = reach;
  for (; parts.length < count && Number.isFinite(origin + 2 * distance); distance *= 2) {
    parts.push(panelBetween(origin + distance, origin + 2 * distance, depth));
  }
  parts.push(tailPanel(origin, distance, depth));
  return parts;
}
