// The SIMD kernel, in AssemblyScript. src/summation/plan.ts and runner.ts describe the layout that
// it reads, and src/summation/twin.ts repeats its operations in the same order.

const CHUNK_BYTES: usize = 8192;
const POINTS: usize = 0;
const VALUES: usize = CHUNK_BYTES;
const LEBESGUE: usize = 2 * CHUNK_BYTES;
/** Scratch space for the address of each point's cell. */
const FOUND_CELLS: usize = 3 * CHUNK_BYTES;

const SPARE: usize = 4 * CHUNK_BYTES;

const BLOCK_BYTES: usize = 96;
const CELL_BYTES: usize = 368;
const SERIES_OFFSET: usize = 48;
const SERIES_BYTES: usize = 320;

/** The header of a plan in memory. */
@unmanaged
class Plan {
  unit: f64;
  start: f64;
  end: f64;
  offset: f64;
  scale: f64;
  lebesgueLimit: f64;
  bucketScale: f64;
  firstBucket: f64;
  bucketCount: i32;
  blocks: usize;
  cells: usize;
  edges: usize;
  guide: usize;
}

/** A vector that comes from memory. V8 would rebuild a computed one in every round of a loop. */
function pinned(value: f64): v128 {
  store<f64>(SPARE, value);
  return v128.load64_splat(SPARE);
}

function addLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

/** A pass of its own, so that the searches of many points overlap. */
function findCells(plan: Plan, bytes: usize): void {
  for (let at: usize = 0; at < bytes; at += 8) {
    const x = load<f64>(at, POINTS) * plan.unit;
    // The conversion saturates, so NaN and points outside land in some cell too.
    const unclamped = i32(floor(x * plan.bucketScale) - plan.firstBucket);
    const entry = plan.guide + (usize(min(max(unclamped, 0), plan.bucketCount - 1)) << 2);
    let low = load<i32>(entry);
    let high = load<i32>(entry, 4);
    do {
      const middle = (low + high + 1) >> 1;
      // All ones or all zeros: a branch here could not be predicted.
      const isRight = -i32(x >= load<f64>(plan.edges + (usize(middle) << 3)));
      low += (middle - low) & isRight;
      high += (middle - 1 - high) & ~isRight;
    } while (low < high);
    store<usize>(at, plan.cells + usize(low) * CELL_BYTES, FOUND_CELLS);
  }
}

/** The lanes hold numerator and denominator. Even and odd powers form two short chains. */
function sumFarField(cell: usize, x: f64): v128 {
  const local = pinned((x - load<f64>(cell)) * load<f64>(cell, 8));
  const square = f64x2.mul(local, local);
  let term = cell + SERIES_BYTES - 32;
  let even = v128.load(term, SERIES_OFFSET);
  let odd = v128.load(term, SERIES_OFFSET + 16);
  do {
    term -= 32;
    even = f64x2.add(f64x2.mul(even, square), v128.load(term, SERIES_OFFSET));
    odd = f64x2.add(f64x2.mul(odd, square), v128.load(term, SERIES_OFFSET + 16));
  } while (term > cell);
  return f64x2.add(even, f64x2.mul(odd, local));
}

/** Evaluates the first `count` points, and returns how many of the results are doubtful. */
export function evaluate(header: usize, count: usize): i32 {
  const plan = changetype<Plan>(header);
  const hasFarField = plan.bucketCount > 0;
  if (hasFarField) findCells(plan, count << 3);
  const one = pinned(1);
  let doubtful = 0;

  for (let at: usize = 0; at < count << 3; at += 8) {
    const given = load<f64>(at, POINTS);
    const x = given * plan.unit;
    const cell = hasFarField ? load<usize>(at, FOUND_CELLS) : plan.cells;
    const far = hasFarField ? sumFarField(cell, x) : f64x2.splat(0);

    const point = pinned(x);
    let numerator = f64x2.splat(0);
    let denominator = numerator;
    let size = numerator;
    const first = plan.blocks + usize(i32(load<f64>(cell, 24))) * BLOCK_BYTES;
    const end = plan.blocks + usize(i32(load<f64>(cell, 32))) * BLOCK_BYTES;
    for (let block = first; block < end; block += BLOCK_BYTES) {
      const leftGap = f64x2.sub(point, v128.load(block));
      const rightGap = f64x2.sub(point, v128.load(block, 16));
      const shared = f64x2.div(one, f64x2.mul(leftGap, rightGap));
      // As little as possible waits for the division.
      const left = f64x2.mul(v128.load(block, 32), rightGap);
      const right = f64x2.mul(v128.load(block, 48), leftGap);
      const shares = f64x2.add(
        f64x2.mul(left, v128.load(block, 64)),
        f64x2.mul(right, v128.load(block, 80)),
      );
      numerator = f64x2.add(numerator, f64x2.mul(shares, shared));
      denominator = f64x2.add(denominator, f64x2.mul(f64x2.add(left, right), shared));
      size = f64x2.add(size, f64x2.abs(f64x2.mul(left, shared)));
    }

    const total = addLanes(denominator) + f64x2.extract_lane(far, 1);
    const quotient = (addLanes(numerator) + f64x2.extract_lane(far, 0)) / total;
    const value = plan.offset + plan.scale * quotient;
    const lebesgue = (2 * addLanes(size) + load<f64>(cell, 16)) / abs(total);
    const isUsable = given >= plan.start && given <= plan.end && isFinite(value);
    store<f64>(at, value, VALUES);
    store<f64>(at, isUsable ? lebesgue : NaN, LEBESGUE);
    if (!(isUsable && lebesgue <= plan.lebesgueLimit)) doubtful++;
  }
  return doubtful;
}
