import { BarykitError, checkFunction, copyFinite } from "@barykit/core";
import { Integrand, notFinite } from "../integrand.js";
import { runningSums } from "../sums.js";

/**
 * The sum Σ wⱼ f(xⱼ) for a rule such as `clenshawCurtis(n)` or `gaussJacobi(n, …)`. The rule's
 * weight function is part of its weights, so leave it out of f. There is no error estimate.
 */
export function integrateWithRule(
  f: (x: number) => number,
  rule: { readonly nodes: ArrayLike<number>; readonly weights: ArrayLike<number> },
): number {
  checkFunction("f", f);
  const nodes = copyFinite("rule.nodes", rule?.nodes);
  const weights = copyFinite("rule.weights", rule.weights);
  if (nodes.length !== weights.length) {
    const message = `The rule has ${nodes.length} nodes and ${weights.length} weights. Give one weight for each node.`;
    throw new BarykitError("length-mismatch", message);
  }
  const integrand = new Integrand(f, NaN, NaN);
  const terms = new Float64Array(nodes.length);
  for (let index = 0; index < nodes.length; index++) {
    // Far Laguerre and Hermite weights underflow, just where f is likely to overflow.
    if (weights[index] === 0) continue;
    const value = integrand.at(nodes[index]);
    if (!Number.isFinite(value)) {
      throw notFinite(nodes[index], value, "Use a rule without that node, or integrate().");
    }
    terms[index] = weights[index] * value;
  }
  return runningSums(terms)[terms.length];
}
