// Changes the variable of an integral, so that its unknowns stand at s and it ends at t.
import { transformFormula, type Formula } from "@barykit/formula";
import { affineOf, affineTree, areClose, type Affine } from "../algebra/linear.js";
import { namesOf } from "../algebra/trees.js";

export interface Substitution {
  /** The old variable, in terms of t and the new s. */
  readonly value: Formula;
  /** In the order that keeps the sign of the integral. */
  readonly limits: readonly [Formula, Formula];
}

/** old = value, with the limits of the new variable. */
interface Change {
  readonly value: Affine;
  readonly from: Affine;
  readonly to: Affine;
}

/** ∫ k(s) y(t − s) ds and ∫ k(s) y(t + s) ds are ordinary integrals over the argument of y. */
function overArgument(
  from: Affine,
  to: Affine,
  slots: readonly Affine[],
  start: number,
): Change | undefined {
  const sign = slots.at(0)?.s ?? 0;
  if (Math.abs(sign) !== 1 || slots.some(({ t, s }) => t !== 1 || s !== sign)) return undefined;
  const shift = slots.some(({ constant }) => areClose(constant, start)) ? start : 0;
  const moved = ({ t, constant }: Affine): Affine => ({
    t: 1 + sign * t,
    s: 0,
    constant: shift + sign * constant,
  });
  return {
    value: { t: -sign, s: sign, constant: 0 - sign * shift },
    from: moved(sign > 0 ? from : to),
    to: moved(sign > 0 ? to : from),
  };
}

/** A window that ends at t − b is one that ends at t, over values with the delay b. */
function upToNow({ value, from, to }: Change): Change | undefined {
  const gap = -Math.max(from.constant, to.constant);
  if (from.t !== 1 || to.t !== 1 || gap <= 0) return undefined;
  return {
    value: { ...value, constant: value.constant - value.s * gap },
    from: { ...from, constant: from.constant + gap },
    to: { ...to, constant: to.constant + gap },
  };
}

/** `slots` holds the arguments of the unknowns in the integrand. Gives nothing if all is in place. */
export function substitutionFor(
  limits: readonly Formula[],
  slots: readonly Formula[],
  start: number,
): Substitution | undefined {
  const [from, to] = limits.map(affineOf);
  if (!from || !to) return undefined;
  const moving = slots.flatMap((slot) => affineOf(slot) ?? []).filter(({ s }) => s !== 0);
  const turned = overArgument(from, to, moving, start);
  const change = upToNow(turned ?? { value: { t: 0, s: 1, constant: 0 }, from, to }) ?? turned;
  return (
    change && {
      value: affineTree(change.value),
      limits: [affineTree(change.from), affineTree(change.to)],
    }
  );
}

/** After a substitution, t − (t − s) must show as the s that it is. */
export function tidied(body: Formula): Formula {
  return transformFormula(body, (node) => {
    const form = node.kind === "sum" && namesOf(node).includes("s") && affineOf(node);
    return form ? affineTree(form) : node;
  });
}
