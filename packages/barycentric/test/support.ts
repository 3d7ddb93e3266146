import { Decimal } from "decimal.js";

export const EPSILON = Number.EPSILON;
export const runge = (x) => 1 / (1 + 25 * x * x);

export function range(count, entry = (index) => index) {
  return Array.from({ length: count }, (_, index) => entry(index));
}

export function uniform(count, a = -1, b = 1) {
  return range(count, (index) => (index === count - 1 ? b : a + ((b - a) * index) / (count - 1)));
}

export function chebyshevFirstKind(count, a = -1, b = 1) {
  const angle = (index) => ((2 * index + 1) * Math.PI) / (2 * count);
  return range(count, (index) => (a + b) / 2 - ((b - a) / 2) * Math.cos(angle(index)));
}

/** Seeded numbers in (0, 1). */
export function randomSource(seed) {
  let state = (seed * 7919 + 104729) % 2147483647;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function largestError(approximation, exact, points) {
  const values = approximation.evaluateMany(points);
  return values.reduce(
    (worst, value, index) => Math.max(worst, Math.abs(value - exact(points[index]))),
    0,
  );
}

export function codeOf(action) {
  try {
    action();
  } catch (error) {
    return error.code;
  }
  return "nothing was thrown";
}

export const warningCodes = ({ warnings }) => warnings.map(({ code }) => code);

const Precise = Decimal.clone({ precision: 100 });
/** A double's exact value, which its shortest decimal form is not. */
export const precise = (x) =>
  typeof x === "number" ? new Precise(x.toPrecision(90)) : new Precise(x);

/** The Floater–Hormann interpolant to 100 digits, from the definition of its weights. */
export function preciseInterpolant(nodes, values, degree) {
  const xs = nodes.map(precise);
  const weights = xs.map((x, i) => {
    let weight = precise(0);
    for (let k = Math.max(i - degree, 0); k <= Math.min(i, xs.length - 1 - degree); k++) {
      let product = precise(k % 2 ? -1 : 1);
      for (let j = k; j <= k + degree; j++) if (j !== i) product = product.times(x.minus(xs[j]));
      weight = weight.plus(precise(1).div(product));
    }
    return weight;
  });
  const evaluate = (point) => {
    const terms = xs.map((x, i) => weights[i].div(precise(point).minus(x)));
    return Precise.sum(...terms.map((term, i) => term.times(precise(values[i])))).div(
      Precise.sum(...terms),
    );
  };
  return { weights, evaluate };
}

/** The natural cubic spline. */
export function cubicSpline(nodes, values) {
  const last = nodes.length - 1;
  const gaps = range(last, (i) => nodes[i + 1] - nodes[i]);
  const slopes = range(last, (i) => (values[i + 1] - values[i]) / gaps[i]);
  const upper = [0];
  const bends = [0];
  for (let i = 1; i < last; i++) {
    const pivot = 2 * (gaps[i - 1] + gaps[i]) - gaps[i - 1] * upper[i - 1];
    upper[i] = gaps[i] / pivot;
    bends[i] = (6 * (slopes[i] - slopes[i - 1]) - gaps[i - 1] * bends[i - 1]) / pivot;
  }
  bends[last] = 0;
  for (let i = last - 1; i > 0; i--) bends[i] -= upper[i] * bends[i + 1];
  return (x) => {
    const i = Math.max(0, nodes.findIndex((node) => node >= x) - 1);
    const t = (x - nodes[i]) / gaps[i];
    const sag = ((2 - t) * bends[i] + (1 + t) * bends[i + 1]) * ((t * (1 - t) * gaps[i] ** 2) / 6);
    return values[i] + t * (values[i + 1] - values[i]) - sag;
  };
}
