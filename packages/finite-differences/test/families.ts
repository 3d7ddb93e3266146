import { evenGrid, integers } from "./support.js";

const factorial = (k) => (k ? k * factorial(k - 1) : 1);
const falling = (a, k) => (k ? a * falling(a - 1, k - 1) : 1);
const wave = (w, phase) => (x, k) => w ** k * Math.sin(w * x + phase + (k * Math.PI) / 2);

/** Makers of functions on [0, 1]. `f(x, k)` is the derivative of order k in closed form. */
export const SMOOTH = {
  wave: (random) => wave(0.5 + 8 * random(), 7 * random()),
  slow: (random) => wave(10 ** (-2 * random()), 7 * random()),
  odd: (random, w = 1 + 5 * random()) => wave(w, -w / 2),
  even: (random, w = 1 + 5 * random()) => wave(w, Math.PI / 2 - w / 2),
  growth:
    (random, a = 6 * random() - 3) =>
    (x, k) =>
      a ** k * Math.exp(a * x),
  offset:
    (random, f = wave(3, 7 * random())) =>
    (x, k) =>
      (k ? 0 : 300) + f(x, k),
  root:
    (random, a = 0.05 + random()) =>
    (x, k) =>
      falling(0.5, k) * (x + a) ** (0.5 - k),
  runge:
    (random, c = random(), a = 0.15 + random() / 2) =>
    (x, k) =>
      (a * (-1) ** k * factorial(k) * Math.sin((k + 1) * Math.atan2(a, x - c))) /
      Math.hypot(a, x - c) ** (k + 1),
};

const power = (p, c, x, k) => falling(p, k) * Math.abs(x - c) ** (p - k) * Math.sign(x - c) ** k;

/** The same for functions whose derivative of `order` jumps or has a cusp. */
export const ROUGH = {
  kink:
    (random, order, c = 0.2 + 0.6 * random(), f = wave(2, 1)) =>
    (x, k) =>
      f(x, k) + (x > c ? power(order, c, x, k) : 0),
  cusp:
    (random, order, c = 0.2 + 0.6 * random()) =>
    (x, k) =>
      power(order + 0.5, c, x, k),
  edge:
    (random, order, p = order + 0.3 + random()) =>
    (x, k) =>
      power(p, 0, x, k),
};

/** Makers of ascending grids within [0, 1]. */
export const GRIDS = {
  even: (count) => evenGrid(count, 0, 1),
  jittered: (count, random) => integers(count).map((j) => (j + 0.6 * random()) / (count - 0.4)),
  random: (count, random) =>
    integers(count)
      .map(random)
      .sort((a, b) => a - b),
  chebyshev: (count) => evenGrid(count, 0, Math.PI / 2).map((t) => Math.sin(t) ** 2),
  geometric: (count) => evenGrid(count, -3, 0).map((t) => 10 ** t),
  gap: (count, random, c = 0.1 + 0.5 * random()) =>
    evenGrid(count, 0, 0.7).map((x) => (x > c ? x + 0.3 : x)),
  sparse: (count) =>
    evenGrid(count, 0, 0.2).map((x, j) => (j < count - 2 ? x : 1 - 0.4 * (count - 1 - j))),
};

/** Makers of what measurement does to a value. */
export const FAULTS = {
  clean: () => (y) => y,
  noisy:
    (random, size = 10 ** (-1 - 7 * random())) =>
    (y) =>
      y + size * (random() + random() + random() - 1.5),
  rounded: () => (y) => Number(y.toPrecision(6)),
  single: () => Math.fround,
};
