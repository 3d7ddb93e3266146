import { justBefore } from "./mesh.js";
import type { Implicit } from "./problem.js";

/** An offset at which a panel must end. `ceiling` keeps the user's functions on the left of their own jump. */
export interface Joint {
  readonly offset: number;
  readonly ceiling: number;
}

/** Each delay smooths a kink by one derivative, and past this many no panel can see it. */
const GENERATIONS = 12;
/** Later generations are left to the step control once there are this many joints. */
const MOST_JOINTS = 600;

/** The breakpoints, their echoes and the start's through the delays and windows, and the end. */
export function jointsOf(
  { interval: [start, end], breakpoints, delays, integrals, isDifferential }: Implicit,
  shortest: (offset: number) => number,
): Joint[] {
  const length = end - start;
  const lags = [...new Set([...delays, ...integrals.map(({ window }) => window)])];
  const joints = breakpoints.map((time) => ({ offset: time - start, ceiling: justBefore(time) }));
  // Without a derivative in the equation, a delay passes a jump on unsmoothed.
  const generations = isDifferential.every(Boolean) ? GENERATIONS : MOST_JOINTS;

  let latest = [0, ...joints.map(({ offset }) => offset)];
  for (
    let generation = 0;
    generation < generations &&
    latest.length * lags.length + joints.length < MOST_JOINTS + breakpoints.length;
    generation++
  ) {
    const echoes = latest
      .flatMap((offset) => lags.map((lag) => offset + lag))
      .filter((offset) => offset < length);
    latest = echoes
      .sort((a, b) => a - b)
      .filter((offset, index) => index === 0 || offset - echoes[index - 1] > shortest(offset));
    joints.push(...latest.map((offset) => ({ offset, ceiling: Infinity })));
  }

  const merged: Joint[] = [];
  for (const joint of joints.sort((a, b) => a.offset - b.offset)) {
    const last = merged.at(-1);
    if (joint.offset > length - shortest(length)) break;
    if (joint.offset - (last?.offset ?? 0) > shortest(joint.offset)) merged.push(joint);
    else if (last && joint.ceiling < last.ceiling) merged[merged.length - 1] = joint;
  }
  return [
    ...merged,
    { offset: length, ceiling: breakpoints.includes(end) ? justBefore(end) : Infinity },
  ];
}
