/** What makes a diagram hard to read, counted in crossings. */
import type { Board } from "./board.ts";
import { GAP } from "./diagram.ts";
import { type Distances, norm } from "./distances.ts";

/** An edge that runs through a vertex seems to end there, which is worse than a crossing. */
const THROUGH_VERTEX = 1.5;
/** How near an edge may pass a box for nothing. */
const CLEARANCE = 5;
/** For two links that leave a vertex as one. It falls to nothing at an angle of this tangent. */
const NARROW_ANGLE = 0.8;
const NARROW_TANGENT = 0.5;
const MAX_DEGREE_FOR_ANGLES = 16;
/** For an edge that is twice as long as it should be. */
const LENGTH = 0.5;
/** For a vertex that is one edge's length from where its distances to the others want it. */
const STRESS = 1;
/** For as much more page as one vertex needs. */
const AREA = 0.25;
/** For a group that is wider or taller by an edge's length. */
const GROUP_SIZE = 0.6;
/** For a detour of an edge's length to pass its label. */
const DETOUR = 8;

/** The part of a diagram's cost that depends on some of its vertices. */
export class Cost {
  /** For two rectangles that overlap by their gap. */
  overlapWeight = 0;
  /** For one crossing. */
  clutterWeight = 1;
  /** The usual distance between the ends of a link. */
  readonly unit: number;
  readonly #board: Board;
  readonly #distances: Distances;
  readonly #from: Uint32Array;
  readonly #to: Uint32Array;
  readonly #stressWeight: number;
  readonly #areaWeight: number;
  /** What `select` chose, as lists and as marks. */
  #vertices: readonly number[] = [];
  readonly #groups: number[] = [];
  readonly #links: number[] = [];
  readonly #isSelected: Uint8Array;
  readonly #isLinkSelected: Uint8Array;

  /** `stiffness` multiplies the cost of leaving the distances. */
  constructor(board: Board, distances: Distances, stiffness = 1) {
    const { size, diagram: { links } } = board;
    const { ideal, stretch } = distances;
    this.#board = board;
    this.#distances = distances;
    this.#from = Uint32Array.from(links, ({ from }) => from);
    this.#to = Uint32Array.from(links, ({ to }) => to);
    this.#isSelected = new Uint8Array(board.root + 1);
    this.#isLinkSelected = new Uint8Array(links.length);
    const total = links.reduce((sum, { from, to }) => sum + ideal[from * size + to], 0);
    const unit = this.unit = total / links.length || 6 * GAP;
    const pull = ideal.reduce((sum, d) => d > 0 ? sum + unit * unit / (d * d) : sum, 0);
    this.#stressWeight = stiffness * STRESS * size / (pull || 1);
    this.#areaWeight = AREA / (unit * unit * stretch);
  }

