import { withRounding, worseOf, type Assessment, type Survey } from "../accuracy/errors.js";
import { reduceValues } from "../data/scaling.js";
import { slopeAt, valuesOnRing } from "./ring.js";
import { emptiestGaps, termsInGap, type PeriodicBasis } from "./weights.js";

/** The Lebesgue function costs O(n) a point, so it is computed in this many gaps. */
const SURVEYED_GAPS = 12;
/** Symmetric data lack most harmonics, so the top quarter is inspected, within these counts. */
const FEWEST_HARMONICS = 3;
const MOST_HARMONICS = 24;

/**
 * The largest of the sums |Σ wₖfₖ exp(i j φₖ)| for the lowest j with the parity of n. Each vanishes
 * for data of degree below (n − j)/2, so it measures one of the highest harmonics.
 */
function highestHarmonics(
  { ring: { phases }, weights }: PeriodicBasis,
  values: Float64Array,
): number {
  const count = phases.length;
  const wanted = Math.min(Math.max(count >> 3, FEWEST_HARMONICS), MOST_HARMONICS);
  // On few nodes only the top half, or the top two, can be taken for error.
  const available = Math.min(Math.max(count >> 2, 2), count >> 1);
  const real = new Float64Array(Math.min(wanted, available));
  const imaginary = new Float64Array(real.length);
  for (let place = 0; place < count; place++) {
    const cosine = Math.cos(Math.PI * phases[place]);
    const sine = Math.sin(Math.PI * phases[place]);
    const turnRe = cosine * cosine - sine * sine;
    const turnIm = 2 * sine * cosine;
    const share = weights[place] * values[place];
    let re = count % 2 ? share * cosine : share;
    let im = count % 2 ? share * sine : 0;
    for (let harmonic = 0; harmonic < real.length; harmonic++) {
      real[harmonic] += re;
      imaginary[harmonic] += im;
      const next = re * turnRe - im * turnIm;
      im = re * turnIm + im * turnRe;
      re = next;
    }
  }
  return Math.max(0, ...real.map((re, harmonic) => Math.hypot(re, imaginary[harmonic])));
}

/** As for the polynomial, the highest terms tell by how much a left-out node would be missed. */
function assessColumn(
  basis: PeriodicBasis,
  column: Float64Array,
  lebesgue: Float64Array,
): Assessment {
  const { ring, weights } = basis;
  const values = valuesOnRing(ring, column);
  const { scale, reduced } = reduceValues(values);
  const tail = highestHarmonics(basis, reduced);
  const totalWeight = weights.reduce((sum, weight) => sum + Math.abs(weight), 0);
  let mismatch = 0;
  for (const { index, place } of ring.repeats) {
    mismatch = Math.max(mismatch, Math.abs(column[index] - values[place]));
  }

  const atNodes = Float64Array.from(
    { length: weights.length + 1 },
    (_, place) => scale * (tail / Math.abs(weights[place % weights.length])),
  );
  const inGaps = lebesgue.map((factor, gap) => {
    const phaseRounding = Number.EPSILON * slopeAt(ring, reduced, gap);
    return mismatch + factor * ((2 * tail) / totalWeight + phaseRounding) * scale;
  });
  return withRounding({ atNodes, inGaps }, values, lebesgue);
}

/** The errors round the ring, from its first node to that node one period later. */
export function surveyRing(basis: PeriodicBasis, columns: readonly Float64Array[]): Survey {
  const { phases, period } = basis.ring;
  const lebesgue = new Float64Array(phases.length).fill(1);
  for (const gap of emptiestGaps(phases, basis.weights, SURVEYED_GAPS)) {
    const { sum, size } = termsInGap(phases, basis.weights, gap);
    lebesgue[gap] = size / Math.abs(sum);
  }
  const assessment = columns.map((column) => assessColumn(basis, column, lebesgue)).reduce(worseOf);
  // Two points allow no estimate, and closing the ring does not make them three.
  const length = phases.length < 3 ? phases.length : phases.length + 1;
  const nodes = Float64Array.from(
    { length },
    (_, place) => ((phases[place] ?? phases[0] + 1) - phases[0]) * period,
  );
  return { ...assessment, nodes };
}
