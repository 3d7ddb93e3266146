import { expect, test } from "vitest";
import { interpolantFromJSON, panelInterpolant } from "../src/index.js";
import { codeOf } from "./support.js";

const broken = (x) => (x <= 2 ? x * x : 10 - x);

test("each panel has its own polynomial, and a jump belongs to the panel on its left", () => {
  const r = panelInterpolant([0, 1, 2, 3, 4, 6], broken, { degree: 2 });
  for (const x of [-1, 0.5, 2, 2 + 1e-12, 5, 7]) expect(r.evaluate(x)).toBeCloseTo(broken(x), 13);
  expect([...r.derivative().evaluateMany([1.5, 2.5])]).toEqual([3, -1]);
  expect(r.evaluate(NaN)).toBeNaN();
  expect(codeOf(() => panelInterpolant([0, 1, 2, 3], broken, { degree: 2 }))).toBe(
    "length-mismatch",
  );
});

// The text stands for users' files: never edit it.
test("panels saved in format 1 keep opening", () => {
  const text =
    '{"format":1,"method":"panels","degree":2,"shape":"real","interval":[0,6],"errorEstimate":0.5,"converged":true,"warnings":[],"nodes":[0,1,2,3,4,6],"values":[0,1,4,7,6,4]}';
  expect(interpolantFromJSON(text).evaluate(2.5)).toBe(7.5);
  expect(JSON.stringify(interpolantFromJSON(text))).toBe(text);
});
