import { OFF_GRID, interpolate, type Grid } from "./grid.js";
import { probeEnd } from "./ladder.js";
import { LANDMARK, OPEN, spacingAt, type Panel, type Task, type Witness } from "./panel.js";
import type { Samples } from "./samples.js";
import { noteShape } from "./shape.js";

/** Formulas have features of size 1, which the nodes of a wider panel can step over. */
export const WIDE = 64;
/** The most noise, relative to its size, that rounding gives a panel with an open end. */
const NOISE_BESIDE_END = 1e-3;
/** How many times its own error a panel may miss a witness by. */
export const WITNESS_MARGIN = 4;

/** Where a first panel is checked away from its nodes: at zero, if that is not a node already. */
export function witnessPlace(start: number, end: number): number {
  return start < 0 && end > 0 && start !== -end ? 0 : start + OFF_GRID * (end - start);
}

/** Holds the panel's polynomial against values of f away from its nodes. */
export function crossCheck(
  task: Task,
  panel: Panel,
  grid: Grid,
  samples: Samples,
  inherited?: Witness,
): void {
  const { start, end, startKind, endKind } = panel;
  const { values } = samples;
  const width = end - start;
  const ownError = panel.error;
  let witness = inherited;
  if (panel.depth === 0 && panel.reach === 0) {
    const x = witnessPlace(start, end);
    if (x > start && x < end) witness = { x, value: task.integrand.at(x) };
  }
  if (witness !== undefined) {
    const miss =
      width * Math.abs(witness.value - interpolate(grid, values, (witness.x - start) / width));
    if (!Number.isFinite(witness.value)) panel.hole = witness.x;
    if (miss <= WITNESS_MARGIN * ownError) witness = undefined;
    else panel.error = miss;
  }

  const isWide = width > WIDE;
  const last = grid.degree;
  let isBlocked = false;
  if (
    startKind === OPEN ||
    (startKind === LANDMARK && (isWide || (values[0] === 0 && values[1] === 0)))
  ) {
    isBlocked = probeEnd(task, panel, grid, values, true);
  }
  if (
    endKind === OPEN ||
    (endKind === LANDMARK && (isWide || (values[last] === 0 && values[last - 1] === 0)))
  ) {
    isBlocked = probeEnd(task, panel, grid, values, false) || isBlocked;
  }
  // Beside an open end, a misfit that looks like noise may be the edge of a singularity.
  const isOpen = startKind === OPEN || endKind === OPEN;
  if (
    !(panel.error <= 2 * WITNESS_MARGIN * ownError) ||
    (isOpen && panel.error > NOISE_BESIDE_END * panel.magnitude)
  ) {
    panel.isSettled = width <= 2 * spacingAt(Math.max(Math.abs(start), Math.abs(end)));
  }
  if (isBlocked) panel.isSettled = true;

  // A panel that meets the tolerance by its own size will never be split.
  if (!panel.isSettled && !(panel.error <= task.tolerance * panel.magnitude) && panel.reach === 0) {
    noteShape(panel, grid, samples, witness);
  }
}
