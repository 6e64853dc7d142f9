/** From a drawing of points to one that has about the room for its boxes. */
import { median } from "../../base/numbers.ts";
import type { Board } from "./board.ts";
import { type Distances, norm } from "./distances.ts";

const MAJORISATION_SWEEPS = 30;

/** Scales the free vertices about the origin. */
export function scale(board: Board, factorX: number, factorY = factorX): void {
  board.placeAll(board.xs.map((x) => x * factorX), board.ys.map((y) => y * factorY));
}

/**
 * For each vertex, the factor by which the drawing must grow before its box is clear of all others,
 * from the least up. Infinity for one that shares its point.
 */
export function scalesThatClear(board: Board): Float64Array {
  const { size, root, xs, ys, gaps, diagram: { boxes } } = board;
  const scales = new Float64Array(size);
  for (let a = 1; a < size; a++) {
    for (let b = 0; b < a; b++) {
      if (boxes[a].isWaypoint || boxes[b].isWaypoint) continue;
      const dx = xs[a] - xs[b];
      const dy = ys[a] - ys[b];
      const width = dx > 0 ? boxes[a].left + boxes[b].right : boxes[a].right + boxes[b].left;
      const height = dy > 0 ? boxes[a].top + boxes[b].bottom : boxes[a].bottom + boxes[b].top;
      const gap = gaps[a * root + b];
      const needed = Math.min((width + gap) / Math.abs(dx), (height + gap) / Math.abs(dy));
      scales[a] = Math.max(scales[a], needed);
      scales[b] = Math.max(scales[b], needed);
    }
  }
  return scales.filter((needed) => needed > 0).sort();
}

/** The factor that gives the median link its length between its boxes. NaN if there is none. */
export function scaleThatSuitsLinks(board: Board): number {
  const { xs, ys, diagram: { links } } = board;
  const scales = Float64Array.from(links, ({ from, to, length }) => {
    const dx = Math.abs(xs[from] - xs[to]);
    const dy = Math.abs(ys[from] - ys[to]);
    const hidden = (at: number) => Math.min(board.width(at) / dx, board.height(at) / dy) / 2;
    return hidden(from) + hidden(to) + length / norm(dx, dy);
  });
  return median(scales.filter(Number.isFinite));
}

/** Stress majorisation: each free vertex in turn goes to where its distances want it on average. */
export function majorise(board: Board, { ideal, stretch }: Distances): void {
  const { size, isFixed } = board;
  const xs = board.xs.map((x) => x / stretch);
  const ys = board.ys.slice();
  for (let sweep = 0; sweep < MAJORISATION_SWEEPS; sweep++) {
    for (let vertex = 0; vertex < size; vertex++) {
      let sumX = 0;
      let sumY = 0;
      let total = 0;
      for (let other = 0; other < size && !isFixed[vertex]; other++) {
        const wanted = ideal[vertex * size + other];
        if (wanted === 0 || wanted === Infinity) continue;
        const dx = xs[vertex] - xs[other];
        const dy = ys[vertex] - ys[other];
        const ratio = wanted / (norm(dx, dy) || Infinity);
        const weight = 1 / (wanted * wanted);
        sumX += weight * (xs[other] + ratio * dx);
        sumY += weight * (ys[other] + ratio * dy);
        total += weight;
      }
      if (total === 0) continue;
      xs[vertex] = sumX / total;
      ys[vertex] = sumY / total;
    }
  }
  const keepingPins = (x: number, vertex: number) =>
    isFixed[vertex] ? board.xs[vertex] : x * stretch;
  board.placeAll(xs.map(keepingPins), ys);
}
