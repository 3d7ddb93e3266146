// Complex functions work in place: the argument and the result are z[0] + i z[1], and a second
// argument is z[2] + i z[3]. Passing no doubles keeps engines from boxing them on the heap.
// A zero imaginary part has no sign here, so sqrt(-4) is 2i however -4 was reached.

export type ComplexKernel = (z: Float64Array) => void;

/** Within these sizes, squares neither overflow nor lose digits to underflow. */
const LARGEST_SAFE = 1e150;
const SMALLEST_SAFE = 1e-150;
/** Beyond this, tanh x is ±1 to rounding. */
const TANH_SATURATES = 20;

export function abs(z: Float64Array): void {
  const scale = Math.max(Math.abs(z[0]), Math.abs(z[1]));
  if (scale > SMALLEST_SAFE && scale < LARGEST_SAFE) z[0] = Math.sqrt(z[0] * z[0] + z[1] * z[1]);
  else if (scale === 0 || scale === Infinity) z[0] = scale;
  else z[0] = scale * Math.sqrt((z[0] / scale) ** 2 + (z[1] / scale) ** 2);
  z[1] = 0;
}

export function multiply(z: Float64Array): void {
  const re = z[0] * z[2] - z[1] * z[3];
  z[1] = z[0] * z[3] + z[1] * z[2];
  z[0] = re;
}

/** Divides through by the larger part of the divisor, so that nothing is squared. */
export function divide(z: Float64Array): void {
  const a = z[0];
  const b = z[1];
  if (Math.abs(z[2]) >= Math.abs(z[3])) {
    const ratio = z[3] === 0 ? 0 : z[3] / z[2];
    const divisor = z[2] + z[3] * ratio;
    z[0] = (a + b * ratio) / divisor;
    z[1] = (b - a * ratio) / divisor;
  } else {
    const ratio = z[2] / z[3];
    const divisor = z[2] * ratio + z[3];
    z[0] = (a * ratio + b) / divisor;
    z[1] = (b * ratio - a) / divisor;
  }
}

export function invert(z: Float64Array): void {
  z[2] = z[0];
  z[3] = z[1];
  z[0] = 1;
  z[1] = 0;
  divide(z);
}

export function sqrt(z: Float64Array): void {
  const x = z[0];
  const y = z[1];
  abs(z);
  const large = y === 0 ? Math.sqrt(z[0]) : Math.sqrt(z[0] / 2 + Math.abs(x) / 2);
  const small = y === 0 ? 0 : Math.abs(y) / (2 * large);
  z[0] = x >= 0 ? large : small;
  z[1] = (y < 0 ? -1 : 1) * (x >= 0 ? small : large);
}

export function exp(z: Float64Array): void {
  const size = Math.exp(z[0]);
  const y = z[1];
  z[0] = size * Math.cos(y);
  z[1] = y === 0 ? 0 : size * Math.sin(y);
}

export function expm1(z: Float64Array): void {
  const re = Math.expm1(z[0]) * Math.cos(z[1]) - 2 * Math.sin(z[1] / 2) ** 2;
  exp(z);
  z[0] = re;
}

export function log(z: Float64Array): void {
  const angle = Math.atan2(z[1] + 0, z[0]);
  const large = Math.max(Math.abs(z[0]), Math.abs(z[1]));
  const small = Math.min(Math.abs(z[0]), Math.abs(z[1]));
  abs(z);
  // Near the unit circle, the rounded modulus has lost the digits of its logarithm.
  const isNearOne = large > 0.5 && large < 2;
  z[0] = isNearOne ? Math.log1p((large - 1) * (large + 1) + small * small) / 2 : Math.log(z[0]);
  z[1] = angle;
}

export function log1p(z: Float64Array): void {
  const x = z[0];
  const y = z[1];
  z[0] = 1 + x;
  log(z);
  if (Math.abs(x) < 0.5 && Math.abs(y) < 0.5) z[0] = Math.log1p(x * (2 + x) + y * y) / 2;
}

export function log2(z: Float64Array): void {
  log(z);
  z[0] /= Math.LN2;
  z[1] /= Math.LN2;
}

export function log10(z: Float64Array): void {
  log(z);
  z[0] /= Math.LN10;
  z[1] /= Math.LN10;
}

