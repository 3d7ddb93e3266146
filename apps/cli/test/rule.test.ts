import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { barykit, codesOf, folderWith, json, refusal } from "./harness.js";

const { PI, SQRT1_2, SQRT2, sqrt } = Math;
const close = (values) => values.map((value) => expect.closeTo(value, 13));
const sum = (values) => values.reduce((total, value) => total + value, 0);

test.each([
  ["legendre 2", [-sqrt(1 / 3), sqrt(1 / 3)], [1, 1]],
  ["legendre 1 --on -3:1", [-1], [4]],
  ["legendre 2 --weights normalized", [-sqrt(1 / 3), sqrt(1 / 3)], [0.5, 0.5]],
  ["chebyshev 2", [-SQRT1_2, SQRT1_2], [PI / 2, PI / 2]],
  ["chebyshev 2 --kind 2", [-0.5, 0.5], [PI / 4, PI / 4]],
  ["gegenbauer 2 --lambda 1", [-0.5, 0.5], [PI / 4, PI / 4]],
  ["jacobi 1 --alpha -0.5 --beta 0.5", [0.5], [PI]],
  ["lobatto 3", [-1, 0, 1], [1 / 3, 4 / 3, 1 / 3]],
  ["radau 2", [-1, 1 / 3], [0.5, 1.5]],
  ["radau 2 --fixed-end right", [-1 / 3, 1], [1.5, 0.5]],
  ["laguerre 2", [2 - SQRT2, 2 + SQRT2], [(2 + SQRT2) / 4, (2 - SQRT2) / 4]],
  ["laguerre 1 --alpha 2", [3], [2]],
  ["laguerre 1 --weights scaled", [1], [Math.E]],
  ["hermite 2", [-SQRT1_2, SQRT1_2], [sqrt(PI) / 2, sqrt(PI) / 2]],
])("rule %s has its closed form", async (args, nodes, weights) => {
  const expected = { nodes: close(nodes), weights: close(weights), warnings: [] };
  expect(await json(`rule ${args}`)).toMatchObject(expected);
});

test("prints CSV, and draws a stem for each node", async () => {
  const path = folderWith();
  const { stdout } = await barykit(["rule", "legendre", "1", "--plot", path("rule.svg")]);
  expect(stdout).toBe("node,weight\n0,2\n");
  expect(readFileSync(path("rule.svg"), "utf8").match(/<circle/g)).toHaveLength(1);
});

test("weights that overflow come with a warning that names the cure", async () => {
  const args = "rule jacobi 20 --alpha 2000 --beta 6000";
  expect((await barykit(args)).stderr).toMatch(/warning: 20 of the weights.*--weights normalized/);
  const { nodes, weights, warnings } = await json(`${args} --weights normalized`);
  expect(warnings).toEqual([]);
  expect(sum(nodes.map((x, index) => x * weights[index]))).toBeCloseTo(4000 / 8002, 13);
});

test("so do weights that underflow", async () => {
  const plain = await json("rule hermite 500");
  expect(codesOf(plain)).toEqual(["weights-out-of-range"]);
  expect(plain.warnings[0].message).toContain("--weights scaled");
  expect((await json("rule hermite 500 --weights scaled")).warnings).toEqual([]);
});

test.each([
  ["legendre 1e12", /too-large/],
  ["legendre 0", /at least 1/],
  ["legendre -3", /at least 1/],
  ["simpson 3", /"legendre"/],
  ["legendre 3 --alpha 1", /--alpha does not apply/],
  ["hermite 3 --on 0:1", /--on does not apply/],
  ["legendre 3 --on 1:0", /--on/],
  ["legendre 3 --on 1", /A:B/],
  ["jacobi 3 --alpha -1 --beta 0", /alpha/],
  ["gegenbauer 3", /lambda/],
  ["chebyshev 3 --kind 7", /kind/],
])("rule %s is refused", async (args, message) => {
  expect(await refusal(`rule ${args}`)).toMatch(message);
});
