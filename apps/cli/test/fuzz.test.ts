import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { barykit, pathOf } from "./harness.js";

const PIECES = [
  ...`0 1 7 -2.5 1,234 1e308 -1e308 1e-320 1D3 NA x " # % ( ) : . - é ; , , | @`.split(" "),
  ...["2024-01-31", "01/02/24", "9999-12-31T24:00Z", "12:30", "Jan", "Total", "\0"],
  ...[" ", "\t", "\n", "\n", "\r"],
];
const scraps = (maxLength) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: "max" }).map((all) => all.join(""));

async function expectResultOrRefusal(args, input) {
  const { status, stderr } = await barykit(args, input);
  expect([0, 2], stderr).toContain(status);
}

const TABLES = [
  "x,y\n0,1\n1,2.5\n2,4\n3,7\n",
  "t y\n2024-01-01 10:00 1\n2024-01-02 11:00 2\n",
  "08:00;1,5\n09:00;2\n",
];

test("any table gives a result or a refusal", async () => {
  const damaged = fc
    .tuple(fc.constantFrom(...TABLES), fc.nat(40), fc.nat(4), scraps(4))
    .map(([text, at, cut, scrap]) => text.slice(0, at) + scrap + text.slice(at + cut));
  const input = fc.oneof(scraps(40), damaged, fc.uint8Array({ maxLength: 60 }));
  const property = fc.asyncProperty(input, (text) => expectResultOrRefusal("interpolate -", text));
  await fc.assert(property, { seed: 2, numRuns: 900 });
});

test("any --at gives a result or a refusal", async () => {
  const property = fc.asyncProperty(fc.constantFrom(...TABLES), scraps(5), (text, at) =>
    expectResultOrRefusal(["interpolate", "-", "--at", ` ${at}`], text),
  );
  await fc.assert(property, { seed: 3, numRuns: 300 });
});

test("any saved file gives a result or a refusal", async () => {
  const text = readFileSync(pathOf("fixtures/format-1-columns.json"), "utf8");
  const leaves = [...text.matchAll(/"[^"]*"|-?\d[\d.e+-]*|true|false/g)];
  const value = fc.oneof(fc.jsonValue({ maxDepth: 2 }), fc.integer(), fc.double());
  const property = fc.asyncProperty(fc.constantFrom(...leaves), value, (leaf, value) => {
    const after = text.slice(leaf.index + leaf[0].length);
    const damaged = text.slice(0, leaf.index) + JSON.stringify(value) + after;
    return expectResultOrRefusal("evaluate -", damaged);
  });
  await fc.assert(property, { seed: 4, numRuns: 400 });
});
