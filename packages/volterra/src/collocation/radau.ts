import { differentiationMatrix } from "@barykit/finite-differences";
import { gaussRadau } from "@barykit/nodes";
import { productRule } from "@barykit/quadrature";
import { polynomialInterpolant } from "@barykit/barycentric";
import { cardinalBasis } from "../model/basis.js";
import type { Singularity } from "../types.js";

/** Writes the weights of a panel's nodes for an integral whose upper limit lies `target` after the panel's start. */
export type PanelWeights = (length: number, target: number, out: Float64Array) => void;

/** The Radau IIA points of (0, 1], and the polynomials through them and 0. */
export class Radau {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
  /** 0 and the nodes. */
  readonly support: Float64Array;
  /** The derivative at each point of the support, from the values at all of them. */
  readonly slopes: Float64Array;
  /** The value at 0 of the polynomial through the nodes alone. */
  readonly backToStart: Float64Array;
  /** That polynomial's last two Legendre coefficients. */
  readonly tail: Float64Array;
  private readonly barycentric: Float64Array;

  constructor(readonly size: number) {
    ({ nodes: this.nodes, weights: this.weights } = gaussRadau(size, {
      fixedEnd: "right",
      interval: [0, 1],
    }));
    this.support = Float64Array.of(0, ...this.nodes);
    this.barycentric = polynomialInterpolant(this.support, this.support).weights;
    this.slopes = differentiationMatrix(this.support, { order: 1, degree: size }).data;
    this.backToStart = cardinalBasis(this.nodes).evaluate(0);
    this.tail = new Float64Array(2 * size);
    this.nodes.forEach((node, index) => {
      let [lower, legendre] = [0, 1];
      for (let degree = 1; degree < size; degree++) {
        [lower, legendre] = [
          legendre,
          ((2 * degree - 1) * (2 * node - 1) * legendre - (degree - 1) * lower) / degree,
        ];
      }
      this.tail[index] = (2 * size - 3) * this.weights[index] * lower;
      this.tail[size + index] = (2 * size - 1) * this.weights[index] * legendre;
    });
  }

  /** Writes the cardinal functions of the support at `x` into `out`, from `offset` on. */
  cardinals(x: number, out: Float64Array, offset = 0): void {
    const { support, barycentric } = this;
    let total = 0;
    for (let index = 0; index < support.length; index++) {
      const term = barycentric[index] / (x - support[index]);
      if (!Number.isFinite(term)) {
        out.fill(0, offset, offset + support.length)[offset + index] = 1;
        return;
      }
      out[offset + index] = term;
      total += term;
    }
    for (let index = 0; index < support.length; index++) out[offset + index] /= total;
  }

  weightsFor(singularity: Singularity | undefined): PanelWeights {
    if (singularity) {
      const rule = productRule(this.nodes, singularity);
      return (length, target, out) => void rule.weights({ length, target }, out);
    }
    return (length, _target, out) => {
      for (let index = 0; index < this.size; index++) out[index] = length * this.weights[index];
    };
  }
}

const rules = /* @__PURE__ */ new Map<number, Radau>();

export function radauRule(size: number): Radau {
  const rule = rules.get(size) ?? new Radau(size);
  rules.set(size, rule);
  return rule;
}
