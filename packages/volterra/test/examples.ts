// The papers' examples, with their misprints corrected. Each is named by its equation number.
import { abs, atan, cos, exp, log, PI, sin, sqrt } from "./support.js";

const firstKind = (interval, kernel, kernelSlope, forcing, forcingSlope, exact, guess) => ({
  problem: {
    kind: "first",
    interval,
    kernel,
    forcing,
    guess,
    derivatives: { kernel: kernelSlope, forcing: forcingSlope },
  },
  exact,
});
const cosineKernel = (c) =>
  firstKind(
    [0, 4],
    (t, s, y) => 2 * cos(t - s) * y,
    (t, s, y) => -2 * sin(t - s) * y,
    (t) => c * exp(c * t) + sin(t) - c * cos(t),
    (t) => exp(c * t) + cos(t) + c * sin(t),
    (t) => exp(c * t),
  );
const wave14 = (t) => sin(t) - (t + 1) * cos(t);
const forcing14 = (t) => (t + 1 + exp(-t * (t + 1)) * wave14(t)) / ((t + 1) ** 2 + 1);

/** Hosseini, "A quadrature method for Volterra integral equations of the first kind". */
export const FIRST_KIND = {
  "13, c = 1": cosineKernel(1),
  "13, c = -1": cosineKernel(-1),
  14: firstKind(
    [0, 1],
    (t, s, y) => exp(-t * s) * y,
    (t, s, y) => -s * exp(-t * s) * y,
    forcing14,
    (t) =>
      (1 +
        exp(-t * (t + 1)) * ((t + 1) * sin(t) - (2 * t + 1) * wave14(t)) -
        2 * (t + 1) * forcing14(t)) /
      ((t + 1) ** 2 + 1),
    (t) => exp(-t) * cos(t),
  ),
  15: firstKind(
    [0, 1],
    (t, s, y) => 1 / (t + s + 9 + exp(y)),
    (t, s, y) => -1 / (t + s + 9 + exp(y)) ** 2,
    (t) => log((3 * t + 10) / (t + 10)) / 2,
    (t) => 10 / ((3 * t + 10) * (t + 10)),
    (t) => log(t + 1),
  ),
  16: firstKind(
    [0, 100],
    (t, s, y) => sin(t - s * y),
    (t, s, y) => cos(t - s * y),
    (t) => 1 - cos(t),
    sin,
    () => 1,
    1,
  ),
  17: firstKind(
    [0, 1],
    (t, s, y) => exp(s - t) * cos(100 * (t - s)) * y,
    (t, s, y) => -exp(s - t) * (cos(100 * (t - s)) + 100 * sin(100 * (t - s))) * y,
    (t) => (t * exp(-t) * sin(100 * t)) / 2,
    (t) => (exp(-t) * ((1 - t) * sin(100 * t) + 100 * t * cos(100 * t))) / 2,
    (t) => exp(-t) * sin(100 * t),
  ),
};

/** Abdi, Hosseini and Podhaisky, "Numerical methods based on the Floater–Hormann interpolants for stiff VIEs". */
export const SECOND_KIND = {
  29: {
    problem: {
      interval: [0, 10],
      convolution: (lag) => -(100 + 1500 * lag),
      nonlinearity: (s, y) => y ** 3,
      forcing: (t) =>
        6000 * t * t -
        13200 * t +
        44956 / 3 -
        16801 * exp(-t) +
        1950 * exp(-2 * t) -
        (400 * exp(-3 * t)) / 3,
    },
    exact: (t) => 2 - exp(-t),
  },
  30: {
    problem: {
      interval: [0, 10],
      convolution: (lag) => -16 * lag - 1,
      nonlinearity: (s, y) => exp(y),
      forcing: (t) => -15 * t + 17 * (exp(t) - 1),
    },
    exact: (t) => t,
    end: [10],
  },
  31: {
    problem: {
      interval: [0, 50],
      dimension: 2,
      convolution: (lag, out) =>
        out.set([
          exp((-21 * lag) / 20),
          0,
          (1 - exp(-lag)) * exp(-lag / 20),
          exp(-lag / 20) / 1000,
        ]),
      nonlinearity: (s, [infected, immune], out) =>
        out.set([3 * infected * (1 - infected - immune), 1 - infected - immune]),
      forcing: (t, out) =>
        out.set([exp((-21 * t) / 20) / 100, (1 + (10 - exp(-t)) * exp(-t / 20)) / 100]),
    },
    end: [0.031716689391939, 0.62784627209779],
  },
  33: {
    problem: {
      interval: [0, 10],
      convolution: (lag) => lag ** 3 * (4 - lag) * exp(-lag),
      nonlinearity: (s, y) => y ** 4 / (1 + 2 * y * y + 2 * y ** 4),
      forcing: () => 1,
    },
    end: [1.25995582337233],
  },
  kinked: {
    problem: { interval: [0, 2], kernel: (t, s, y) => -exp(-abs(t - s)) * y, forcing: () => 1 },
    exact: (t) => (1 + exp(-2 * t)) / 2,
  },
};

