// Chebyshev series on a cell, in its own coordinate from −1 to 1, and the maps between cells.
import { slotOf, TERMS, VALUE_OFFSET, WEIGHT_OFFSET } from "./plan.js";

/** `TERMS` interleaved pairs: one series for the numerator and one for the denominator. */
export type Series = Float64Array;

/** A `TERMS` × `TERMS` matrix, with the stretch of each row that is not negligible. */
export interface Translation {
  readonly entries: Float64Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

export interface Translations {
  /** Moments of the left or right half, to moments of the whole cell. */
  readonly up: readonly Translation[];
  /** A field on the whole cell, to the field on its left or right half. */
  readonly down: readonly Translation[];
  /** At `offset + 3`: moments of the cell `offset` places to the right, to their field here. */
  readonly across: readonly Translation[];
  /** Chebyshev coefficients to those of powers. They decay fast enough for this to be stable. */
  readonly toPowers: Translation;
}

/** Entries are at most about 1, so smaller ones than this cannot change a rounded sum. */
const NEGLIGIBLE = 2e-18;
/** Enough Chebyshev points that aliasing stays far below rounding. */
const SAMPLES = 2 * TERMS;

export function zeroSeries(): Series {
  return new Float64Array(2 * TERMS);
}

/** A maker of many series. They share a few buffers, since each new buffer is slow to get. */
export function seriesPool(): () => Series {
  const batch = 256 * 2 * TERMS;
  let buffer = new Float64Array(0);
  let used = 0;
  return () => {
    if (used === buffer.length) {
      buffer = new Float64Array(batch);
      used = 0;
    }
    used += 2 * TERMS;
    return buffer.subarray(used - 2 * TERMS, used);
  };
}

/** Adds the moments Σ charge × Tₖ(position) of the nodes `from` ≤ index < `to`, and returns Σ |wⱼ|. */
export function addMoments(
  series: Series,
  blocks: Float64Array,
  { from, to }: { from: number; to: number },
  centre: number,
  radius: number,
): number {
  let size = 0;
  for (let index = from; index < to; index++) {
    const slot = slotOf(index);
    const position = (blocks[slot] - centre) / radius;
    const lower = blocks[slot + WEIGHT_OFFSET];
    const upper = lower * blocks[slot + VALUE_OFFSET];
    size += Math.abs(lower);
    // Even and odd degrees each follow Tₖ₊₂ = 2 T₂ Tₖ − Tₖ₋₂, and the two chains overlap.
    const twice = 4 * position * position - 2;
    let lastEven = twice / 2;
    let even = 1;
    let lastOdd = position;
    let odd = position;
    for (let term = 0; term < 2 * TERMS; term += 4) {
      series[term] += upper * even;
      series[term + 1] += lower * even;
      series[term + 2] += upper * odd;
      series[term + 3] += lower * odd;
      const nextEven = twice * even - lastEven;
      const nextOdd = twice * odd - lastOdd;
      lastEven = even;
      lastOdd = odd;
      even = nextEven;
      odd = nextOdd;
    }
  }
  return size;
}

/** Adds the series of charge / (t − pole) for a pole outside the cell. It is geometric. */
export function addPole(series: Series, pole: number, upper: number, lower: number): void {
  const root = pole * Math.sqrt(1 - 1 / (pole * pole));
  const ratio = 1 / (pole + root);
  let coefficient = -1 / root;
  series[0] += upper * coefficient;
  series[1] += lower * coefficient;
  coefficient *= 2;
  for (let slot = 2; slot < 2 * TERMS; slot += 2) {
    coefficient *= ratio;
    series[slot] += upper * coefficient;
    series[slot + 1] += lower * coefficient;
  }
}

/** target += scale × translation × source. */
export function translate(
  { entries, starts, ends }: Translation,
  source: Series,
  target: Series,
  scale: number,
): void {
  for (let row = 0; row < TERMS; row++) {
    let upper = 0;
    let lower = 0;
    const start = starts[row];
    // Small entries come last in a row, so summing backwards rounds least.
    for (let column = ends[row] - 1; column >= start; column--) {
      const entry = entries[row * TERMS + column];
      upper += entry * source[2 * column];
      lower += entry * source[2 * column + 1];
    }
    target[2 * row] += scale * upper;
    target[2 * row + 1] += scale * lower;
  }
}

function tabulate(entryAt: (row: number, column: number) => number): Translation {
  const entries = new Float64Array(TERMS * TERMS);
  const starts = new Int32Array(TERMS).fill(TERMS);
  const ends = new Int32Array(TERMS);
  for (let row = 0; row < TERMS; row++) {
    for (let column = 0; column < TERMS; column++) {
      const entry = entryAt(row, column);
      entries[row * TERMS + column] = entry;
      if (Math.abs(entry) < NEGLIGIBLE) continue;
      starts[row] = Math.min(starts[row], column);
      ends[row] = column + 1;
    }
  }
  return { entries, starts, ends };
}

/** Row k expands Tₖ(y), given what multiplying by y does to an expansion. All of it is exact. */
function chebyshevRows(timesArgument: (row: number[], index: number) => number): number[][] {
  const rows = [Array.from({ length: TERMS }, (_, index): number => (index === 0 ? 1 : 0))];
  for (let degree = 1; degree < TERMS; degree++) {
    const last = rows[degree - 1];
    const product = last.map((_, index) => timesArgument(last, index));
    rows.push(
      degree === 1 ? product : product.map((entry, index) => 2 * entry - rows[degree - 2][index]),
    );
  }
  return rows;
}

/** Expands Tₖ((t + side) / 2) in the Tₗ(t). */
function halfRows(side: number): number[][] {
  return chebyshevRows((row, index) => {
    const fromBelow = index === 1 ? row[0] : (row[index - 1] ?? 0) / 2;
    return (fromBelow + (row[index + 1] ?? 0) / 2 + side * row[index]) / 2;
  });
}

/** The double Chebyshev series of 1 / (t − s − 2·offset): closed form in t, sampled in s. */
function acrossTranslation(offset: number): Translation {
  const cosine = (multiple: number, sample: number): number =>
    Math.cos((Math.PI * ((multiple * (2 * sample + 1)) % (4 * SAMPLES))) / (2 * SAMPLES));
  const fields = Array.from({ length: SAMPLES }, (_, sample) => {
    const field = zeroSeries();
    addPole(field, cosine(1, sample) + 2 * offset, 1, 0);
    return field;
  });
  const cosines = Array.from({ length: TERMS }, (_, column) =>
    fields.map((_, sample) => cosine(column, sample)),
  );
  return tabulate((row, column) => {
    // Taking out a typical value first keeps the rounding of the sum small.
    const typical = fields[SAMPLES / 2][2 * row];
    let sum = 0;
    for (let sample = 0; sample < SAMPLES; sample++) {
      sum += (fields[sample][2 * row] - typical) * cosines[column][sample];
    }
    return column === 0 ? typical + sum / SAMPLES : (2 * sum) / SAMPLES;
  });
}

let cached: Translations | undefined;

/** Cells of one level are equal, so these few matrices serve every tree. */
export function translations(): Translations {
  if (cached) return cached;
  const halves = [halfRows(-1), halfRows(1)];
  const powers = chebyshevRows((row, index) => row[index - 1] ?? 0);
  const across: Translation[] = [];
  for (const offset of [-3, -2, 2, 3]) across[offset + 3] = acrossTranslation(offset);
  cached = {
    up: halves.map((rows) => tabulate((row, column) => rows[row][column])),
    down: halves.map((rows) => tabulate((row, column) => rows[column][row])),
    across,
    toPowers: tabulate((row, column) => powers[column][row]),
  };
  return cached;
}
