import { extrapolate } from "./extrapolate.js";
import { OPEN, spacingAt, type Panel, type Task } from "./panel.js";

/** Shells that an extrapolation looks at. They span all the digits of a double. */
const MOST_SHELLS = 48;
/** Shells over which the decay of |f| is averaged. */
const DECAY_SHELLS = 8;
/** How far the ratio of successive samples may drift in a halving, as it does for a logarithm. */
const RATIO_DRIFT = 5e-3;
/** Nearer than this many gaps between doubles, a sample says more of rounding than of f. */
const NEAREST_SAMPLE = 4;

/** The point that a panel's open end stands for. */
export function openEndOf(panel: Panel): number {
  if (panel.reach !== 0) return panel.reach * Infinity;
  return panel.startKind === OPEN ? panel.start : panel.end;
}

/**
 * The panels beside an open end, grouped in shells that halve their distance from it (or double
 * their distance from the origin, for a tail). The shell nearest to the end comes last.
 */
export function shellsOf(last: Panel, panels: readonly Panel[]): Panel[][] {
  const isTail = last.reach !== 0;
  const anchor = isTail ? last.origin : openEndOf(last);
  const unit = isTail ? last.reach : (last.end - last.start) * (last.startKind === OPEN ? 1 : -1);
  const shells = Array.from({ length: MOST_SHELLS }, (): Panel[] => []);
  for (const panel of panels) {
    if (panel.reach !== 0 || panel.piece !== last.piece) continue;
    const octave = Math.floor(Math.log2((panel.start / 2 + panel.end / 2 - anchor) / unit));
    shells[isTail ? -1 - octave : octave]?.push(panel);
  }
  const broken = shells.findIndex((shell, index) => {
    const expected = Math.abs(unit) * 2 ** (isTail ? -1 - index : index);
    const covered = total(shell, (panel) => panel.end - panel.start);
    const slack = 2 * spacingAt(anchor) + 1e-12 * expected;
    return (
      Math.abs(covered - expected) > slack ||
      shell.some((panel) => panel.startKind === OPEN || panel.endKind === OPEN)
    );
  });
  return shells.slice(0, broken < 0 ? MOST_SHELLS : broken).reverse();
}

/** The factor by which ∫|f| shrinks from one shell to the next, or NaN if there are too few. */
export function decayOf(shells: readonly Panel[][]): number {
  const sizes = shells
    .slice(-DECAY_SHELLS)
    .map((shell) => total(shell, (panel) => panel.magnitude));
  return sizes.length < 2 ? NaN : (sizes[sizes.length - 1] / sizes[0]) ** (1 / (sizes.length - 1));
}

/** Gives the last panel the sum of the shells that doubles cannot hold, if that is more accurate. */
export function extrapolateEnd(
  task: Task,
  last: Panel,
  shells: readonly Panel[][],
  decay: number,
): void {
  const limit = extrapolate(
    shells.map((shell) => total(shell, (panel) => panel.value)),
    shells.map((shell) => total(shell, (panel) => panel.error)),
  );
  if (limit === undefined || task.integrand.evaluations + 16 > task.maxEvaluations) return;
  const error = limit.error + lastDoubts(task, last) / (1 - decay);
  if (!(error < last.error)) return;
  for (const panel of shells.slice(limit.count).flat()) {
    panel.value = 0;
    panel.error = 0;
    panel.magnitude = 0;
  }
  last.value = limit.remainder;
  last.magnitude = Math.abs(limit.remainder);
  last.error = error;
}

/** How far f strays from a power law on the last doubles before an end other than zero. */
function lastDoubts({ integrand }: Task, last: Panel): number {
  const anchor = openEndOf(last);
  const width = last.end - last.start;
  const spacing = spacingAt(anchor);
  if (last.reach !== 0 || width > 2 ** 12 * spacing) return 0;
  const direction = last.startKind === OPEN ? 1 : -1;
  const massAt = (distance: number): number =>
    distance * integrand.at(anchor + direction * distance);
  let outer = massAt(2 * width);
  let inner = massAt(width);
  let doubt = 0;
  let distance = width;
  while (distance >= 2 * NEAREST_SAMPLE * spacing) {
    distance /= 2;
    const mass = massAt(distance);
    const miss = Math.abs(mass - inner * (inner / outer));
    if (!(miss <= Math.abs(mass) * (RATIO_DRIFT + spacing / distance))) doubt += 2 * miss;
    outer = inner;
    inner = mass;
  }
  // A large finite value at the end itself puts the singularity a rounding away from it.
  const atEnd = Math.abs(integrand.tryAt(anchor));
  return atEnd < Infinity && atEnd * distance > Math.abs(inner) ? doubt + Math.abs(inner) : doubt;
}

function total(panels: readonly Panel[], part: (panel: Panel) => number): number {
  return panels.reduce((sum, panel) => sum + part(panel), 0);
}
