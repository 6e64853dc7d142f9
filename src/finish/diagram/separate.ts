import type { Random } from "../../base/random.ts";
import type { Board } from "./board.ts";

/** A crowd that this many rounds of pushing have not cleared is spread by `SPREAD`. */
const ROUNDS_PER_SPREAD = 12;
const SPREAD = 0.04;
/** Pushing a little too far ends the rounds sooner. */
const SLACK = 0.5;

/** Moves rectangles until no two siblings overlap, unless both hold a pin. */
export function separate(board: Board, random: Random): void {
  for (const group of board.groupsFromInside()) {
    const siblings = board.children[group];
    for (let round = 1; pushApart(board, siblings); round++) {
      if (round % ROUNDS_PER_SPREAD === 0) spread(board, group, random);
    }
    board.enclose(group);
  }
}

/** Parts each overlapping pair along the axis that needs less. Returns whether there was one. */
function pushApart(board: Board, siblings: readonly number[]): boolean {
  const { left, right, top, bottom, isFixed, members } = board;
  let hasMoved = false;
  for (let i = 1; i < siblings.length; i++) {
    for (let j = 0; j < i; j++) {
      const a = siblings[i];
      const b = siblings[j];
      const depthY = board.depthY(a, b);
      if (depthY <= 0) continue;
      const depthX = board.depthX(a, b);
      if (depthX <= 0 || (isFixed[a] && isFixed[b])) continue;
      const isSideways = depthX < depthY;
      const isAfter = isSideways
        ? left[a] + right[a] > left[b] + right[b]
        : top[a] + bottom[a] > top[b] + bottom[b];
      const push = (Math.min(depthX, depthY) + SLACK) * (isAfter ? 1 : -1);
      const dx = isSideways ? push : 0;
      const dy = push - dx;
      const byMass = members[b].length / (members[a].length + members[b].length);
      const share = isFixed[a] ? 0 : isFixed[b] ? 1 : byMass;
      board.shift(a, share * dx, share * dy);
      board.shift(b, (share - 1) * dx, (share - 1) * dy);
      hasMoved = true;
    }
  }
  return hasMoved;
}

/** Moves a group's children away from its centre. Among pins, only those that are stuck move. */
function spread(board: Board, group: number, random: Random): void {
  const { left, right, top, bottom, isFixed } = board;
  const siblings = board.children[group];
  board.enclose(group);
  for (const child of siblings) {
    if (isFixed[child]) continue;
    if (isFixed[group] && !siblings.some((other) => board.overlap(child, other))) continue;
    const jitter = isFixed[group] ? 2 * (board.width(child) + board.height(child)) : 1;
    const offset = (low: Float64Array, high: Float64Array) =>
      SPREAD * (low[child] + high[child] - low[group] - high[group]) / 2 +
      jitter * (random() - 0.5);
    board.shift(child, offset(left, right), offset(top, bottom));
  }
}
