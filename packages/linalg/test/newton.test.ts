import { describe, expect, test } from "vitest";
import { newtonSolver } from "../src/index.js";
import { codeOf, distance, randomSource } from "./support.js";

/** A system from functions of plain arrays, which counts its residual calls. */
function systemOf(f, jacobian?, scale?) {
  const system = {
    calls: 0,
    residual(x, out) {
      system.calls++;
      out.set([f(...x)].flat());
    },
    jacobian: jacobian && ((x, out) => out.set([jacobian(...x)].flat(2))),
    scale: scale && Float64Array.from(scale),
  };
  return system;
}

function run(system, guess, solver = newtonSolver(guess.length)) {
  const x = Float64Array.from(guess);
  return { ...solver.solve(system, x), x };
}

const { abs, atan, cos, exp, log, sin, sqrt } = Math;

const SOLVABLE = [
  ["a square root", (x) => x * x - 2, (x) => 2 * x, [1], [Math.SQRT2]],
  ["a very distant guess", (x) => x * x - 4, (x) => 2 * x, [1e15], [2]],
  ["a guess of zero", (x) => exp(x) - 2, exp, [0], [Math.LN2]],
  ["a root at zero", (x) => exp(x) - 1, exp, [1], [0]],
  ["another root at zero", (x) => x + sin(x) * x, (x) => 1 + sin(x) + x * cos(x), [0.5], [0]],
  ["a tiny root", (x) => x + x * x - 1e-100, (x) => 1 + 2 * x, [1], [1e-100]],
  ["an overshoot", (x) => atan(x - 1), (x) => 1 / (1 + (x - 1) ** 2), [100], [1]],
  ["an overflow", (x) => exp(x) - 2, exp, [-15], [Math.LN2]],
  ["a step out of the domain", (x) => log(x) + 5, (x) => 1 / x, [10], [exp(-5)]],
  [
    "a far line with a near bend",
    (x) => x + 2 * atan(x - 1) - 1,
    (x) => 1 + 2 / (1 + (x - 1) ** 2),
    [1e13],
    [1],
  ],
  [
    "a far line with a near cliff",
    (x) => x + 20 * atan(x - 1) - 1,
    (x) => 1 + 20 / (1 + (x - 1) ** 2),
    [1e15],
    [1],
  ],
  [
    "Rosenbrock's valley",
    (x, y) => [10 * (y - x * x), 1 - x],
    (x) => [
      [-20 * x, 10],
      [-1, 0],
    ],
    [-1.2, 1],
    [1, 1],
  ],
  [
    "an unknown that wakes late",
    (x, y) => [x - 1, y - x * x],
    (x) => [
      [1, 0],
      [-2 * x, 1],
    ],
    [0, 0],
    [1, 1],
  ],
  [
    "an unknown that ends at zero",
    (x, y) => [x * x + y - 2, x * x - y - 2 + y * y],
    (x, y) => [
      [2 * x, 1],
      [2 * x, 2 * y - 1],
    ],
    [1, 0.3],
    [Math.SQRT2, 0],
  ],
  [
    "Powell's badly scaled system",
    (x, y) => [1e4 * x * y - 1, exp(-x) + exp(-y) - 1.0001],
    (x, y) => [
      [1e4 * y, 1e4 * x],
      [-exp(-x), -exp(-y)],
    ],
    [0, 1],
    [1.0981593296998175e-5, 9.106146739866524],
  ],
];

const ROOTLESS = [
  ["a parabola", (x) => x * x + 1, (x) => 2 * x, [[0], [1], [3], [1e10], [1e20]]],
  ["a near miss", (x) => (x - 1) ** 2 + 1e-14, (x) => 2 * (x - 1), [[0], [3]]],
  ["a constant", () => 1, () => 0, [[0], [1]]],
  ["a tail", (x) => exp(-x), (x) => -exp(-x), [[0], [5]]],
  ["a wave", (x) => sin(x) + 2, cos, [[1], [1e13]]],
  ["a pole", (x) => 1 / (x - 1), (x) => -1 / (x - 1) ** 2, [[1 + 1e-14], [2]]],
  ["a jump", (x) => x + (x > 0 ? 1 : -1), () => 1, [[0], [5]]],
  ["an edge", (x) => sqrt(x) + 1, (x) => 0.5 / sqrt(x), [[-1], [0], [4]]],
  [
    "parallel lines",
    (x, y) => [x + y - 1, 3 * x + 3 * y - 2],
    () => [
      [1, 1],
      [3, 3],
    ],
    [
      [0, 0],
      [0.3, 0.9],
    ],
  ],
  [
    "a line past a circle",
    (x, y) => [x * x + y * y - 1, x + y - 2],
    (x, y) => [
      [2 * x, 2 * y],
      [1, 1],
    ],
    [
      [1, 0],
      [5, -7],
    ],
  ],
];

