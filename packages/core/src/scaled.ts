/** The number `mantissa` × 2^`exponent`, which may lie far outside the range of doubles. */
export interface Scaled {
  readonly mantissa: number;
  readonly exponent: number;
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
const EXPONENT_BIAS = 1023;

/** The integer e with 2^e ≤ |x| < 2^(e+1), subnormals included; 0 for zero and non-finite x. */
export function binaryExponent(x: number): number {
  if (x === 0 || !Number.isFinite(x)) return 0;
  bits.setFloat64(0, x);
  const field = (bits.getUint16(0) >>> 4) & 0x7ff;
  return field === 0 ? binaryExponent(x * 2 ** 64) - 64 : field - EXPONENT_BIAS;
}

/** Built from bits, because the language does not promise that `2 ** exponent` is exact. */
function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + EXPONENT_BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** x × 2^exponent for any integer exponent, even where the power itself would overflow. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  // Beyond ±2200 every double has overflowed or vanished.
  let remaining = Math.max(-2200, Math.min(2200, exponent));
  let result = x;
  while (Math.abs(remaining) > 1000) {
    const step = Math.sign(remaining) * 1000;
    result *= powerOfTwo(step);
    remaining -= step;
  }
  return result * powerOfTwo(remaining);
}

/** Writes x × 2^exponent with a mantissa of size in [1, 2). Zero has exponent 0. */
export function toScaled(x: number, exponent = 0): Scaled {
  const own = binaryExponent(x);
  return { mantissa: timesPowerOfTwo(x, -own), exponent: x === 0 ? 0 : own + exponent };
}