/** The same scalar problem with a general kernel, which takes the direct sum. */
export function asGeneral({ convolution, nonlinearity, ...rest }) {
  return convolution
    ? { ...rest, kernel: (t, s, y) => convolution(t - s) * nonlinearity(s, y) }
    : rest;
}

/** Li and Huang's three examples. */
export const AUTO_CONVOLUTION = {
  1: {
    problem: {
      interval: [0, 1],
      kernel: (t, s) => cos(t - s),
      forcing: (t) => t * t + 3 - (21 * sin(t) - 6 * t + t * t * sin(t) - 6 * t * cos(t)),
    },
    exact: (t) => t * t + 3,
  },
  2: {
    problem: {
      interval: [0, 1],
      kernel: (t, s) => (t + s) ** 2,
      forcing: (t) => t ** 3 - (41 / 2520) * t ** 9,
    },
    exact: (t) => t ** 3,
  },
  3: {
    problem: {
      interval: [0, 1],
      kernel: (t, s) => cos(t - s),
      forcing: (t) => t * exp(-t) - exp(-t) * (2 * sin(t) - t - t * cos(t)),
    },
    exact: (t) => t * exp(-t),
  },
};

const runge = (t) => 1 / (1 + 25 * t * t);
/** An antiderivative in s of (10 + 2 (t − s)²) runge(s)². */
const memory17 = (t, s) =>
  (10 + 2 * t * t) * ((s * runge(s)) / 2 + atan(5 * s) / 10) +
  (4 * t * runge(s)) / 50 +
  2 * (atan(5 * s) / 250 - (s * runge(s)) / 50);
const exact18 = (t) => [sin(t), cos(t)];
const exact19 = (t) => [exp(-t / 2) + exp(-t / 5), exp(-t / 5) - exp(-t / 2)];

/** Abdi, Berrut and Hosseini, "The Linear Barycentric Rational Method for a Class of Delay Volterra Integro-Differential Equations". */
export const DELAY = {
  16: {
    problem: {
      interval: [0, 9 * PI],
      delays: [PI / 4],
      window: PI / 4,
      derivative: (t, y, z, [late]) => -(6 + sin(t)) * y + late - z + 5 * exp(cos(t)),
      kernel: (t, s, y) => sin(s) * y,
      history: (t) => exp(cos(t)),
    },
    exact: (t) => exp(cos(t)),
  },
  17: {
    problem: {
      interval: [-1, 1],
      delays: [1],
      window: 1,
      derivative: (t, y, z, [late]) =>
        y ** 3 +
        late -
        z -
        50 * t * runge(t) ** 2 -
        runge(t) ** 3 -
        runge(t - 1) +
        memory17(t, t) -
        memory17(t, t - 1),
      kernel: (t, s, y) => (10 + 2 * (t - s) ** 2) * y * y,
      history: runge,
    },
    exact: runge,
  },
  18: {
    problem: {
      interval: [0, 9 * PI],
      dimension: 2,
      delays: [PI / 5],
      window: PI / 5,
      derivative(t, y, z, [late], out) {
        const ripple = (sin(2 * t) + cos(2 * t + PI / 10)) / 4;
        out[0] =
          -4 * (y[0] - sin(t)) +
          sin(t) * (late[1] - cos(t - PI / 5)) +
          (z[0] - PI / 10 + ripple) / sqrt(2) +
          cos(t);
        out[1] =
          -4 * (y[1] - cos(t)) +
          cos(t) * (late[0] - sin(t - PI / 5)) +
          (z[1] - PI / 10 - ripple) / sqrt(2) -
          sin(t);
      },
      kernel(t, s, y, out) {
        out[0] = ((1 + sin(s) ** 2) * y[0] ** 2) / (1 + y[0] ** 2);
        out[1] = ((1 + cos(s) ** 2) * y[1] ** 2) / (1 + y[1] ** 2);
      },
      history: (t, out) => out.set(exact18(t)),
    },
    exact: exact18,
  },
  19: {
    problem: {
      interval: [0, 6],
      dimension: 2,
      delays: [1],
      window: 1,
      derivative(t, y, z, _late, out) {
        const [first, second] = exact19(t);
        const products = 2.5 * (exp(0.4 - 0.4 * t) - exp(-0.4 * t)) - exp(1 - t) + exp(-t);
        const differences = 4 * (exp(0.5 - t / 2) - exp(-t / 2));
        out[0] =
          -1e-5 * (y[0] - first) +
          2 * (y[1] ** 2 - second ** 2) +
          z[0] -
          products -
          exp(-t / 2) / 2 -
          exp(-t / 5) / 5;
        out[1] =
          1e10 * ((1 + first) * second - (1 + y[0]) * y[1] + z[1] - differences) +
          exp(-t / 2) / 2 -
          exp(-t / 5) / 5;
      },
      kernel(t, s, y, out) {
        out[0] = y[0] * y[1];
        out[1] = y[0] - y[1];
      },
      history: (t, out) => out.set(exact19(t)),
    },
    exact: exact19,
  },
  "constant history": {
    problem: {
      interval: [0, 3],
      delays: [1],
      window: 1,
      derivative: (t, y, z, [late]) => -2 * late - z,
      kernel: (t, s, y) => y,
      history: () => 1,
    },
    end: [2.1345682651784],
  },
};