export function power(z: Float64Array): void {
  if (z[1] === 0 && z[3] === 0 && (z[0] >= 0 || Number.isInteger(z[2]))) z[0] **= z[2];
  else if (z[0] === 0 && z[1] === 0) z[0] = z[2] > 0 ? 0 : NaN;
  else {
    log(z);
    multiply(z);
    exp(z);
  }
}

export function sin(z: Float64Array): void {
  const x = z[0];
  z[0] = x === 0 ? 0 : Math.sin(x) * Math.cosh(z[1]);
  z[1] = Math.cos(x) * Math.sinh(z[1]);
}

export function cos(z: Float64Array): void {
  const x = z[0];
  z[0] = Math.cos(x) * Math.cosh(z[1]);
  z[1] = x === 0 ? 0 : -Math.sin(x) * Math.sinh(z[1]);
}

export function tanh(z: Float64Array): void {
  const x = z[0];
  const sine = Math.sin(z[1]);
  const cosine = Math.cos(z[1]);
  if (Math.abs(x) > TANH_SATURATES) {
    z[0] = Math.sign(x);
    z[1] = 4 * sine * cosine * Math.exp(-2 * Math.abs(x));
    return;
  }
  const sinhX = Math.sinh(x);
  const divisor = sinhX * sinhX + cosine * cosine;
  z[0] = (sinhX * Math.cosh(x)) / divisor;
  z[1] = (sine * cosine) / divisor;
}

function timesI(z: Float64Array): void {
  const x = z[0];
  z[0] = -z[1];
  z[1] = x;
}

function overI(z: Float64Array): void {
  const x = z[0];
  z[0] = z[1];
  z[1] = -x;
}

export function sinh(z: Float64Array): void {
  timesI(z);
  sin(z);
  overI(z);
}

export function cosh(z: Float64Array): void {
  timesI(z);
  cos(z);
}

export function sech(z: Float64Array): void {
  if (Math.abs(z[0]) > TANH_SATURATES) {
    // 2 exp(∓z), where cosh would overflow.
    z[1] *= -Math.sign(z[0]);
    z[0] = -Math.abs(z[0]);
    exp(z);
    z[0] *= 2;
    z[1] *= 2;
    return;
  }
  cosh(z);
  invert(z);
}

export function tan(z: Float64Array): void {
  timesI(z);
  tanh(z);
  overI(z);
}

/** Leaves sqrt(±(z − 1)) in the first place and sqrt(1 + z) in the second. Their products do not cancel. */
function rootsBesideOne(z: Float64Array, sign: number): void {
  const x = z[0];
  const y = z[1];
  z[0] = 1 + x;
  sqrt(z);
  z[2] = z[0];
  z[3] = z[1];
  z[0] = sign * (x - 1);
  z[1] = sign * y;
  sqrt(z);
}

export function asin(z: Float64Array): void {
  const x = z[0];
  rootsBesideOne(z, -1);
  const re = Math.atan2(x, z[0] * z[2] - z[1] * z[3]);
  z[1] = Math.asinh(z[0] * z[3] - z[1] * z[2]);
  z[0] = re;
}

export function acos(z: Float64Array): void {
  rootsBesideOne(z, -1);
  const re = 2 * Math.atan2(z[0], z[2]);
  z[1] = Math.asinh(z[2] * z[1] - z[3] * z[0]);
  z[0] = re;
}

export function acosh(z: Float64Array): void {
  rootsBesideOne(z, 1);
  const re = Math.asinh(z[0] * z[2] + z[1] * z[3]);
  z[1] = 2 * Math.atan2(z[1], z[2]);
  z[0] = re;
}

export function asinh(z: Float64Array): void {
  timesI(z);
  asin(z);
  overI(z);
}

export function atanh(z: Float64Array): void {
  const x = z[0];
  const y = z[1];
  log1p(z);
  z[2] = z[0];
  z[3] = z[1];
  z[0] = -x;
  z[1] = -y;
  log1p(z);
  z[0] = (z[2] - z[0]) / 2;
  z[1] = (z[3] - z[1]) / 2;
}

export function atan(z: Float64Array): void {
  timesI(z);
  atanh(z);
  overI(z);
}
