export { readProblem } from "./file/read.js";
export { prepareProblem, solveProblem } from "./solve.js";
export type * from "./types.js";
