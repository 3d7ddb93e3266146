import { floaterHormann } from "@barykit/barycentric";
import { describe, expect, test } from "vitest";
import { differenceRows } from "../src/grid/differences.js";
import {
  solveAutoConvolution,
  solveIntegroDifferential,
  solveVolterra,
  stiffStability,
} from "../src/index.js";
import { asGeneral, AUTO_CONVOLUTION, DELAY, FIRST_KIND, SECOND_KIND } from "./examples.js";
import * as figures from "./figures.js";
import { gaussPouzet } from "./gauss-pouzet.js";
import { abs, codeOf, errorAt, expectFigure } from "./support.js";

const endError = (solution, { problem, exact, end }) =>
  errorAt(solution, exact ?? (() => end), [problem.interval[1]]);

test.each(figures.FIRST_KIND_FIGURES)(
  "first kind, example %s with (%i, %i, %i)",
  (name, panel, degree, startDegree, fewest, starts, ends) => {
    const example = FIRST_KIND[name];
    starts.forEach((figure, rung) => {
      const steps = fewest << rung;
      const solution = solveVolterra(example.problem, {
        method: { panel, degree, startDegree, steps, asPrinted: true },
      });
      expectFigure(
        errorAt(solution, example.exact, solution.nodes.subarray(1, panel + 1)),
        figure,
        2e-14,
        `start, ${steps} steps`,
      );
      expectFigure(endError(solution, example), ends[rung], 1e-13, `end, ${steps} steps`);
    });
  },
);

test.each(figures.AUTO_CONVOLUTION_FIGURES)(
  "auto-convolution, example %i with (%i, %i)",
  (name, panel, degree, errors) => {
    const { problem, exact } = AUTO_CONVOLUTION[name];
    errors.forEach((figure, rung) => {
      const solution = solveAutoConvolution(problem, {
        method: { panel, degree, steps: 20 << rung },
      });
      // The paper's own entries carry errors of 1e-13, presumably from its weights.
      expectFigure(
        errorAt(solution, exact, solution.nodes.subarray(panel + 1)),
        figure,
        1e-13,
        `${20 << rung} steps`,
      );
    });
  },
);

describe("second kind", () => {
  test.each(figures.STIFF_FIGURES)(
    "example %i, %s with (%i, %i)",
    (name, what, panel, degree, fewest, digits) => {
      const example = SECOND_KIND[name];
      digits.forEach((figure, rung) => {
        const method = {
          name: what === "LL" ? "stiff-ll" : "stiff-lr",
          panel,
          degree,
          steps: fewest << rung,
          asPrinted: true,
        };
        const solution = solveVolterra(example.problem, { method });
        const error =
          what === "start"
            ? errorAt(solution, example.exact, solution.nodes.subarray(1, panel + 1))
            : endError(solution, example);
        // Digits are printed to 0.01. The differences magnify rounding to about these levels.
        const noise = what === "start" ? 1e-13 : name === 30 ? 3e-11 : 2e-12;
        expect(
          abs(error - 10 ** -figure),
          `${method.steps} steps: ${-Math.log10(error)}`,
        ).toBeLessThan(0.04 * 10 ** -figure + noise);
      });
    },
  );

  test.each(["stiff-ll", "stiff-lr", "composite"])(
    "the direct sum and the fast sum agree in %s",
    (name) => {
      const { problem } = SECOND_KIND[33];
      const [fast, direct] = [problem, asGeneral(problem)].map((form) =>
        solveVolterra(form, { method: { name, panel: 5, degree: 4, steps: 333 } }),
      );
      expect(errorAt(fast, (t) => direct.evaluate(t), fast.nodes)).toBeLessThan(1e-12);
    },
  );

  const gridError = ({ problem, exact }, method) => {
    const solution = solveVolterra(problem, { method });
    return solution.interval[1] < problem.interval[1]
      ? Infinity
      : errorAt(solution, exact, solution.nodes);
  };

  test.each([
    [5, 1.06e-4],
    [4, 2.95e-5],
  ])(
    "Figure 2, n = %i: only LL at the shorter step is stable, and the others admit it",
    (panel, figure) => {
      const methodOf = (name, steps) => ({ name, steps, panel, degree: 3, asPrinted: true });
      expectFigure(gridError(SECOND_KIND[29], methodOf("stiff-ll", 200)), figure, 0, "LL");
      for (const method of [
        methodOf("stiff-ll", 100),
        methodOf("composite", 100),
        methodOf("composite", 200),
      ]) {
        expect(gridError(SECOND_KIND[29], method)).toBeGreaterThan(1);
        expect(solveVolterra(SECOND_KIND[29].problem, { method }).converged).toBe(false);
      }
    },
  );

  test("Figure 3: the composite method loses example 30 at t = 6.76", () => {
    const { nodes, values } = solveVolterra(SECOND_KIND[30].problem, {
      method: { panel: 3, degree: 2, steps: 2560, asPrinted: true },
    });
    expect(nodes.find((t, index) => abs(values[index] - t) > 1e-3)).toBeCloseTo(6.76, 1);
  });

  test.each([
    [33, 10, 5, 80, [1.17e-6, 2.86e-9, 9.18e-11, 1.07e-12]],
    [33, 13, 6, 80, [2.7e-7, 1.2e-9, 5.65e-12, 4.44e-15]],
    [31, 10, 5, 200, [4.09e-6, 8.12e-9, 1.01e-11]],
  ])("the composite method on example %i with (%i, %i)", (name, panel, degree, fewest, errors) => {
    errors.forEach((figure, rung) => {
      const solution = solveVolterra(SECOND_KIND[name].problem, {
        method: { panel, degree, steps: fewest << rung, asPrinted: true },
      });
      expectFigure(endError(solution, SECOND_KIND[name]), figure, 2e-14, `rung ${rung}`);
    });
  });

  test.each([
    ["composite", true, [8.06e-4, 2.3e-4, 6.15e-5]],
    ["composite", false, [3.73e-11, 1.8e-13, 8.88e-16]],
    ["stiff-ll", true, [0.472, 0.23, 0.11]],
    ["stiff-lr", false, [5.06e-8, 1.01e-9, 1.77e-11]],
  ])("a kernel with a kink at s = t: %s, as printed: %s", (name, asPrinted, errors) => {
    errors.forEach((figure, rung) => {
      const error = gridError(SECOND_KIND.kinked, {
        name,
        asPrinted,
        panel: 8,
        degree: 5,
        steps: 40 << rung,
      });
      expectFigure(error, figure, name === "composite" ? 2e-15 : 2e-13, `rung ${rung}`);
    });
  });
});

