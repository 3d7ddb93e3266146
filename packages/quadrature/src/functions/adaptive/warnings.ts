import type { Warning } from "@barykit/core";

export function divergent(x: number): Warning {
  const cause = Number.isFinite(x)
    ? `|f| grows about as fast as 1/distance, or faster, towards x = ${x}. The integral seems to diverge`
    : `|f| decays about as slowly as 1/|x|, or not at all, towards ${x}. The integral diverges, or exists only by the cancellation of an oscillation`;
  return { code: "divergent", message: `${cause}. Check the function and the limits.` };
}

export function overflow(x: number): Warning {
  const message = `The function or its integral is infinite, or too large for a double, near x = ${x}. Check the limits, or scale the function down.`;
  return { code: "divergent", message };
}

export function workLimit(maxEvaluations: number, x: number): Warning {
  const message = `The tolerance was not met within ${maxEvaluations} evaluations. Most of the error lies near x = ${x}, where the function may oscillate or be noisy. Raise maxEvaluations or the tolerance.`;
  return { code: "work-limit", message };
}

export function singularity(x: number): Warning {
  const message = `The tolerance was not met: doubles cannot follow the function far enough towards x = ${x}, and the integral may not exist. Change the variable so that this point lies at 0 or the singularity is weaker, or raise the tolerance.`;
  return { code: "singularity", message };
}

export function roundingLimit(x: number): Warning {
  const message = `The tolerance was not met because of rounding in x or in the function, most of all near x = ${x}. Raise the tolerance, or shift the variable so that this point lies near 0.`;
  return { code: "rounding-limit", message };
}

export function allZero(): Warning {
  const message =
    "The function was 0 at every point tried. If it has a narrow peak, give its place in breakpoints.";
  return { code: "all-zero", message };
}
