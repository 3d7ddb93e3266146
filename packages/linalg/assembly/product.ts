// A tile of 4 × 4 sums takes eight of the sixteen vector registers, and leaves room for operands.

/** Space for a tile that hangs over the edge of the result. */
const EDGE_TILE: usize = 0;

export function packPanels(
  target: usize,
  source: usize,
  depthStep: usize,
  columnStep: usize,
  depth: usize,
  columns: usize,
  width: usize,
  sign: f64,
  imaginarySign: f64,
): void {
  const signs = f64x2.replace_lane(f64x2.splat(sign), 1, width == 1 ? sign : imaginarySign);
  const turn = f64x2(-1, 1);
  const down = depthStep << 3;
  const across = columnStep << 3;
  const zero = f64x2.splat(0);
  let to = target << 3;
  for (let column: usize = 0; column < columns; column += 4 / width) {
    let from = (source << 3) + column * across;
    const left = columns - column;
    const end = to + ((depth * width) << 5);
    if (width == 2) {
      for (; to < end; to += 64, from += down) {
        const first = f64x2.mul(v128.load(from), signs);
        const second = left > 1 ? f64x2.mul(v128.load(from + across), signs) : zero;
        v128.store(to, first);
        v128.store(to, second, 16);
        v128.store(to, f64x2.mul(v128.shuffle<f64>(first, first, 1, 0), turn), 32);
        v128.store(to, f64x2.mul(v128.shuffle<f64>(second, second, 1, 0), turn), 48);
      }
    } else if (left >= 4 && columnStep == 1) {
      for (; to < end; to += 32, from += down) {
        v128.store(to, f64x2.mul(v128.load(from), signs));
        v128.store(to, f64x2.mul(v128.load(from, 16), signs), 16);
      }
    } else {
      for (; to < end; to += 32, from += down) {
        store<f64>(to, sign * load<f64>(from));
        store<f64>(to, left > 1 ? sign * load<f64>(from + across) : 0, 8);
        store<f64>(to, left > 2 ? sign * load<f64>(from + 2 * across) : 0, 16);
        store<f64>(to, left > 3 ? sign * load<f64>(from + 3 * across) : 0, 24);
      }
    }
  }
}

function addRow(at: usize, low: v128, high: v128): void {
  v128.store(at, f64x2.add(v128.load(at), low));
  v128.store(at, f64x2.add(v128.load(at, 16), high), 16);
}

function addEdgeTile(target: usize, step: usize, rows: usize, columns: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    for (let column: usize = 0; column < columns; column++) {
      const at = target + row * step + (column << 3);
      store<f64>(at, load<f64>(at) + load<f64>((row << 5) + (column << 3), EDGE_TILE));
    }
  }
}

export function addStripProduct(
  target: usize,
  targetStep: usize,
  left: usize,
  leftStep: usize,
  panels: usize,
  rows: usize,
  columns: usize,
  depth: usize,
): void {
  const step = targetStep << 3;
  // Rows past the edge repeat the last one, and their sums are dropped.
  const second = (min<usize>(1, rows - 1) * leftStep) << 3;
  const third = (min<usize>(2, rows - 1) * leftStep) << 3;
  const fourth = ((rows - 1) * leftStep) << 3;
  const end = (left + depth) << 3;
  let panel = panels << 3;
  for (let column: usize = 0; column < columns; column += 4) {
    let low0 = f64x2.splat(0);
    let high0 = low0;
    let low1 = low0;
    let high1 = low0;
    let low2 = low0;
    let high2 = low0;
    let low3 = low0;
    let high3 = low0;
    let at = left << 3;
    do {
      const low = v128.load(panel);
      const high = v128.load(panel, 16);
      let factor = v128.load64_splat(at);
      low0 = f64x2.add(low0, f64x2.mul(factor, low));
      high0 = f64x2.add(high0, f64x2.mul(factor, high));
      factor = v128.load64_splat(at + second);
      low1 = f64x2.add(low1, f64x2.mul(factor, low));
      high1 = f64x2.add(high1, f64x2.mul(factor, high));
      factor = v128.load64_splat(at + third);
      low2 = f64x2.add(low2, f64x2.mul(factor, low));
      high2 = f64x2.add(high2, f64x2.mul(factor, high));
      factor = v128.load64_splat(at + fourth);
      low3 = f64x2.add(low3, f64x2.mul(factor, low));
      high3 = f64x2.add(high3, f64x2.mul(factor, high));
      panel += 32;
      at += 8;
    } while (at < end);
    const corner = (target + column) << 3;
    if (rows == 4 && column + 4 <= columns) {
      addRow(corner, low0, high0);
      addRow(corner + step, low1, high1);
      addRow(corner + 2 * step, low2, high2);
      addRow(corner + 3 * step, low3, high3);
      continue;
    }
    v128.store(EDGE_TILE, low0);
    v128.store(EDGE_TILE, high0, 16);
    v128.store(EDGE_TILE, low1, 32);
    v128.store(EDGE_TILE, high1, 48);
    v128.store(EDGE_TILE, low2, 64);
    v128.store(EDGE_TILE, high2, 80);
    v128.store(EDGE_TILE, low3, 96);
    v128.store(EDGE_TILE, high3, 112);
    addEdgeTile(corner, step, rows, min<usize>(4, columns - column));
  }
}
