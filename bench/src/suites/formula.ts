import { compileFormula, parseFormula } from "@barykit/formula";
import { compare, type Row } from "../report.js";
import { scatteredPoints } from "../samples.js";
import { bestSeconds, largestError } from "../timing.js";

export function* formula(): Iterable<Row> {
  const compiled = compileFormula(parseFormula("exp(-2x) * sin(x)^2 + 1/(1 + 25x^2)"), {
    variables: ["x"],
  });
  const byHand = (x: number): number => Math.exp(-2 * x) * Math.sin(x) ** 2 + 1 / (1 + 25 * x * x);
  const points = scatteredPoints(1e6);
  const out = new Float64Array(points.length);
  // Two loops, so that the engine may inline each function into its own.
  const ours = bestSeconds(() => {
    for (let index = 0; index < points.length; index++) out[index] = compiled(points[index]);
    return out;
  });
  const expected = new Float64Array(points.length);
  const theirs = bestSeconds(() => {
    for (let index = 0; index < points.length; index++) expected[index] = byHand(points[index]);
    return expected;
  });
  const errorOf = (result: ArrayLike<number>): number =>
    largestError(result, (index) => expected[index]);
  yield compare({
    job: "10⁶ calls of a compiled formula",
    ours,
    peer: "JavaScript",
    theirs,
    target: 0.5,
    errorOf,
  });
}
