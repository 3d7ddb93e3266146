import { notFinite } from "../integrand.js";
import {
  FIRST_DEGREE,
  LAST_DEGREE,
  fillEnds,
  gridOf,
  interpolate,
  nodeAt,
  undoNodeRounding,
  type Grid,
} from "./grid.js";
import { probeEnd } from "./ladder.js";
import {
  LANDMARK,
  OPEN,
  allowedError,
  placeOf,
  sampleAt,
  spacingAt,
  type Panel,
  type Task,
  type Witness,
} from "./panel.js";
import { Samples } from "./samples.js";
import { noteShape, oscillates, variation } from "./shape.js";

/** Rounding in f and in the rule's sum, relative to the integral of |f|. */
const ROUNDING = 4 * Number.EPSILON;
/** The last coefficients of a smooth function are below this share of the middle ones. */
const DECAY = 0.1;
/** Safety factors. A singularity between the nodes holds far more than the samples show. */
const SMOOTH_SAFETY = 2;
const ROUGH_SAFETY = 16;
/** A panel raises its degree until it takes at most this share of the allowed error. */
const PANEL_SHARE = 0.25;
/** A misfit below this share of a panel's goal is not worth undoing the rounding of nodes for. */
const NEGLIGIBLE_SHARE = 1e-3;
/** Formulas have features of size 1, which the nodes of a wider panel can step over. */
export const WIDE = 64;
/** A point of [0, 1] on none of the grids, where an aliased polynomial gives itself away. */
const OFF_GRID = 0.4142135623730951;
/** Calls of f that are kept back for the other panels of a split. */
const RESERVE = 125;
/** Keeps sums of errors finite. */
const LARGEST_ERROR = 1e305;

/** Thrown where f is infinite on a whole stretch. */
export class InfiniteStretch extends Error {
  readonly x: number;

  constructor(x: number) {
    super();
    this.x = x;
  }
}

/** Spare buffers. There are several because f may itself call `integrate`. */
const spares: Samples[] = [];

/**
 * Samples a panel, and fills in its integral and its error. The error is that of the polynomial
 * through the samples, not the smaller one of the rule, so it holds for rough functions too.
 */
export function measure(task: Task, panel: Panel, witness?: Witness): void {
  const samples = spares.pop() ?? new Samples();
  const grid = resolve(task, panel, samples);
  if (grid !== undefined) crossCheck(task, panel, grid, samples, witness);
  if (!(panel.error < LARGEST_ERROR)) panel.error = LARGEST_ERROR;
  spares.push(samples);
}

/** Doubles the degree while that pays. Returns the last grid, or nothing if f has a hole. */
function resolve(task: Task, panel: Panel, samples: Samples): Grid | undefined {
  const { start, end } = panel;
  const { values } = samples;
  const width = end - start;
  const spacing = spacingAt(Math.max(Math.abs(start), Math.abs(end)));
  values[0] = sampleEnd(task, panel, start, true);
  values[FIRST_DEGREE] = sampleEnd(task, panel, end, false);
  const first = panel.startKind === OPEN ? 1 : 0;
  const skipped = panel.endKind === OPEN ? 1 : 0;
  const share = task.magnitude === 0 ? 1 : PANEL_SHARE;

  for (let degree = FIRST_DEGREE; ; degree *= 2) {
    const grid = gridOf(degree);
    if (!sampleInner(task, panel, grid, values)) {
      noteHole(panel, grid, values);
      return undefined;
    }
    if (first + skipped > 0) fillEnds(grid, values, first > 0, skipped > 0);
    samples.analyse(grid);
    const goal = share * allowedError(task, Math.max(task.magnitude, width * samples.meanSize));
    const matters = panel.isShell || width * samples.last > NEGLIGIBLE_SHARE * goal;
    // What the rounding of x alone can do to the integral.
    const jitter = spacing * variation(grid, values);
    const hasRoom = width > degree * degree * spacing;
    const isJittery = panel.isShell || width * samples.last < 4 * jitter;
    const isMoved = matters && isJittery && hasRoom && width < spacing / (8 * Number.EPSILON);
    const raw = isMoved ? values.slice(0, degree + 1) : undefined;
    samples.isMoved = isMoved;
    if (isMoved) {
      undoNodeRounding(grid, values, start, end, first, degree - skipped);
      if (first + skipped > 0) fillEnds(grid, values, first > 0, skipped > 0);
      samples.analyse(grid);
    }

    const misfit = width * samples.last;
    const decay = samples.last / samples.middle;
    const isSmooth = decay < DECAY;
    panel.value = width * samples.mean;
    panel.magnitude = width * samples.meanSize;
    const rounding =
      ROUNDING * panel.magnitude +
      (samples.meanSize > 0 ? (degree * width + 1) * Number.MIN_VALUE : 0);
    panel.isSettled =
      misfit <= 2 * rounding || (!isSmooth && misfit <= jitter) || width <= 2 * spacing;
    const isNoise = panel.isSettled && samples.last < DECAY * samples.meanSize;
    panel.error = rounding + misfit * (isNoise ? 1 : isSmooth ? SMOOTH_SAFETY : ROUGH_SAFETY);
    if (panel.isSettled || panel.error <= goal || degree === LAST_DEGREE) return grid;
    if (width < 4 * degree * degree * spacing) {
      // The halves of so narrow a panel would have too few doubles to do better.
      panel.isSettled = isMoved && isSmooth && misfit < jitter;
      return grid;
    }
    if (task.integrand.evaluations + degree + RESERVE > task.maxEvaluations) return grid;
    // Doubling the degree squares the decay; past the first doubling it must promise the goal.
    const pays =
      isSmooth && (degree === FIRST_DEGREE || misfit * decay ** (LAST_DEGREE / degree) < goal);
    if (!pays && (panel.reach !== 0 || !oscillates(grid, values))) return grid;
    if (raw !== undefined) values.set(raw);
    for (let node = degree; node > 0; node--) values[2 * node] = values[node];
  }
}

