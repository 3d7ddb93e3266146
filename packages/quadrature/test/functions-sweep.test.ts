import { expect, test } from "vitest";
import { integrate } from "../src/functions/index.js";

const { abs, atan, cos, exp, expm1, log, max, PI, sin, sqrt } = Math;
// Raise it for the full sweep: SWEEP_CASES=20000 vitest run functions-sweep
const CASES = Number(process.env.SWEEP_CASES ?? 600);

function generator(seed) {
  let state = seed;
  const uniform = (low = 0, high = 1) => {
    state = (state * 48271) % 2147483647;
    return low + ((high - low) * state) / 2147483647;
  };
  const pick = (...choices) => choices[Math.floor(uniform(0, choices.length))];
  const decades = (low, high) => 10 ** uniform(low, high);
  // A point of (0, 1): anywhere, or just beside an end or a place where panels meet.
  const awkward = () => {
    const gap = decades(-12, -3);
    return pick(uniform(), gap, 1 - gap, pick(0.5, 0.25, 0.75, 0.375) + pick(gap, -gap, 0));
  };
  const range = () => {
    const [a, length] = pick(
      [0, 1],
      [0, 1],
      [-1, 2],
      [uniform(-5, 5), decades(-1, 1)],
      [1e6, decades(0, 2)],
      [0, decades(-200, -5)],
      [0, decades(3, 50)],
      [1, decades(-8, -4)],
    );
    return { a, b: a + length, w: a + length - a };
  };
  return { uniform, pick, decades, awkward, range };
}

// Each family gives f, its limits and a closed form. `jitter` is what one rounding of x can do to
// the integral; `reaches` says that the tolerance is within the reach of doubles.
const families = {
  exponential({ uniform, range }) {
    const { a, b, w } = range();
    const k = uniform(-30, 30);
    return { f: (x) => exp((k * (x - a)) / w), a, b, exact: (w * expm1(k)) / k, reaches: true };
  },
  wave({ decades, uniform, range }) {
    const { a, b, w } = range();
    const [k, phase] = [decades(0, 3), uniform(0, 6)];
    const exact = (w * (sin(k + phase) - sin(phase))) / k;
    return { f: (x) => cos((k * (x - a)) / w + phase), a, b, exact, size: w, reaches: true };
  },
  lorentzian({ decades, awkward, range }) {
    const { a, b, w } = range();
    const [c, s] = [a + w * awkward(), w * decades(-4, 0)];
    const exact = s * (atan((b - c) / s) + atan((c - a) / s));
    return { f: (x) => 1 / (1 + ((x - c) / s) ** 2), a, b, exact, reaches: true };
  },
  kink({ awkward, range, decades, pick }) {
    const { a, b, w } = range();
    const [c, height, p] = [a + w * awkward(), decades(-6, 1), pick(1, 1, 0.5, 1.5, 3)];
    const exact =
      w * (expm1(1) + (height * (((c - a) / w) ** (p + 1) + ((b - c) / w) ** (p + 1))) / (p + 1));
    return {
      f: (x) => exp((x - a) / w) + height * abs((x - c) / w) ** p,
      a,
      b,
      exact,
      reaches: abs(a) < 10 * w,
    };
  },
  jump({ awkward, range, decades }) {
    const { a, b, w } = range();
    const [c, height] = [a + w * awkward(), decades(-6, 2)];
    const exact = w * sin(1) + height * (b - c);
    return {
      f: (x) => cos((x - a) / w) + (x > c ? height : 0),
      a,
      b,
      exact,
      jitter: height * abs(c),
    };
  },
  "end power"({ range, pick, uniform }) {
    const { a, b, w } = range();
    const [p, c, slope] = [
      pick(-0.5, -0.9, -0.99, uniform(-0.99, 1)),
      pick(a, b),
      pick(0, uniform(0, 3)),
    ];
    const f = (x) => (abs(x - c) / w) ** p * (1 + (slope * abs(x - c)) / w);
    return { f, a, b, exact: w * (1 / (p + 1) + slope / (p + 2)), reaches: c === 0 && w > 1e-100 };
  },
  "end logarithm"({ range, pick, uniform }) {
    const { a, b, w } = range();
    const [p, c] = [pick(0, 0, uniform(-0.9, 1)), pick(a, b)];
    const f = (x) => (abs(x - c) / w) ** p * log(abs(x - c) / w);
    return { f, a, b, exact: -w / (p + 1) ** 2, reaches: c === 0 && w > 1e-100 };
  },
  "two powers"({ pick, uniform, decades }) {
    const [c, p, q, height] = [pick(0, 1), uniform(-0.99, 0), uniform(-0.99, 0), decades(-8, 0)];
    const f = (x) => abs(x - c) ** p + height * abs(x - c) ** q;
    return { f, a: 0, b: 1, exact: 1 / (p + 1) + height / (q + 1) };
  },
  arcsine({ pick, decades }) {
    const r = pick(1, decades(-3, 3));
    return { f: (x) => 1 / sqrt(r * r - x * x), a: -r, b: r, exact: PI };
  },
  "near singularity"({ pick, uniform, decades }) {
    const [c, p, gap] = [pick(0, 1), uniform(-0.95, -0.1), decades(-15, -3)];
    const exact = ((1 + gap) ** (p + 1) - gap ** (p + 1)) / (p + 1);
    return { f: (x) => (abs(x - c) + gap) ** p, a: 0, b: 1, exact, jitter: c * gap ** p };
  },
  "jump beside a singularity"({ pick, uniform, decades }) {
    const [c, p, height] = [pick(0, 1), uniform(-0.95, -0.1), decades(-2, 1)];
    const gap = abs(abs(c - decades(-12, -3)) - c);
    const f = (x) => abs(x - c) ** p * (abs(x - c) < gap ? 1 + height : 1);
    return {
      f,
      a: 0,
      b: 1,
      exact: (1 + height * gap ** (p + 1)) / (p + 1),
      jitter: c * height * gap ** p,
    };
  },
  "inner singularity"({ awkward, pick, uniform, decades }) {
    const [c, p, left] = [awkward(), pick(-0.5, uniform(-0.95, 0)), pick(1, 1, 0, -1)];
    const [base, height] = pick([0, 1], [1, decades(-6, 0)]);
    const f = (x) => base + height * (x > c ? (x - c) ** p : left === 0 ? 0 : left * (c - x) ** p);
    return {
      f,
      a: 0,
      b: 1,
      exact: base + (height * (left * c ** (p + 1) + (1 - c) ** (p + 1))) / (p + 1),
      size: 1,
    };
  },
  removable({ awkward, pick }) {
    const c = pick(0, 0.5, 1, awkward());
    return { f: (x) => ((x - c) * exp(x)) / (x - c), a: 0, b: 1, exact: expm1(1), reaches: true };
  },
  "half line"({ pick, decades }) {
    const [s, k] = [decades(-30, 30), pick(0, 1, 2)];
    const a = pick(0, 0, s * decades(-2, 4), -s * decades(-2, 4));
    const f = (x) => ((x - a) / s) ** k * exp(-(x - a) / s);
    return { f, a, b: Infinity, exact: s * max(k, 1), reaches: true };
  },
  "power tail"({ pick, decades, uniform }) {
    const [a, p] = [decades(-6, 9), pick(1.1, 2, 1.01, uniform(1.01, 5))];
    return { f: (x) => (x / a) ** -p, a, b: Infinity, exact: a / (p - 1), reaches: true };
  },
  gaussian({ pick, decades }) {
    const s = pick(1, decades(-6, 6));
    const c = s * pick(0, 100, decades(0, 3), -decades(0, 3));
    const [a, b] = pick([-Infinity, Infinity], [c - s * decades(1, 4), c + s * decades(1, 4)]);
    return { f: (x) => exp(-(((x - c) / s) ** 2)), a, b, exact: s * sqrt(PI), reaches: true };
  },
  "two gaussians"({ uniform }) {
    const c = uniform(-900, 900);
    return {
      f: (x) => exp(-x * x) + exp(-((x - c) ** 2)),
      a: -Infinity,
      b: Infinity,
      exact: 2 * sqrt(PI),
      reaches: true,
    };
  },
  "mass at zero"({ pick, decades }) {
    const k = pick(0, 2);
    const f = (x) => x ** k * exp(-x * x);
    return { f, a: -decades(1, 12), b: decades(1, 12), exact: sqrt(PI) / max(k, 1), reaches: true };
  },
  "damped wave"({ decades }) {
    const [k, s] = [decades(-1, 2), decades(-3, 3)];
    const f = (x) => exp(-x / s) * cos((k * x) / s);
    return { f, a: 0, b: Infinity, exact: s / (1 + k * k), size: s, reaches: true };
  },
};

