// Operations on runs of `count` doubles. A complex entry fills one vector.

/** Where `dot` leaves its result, and where `pinned` keeps a vector. */
const RESULT: usize = 0;

/** A vector that comes from memory. V8 would rebuild a computed one in every round of a loop. */
function pinned(first: f64, second: f64): v128 {
  store<f64>(RESULT, first);
  store<f64>(RESULT, second, 8);
  return v128.load(RESULT);
}

function swapped(pair: v128): v128 {
  return v128.shuffle<f64>(pair, pair, 1, 0);
}

function pairsEnd(start: usize, count: usize): usize {
  return (start + (count & ~1)) << 3;
}

export function addScaled(target: usize, source: usize, count: usize, re: f64, im: f64): void {
  const gap = (source - target) << 3;
  const end = pairsEnd(target, count);
  store<f64>(RESULT, re);
  const real = v128.load64_splat(RESULT);
  if (im == 0) {
    for (let at = target << 3; at < end; at += 16) {
      v128.store(at, f64x2.add(v128.load(at), f64x2.mul(real, v128.load(at + gap))));
    }
    if (count & 1) store<f64>(end, load<f64>(end) + re * load<f64>(end + gap));
    return;
  }
  const imaginary = pinned(-im, im);
  for (let at = target << 3; at < end; at += 16) {
    const entry = v128.load(at + gap);
    const term = f64x2.add(f64x2.mul(real, entry), f64x2.mul(imaginary, swapped(entry)));
    v128.store(at, f64x2.add(v128.load(at), term));
  }
}

export function scale(target: usize, count: usize, re: f64, im: f64): void {
  const end = pairsEnd(target, count);
  store<f64>(RESULT, re);
  const real = v128.load64_splat(RESULT);
  if (im == 0) {
    for (let at = target << 3; at < end; at += 16) v128.store(at, f64x2.mul(real, v128.load(at)));
    if (count & 1) store<f64>(end, re * load<f64>(end));
    return;
  }
  const imaginary = pinned(-im, im);
  for (let at = target << 3; at < end; at += 16) {
    const entry = v128.load(at);
    v128.store(at, f64x2.add(f64x2.mul(real, entry), f64x2.mul(imaginary, swapped(entry))));
  }
}

export function dot(first: usize, second: usize, count: usize, width: usize): void {
  const gap = (second - first) << 3;
  const end = pairsEnd(first, count);
  let straight = f64x2.splat(0);
  let crossed = straight;
  for (let at = first << 3; at < end; at += 16) {
    const entry = v128.load(at);
    const other = v128.load(at + gap);
    straight = f64x2.add(straight, f64x2.mul(entry, other));
    crossed = f64x2.add(crossed, f64x2.mul(entry, swapped(other)));
  }
  const odd = count & 1 ? load<f64>(end) * load<f64>(end + gap) : 0;
  const im = f64x2.extract_lane(crossed, 0) - f64x2.extract_lane(crossed, 1);
  store<f64>(RESULT, f64x2.extract_lane(straight, 0) + f64x2.extract_lane(straight, 1) + odd);
  store<f64>(RESULT, width == 2 ? im : 0, 8);
}

export function exchange(first: usize, second: usize, count: usize): void {
  const gap = (second - first) << 3;
  const end = pairsEnd(first, count);
  for (let at = first << 3; at < end; at += 16) {
    const kept = v128.load(at);
    v128.store(at, v128.load(at + gap));
    v128.store(at + gap, kept);
  }
  if (count & 1) {
    const kept = load<f64>(end);
    store<f64>(end, load<f64>(end + gap));
    store<f64>(end + gap, kept);
  }
}

export function findLargest(start: usize, count: usize, width: usize): usize {
  const end = (start + count) << 3;
  let best = start << 3;
  let largest: f64 = 0;
  for (let at = best; at < end; at += width << 3) {
    let size = abs(load<f64>(at));
    if (width == 2) size += abs(load<f64>(at, 8));
    if (size > largest) {
      largest = size;
      best = at;
    }
  }
  return best >> 3;
}

export function transpose(
  target: usize,
  targetStep: usize,
  source: usize,
  sourceStep: usize,
  rows: usize,
  columns: usize,
  width: usize,
): void {
  // The inner loop takes the short side, so that each cache line is visited once.
  const isTall = rows > columns;
  const entry = width << 3;
  const outerFrom = isTall ? sourceStep << 3 : entry;
  const outerTo = isTall ? entry : targetStep << 3;
  const innerFrom = isTall ? entry : sourceStep << 3;
  const innerTo = isTall ? targetStep << 3 : entry;
  for (let outer: usize = 0; outer < max(rows, columns); outer++) {
    let from = (source << 3) + outer * outerFrom;
    let to = (target << 3) + outer * outerTo;
    for (let left = min(rows, columns); left > 0; left--, from += innerFrom, to += innerTo) {
      if (width == 2) v128.store(to, v128.load(from));
      else store<f64>(to, load<f64>(from));
    }
  }
}

export function addSizes(sums: usize, start: usize, count: usize): f64 {
  const gap = (sums - start) << 3;
  const end = pairsEnd(start, count);
  let largest = f64x2.splat(0);
  for (let at = start << 3; at < end; at += 16) {
    const size = f64x2.abs(v128.load(at));
    largest = f64x2.pmax(largest, size);
    v128.store(at + gap, f64x2.add(v128.load(at + gap), size));
  }
  const odd = count & 1 ? abs(load<f64>(end)) : 0;
  if (count & 1) store<f64>(end + gap, load<f64>(end + gap) + odd);
  return max(odd, max(f64x2.extract_lane(largest, 0), f64x2.extract_lane(largest, 1)));
}
