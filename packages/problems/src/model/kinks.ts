import type { Formula } from "@barykit/formula";
import { affineOf } from "../algebra/linear.js";
import { constantOf, difference, namesOf, nodesOf, operandsOf } from "../algebra/trees.js";

/** The expressions at whose zeros a tree may jump or have a kink. */
export function switchesOf(tree: Formula): Formula[] {
  const switches = nodesOf(tree).flatMap((node): readonly Formula[] => {
    const [base] = operandsOf(node);
    const isRoot = node.kind === "power" || (node.kind === "call" && node.name === "sqrt");
    // sqrt(x^2) is abs(x) by another name.
    if (isRoot && base.kind === "power" && constantOf(base.operands[1])! % 2 === 0) {
      return [base.operands[0]];
    }
    if (node.kind !== "call") return [];
    const { name, operands } = node;
    if (["abs", "sign", "cbrt"].includes(name)) return operands;
    if (name !== "min" && name !== "max") return [];
    // Neighbours in the list are the usual pairs; the solver finds any other kink by itself.
    return operands.slice(1).map((operand, index) => difference(operand, operands[index]));
  });
  return switches.filter((part) => namesOf(part).length > 0);
}

/** The times in (from, to) at which a switch that is linear in t, or in s, changes sign. */
export function kinksOf(trees: readonly Formula[], from: number, to: number): number[] {
  const times = trees.flatMap(switchesOf).flatMap((part) => {
    const form = affineOf(part);
    return form && (form.t === 0) !== (form.s === 0) ? [0 - form.constant / (form.t + form.s)] : [];
  });
  return times.filter((time) => time > from && time < to);
}