describe.each([true, false])("with a Jacobian: %s", (hasJacobian) => {
  /** The same problem, with unknown j in units[j] and equation i in units[i + 1]. */
  function inUnits(f, jacobian, units) {
    const unit = (k) => units[k % units.length];
    const plain = (x) => x.map((value, j) => value / unit(j));
    const rowsOf = (x) => (x.length > 1 ? jacobian(...plain(x)) : [[jacobian(...plain(x))]]);
    const system = systemOf(
      (...x) => [f(...plain(x))].flat().map((value, i) => value * unit(i + 1)),
      hasJacobian
        ? (...x) =>
            rowsOf(x).map((row, i) => row.map((value, j) => (value * unit(i + 1)) / unit(j)))
        : undefined,
    );
    return (guess) => {
      const result = run(
        system,
        guess.map((value, j) => value * unit(j)),
      );
      return { ...result, x: plain(result.x) };
    };
  }
  const UNITS = [[1], [1e100], [1e-100], [1e100, 1e-100], [1e-100, 1e100]];

  test.each(SOLVABLE)("copes with %s, in any units", (_name, f, jacobian, guess, root) => {
    for (const units of UNITS) {
      const { converged, reason, x } = inUnits(f, jacobian, units)(guess);
      expect(converged, `${units}: ${reason} at ${x}`).toBe(true);
      // Ten times the tolerance, or a few roundings of the terms beside a zero.
      root.forEach((exact, k) =>
        expect(abs(x[k] - exact), `${units}`).toBeLessThan(1e-11 * abs(exact) || 1e-15),
      );
    }
  });

  test.each(ROOTLESS)("finds no root of %s", (_name, f, jacobian, guesses) => {
    for (const units of UNITS) {
      for (const guess of guesses) {
        const { converged, x } = inUnits(f, jacobian, units)(guess);
        expect(converged, `${units} from ${guess} to ${x}`).toBe(false);
        expect(x.every(Number.isFinite)).toBe(true);
      }
    }
  });

  test("stops at the rounding floor, and calls that converged", () => {
    const noisy = systemOf((x) => x + 1e6 - 1e6 - 0.1, hasJacobian ? () => 1 : undefined);
    const { converged, reason, iterations, x } = run(noisy, [1]);
    expect([converged, reason]).toEqual([true, "rounding-floor"]);
    expect(iterations).toBeLessThan(12);
    expect(abs(x[0] - 0.1)).toBeLessThan(2 ** -32);
    const strict = newtonSolver(1, { tolerance: 1e-30 });
    const root = run(
      systemOf((x) => x * x - 2, hasJacobian ? (x) => 2 * x : undefined),
      [1],
      strict,
    );
    expect(root.converged).toBe(true);
    expect(abs(root.x[0] - Math.SQRT2)).toBeLessThan(3e-16);
  });
});

test("mixing the equations does not change the path", () => {
  const paths = [
    [1, 0, 0, 1],
    [1e6, 3, 2e6, -5],
  ].map(([a, b, c, d]) => {
    const path = [];
    const mix = (p, q) => [a * p + b * q, c * p + d * q];
    const f = (x, y) => (path.push(x, y), mix(atan(x - 1), y * y - x));
    const jacobian = (x, y) => {
      const [first, second] = [mix(1 / (1 + (x - 1) ** 2), -1), mix(0, 2 * y)];
      return [first[0], second[0], first[1], second[1]];
    };
    expect(run(systemOf(f, jacobian, [1, 1]), [6, 2]).converged).toBe(true);
    return path.slice(0, 12);
  });
  expect(distance(paths[0], paths[1])).toBeLessThan(1e-6);
});

test("a linear scalar step costs two residual calls, also as it crosses zero or rests", () => {
  for (const solution of [(t) => sin(t), () => 1 / 3]) {
    let t = 0;
    const system = systemOf((x) => 0.7 * x - 0.7 * solution(t) + 1e-17, undefined, [1]);
    const solver = newtonSolver(1);
    for (let step = 0; step < 1000; step++, t += 0.01) {
      const { converged, x } = run(system, [solution(t - 0.01)], solver);
      expect(converged && abs(x[0] - solution(t)) < 1e-12).toBe(true);
    }
    expect(system.calls).toBeLessThan(2020);
  }
});

