// Roots are loaded where they are used: they would not fit in the registers beside the data.

const ROOT_BYTES: usize = 48;

function realPart(re: v128, im: v128, rootRe: v128, rootIm: v128): v128 {
  return f64x2.sub(f64x2.mul(re, rootRe), f64x2.mul(im, rootIm));
}

function imaginaryPart(re: v128, im: v128, rootRe: v128, rootIm: v128): v128 {
  return f64x2.add(f64x2.mul(re, rootIm), f64x2.mul(im, rootRe));
}

function storeUnturned(at: usize, gap: usize, re: v128, im: v128, root: usize): void {
  const rootRe = v128.load64_splat(root);
  const rootIm = v128.load64_splat(root, 8);
  v128.store(at, f64x2.add(f64x2.mul(re, rootRe), f64x2.mul(im, rootIm)));
  v128.store(at + gap, f64x2.sub(f64x2.mul(im, rootRe), f64x2.mul(re, rootIm)));
}

export function fold(start: usize, half: usize): void {
  const gap = half << 3;
  const end = (start << 3) + gap;
  for (let at = start << 3; at < end; at += 16) {
    const low = v128.load(at);
    const high = v128.load(at + gap);
    v128.store(at, f64x2.add(low, high));
    v128.store(at + gap, f64x2.sub(low, high));
  }
}

export function splitInTwo(start: usize, imaginary: usize, length: usize, roots: usize): void {
  const gap = imaginary << 3;
  const half = length << 2;
  const rootRe = v128.load64_splat(roots << 3, 16);
  const rootIm = v128.load64_splat(roots << 3, 24);
  const end = (start << 3) + half;
  for (let at = start << 3; at < end; at += 16) {
    const highRe = v128.load(at + half);
    const highIm = v128.load(at + half + gap);
    const re = realPart(highRe, highIm, rootRe, rootIm);
    const im = imaginaryPart(highRe, highIm, rootRe, rootIm);
    const lowRe = v128.load(at);
    const lowIm = v128.load(at + gap);
    v128.store(at, f64x2.add(lowRe, re));
    v128.store(at + gap, f64x2.add(lowIm, im));
    v128.store(at + half, f64x2.sub(lowRe, re));
    v128.store(at + half + gap, f64x2.sub(lowIm, im));
  }
}

export function joinTwo(start: usize, imaginary: usize, length: usize, roots: usize): void {
  const gap = imaginary << 3;
  const half = length << 2;
  const end = (start << 3) + half;
  for (let at = start << 3; at < end; at += 16) {
    const lowRe = v128.load(at);
    const lowIm = v128.load(at + gap);
    const highRe = v128.load(at + half);
    const highIm = v128.load(at + half + gap);
    v128.store(at, f64x2.add(lowRe, highRe));
    v128.store(at + gap, f64x2.add(lowIm, highIm));
    const re = f64x2.sub(lowRe, highRe);
    storeUnturned(at + half, gap, re, f64x2.sub(lowIm, highIm), (roots << 3) + 16);
  }
}

export function splitInFour(
  start: usize,
  imaginary: usize,
  length: usize,
  count: usize,
  roots: usize,
): void {
  const gap = imaginary << 3;
  const quarter = length << 1;
  const lastRoot = (roots << 3) + count * ROOT_BYTES;
  let a = start << 3;
  for (let root = roots << 3; root < lastRoot; root += ROOT_BYTES) {
    const end = a + quarter;
    do {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      let re = v128.load(b);
      let im = v128.load(b + gap);
      let rootRe = v128.load64_splat(root);
      let rootIm = v128.load64_splat(root, 8);
      const bRe = realPart(re, im, rootRe, rootIm);
      const bIm = imaginaryPart(re, im, rootRe, rootIm);
      re = v128.load(d);
      im = v128.load(d + gap);
      rootRe = v128.load64_splat(root, 32);
      rootIm = v128.load64_splat(root, 40);
      const dRe = realPart(re, im, rootRe, rootIm);
      const dIm = imaginaryPart(re, im, rootRe, rootIm);
      re = v128.load(c);
      im = v128.load(c + gap);
      rootRe = v128.load64_splat(root, 16);
      rootIm = v128.load64_splat(root, 24);
      const cRe = realPart(re, im, rootRe, rootIm);
      const cIm = imaginaryPart(re, im, rootRe, rootIm);
      const aRe = v128.load(a);
      const aIm = v128.load(a + gap);

      let even = f64x2.add(aRe, cRe);
      let odd = f64x2.add(bRe, dRe);
      v128.store(a, f64x2.add(even, odd));
      v128.store(b, f64x2.sub(even, odd));
      even = f64x2.sub(aRe, cRe);
      odd = f64x2.sub(bIm, dIm);
      v128.store(c, f64x2.sub(even, odd));
      v128.store(d, f64x2.add(even, odd));
      even = f64x2.add(aIm, cIm);
      odd = f64x2.add(bIm, dIm);
      v128.store(a + gap, f64x2.add(even, odd));
      v128.store(b + gap, f64x2.sub(even, odd));
      even = f64x2.sub(aIm, cIm);
      odd = f64x2.sub(bRe, dRe);
      v128.store(c + gap, f64x2.add(even, odd));
      v128.store(d + gap, f64x2.sub(even, odd));
      a += 16;
    } while (a < end);
    a += 3 * quarter;
  }
}