function sampleEnd(task: Task, panel: Panel, t: number, isStart: boolean): number {
  if ((isStart ? panel.startKind : panel.endKind) === OPEN) return 0;
  const value = sampleAt(task.integrand, panel, t);
  if (Number.isFinite(value)) return value;
  if (isStart) panel.startKind = OPEN;
  else panel.endKind = OPEN;
  return 0;
}

/** Samples the inner nodes that the last grid lacked, and says whether all are finite. */
function sampleInner({ integrand }: Task, panel: Panel, grid: Grid, values: Float64Array): boolean {
  const { start, end } = panel;
  const step = grid.degree === FIRST_DEGREE ? 1 : 2;
  let peak = panel.innerPeak;
  let zero = 0;
  for (let node = 1; node < grid.degree; node += step) {
    const value = sampleAt(integrand, panel, nodeAt(grid, start, end, node));
    values[node] = value;
    zero += value - value;
    if (Math.abs(value) > peak) peak = Math.abs(value);
  }
  if (zero !== 0) return false;
  panel.innerPeak = peak;
  if (panel.reach === 0 && peak > integrand.peak) integrand.peak = peak;
  return true;
}

/** One bad node is a place to split at. Two in a row are a stretch, which cannot be integrated. */
function noteHole(panel: Panel, grid: Grid, values: Float64Array): void {
  let previous = panel.startKind === OPEN ? panel.start : NaN;
  let largest = 0;
  for (let node = 1; node < grid.degree; node++) {
    const value = values[node];
    if (Number.isFinite(value)) {
      largest = Math.max(largest, Math.abs(value));
      previous = NaN;
      continue;
    }
    const t = nodeAt(grid, panel.start, panel.end, node);
    const besideEnd = node === grid.degree - 1 && panel.endKind === OPEN && t < panel.end;
    if (previous < t || besideEnd) {
      const x = placeOf(panel, t);
      if (!Number.isNaN(value)) throw new InfiniteStretch(x);
      throw notFinite(
        x,
        value,
        "So it is on a stretch beside that point. Integrate only where it is defined.",
      );
    }
    previous = t;
    if (t > panel.start && t < panel.end) panel.hole = t;
  }
  panel.value = 0;
  panel.magnitude = 0;
  panel.isSettled = Number.isNaN(panel.hole);
  panel.error = panel.isSettled
    ? ROUGH_SAFETY ** 2 * largest * (panel.end - panel.start)
    : LARGEST_ERROR;
}

/** Holds the panel's polynomial against values of f away from its nodes. */
function crossCheck(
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
    const x = start < 0 && end > 0 && start !== -end ? 0 : start + OFF_GRID * width;
    if (x > start && x < end) witness = { x, value: task.integrand.at(x) };
  }
  if (witness !== undefined) {
    const miss =
      width * Math.abs(witness.value - interpolate(grid, values, (witness.x - start) / width));
    if (!Number.isFinite(witness.value)) panel.hole = witness.x;
    if (miss <= 4 * ownError) witness = undefined;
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
  if (!(panel.error <= 8 * ownError)) {
    panel.isSettled = width <= 2 * spacingAt(Math.max(Math.abs(start), Math.abs(end)));
  }
  if (isBlocked) panel.isSettled = true;

  // A panel that meets the tolerance by its own size will never be split.
  if (!panel.isSettled && !(panel.error <= task.tolerance * panel.magnitude) && panel.reach === 0) {
    noteShape(panel, grid, samples, witness);
  }
}