  /** Chooses the vertices that are about to move. */
  select(vertices: readonly number[]): void {
    const { parents, root, linksAt } = this.#board;
    const isSelected = this.#isSelected;
    for (const vertex of this.#vertices) isSelected[vertex] = 0;
    for (const group of this.#groups) isSelected[group] = 0;
    for (const link of this.#links) this.#isLinkSelected[link] = 0;
    this.#vertices = vertices;
    this.#groups.length = this.#links.length = 0;
    for (const vertex of vertices) {
      isSelected[vertex] = 1;
      for (let at = parents[vertex]; at !== root && !isSelected[at]; at = parents[at]) {
        isSelected[at] = 1;
        this.#groups.push(at);
      }
      for (const link of linksAt[vertex]) {
        if (!this.#isLinkSelected[link]) this.#links.push(link);
        this.#isLinkSelected[link] = 1;
      }
    }
    if (this.#groups.length > 1) this.#groups.sort((a, b) => b - a);
  }

  /** Updates the rectangles round the selected vertices. */
  enclose(): void {
    for (const group of this.#groups) this.#board.enclose(group);
    this.#board.enclose(this.#board.root);
  }

  /** The cost of where the selected vertices are. It may stop counting once past `limit`. */
  evaluate(limit = Infinity): number {
    const board = this.#board;
    let cost = this.#areaWeight * board.area();
    for (const link of this.#links) {
      cost += this.#length(link) + this.#narrowAngles(link, this.#from[link]) +
        this.#narrowAngles(link, this.#to[link]);
    }
    for (const group of this.#groups) {
      cost += GROUP_SIZE * (board.width(group) + board.height(group)) / this.unit;
      cost += this.#overlap(group);
    }
    for (const vertex of this.#vertices) {
      if (cost > limit) return cost;
      cost += this.#overlap(vertex);
      if (cost <= limit) cost += this.#stress(vertex);
    }
    return cost + this.clutterWeight * this.clutter((limit - cost) / this.clutterWeight);
  }

  /** The part of the cost that comes from crossings and from edges through vertices. */
  clutter(limit = Infinity): number {
    let cost = 0;
    for (const link of this.#links) {
      if (cost > limit) return cost;
      cost += this.#crossings(link) + this.#verticesOn(link);
    }
    for (const vertex of this.#vertices) {
      if (cost > limit) return cost;
      cost += this.#linksThrough(vertex);
    }
    return cost;
  }

  /** The part of that which comes from the selected links running through vertices. */
  throughVertices(): number {
    return this.#links.reduce((sum, link) => sum + this.#verticesOn(link), 0);
  }

  #length(link: number): number {
    const from = this.#from[link];
    const to = this.#to[link];
    const detours = this.#detour(from) + this.#detour(to);
    const { visible } = this.#distances;
    if (!visible) return detours;
    const board = this.#board;
    const dx = Math.abs(board.xs[from] - board.xs[to]) + 1e-9;
    const dy = Math.abs(board.ys[from] - board.ys[to]) + 1e-9;
    const hidden = Math.min(board.width(from) / dx, board.height(from) / dy) +
      Math.min(board.width(to) / dx, board.height(to) / dy);
    const error = (norm(dx, dy) * (1 - hidden / 2) - visible[link]) / this.unit;
    // It grows only linearly in the end, so that one edge may go far to save crossings.
    return detours + 2 * LENGTH * error * error / (1 + Math.abs(error));
  }

  #detour(vertex: number): number {
    const { xs, ys, linksAt, diagram } = this.#board;
    if (!diagram.boxes[vertex].isWaypoint) return 0;
    const [first, second] = linksAt[vertex];
    const a = this.#from[first] + this.#to[first] - vertex;
    const b = this.#from[second] + this.#to[second] - vertex;
    const offset = norm((xs[a] + xs[b]) / 2 - xs[vertex], (ys[a] + ys[b]) / 2 - ys[vertex]);
    const share = offset / (this.unit + norm(xs[a] - xs[b], ys[a] - ys[b]));
    const isCountedTwice = this.#isLinkSelected[first] && this.#isLinkSelected[second];
    return DETOUR * share * share * (isCountedTwice ? 1 : 2);
  }

  #overlap(rectangle: number): number {
    const board = this.#board;
    const siblings = board.children[board.parents[rectangle]];
    let sum = 0;
    for (let i = 0; i < siblings.length; i++) {
      const other = siblings[i];
      const depthY = board.depthY(rectangle, other);
      if (depthY <= 0) continue;
      const depthX = board.depthX(rectangle, other);
      if (depthX <= 0 || (this.#isSelected[other] && other <= rectangle)) continue;
      sum += Math.min(depthX, depthY);
    }
    return this.overlapWeight * sum / GAP;
  }

  /** Σ ((distance − ideal) / ideal)². */
  #stress(vertex: number): number {
    const { size, xs, ys } = this.#board;
    const { ideal, stretch } = this.#distances;
    const isSelected = this.#isSelected;
    const squeeze = 1 / stretch;
    let sum = 0;
    for (let other = 0; other < size; other++) {
      if (isSelected[other] && other <= vertex) continue;
      const distance = norm((xs[vertex] - xs[other]) * squeeze, ys[vertex] - ys[other]);
      const error = distance / ideal[vertex * size + other] - 1;
      sum += error * error;
    }
    return this.#stressWeight * sum;
  }

  #crossings(link: number): number {
    const { xs, ys } = this.#board;
    const from = this.#from;
    const to = this.#to;
    const x = xs[from[link]];
    const y = ys[from[link]];
    const dx = xs[to[link]] - x;
    const dy = ys[to[link]] - y;
    let count = 0;
    for (let other = 0; other < from.length; other++) {
      const ax = xs[from[other]] - x;
      const ay = ys[from[other]] - y;
      const bx = xs[to[other]] - x;
      const by = ys[to[other]] - y;
      // A shared end makes one of these exactly 0.
      if ((dx * ay - dy * ax) * (dx * by - dy * bx) >= 0) continue;
      if ((ax * by - ay * bx) * ((ax - dx) * (by - dy) - (ay - dy) * (bx - dx)) >= 0) continue;
      if (!this.#isLinkSelected[other] || other > link) count++;
    }
    return count;
  }

  /** Links that leave a vertex at nearly one angle run together, and so do their arrowheads. */
  #narrowAngles(link: number, vertex: number): number {
    const { xs, ys, linksAt } = this.#board;
    const others = linksAt[vertex];
    if (others.length > MAX_DEGREE_FOR_ANGLES) return 0;
    const end = this.#from[link] + this.#to[link] - vertex;
    const dx = xs[end] - xs[vertex];
    const dy = ys[end] - ys[vertex];
    let cost = 0;
    for (let i = 0; i < others.length; i++) {
      if (this.#isLinkSelected[others[i]] && others[i] <= link) continue;
      const otherEnd = this.#from[others[i]] + this.#to[others[i]] - vertex;
      const otherX = xs[otherEnd] - xs[vertex];
      const otherY = ys[otherEnd] - ys[vertex];
      const along = NARROW_TANGENT * (dx * otherX + dy * otherY);
      const across = Math.abs(dx * otherY - dy * otherX);
      if (across < along) cost += NARROW_ANGLE * (1 - across / along) * (1 - across / along);
    }
    return cost;
  }

  #verticesOn(link: number): number {
    const { size, xs, ys, left, right, top, bottom } = this.#board;
    const from = this.#from[link];
    const to = this.#to[link];
    const west = Math.min(xs[from], xs[to]) - CLEARANCE;
    const east = Math.max(xs[from], xs[to]) + CLEARANCE;
    const north = Math.min(ys[from], ys[to]) - CLEARANCE;
    const south = Math.max(ys[from], ys[to]) + CLEARANCE;
    let cost = 0;
    for (let at = 0; at < size; at++) {
      if (top[at] > south || bottom[at] < north || left[at] > east || right[at] < west) continue;
      if (at !== from && at !== to) cost += this.#through(from, to, at);
    }
    return cost;
  }

  #linksThrough(vertex: number): number {
    const { xs, ys, left, right, top, bottom } = this.#board;
    const west = left[vertex] - CLEARANCE;
    const east = right[vertex] + CLEARANCE;
    const north = top[vertex] - CLEARANCE;
    const south = bottom[vertex] + CLEARANCE;
    let cost = 0;
    for (let link = 0; link < this.#from.length; link++) {
      const a = this.#from[link];
      const b = this.#to[link];
      if ((ys[a] < north && ys[b] < north) || (ys[a] > south && ys[b] > south)) continue;
      if ((xs[a] < west && xs[b] < west) || (xs[a] > east && xs[b] > east)) continue;
      if (!this.#isLinkSelected[link]) cost += this.#through(a, b, vertex);
    }
    return cost;
  }

  /** For a box that the bounding box of the link meets. The deeper the cut, the more it costs. */
  #through(from: number, to: number, vertex: number): number {
    const { xs, ys, left, right, top, bottom } = this.#board;
    const dx = xs[to] - xs[from];
    const dy = ys[to] - ys[from];
    // Both are distances from the link's line, times its length.
    const offset = Math.abs(
      dx * ((top[vertex] + bottom[vertex]) / 2 - ys[from]) -
        dy * ((left[vertex] + right[vertex]) / 2 - xs[from]),
    );
    const reach = (Math.abs(dx) * (bottom[vertex] - top[vertex]) +
      Math.abs(dy) * (right[vertex] - left[vertex])) / 2;
    const margin = CLEARANCE * norm(dx, dy);
    if (offset >= reach + margin) return 0;
    const depth = (reach + margin - offset) / margin;
    return THROUGH_VERTEX * Math.min(depth * depth / 2, 0.75 + 0.05 * depth);
  }
}