export function joinFour(
  start: usize,
  imaginary: usize,
  length: usize,
  count: usize,
  roots: usize,
): void {
  const gap = imaginary << 3;
  const quarter = length << 1;
  const lastRoot = (roots << 3) + count * ROOT_BYTES;
  let a = start << 3;
  for (let root = roots << 3; root < lastRoot; root += ROOT_BYTES) {
    const end = a + quarter;
    do {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const aRe = v128.load(a);
      const bRe = v128.load(b);
      const cRe = v128.load(c);
      const dRe = v128.load(d);
      const lowSumRe = f64x2.add(aRe, bRe);
      const highSumRe = f64x2.add(cRe, dRe);
      v128.store(a, f64x2.add(lowSumRe, highSumRe));
      const aIm = v128.load(a + gap);
      const bIm = v128.load(b + gap);
      const cIm = v128.load(c + gap);
      const dIm = v128.load(d + gap);
      const lowSumIm = f64x2.add(aIm, bIm);
      const highSumIm = f64x2.add(cIm, dIm);
      v128.store(a + gap, f64x2.add(lowSumIm, highSumIm));
      const middleRe = f64x2.sub(lowSumRe, highSumRe);
      storeUnturned(c, gap, middleRe, f64x2.sub(lowSumIm, highSumIm), root + 16);
      const lowRe = f64x2.sub(aRe, bRe);
      const lowIm = f64x2.sub(aIm, bIm);
      const highRe = f64x2.sub(cRe, dRe);
      const highIm = f64x2.sub(cIm, dIm);
      storeUnturned(b, gap, f64x2.add(lowRe, highIm), f64x2.sub(lowIm, highRe), root);
      storeUnturned(d, gap, f64x2.sub(lowRe, highIm), f64x2.add(lowIm, highRe), root + 32);
      a += 16;
    } while (a < end);
    a += 3 * quarter;
  }
}

export function multiplyPairs(start: usize, imaginary: usize, length: usize, factors: usize): void {
  const gap = imaginary << 3;
  const end = (start + length) << 3;
  let factor = factors << 3;
  for (let at = start << 3; at < end; at += 16) {
    const re = v128.load(at);
    const im = v128.load(at + gap);
    const swappedRe = v128.shuffle<f64>(re, re, 1, 0);
    const swappedIm = v128.shuffle<f64>(im, im, 1, 0);
    const ownRe = v128.load64_splat(factor);
    const ownIm = v128.load64_splat(factor, 8);
    const crossRe = v128.load(factor, 16);
    const crossIm = v128.load(factor, 32);
    const fromOtherRe = realPart(swappedRe, swappedIm, crossRe, crossIm);
    const fromOtherIm = imaginaryPart(swappedRe, swappedIm, crossRe, crossIm);
    v128.store(at, f64x2.add(realPart(re, im, ownRe, ownIm), fromOtherRe));
    v128.store(at + gap, f64x2.add(imaginaryPart(re, im, ownRe, ownIm), fromOtherIm));
    factor += 48;
  }
}
