import { newtonSolver } from "@barykit/linalg";

const ROOT = Math.sqrt(3) / 6;
const NODES = [0.5 - ROOT, 0.5 + ROOT];
const MATRIX = [
  [0.25, 0.25 - ROOT],
  [0.25 + ROOT, 0.25],
];

/** The delay paper's rival, equation (15), for two unknowns and a window of 1. Returns the last value. */
export function gaussPouzet({ derivative, kernel, history, interval }, perDelay) {
  const step = 1 / perDelay;
  const call = (f, ...args) => {
    const out = new Float64Array(2);
    f(...args, out);
    return out;
  };
  const timeOf = (index, stage) => (index - perDelay + NODES[stage]) * step;
  const stages = Array.from({ length: perDelay }, (_, index) =>
    [0, 1].map((stage) => call(history, timeOf(index, stage))),
  );
  let y = call(history, 0);

  for (let now = perDelay; now < (interval[1] + 1) * perDelay; now++) {
    const residual = (x, out) => {
      stages[now] = [x.slice(0, 2), x.slice(2)];
      const slopes = [0, 1].map((own) => {
        const z = [0, 0];
        for (let index = now - perDelay; index <= now; index++) {
          for (const other of [0, 1]) {
            const weight =
              index === now
                ? MATRIX[own][other]
                : 0.5 - (index === now - perDelay ? MATRIX[own][other] : 0);
            call(kernel, timeOf(now, own), timeOf(index, other), stages[index][other]).forEach(
              (value, k) => (z[k] += step * weight * value),
            );
          }
        }
        return call(derivative, timeOf(now, own), stages[now][own], z, [
          stages[now - perDelay][own],
        ]);
      });
      x.forEach((value, slot) => {
        const [row, k] = [MATRIX[slot >> 1], slot % 2];
        out[slot] = value - y[k] - step * (row[0] * slopes[0][k] + row[1] * slopes[1][k]);
      });
    };
    const x = Float64Array.of(...y, ...y);
    newtonSolver(4, { tolerance: 1e-15 }).solve({ residual }, x);
    stages[now] = [x.slice(0, 2), x.slice(2)];
    y = y.map((value, k) => value + Math.sqrt(3) * (x[2 + k] - x[k]));
  }
  return y;
}
