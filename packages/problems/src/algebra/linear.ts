import type { Formula } from "@barykit/formula";
import { S, T } from "./symbols.js";
import { constantOf, namesOf, negate, number, product, sum, summandsOf } from "./trees.js";

/** Σ coefficient × name + rest, where no coefficient and no rest holds one of the names. */
export interface LinearForm {
  readonly coefficients: ReadonlyMap<string, Formula>;
  readonly rest: Formula;
}

function mapForm(form: LinearForm, change: (part: Formula) => Formula): LinearForm {
  const entries = [...form.coefficients].map(([name, part]) => [name, change(part)] as const);
  const isBare = form.rest.kind === "number" && form.rest.value === 0;
  return { coefficients: new Map(entries), rest: isBare ? form.rest : change(form.rest) };
}

function addForms(forms: readonly LinearForm[]): LinearForm {
  const parts = new Map<string, Formula[]>();
  for (const [name, part] of forms.flatMap(({ coefficients }) => [...coefficients])) {
    if (!parts.get(name)?.push(part)) parts.set(name, [part]);
  }
  return {
    coefficients: new Map([...parts].map(([name, list]) => [name, sum(...list)])),
    rest: sum(...forms.map(({ rest }) => rest)),
  };
}

/** Reads a tree as linear in the chosen names, if it is written so. */
export function linearForm(
  tree: Formula,
  isChosen: (name: string) => boolean,
): LinearForm | undefined {
  const varies = (part: Formula): boolean => namesOf(part).some(isChosen);
  if (!varies(tree)) return { coefficients: new Map(), rest: tree };
  if (tree.kind === "name") {
    return { coefficients: new Map([[tree.name, number(1)]]), rest: number(0) };
  }
  if (tree.kind === "negate") {
    const form = linearForm(tree.operands[0], isChosen);
    return form && mapForm(form, negate);
  }
  if (tree.kind === "sum") {
    const forms = summandsOf(tree).map((term) => linearForm(term, isChosen));
    return forms.every((form) => form !== undefined) ? addForms(forms) : undefined;
  }
  if (tree.kind === "power" && constantOf(tree.operands[1]) === 1) {
    return linearForm(tree.operands[0], isChosen);
  }
  if (tree.kind !== "product" || tree.operands.filter(varies).length > 1) return undefined;
  const place = tree.operands.findIndex(varies);
  const form = tree.operators[place] === "*" && linearForm(tree.operands[place], isChosen);
  if (!form) return undefined;
  return mapForm(form, (part) => ({
    ...tree,
    operands: tree.operands.map((operand, index) => (index === place ? part : operand)),
  }));
}

/** The numbers in t·t + s·s + constant. */
export interface Affine {
  readonly t: number;
  readonly s: number;
  readonly constant: number;
}

export function affineOf(tree: Formula): Affine | undefined {
  if (namesOf(tree).some((name) => name !== "t" && name !== "s")) return undefined;
  const form = linearForm(tree, () => true);
  if (!form) return undefined;
  const [t, s, constant] = [form.coefficients.get("t"), form.coefficients.get("s"), form.rest].map(
    (part) => (part ? constantOf(part)! : 0),
  );
  return Number.isFinite(t + s + constant) ? { t, s, constant } : undefined;
}

export function affineTree({ t, s, constant }: Affine): Formula {
  return sum(product(number(t), T), product(number(s), S), number(constant));
}

/** Whether two numbers differ by rounding alone, as 0.1 + 0.2 and 0.3 do. */
export function areClose(a: number, b: number): boolean {
  return Math.abs(a - b) <= 4 * Number.EPSILON * Math.max(Math.abs(a), Math.abs(b));
}

/** The c of a tree that is c (t − s), with c ≠ 0. */
export function lagMultipleOf(tree: Formula): number | undefined {
  const form = affineOf(tree);
  return form?.t && form.constant === 0 && areClose(form.t, -form.s) ? form.t : undefined;
}
