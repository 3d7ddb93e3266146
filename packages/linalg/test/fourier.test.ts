import { expect, test } from "vitest";
import { convolver, fft, inverseFft } from "../src/index.js";
import { codeOf, distance, EPS, randomNumbers } from "./support.js";

const integers = (length, seed) => randomNumbers(length, seed).map((x) => Math.round(1000 * x));
const norm = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));

test.each([6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 21])(
  "convolution of size 2^%i matches exact sums",
  (power) => {
    const size = 2 ** power;
    const kernel = integers(size - 3, 1);
    const cyclic = convolver(kernel, size);
    // Another convolver must not disturb this one.
    convolver([1], 64).apply([1], new Float64Array(64));
    for (const length of power > 20 ? [size] : [size, size / 2 + 1, size / 2, 5]) {
      const signal = integers(length, 2);
      const out = new Float64Array(size);
      cyclic.apply(signal, out);
      const bound = (power * EPS * norm(kernel) * norm(signal)) / Math.sqrt(size);
      for (let k = 0; k < size; k += 1 + Math.floor(size / (power > 20 ? 5 : 70))) {
        let exact = 0;
        for (let j = 0; j < length; j++) exact += signal[j] * (kernel[(k - j) & (size - 1)] ?? 0);
        expect(Math.abs(out[k] - exact)).toBeLessThan(bound);
      }
    }
  },
);

test("a short out gets the first entries, and may be the signal", () => {
  const signal = Float64Array.of(1, 2, 3);
  convolver([1, 10], 64).apply(signal, signal);
  expect(distance(signal, [1, 12, 23])).toBeLessThan(64 * EPS);
});

test.each([1, 2, 3, 4, 5, 8, 12, 97, 1000, 1024, 2048, 65536, 65537])(
  "the transform of length %i sums a geometric series to a few roundings",
  (n) => {
    // xⱼ = (i/2)ʲ is exact, and sums to (1 − (i/2)ⁿ) / (1 − (i/2) exp(−2πik/n)).
    const signal = new Float64Array(2 * n);
    let [re, im] = [1, 0];
    for (let j = 0; j < n; j++, [re, im] = [-im / 2, re / 2]) signal.set([re, im], 2 * j);
    const exact = signal.map((_, at) => {
      const k = at >> 1;
      const angle = (2 * Math.PI * (2 * k > n ? k - n : k)) / n;
      const [a, b] = [1 - Math.sin(angle) / 2, -Math.cos(angle) / 2];
      return (at & 1 ? -im * a - (1 - re) * b : (1 - re) * a - im * b) / (a * a + b * b);
    });
    expect(distance(fft({ interleaved: signal }), exact)).toBeLessThan(24 * EPS);
  },
);

test.each([6, 64, 1000, 65537])(
  "the inverse of length %i undoes the transform, in any units",
  (n) => {
    for (const unit of [1, 1e300, 1e-300]) {
      const signal = randomNumbers(2 * n);
      const back = inverseFft(fft({ interleaved: signal.map((x) => x * unit) })).interleaved;
      expect(norm(back.map((x, k) => x / unit - signal[k]))).toBeLessThan(5 * EPS * norm(signal));
    }
  },
);

test("a real signal needs no imaginary parts", () => {
  expect([...fft([1, 2, 3, 4]).interleaved]).toEqual([10, 0, -2, 2, -2, 0, -2, -2]);
});

test.each([
  ["invalid-argument", () => convolver([1], 96)],
  ["invalid-argument", () => convolver([1], 32)],
  ["too-large", () => convolver([1], 2 ** 22)],
  ["not-finite", () => convolver([NaN], 64)],
  ["length-mismatch", () => convolver(new Float64Array(65), 64)],
  ["length-mismatch", () => convolver([1], 64).apply(new Float64Array(65), new Float64Array(64))],
  ["invalid-argument", () => convolver([1], 64).apply([1], [0])],
  ["invalid-argument", () => fft([])],
  ["not-finite", () => fft([1, Infinity])],
  ["length-mismatch", () => inverseFft({ interleaved: new Float64Array(3) })],
])("bad input gets %s (%#)", (code, action) => expect(codeOf(action)).toBe(code));
