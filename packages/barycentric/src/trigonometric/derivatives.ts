import { binaryExponent, toScaled } from "@barykit/core";
import { reduceValues } from "../data/scaling.js";
import { taylorToDerivative } from "../evaluation/derivative.js";
import { scaledPower } from "../weights/scaled.js";
import { PeriodicCardinals } from "./cardinals.js";
import type { PeriodicBasis } from "./weights.js";

/** A Taylor series loses order! / π^order more than it must, which starts to show after this order. */
const HIGHEST_DIRECT_ORDER = 4;
/** The most terms that sampling all the lower derivatives at the nodes may take: about a second. */
const MOST_SAMPLING_TERMS = 1e8;

/** A derivative by the phase at the nodes, less a constant, in units of 2^`exponent`. */
interface Level {
  readonly reduced: Float64Array;
  readonly exponent: number;
}

function levelOf(values: Float64Array, exponent: number): Level {
  const { scale, reduced } = reduceValues(values);
  return { reduced, exponent: exponent + binaryExponent(scale) };
}

/** The derivatives of one component. On the odd ring each is the interpolant of its own samples. */
export class PeriodicDerivatives {
  private readonly cardinals: PeriodicCardinals;
  private readonly levels: Level[];

  constructor(
    private readonly basis: PeriodicBasis,
    values: Float64Array,
  ) {
    this.cardinals = new PeriodicCardinals(basis);
    this.levels = [levelOf(values, 0)];
  }

  at(phase: number, order: number): number {
    const { ring, odd } = this.basis;
    const isDirect =
      order <= HIGHEST_DIRECT_ORDER || order * odd.nodes.length ** 2 > MOST_SAMPLING_TERMS;
    const sampled = isDirect ? 0 : order - 1;
    const level = this.level(sampled);
    const { coefficient, step } = this.expand(level, phase, order - sampled);
    const periods = scaledPower(toScaled(ring.period), sampled);
    return taylorToDerivative(
      coefficient / periods.mantissa,
      level.exponent - periods.exponent,
      order - sampled,
      step * ring.period,
    );
  }

  private expand(
    { reduced }: Level,
    phase: number,
    order: number,
  ): { coefficient: number; step: number } {
    const { shares, nearest, step } = this.cardinals.at(phase, order);
    let coefficient = 0;
    for (let place = 0; place < shares.length; place++) {
      coefficient += shares[place] * (reduced[place] - reduced[nearest]);
    }
    return { coefficient, step };
  }

  private level(order: number): Level {
    const { levels } = this;
    while (levels.length <= order) {
      const last = levels[levels.length - 1];
      const slopes = this.basis.odd.nodes.map((phase) => {
        const { coefficient, step } = this.expand(last, phase, 1);
        return coefficient / step;
      });
      levels.push(levelOf(slopes, last.exponent));
    }
    return levels[order];
  }
}
