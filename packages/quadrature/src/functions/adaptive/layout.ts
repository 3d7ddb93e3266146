import {
  INNER,
  LANDMARK,
  OPEN,
  Panel,
  panelBetween,
  powerOfTwoBelow,
  type EndKind,
  type Task,
} from "./panel.js";
import { shellsAndTail } from "./split.js";

/** An infinite range is sampled in earnest to 2¹⁰ units, so a bump of unit width there is seen. */
const FIRST_SHELLS = 10;
/** The unit of an infinite range is 1, or this share of its finite end if that is more. */
const LEAST_RELATIVE_UNIT = 2 ** -20;

/**
 * The first panels between ascending `stops`, not yet measured. They also end at the breakpoints,
 * at `extraCuts`, and at zero, where functions are often singular and doubles are dense.
 */
export function layOut(
  task: Task,
  stops: ArrayLike<number>,
  extraCuts: readonly number[],
): Panel[] {
  const breakpoints = task.breakpoints.length > 0 ? new Set(task.breakpoints) : undefined;
  const cuts = [0, ...extraCuts, ...task.breakpoints];
  if (cuts.length > 1) cuts.sort((left, right) => left - right);
  const kindAt = (x: number): EndKind => (breakpoints?.has(x) ? OPEN : LANDMARK);
  const panels: Panel[] = [];
  const outwards: Panel[] = [];

  function cover(start: number, end: number, piece: number): void {
    if (start >= end) return;
    const isFinite = Number.isFinite(start) && Number.isFinite(end);
    const parts = isFinite
      ? [new Panel(start, end, kindAt(start), kindAt(end), 0)]
      : end === Infinity
        ? halfLine(start, 1, kindAt(start))
        : halfLine(end, -1, kindAt(end));
    for (const part of parts) {
      part.piece = piece;
      (isFinite ? panels : outwards).push(part);
    }
  }

  let next = 0;
  for (let piece = 0; piece + 1 < stops.length; piece++) {
    let start = stops[piece];
    for (; next < cuts.length && cuts[next] < stops[piece + 1]; next++) {
      cover(start, cuts[next], piece);
      start = Math.max(start, cuts[next]);
    }
    cover(start, stops[piece + 1], piece);
  }
  // The core comes first: it sets the scale against which the outer panels are judged.
  for (const panel of outwards) panels.push(panel);
  return panels;
}

function halfLine(origin: number, direction: number, kind: EndKind): Panel[] {
  const unit = powerOfTwoBelow(Math.max(1, LEAST_RELATIVE_UNIT * Math.abs(origin)));
  const first =
    direction > 0
      ? new Panel(origin, origin + unit, kind, INNER, 0)
      : new Panel(origin - unit, origin, INNER, kind, 0);
  const reach = direction * unit;
  const parts = shellsAndTail(origin, reach, FIRST_SHELLS, 1);
  // The widest shell is halved, which keeps all nodes within 25 units of each other.
  const [{ start, end }, tail] = parts.splice(-2);
  const middle = start / 2 + end / 2;
  return [first, ...parts, panelBetween(start, middle, 1), panelBetween(middle, end, 1), tail];
}
