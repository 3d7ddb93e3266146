import { stencil } from "../stencils/stencil.js";
import { along, nearestNode, type Axis, type Line, type Strided } from "./line.js";
import { DifferenceTable, inBlocks } from "./table.js";

type Target = Strided<Float64Array>;

/** Past these, the stencils at the ends magnify rounding until no digit is left. */
export const HIGHEST_ORDER = 16;
export const HIGHEST_DEGREE = 60;

/** On fewer samples than this, making a fixed stencil takes longer than it saves. */
const FEWEST_FOR_FIXED_STENCIL = 256;

/** First derivatives at the nodes from `start` up to `end`, whose windows no end cuts short. */
function innerSlopes(table: DifferenceTable, start: number, end: number, target: Target): boolean {
  const { nodes, differences, depth, origin } = table;
  const { data, first, stride } = target;
  const width = nodes.length;
  const scale = table.derivative(1);
  for (let index = start; index < end; index++) {
    const held = index - origin;
    const x = nodes[held];
    let sum = differences[depth * width + held - (depth >> 1)];
    for (let level = depth - 1; level > 0; level--) {
      const from = held - (level >> 1);
      const added = level & 1 ? from + level : from;
      sum = differences[level * width + from] + sum * (x - nodes[added]);
    }
    const slope = sum * scale;
    if (slope - slope !== 0) return false;
    data[first + index * stride] = slope;
  }
  return true;
}

/** Central differences on three points: the usual choice on long records, so it has its own loop. */
function threePointSlopes(line: Line, weight: number, target: Target): boolean {
  const { data, stride } = line;
  const { data: out, stride: step } = target;
  let source = line.first + stride;
  let position = target.first;
  let before = data[line.first];
  let here = data[source];
  for (let left = line.axis.count - 2; left > 0; left--) {
    source = (source + stride) | 0;
    position = (position + step) | 0;
    const after = data[source];
    const slope = weight * (after - before);
    if (slope - slope !== 0) return false;
    out[position] = slope;
    before = here;
    here = after;
  }
  return true;
}

/** Applies a centred stencil of odd order. `weights` holds its right half, without the centre. */
function oddStencil(line: Line, weights: Float64Array, target: Target): boolean {
  const { data, stride } = line;
  const { data: out, stride: step } = target;
  const reach = weights.length;
  const inner = weights[0];
  if (reach === 1) return threePointSlopes(line, inner, target);
  let source = line.first + reach * stride;
  let position = target.first + reach * step;
  for (let left = line.axis.count - 2 * reach; left > 0; left--) {
    let sum = inner * (data[source + stride] - data[source - stride]);
    for (let away = 2; away <= reach; away++) {
      sum += weights[away - 1] * (data[source + away * stride] - data[source - away * stride]);
    }
    if (sum - sum !== 0) return false;
    out[position] = sum;
    source += stride;
    position += step;
  }
  return true;
}

/** Differentiates the lines of one axis by windows of degree + 1 nodes, in O(ndk). */
export class Sweep {
  private readonly table: DifferenceTable;
  private readonly fixed: Float64Array | undefined;

  constructor(axis: Axis, order: number, degree: number) {
    const table = new DifferenceTable(order, degree, axis.count);
    this.table = table;
    const isFixed = axis.spacing > 0 && order === 1 && degree % 2 === 0;
    if (!isFixed || axis.count < FEWEST_FOR_FIXED_STENCIL) return;
    const offsets = Array.from({ length: degree + 1 }, (_, index) => index - degree / 2);
    this.fixed = stencil(offsets, 0)
      .slice(degree / 2 + 1)
      .map((weight) => weight / axis.spacing);
  }

  /**
   * Writes the derivative at the j-th node given to `out[offset + j * step]`.
   * Returns false as soon as one is not finite.
   */
  atNodes(line: Line, out: Float64Array, offset = 0, step = 1): boolean {
    const { count, positions } = line.axis;
    if (!positions) return this.inOrder(line, along(line.axis, out, offset, step));
    const data = new Float64Array(count);
    const isFinite = this.inOrder(line, { data, first: 0, stride: 1 });
    positions.forEach((position, rank) => (out[offset + position * step] = data[rank]));
    return isFinite;
  }

  /** Writes the derivative at each of `points` to `out`. Returns false if one is not finite. */
  atPoints(line: Line, points: Float64Array, out: Float64Array): boolean {
    const { table } = this;
    let loaded = -1;
    return points.every((x, index) => {
      const nearest = nearestNode(line.axis, x);
      if (nearest !== loaded) table.load(line, nearest, nearest + 1);
      loaded = nearest;
      out[index] = table.evaluate(table.local(x), nearest - table.origin);
      return Number.isFinite(out[index]);
    });
  }

  private inOrder(line: Line, target: Target): boolean {
    const { table, fixed } = this;
    const { count } = line.axis;
    const anywhere = (start: number, end: number): boolean => {
      table.load(line, start, end);
      for (let index = start; index < end; index++) {
        const held = index - table.origin;
        const value = table.evaluate(table.nodes[held], held);
        if (!Number.isFinite(value)) return false;
        target.data[target.first + index * target.stride] = value;
      }
      return true;
    };
    const inside = (start: number, end: number): boolean => {
      table.load(line, start, end);
      return innerSlopes(table, start, end, target);
    };
    if (table.order !== 1) return inBlocks(0, count, anywhere);
    const reach = (table.depth + 1) >> 1;
    return (
      inBlocks(0, reach, anywhere) &&
      inBlocks(count - reach, count, anywhere) &&
      (fixed ? oddStencil(line, fixed, target) : inBlocks(reach, count - reach, inside))
    );
  }
}