test("the Jacobian is kept between solves until reset", () => {
  let shift = 0;
  let jacobians = 0;
  const system = systemOf(
    (x, y) => [x + y - shift, x - y],
    () => (jacobians++, [1, 1, 1, -1]),
  );
  const solver = newtonSolver(2);
  for (shift = 1; shift < 5; shift++)
    expect([...run(system, [3, 4], solver).x]).toEqual([shift / 2, shift / 2]);
  expect(jacobians).toBe(1);
  solver.reset();
  run(system, [3, 4], solver);
  expect(jacobians).toBe(2);
});

test("a decaying solution keeps its relative accuracy", () => {
  let size = 1;
  const system = systemOf((x, y) => [
    x + y - 3 * size,
    x - y + size + 0.01 * ((x * x) / size - size),
  ]);
  const solver = newtonSolver(2);
  for (; size > 1e-80; size /= 3) {
    const { converged, x } = run(system, [1.001 * size, 2.001 * size], solver);
    expect(
      converged &&
        distance(
          x.map((value) => value / size),
          [1, 2],
        ) < 1e-11,
    ).toBe(true);
  }
});

test("a kept Jacobian that has become far too steep gives no false success", () => {
  for (const size of [1, 2, 5]) {
    for (const steepness of [1e8, 1e14, 1e30]) {
      const solver = newtonSolver(size);
      const guess = Array.from({ length: size }, (_, k) => (k ? 1.5 : 1.00001));
      const withSlope = (slope) =>
        systemOf((...x) => x.map((value, k) => (k ? 1 : slope) * (value ** 3 - 1)));
      run(withSlope(steepness), guess, solver);
      const { converged, x } = run(
        withSlope(1),
        guess.map((value, k) => (k ? 1 + 1e-7 : value)),
        solver,
      );
      expect(converged).toBe(true);
      expect(
        distance(
          x,
          guess.map(() => 1),
        ),
      ).toBeLessThan(1e-11);
    }
  }
});

test("random coupled systems with known roots are solved by one reused solver", () => {
  const random = randomSource(2718);
  for (const size of [2, 6, 20]) {
    const solver = newtonSolver(size);
    for (let round = 0; round < 40; round++) {
      const root = Array.from({ length: size }, (_, k) => (k % 3 === 1 ? 0 : random()));
      const coupling = root.map(() => root.map(() => random() / size));
      const g = (x) =>
        coupling.map(
          (row, i) => 2 * x[i] + x[i] ** 3 + row.reduce((sum, c, j) => sum + c * cos(x[j] + 1), 0),
        );
      const target = g(root);
      const system = systemOf((...x) => g(x).map((value, i) => value - target[i]));
      const { reason, converged, x } = run(
        system,
        root.map(() => (round % 2) * 5 * random()),
        solver,
      );
      expect(converged, `${size}, ${round}: ${reason}`).toBe(true);
      expect(distance(x, root)).toBeLessThan(1e-11);
    }
  }
});

test("each failure has its reason", () => {
  expect(
    run(
      systemOf(
        (x) => x * x - 1,
        (x) => 2 * x,
      ),
      [0],
    ).reason,
  ).toBe("singular-jacobian");
  expect(
    run(
      systemOf(() => NaN),
      [1],
    ).reason,
  ).toBe("not-finite");
  expect(
    run(
      systemOf((x) => x),
      [NaN],
    ).reason,
  ).toBe("not-finite");
  expect(
    run(
      systemOf(
        (x) => x - 1,
        () => -1,
      ),
      [3],
    ).reason,
  ).toBe("no-progress");
  const hurried = newtonSolver(1, { maxIterations: 2 });
  expect(
    run(
      systemOf((x) => x * x - 2),
      [100],
      hurried,
    ),
  ).toMatchObject({ reason: "max-iterations", iterations: 2 });
});

test("a callback that throws while the Jacobian is half made leaves the solver usable", () => {
  const solver = newtonSolver(2);
  const failing = systemOf(
    (x, y) => [x - 1, y - 2],
    () => {
      throw new Error("mine");
    },
  );
  expect(() => run(failing, [0, 0], solver)).toThrow("mine");
  expect(distance(run({ residual: failing.residual }, [0, 0], solver).x, [1, 2])).toBeLessThan(
    1e-12,
  );
});

test.each([
  ["invalid-argument", () => newtonSolver(0)],
  ["too-large", () => newtonSolver(1e5)],
  ["invalid-argument", () => newtonSolver(1, { tol: 1 })],
  ["invalid-argument", () => newtonSolver(1, { tolerance: 0 })],
  ["invalid-argument", () => run({}, [1])],
  ["invalid-argument", () => run(systemOf(sin, cos, [NaN]), [1])],
  ["invalid-argument", () => newtonSolver(1).solve(systemOf(sin), [1])],
  ["length-mismatch", () => run(systemOf(sin), [1], newtonSolver(2))],
])("bad input gets %s (%#)", (code, action) => expect(codeOf(action)).toBe(code));
