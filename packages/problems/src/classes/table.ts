import { autoConvolution } from "./auto-convolution.js";
import type { ProblemClass } from "./definition.js";
import { differential } from "./differential.js";
import { firstKind } from "./first-kind.js";
import { secondKind } from "./second-kind.js";

/** The first class that recognises a problem solves it. What none takes is solved as implicit. */
export const CLASSES: readonly ProblemClass[] = [
  autoConvolution,
  secondKind,
  firstKind,
  differential,
];