test(
  "no estimate is ten times too small, on a seeded sweep of closed forms",
  { timeout: 600_000 },
  () => {
    const random = generator(Number(process.env.SWEEP_SEED ?? 20261220));
    const names = Object.keys(families);
    const falseClaims = [];
    const misses = [];
    const tally = {};
    for (let index = 0; index < CASES; index++) {
      const name = names[index % names.length];
      const { f, a, b, exact, size = 0, jitter = 0, reaches } = families[name](random);
      const isModerate = abs(log(abs(exact))) < 100;
      const scale = isModerate ? random.pick(1, 1, 1e200, 1e-200, random.decades(-20, 20)) : 1;
      const tolerance = random.pick(1e-10, 1e-10, random.decades(-12, -4));
      const sign = random.pick(1, 1, -1);
      const result = integrate((x) => scale * f(x), sign > 0 ? [a, b] : [b, a], { tolerance });
      const error = abs((sign * result.value) / scale - exact);
      const estimate = result.errorEstimate / scale;
      const rounding = Number.EPSILON * (50 * max(abs(exact), size) + 2 * jitter);
      const label = `${index} ${name} [${a}, ${b}] ×${scale}, tolerance ${tolerance}: error ${error}, estimate ${estimate}, ${result.warnings[0]?.code}`;
      if (!(error <= max(10 * estimate, rounding))) falseClaims.push(label);
      if (reaches && tolerance >= 1e-10 && !result.converged) misses.push(label);
      const row = (tally[name] ??= { cases: 0, converged: 0, evaluations: 0 });
      row.cases++;
      row.converged += Number(result.converged);
      row.evaluations += result.evaluations;
    }
    if (process.env.SWEEP_CASES) console.table(tally);
    expect({ falseClaims, misses }).toEqual({ falseClaims: [], misses: [] });
  },
);
