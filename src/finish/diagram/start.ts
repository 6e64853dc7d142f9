/** From a drawing of points to one that has about the room for its boxes. */
import { median } from "../../base/numbers.ts";
import type { Board } from "./board.ts";
import { GAP } from "./diagram.ts";
import { type Distances, norm } from "./distances.ts";

const MAJORISATION_SWEEPS = 30;

const DIRECTIONS_TRIED = 200;
/** In the boxes' units. A longer and thinner drawing than this is folded into rows. */
const MAX_UNFOLDED_WIDTH = 1500;
const MAX_UNFOLDED_ASPECT = 9;
const FOLDED_ASPECT = 2.5;

/** Puts the first vertex at the origin. Far from it, rounding would swallow the boxes. */
export function centre(board: Board): void {
  board.placeAll(
    board.xs.map((x, _, [first]) => x - first),
    board.ys.map((y, _, [first]) => y - first),
  );
}

export function scale(board: Board, factorX: number, factorY = factorX): void {
  board.placeAll(board.xs.map((x) => x * factorX), board.ys.map((y) => y * factorY));
}

/** The scale at which every box is clear, unless that is `allowance` times what most need. */
export function roomyScale(board: Board, allowance = 2): number {
  const clearing = scalesThatClear(board).filter(Number.isFinite);
  const typical = Math.max(clearing[clearing.length >> 1] ?? 0, scaleThatSuitsLinks(board) || 0);
  // A hair more, so that rounding leaves no two in contact.
  const largest = Math.max(typical, clearing.at(-1) ?? 0) * (1 + 1e-9);
  return (largest <= allowance * typical ? largest : typical) || 1;
}

/** Turns the drawing so that one of its links is level, if that gives it a smaller box. */
export function turnUpright(board: Board): void {
  const { xs, ys, diagram: { links } } = board;
  const span = (values: Float64Array) => Math.max(...values) - Math.min(...values);
  const turned = ([dx, dy]: number[]) => {
    const [cos, sin] = [dx / norm(dx, dy), dy / norm(dx, dy)];
    const across = xs.map((x, at) => cos * x + sin * ys[at]);
    const down = xs.map((x, at) => cos * ys[at] - sin * x);
    const area = span(across) * span(down);
    return span(across) >= span(down)
      ? { across, down, area }
      : { across: down, down: across, area };
  };
  const { across, down } = links.slice(0, DIRECTIONS_TRIED)
    .map(({ from, to }) => turned([xs[to] - xs[from], ys[to] - ys[from]]))
    .reduce((best, next) => next.area < best.area ? next : best, turned([1, 0]));
  board.placeAll(across, down);
}

/** Lays a long chain in rows that run back and forth. Returns whether it did. */
export function fold(board: Board): boolean {
  const { root, size, xs, ys, left, top, bottom } = board;
  const [width, height] = [board.width(root), board.height(root)];
  if (root > size || width < MAX_UNFOLDED_WIDTH || width < MAX_UNFOLDED_ASPECT * height) {
    return false;
  }
  const pitch = height + 5 * GAP;
  const rowWidth = width / Math.max(2, Math.round(Math.sqrt(width / (FOLDED_ASPECT * pitch))));
  const along = xs.map((x) => (x - left[root]) / rowWidth);
  const isBack = (at: number) => Math.floor(along[at]) % 2 === 1;
  board.placeAll(
    along.map((share, at) => rowWidth * (isBack(at) ? 1 - share % 1 : share % 1)),
    ys.map((y, at) =>
      pitch * Math.floor(along[at]) + (isBack(at) ? bottom[root] - y : y - top[root])
    ),
  );
  return true;
}

/**
 * For each vertex, the factor by which the drawing must grow before its box is clear of all others,
 * from the least up. Infinity for one that shares its point.
 */
function scalesThatClear(board: Board): Float64Array {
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
function scaleThatSuitsLinks(board: Board): number {
  const { xs, ys, diagram: { links } } = board;
  const scales = Float64Array.from(links, ({ from, to, length }) => {
    const dx = Math.abs(xs[from] - xs[to]);
    const dy = Math.abs(ys[from] - ys[to]);
    const hidden = (at: number) => Math.min(board.width(at) / dx, board.height(at) / dy) / 2;
    return hidden(from) + hidden(to) + length / norm(dx, dy);
  });
  return median(scales.filter(Number.isFinite));
}

/** Stress majorisation: each vertex in turn goes to where its distances want it on average. */
export function majorise(board: Board, { ideal, stretch }: Distances): void {
  const { size } = board;
  const xs = board.xs.map((x) => x / stretch);
  const ys = board.ys.slice();
  for (let sweep = 0; sweep < MAJORISATION_SWEEPS; sweep++) {
    for (let vertex = 0; vertex < size; vertex++) {
      let sumX = 0;
      let sumY = 0;
      let total = 0;
      for (let other = 0; other < size; other++) {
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
  board.placeAll(xs.map((x) => x * stretch), ys);
}
