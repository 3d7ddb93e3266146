// Linear stability of the stiff schemes, from section 5 of Abdi, Hosseini and Podhaisky.
import { checkInteger, checkNumber, checkOptions, type Complex } from "@barykit/core";
import { eigenvalues } from "@barykit/linalg";
import { differenceRows, requireZeroStable } from "./differences.js";
import { CompositeRule, type Pair } from "./rule.js";

/** The stability of LL and LR, which is the same, for one (n, d). */
export interface Stability {
  /** The A(α) angle in degrees, for y = 1 + λ∫y. */
  readonly angle: number;
  /** The V₀(α) angle in degrees, for y = 1 + ∫(λ + μ(t − s))y: stable while h μ / λ < tan α. */
  readonly convolutionAngle: number;
  /** A closed curve of values hλ. The first equation is stable outside it. */
  boundary(count?: number): Complex[];
  /** The factor by which errors grow over one panel of the second, for ξ = hλ and η = h²μ. Stable up to 1. */
  growth(xi: number, eta: number): number;
}

const DEGREES = 180 / Math.PI;
const LOCUS_SAMPLES = 20_000;
/** Rays are sampled at 10⁻² ≤ |(ξ, η)| ≤ 10⁶, this many times a decade. */
const RADII_A_DECADE = 60;
/** Eigenvalues near 1 are computed no better than this. */
const GROWTH_SLACK = 1e-9;

/** The hλ for which the difference equation has the root e^(iθ). */
function locus(weights: Float64Array, theta: number): Complex {
  let re = 0;
  let im = 0;
  weights.forEach((weight, point) => {
    const phase = (point + 1 - weights.length) * theta;
    // cos − 1, without cancellation: the weights sum to zero.
    re -= 2 * weight * Math.sin(phase / 2) ** 2;
    im += weight * Math.sin(phase);
  });
  return { re, im };
}

/** The spectral radius of the map from one panel's values, and the sum behind them, to the next panel's. */
function growthOf(weights: Float64Array, rule: CompositeRule, xi: number, eta: number): number {
  const { panel, lastPanels } = rule;
  const size = panel + 1;
  const data = new Float64Array(size * size);
  for (let column = 0; column < size; column++) {
    const y = new Float64Array(2 * panel);
    const behind = column === panel ? 1 : 0;
    if (column < panel) y[column] = 1;
    lastPanels.forEach((quadrature, extra) => {
      let known = eta * (behind + lastPanels[0][panel] * y[0]);
      for (let point = 0; point < panel + extra; point++) {
        known += eta * quadrature[point] * y[point];
      }
      for (let point = 0; point < panel; point++) known -= weights[point] * y[extra + point];
      y[panel + extra] = known / (weights[panel] - xi - eta * quadrature[panel + extra]);
      data[extra * size + column] = y[panel + extra];
    });
    data[panel * size + column] = column < panel ? rule.periodic(panel + column) : 1;
  }
  return Math.max(
    ...eigenvalues({ rows: size, columns: size, data }).map(({ re, im }) => Math.hypot(re, im)),
  );
}

/** The widest sector, from the negative ξ axis towards the negative η axis, in which nothing grows. */
function widestSector(growth: Stability["growth"]): number {
  let widest = Math.PI / 2;
  for (let place = -2 * RADII_A_DECADE; place <= 6 * RADII_A_DECADE; place++) {
    const radius = 10 ** (place / RADII_A_DECADE);
    const grows = (angle: number): boolean =>
      growth(-radius * Math.cos(angle), -radius * Math.sin(angle)) > 1 + GROWTH_SLACK;
    let unstable = [widest / 2, widest].find(grows);
    if (unstable === undefined) continue;
    widest = 0;
    for (let halving = 0; halving < 16; halving++) {
      const middle: number = (widest + unstable) / 2;
      if (grows(middle)) unstable = middle;
      else widest = middle;
    }
  }
  return widest * DEGREES;
}

/** The widest wedge around the negative real axis that the boundary leaves free. */
function widestWedge(boundary: readonly Complex[]): number {
  const upperHalf = boundary.slice(1, boundary.length / 2);
  return upperHalf.reduce(
    (least, { re, im }) => Math.min(least, Math.atan2(Math.abs(im), -re) * DEGREES),
    90,
  );
}

/** The stability regions and angles of the stiff schemes. Refuses a pair that is not zero-stable. */
export function stiffStability(pair: Pair): Stability {
  checkOptions(pair, ["panel", "degree"]);
  checkInteger("degree", pair.degree, 0, checkInteger("panel", pair.panel, 1, 30));
  const weights = differenceRows(requireZeroStable(pair))[pair.panel];
  const rule = new CompositeRule(pair, 1);

  const boundary = (count = 400): Complex[] =>
    Array.from({ length: checkInteger("count", count, 2, 1e6) }, (_, index) =>
      locus(weights, (2 * Math.PI * index) / (count - 1)),
    );
  const growth = (xi: number, eta: number): number =>
    growthOf(weights, rule, checkNumber("xi", xi), checkNumber("eta", eta));
  let angle: number | undefined;
  let convolutionAngle: number | undefined;
  return {
    boundary,
    growth,
    get angle() {
      return (angle ??= widestWedge(boundary(LOCUS_SAMPLES)));
    },
    get convolutionAngle() {
      return (convolutionAngle ??= widestSector(growth));
    },
  };
}