describe("stability", () => {
  test.each(figures.ANGLES)("(%i, %i) has the A(α) angle %d", (panel, degree, angle) => {
    expect(abs(stiffStability({ panel, degree }).angle - angle)).toBeLessThan(0.06);
  });

  // The paper read these off plots of its regions.
  test.each(figures.CONVOLUTION_ANGLES)(
    "(%i, %i) has the V₀(α) angle %d",
    (panel, degree, angle) => {
      expect(abs(stiffStability({ panel, degree }).convolutionAngle - angle)).toBeLessThan(1.35);
    },
  );

  test("(1, 1) is backward Euler", () => {
    const { boundary, growth } = stiffStability({ panel: 1, degree: 1 });
    for (const { re, im } of boundary(9)) expect(Math.hypot(re - 1, im)).toBeCloseTo(1, 14);
    expect(growth(2.5, 0)).toBeCloseTo(1, 14);
    expect(growth(0.5, 0)).toBeCloseTo(2, 14);
  });

  test("exactly the known pairs are zero-stable", () => {
    for (let panel = 1; panel <= 30; panel++) {
      for (let degree = 0; degree <= Math.min(panel, 8); degree++) {
        const isStable =
          degree >= 1 && (degree <= 5 || (degree === 6 && ![7, 8, 11, 12].includes(panel)));
        expect(
          codeOf(() => stiffStability({ panel, degree })),
          `(${panel}, ${degree})`,
        ).toBe(isStable ? "nothing was thrown" : "not-zero-stable");
      }
    }
  });
});

describe("delay", () => {
  const solve = ({ problem }, panel, degree, steps, asPrinted = true) =>
    solveIntegroDifferential(problem, { method: { panel, degree, steps, asPrinted } });

  test.each(figures.DELAY_FIGURES)(
    "example %i, error (%s) with (%i, %i)",
    (name, what, panel, degree, counts, errors) => {
      const example = DELAY[name];
      counts.forEach((steps, rung) => {
        const solution = solve(example, panel, degree, steps);
        const { nodes, values } = solution;
        const measures = {
          grid: () => errorAt(solution, example.exact, nodes),
          end: () => endError(solution, example),
          between: () =>
            errorAt(
              floaterHormann(nodes, values, { degree }),
              example.exact,
              Array.from({ length: 3001 }, (_, k) => k / 1500 - 1),
            ),
        };
        // The paper's entries carry rounding errors of a few 1e-13. In example 19 the last, 2.68e-11,
        // is 2.6e-12 off the 2.94e-11 that fourth order makes of the one before.
        expectFigure(
          measures[what](),
          errors[rung],
          name === 19 && steps === 256 ? 3e-12 : 6e-13,
          `${steps} steps`,
        );
      });
    },
  );

  test.each([
    [true, [0.0756, 0.0386, 0.0195, 0.0098]],
    [false, [2.47e-7, 4.92e-9, 8.1e-11, 1.32e-12]],
  ])(
    "a constant history costs the printed scheme its order, and not ours (as printed: %s)",
    (asPrinted, errors) => {
      const example = DELAY["constant history"];
      errors.forEach((figure, rung) =>
        expectFigure(
          endError(solve(example, 8, 5, 16 << rung, asPrinted), example),
          figure,
          2e-13,
          `rung ${rung}`,
        ),
      );
    },
  );

  test("Table 6: on the stiff example Gauss–Pouzet falls to order 2, far behind (4, 3)", () => {
    [2.04e-4, 5.09e-5, 1.32e-5, 3.17e-6, 7.65e-7].forEach((figure, rung) => {
      const exact = DELAY[19].exact(6);
      const error = Math.max(
        ...gaussPouzet(DELAY[19].problem, 8 << rung).map((value, index) =>
          abs(value - exact[index]),
        ),
      );
      // Its stages cancel ten digits, which moves the printed figures by up to 5%.
      expect(abs(error / figure - 1)).toBeLessThan(0.06);
      expect(endError(solve(DELAY[19], 4, 3, 8 << rung), DELAY[19])).toBeLessThan(
        error / 4 ** (rung + 1),
      );
    });
  });

  test.each(figures.BACKWARD_WEIGHTS)(
    "Table 1: the backward weights of (%i, %i)",
    (panel, degree, weights) => {
      const row = differenceRows({ panel, degree })[panel];
      weights.forEach((weight, back) => expect(row[panel - back]).toBeCloseTo(weight, 13));
    },
  );
});
