// Seeded records with known integrals: a function, a grid of [0, 1], and a kind of damage.
import { even, range, uniform } from "./support.js";

const ascending = (list) => [...new Set([0, ...list, 1])].sort((a, b) => a - b);

export const GRIDS = {
  even: (n) => even(n),
  jittered: (n, random) =>
    even(n).map((x, k) => (k % (n - 1) ? x + (0.6 * (random() - 0.5)) / n : x)),
  random: (n, random) => ascending(range(n - 2, random)),
  chebyshev: (n) => even(n).map((x) => Math.sin((Math.PI * x) / 2) ** 2),
  graded: (n) => even(n).map((x) => x ** 3),
  dropouts: (n, random) => ascending(even(n).filter(() => random() > 0.25)),
  gappy: (n, random) => {
    const [start, width] = [0.1 + 0.6 * random(), 0.03 + 0.17 * random()];
    return even(n).filter((x) => x < start || x > start + width);
  },
  twins: (n, random) =>
    ascending(
      even(n).flatMap((x) =>
        x < 1 && random() < 0.2 ? [x, x + 10 ** (-1 - 7 * random()) / n] : [x],
      ),
    ),
};

/** Each gives a function and its antiderivative, from a parameter c in (0, 1). */
export const FUNCTIONS = {
  exponential: (c) => [
    (x) => Math.exp((1 + 4 * c) * x),
    (x) => Math.exp((1 + 4 * c) * x) / (1 + 4 * c),
  ],
  wave: (c) => [
    (x) => Math.cos((2 + 10 * c) * x + 40 * c),
    (x) => Math.sin((2 + 10 * c) * x + 40 * c) / (2 + 10 * c),
  ],
  runge: (c) => [(x) => 1 / (1 + 25 * (x - c) ** 2), (x) => Math.atan(5 * (x - c)) / 5],
  kink: (c) => [
    (x) => Math.abs(x - c) + x * x,
    (x) => ((x - c) * Math.abs(x - c)) / 2 + x ** 3 / 3,
  ],
  jump: (c) => [(x) => Math.sin(x) + (x > c ? 1 : 0), (x) => Math.max(0, x - c) - Math.cos(x)],
  root: (c) => [(x) => x ** (0.1 + c), (x) => x ** (1.1 + c) / (1.1 + c)],
};

export const DAMAGE = {
  exact: () => (y) => y,
  noisy: (random) => {
    const size = 10 ** (-1 - 7 * random());
    return (y) => y + size * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  },
  rounded: (random) => {
    const digits = 1 + Math.floor(6 * random());
    return (y) => Number(y.toFixed(digits));
  },
};

export function record(grid, shape, damage, count, seed) {
  const random = uniform(seed);
  const nodes = GRIDS[grid](count, random);
  const [f, primitive] = FUNCTIONS[shape](random());
  return { nodes, values: nodes.map(f).map(DAMAGE[damage](random)), primitive, random };
}

export function trapezoid(nodes, values) {
  return nodes.reduce(
    (sum, x, k) => (k ? sum + ((x - nodes[k - 1]) * (values[k] + values[k - 1])) / 2 : 0),
    0,
  );
}
