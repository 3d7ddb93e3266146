import {
  BarykitError,
  checkChoice,
  checkInteger,
  checkInterval,
  checkNumber,
  checkOptions,
  type Interval,
} from "@barykit/core";

export interface GradedPanelOptions {
  /** The end at which the panels shrink: by default both. */
  readonly towards?: "left" | "right" | "both";
  /** The cuts made in each graded end panel: by default 12, or as many as doubles can hold. */
  readonly levels?: number;
  /** The factor by which each cut comes closer to the end: by default 0.25. */
  readonly ratio?: number;
  /** The equal panels before grading: by default one for each graded end. */
  readonly panels?: number;
}

const DEFAULT_LEVELS = 12;
const MOST_PANELS = 1_000_000;
/** A panel of fewer roundings than this could not keep its own nodes apart. */
const FEWEST_ROUNDINGS = 256;

/** How many cuts leave panels that doubles can resolve beside `end`. */
function mostLevels(end: number, width: number, ratio: number): number {
  const shortest = FEWEST_ROUNDINGS * Math.max(Number.EPSILON * Math.abs(end), Number.MIN_VALUE);
  const room = Math.log(shortest) - Math.log(width * Math.min(1, (1 - ratio) / ratio));
  return Math.max(0, Math.floor(room / Math.log(ratio)));
}

/**
 * Ascending breakpoints, both ends included, of panels that shrink geometrically towards an end.
 *
 * @example
 * gradedPanels([0, 1], { towards: "left", levels: 2 }); // 0, 1/16, 1/4, 1
 */
export function gradedPanels(interval: Interval, options: GradedPanelOptions = {}): Float64Array {
  checkOptions(options, ["towards", "levels", "ratio", "panels"]);
  const [start, end] = checkInterval("interval", interval);
  const towards = checkChoice("towards", options.towards ?? "both", ["left", "right", "both"]);
  const ends = { left: [start], right: [end], both: [start, end] }[towards];
  const panels = checkInteger("panels", options.panels ?? ends.length, ends.length, MOST_PANELS);
  const ratio = checkNumber("ratio", options.ratio ?? 0.25, 0);
  if (ratio >= 1) {
    throw new BarykitError("invalid-argument", `ratio is ${ratio}. Give one between 0 and 1.`);
  }
  const width = (end - start) / panels;
  const most = Math.min(...ends.map((point) => mostLevels(point, width, ratio)));
  const wanted = options.levels ?? Math.min(DEFAULT_LEVELS, most);
  const levels = checkInteger("levels", wanted, 0, MOST_PANELS);

  const points = [start, end];
  for (let panel = 1; panel < panels; panel++) points.push(start + panel * width);
  for (let level = 1; level <= levels; level++) {
    if (towards !== "right") points.push(start + width * ratio ** level);
    if (towards !== "left") points.push(end - width * ratio ** level);
  }
  const breakpoints = Float64Array.from(points).sort();
  if (levels <= most && breakpoints.every((x, index) => x !== breakpoints[index + 1])) {
    return breakpoints;
  }
  throw new BarykitError(
    "too-large",
    `Doubles cannot resolve such short panels on [${start}, ${end}]. Use fewer panels and at most ${most} levels, or move the singular end to 0.`,
  );
}
