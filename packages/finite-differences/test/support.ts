export const integers = (count, first = 0) => Array.from({ length: count }, (_, j) => first + j);

export const evenGrid = (count, start, end) =>
  integers(count).map((j) => start + ((end - start) * j) / (count - 1));

export const largest = (numbers) => numbers.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

export const distance = (found, exact) => largest(found.map((value, j) => value - exact[j]));

export const dot = (weights, values) => weights.reduce((sum, w, j) => sum + w * values[j], 0);

/** A seeded generator of uniform numbers in (0, 1). */
export function seeded(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function codeOf(call) {
  try {
    call();
  } catch (error) {
    return error.code;
  }
  return "no error";
}
