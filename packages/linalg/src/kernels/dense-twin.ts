// assembly/product.ts and assembly/vectors.ts in plain TypeScript, with the same roundings.
import type { DenseKernel } from "./types.js";

type ProductKernel = Pick<DenseKernel, "packPanels" | "addStripProduct">;

function productTwin(heap: Float64Array): ProductKernel {
  return {
    packPanels(target, source, depthStep, columnStep, depth, columns, width, sign, imaginarySign) {
      const perPanel = 4 / width;
      for (let column = 0; column < perPanel * Math.ceil(columns / perPanel); column++) {
        const lane = column % perPanel;
        let to = target + (column - lane) * width * depth * width + lane * width;
        for (let k = 0; k < depth; k++, to += 4 * width) {
          const from = source + k * depthStep + column * columnStep;
          heap[to] = column < columns ? sign * heap[from] : 0;
          if (width === 1) continue;
          heap[to + 1] = column < columns ? imaginarySign * heap[from + 1] : 0;
          heap[to + 4] = -heap[to + 1];
          heap[to + 5] = heap[to];
        }
      }
    },
    addStripProduct(target, targetStep, left, leftStep, panels, rows, columns, depth) {
      for (let column = 0; column < columns; column += 4) {
        for (let row = 0; row < rows; row++) {
          let first = 0;
          let second = 0;
          let third = 0;
          let fourth = 0;
          const start = left + row * leftStep;
          for (
            let at = start, panel = panels + column * depth;
            at < start + depth;
            at++, panel += 4
          ) {
            const factor = heap[at];
            first += factor * heap[panel];
            second += factor * heap[panel + 1];
            third += factor * heap[panel + 2];
            fourth += factor * heap[panel + 3];
          }
          const corner = target + row * targetStep + column;
          heap[corner] += first;
          if (column + 1 < columns) heap[corner + 1] += second;
          if (column + 2 < columns) heap[corner + 2] += third;
          if (column + 3 < columns) heap[corner + 3] += fourth;
        }
      }
    },
  };
}

export function denseTwin(heap: Float64Array): DenseKernel {
  return {
    ...productTwin(heap),
    addScaled(target, source, count, re, im) {
      if (im === 0) {
        for (let k = 0; k < count; k++) heap[target + k] += re * heap[source + k];
        return;
      }
      for (let k = 0; k < count; k += 2) {
        heap[target + k] += re * heap[source + k] - im * heap[source + k + 1];
        heap[target + k + 1] += re * heap[source + k + 1] + im * heap[source + k];
      }
    },
    scale(target, count, re, im) {
      if (im === 0) {
        for (let at = target; at < target + count; at++) heap[at] *= re;
        return;
      }
      for (let at = target; at < target + count; at += 2) {
        const kept = heap[at];
        heap[at] = re * kept - im * heap[at + 1];
        heap[at + 1] = re * heap[at + 1] + im * kept;
      }
    },
    dot(first, second, count, width) {
      let even = 0;
      let odd = 0;
      let plus = 0;
      let minus = 0;
      for (let k = 0; k + 1 < count; k += 2) {
        even += heap[first + k] * heap[second + k];
        odd += heap[first + k + 1] * heap[second + k + 1];
        plus += heap[first + k] * heap[second + k + 1];
        minus += heap[first + k + 1] * heap[second + k];
      }
      heap[0] = even + odd + (count & 1 ? heap[first + count - 1] * heap[second + count - 1] : 0);
      heap[1] = width === 2 ? plus - minus : 0;
    },
    exchange(first, second, count) {
      for (let k = 0; k < count; k++) {
        const kept = heap[first + k];
        heap[first + k] = heap[second + k];
        heap[second + k] = kept;
      }
    },
    findLargest(start, count, width) {
      let best = start;
      let largest = 0;
      for (let at = start; at < start + count; at += width) {
        const size = Math.abs(heap[at]) + (width === 2 ? Math.abs(heap[at + 1]) : 0);
        if (!(size > largest)) continue;
        largest = size;
        best = at;
      }
      return best;
    },
    transpose(target, targetStep, source, sourceStep, rows, columns, width) {
      for (let row = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++) {
          const from = source + row * sourceStep + column * width;
          const to = target + column * targetStep + row * width;
          for (let part = 0; part < width; part++) heap[to + part] = heap[from + part];
        }
      }
    },
    addSizes(sums, start, count) {
      let largest = 0;
      for (let k = 0; k < count; k++) {
        const size = Math.abs(heap[start + k]);
        heap[sums + k] += size;
        if (size > largest) largest = size;
      }
      return largest;
    },
  };
}
