// The lines of a grid on which an axis's method is chosen and its error estimated.
import { largestIndices } from "../conditioning/survey.js";
import type { Grid } from "../data/grid.js";
import { largestSize } from "../data/scaling.js";
import type { Table } from "../data/table.js";
import { lineCount, lineReader, mapLines, type Block } from "./block.js";

/** Differences of order 2 find the lines that bend most, and of order 6 those with the finest detail. */
const BENDING_ORDER = 2;
const FINE_ORDER = 6;
/** For each order, the roughest line is taken from each of this many parts of the grid. */
const PARTS = 4;
/** Scores are relative to each line's range, so a line this much smoother than the worst would mislead. */
const NEGLIGIBLE = 1e-3;

/** The divided differences on each run of `width` nodes, scaled so that their sizes sum to 1. */
function differenceStencils(nodes: Float64Array, width: number): Float64Array {
  const stencils = new Float64Array((nodes.length - width + 1) * width).fill(1);
  for (let start = 0; start + width <= nodes.length; start++) {
    const span = nodes[start + width - 1] - nodes[start];
    let size = 0;
    for (let own = 0; own < width; own++) {
      for (let other = 0; other < width; other++) {
        if (other !== own) {
          stencils[start * width + own] *= span / (nodes[start + own] - nodes[start + other]);
        }
      }
      size += Math.abs(stencils[start * width + own]);
    }
    for (let own = 0; own < width; own++) stencils[start * width + own] /= size;
  }
  return stencils;
}

/** Takes scaled differences of a line, into one array that each call overwrites. */
function differencer(
  nodes: Float64Array,
  order: number,
): { length: number; apply: (line: Float64Array) => Float64Array } {
  const width = Math.min(order + 1, nodes.length);
  const stencils = differenceStencils(nodes, width);
  const differences = new Float64Array(nodes.length - width + 1);
  const apply = (line: Float64Array): Float64Array => {
    for (let start = 0; start < differences.length; start++) {
      let sum = 0;
      for (let own = 0; own < width; own++) {
        sum += stencils[start * width + own] * line[start + own];
      }
      // Stencils on nodes that nearly coincide can overflow.
      differences[start] = sum || 0;
    }
    return differences;
  };
  return { length: differences.length, apply };
}

function roughnessOfLines(
  block: Block,
  axis: number,
  nodes: Float64Array,
  order: number,
): Float64Array {
  const { apply } = differencer(nodes, order);
  const read = lineReader(block, axis);
  return new Float64Array(lineCount(block, axis)).map((_, line) => largestSize(apply(read(line))));
}

/** High differences along one axis, everywhere on the grid. */
export function fineDetail(block: Block, axis: number, nodes: Float64Array): Block {
  const { length, apply } = differencer(nodes, FINE_ORDER);
  return mapLines(block, axis, length, apply);
}

/** The hardest lines along an axis of a block with ascending nodes, as the columns of a table. */
export function hardestLines(block: Block, axis: number, grid: Grid): Table {
  const chosen = new Set<number>();
  for (const order of [BENDING_ORDER, FINE_ORDER]) {
    const roughness = roughnessOfLines(block, axis, grid.nodes, order);
    const least = NEGLIGIBLE * largestSize(roughness);
    const length = Math.ceil(roughness.length / PARTS);
    for (let first = 0; first < roughness.length; first += length) {
      const line = first + largestIndices(roughness.subarray(first, first + length), 1)[0];
      if (roughness[line] >= least) chosen.add(line);
    }
  }
  const read = lineReader(block, axis);
  return { grid, shape: "vector", columns: Array.from(chosen, (line) => read(line).slice()) };
}
