/** The changes that annealing tries. */
import { type Random, randomIndex } from "../../base/random.ts";
import type { Board } from "./board.ts";

/** Some vertices, and a way to put them somewhere new that may be tried several times. */
export interface Move {
  readonly vertices: readonly number[];
  readonly tries: number;
  apply(): void;
}

/** A larger branch costs more to judge than it is likely to gain. */
const MAX_BRANCH = 24;

export class Moves {
  readonly #board: Board;
  readonly #random: Random;
  readonly #unit: number;
  readonly #free: readonly number[];
  /** Each vertex, then its labels and the trees that hang from it. */
  readonly #branches: readonly number[][];

  constructor(board: Board, unit: number, random: Random) {
    this.#board = board;
    this.#random = random;
    this.#unit = unit;
    this.#free = board.members[board.root].filter((vertex) => !board.isFixed[vertex]);
    this.#branches = findBranches(board);
  }

  /** Moves for every free vertex and group. `reach` scales the small ones, and is up to 1. */
  *sweep(reach: number): Generator<Move> {
    const board = this.#board;
    const step = reach * this.#unit;
    for (const vertex of this.#free) {
      const branch = this.#branches[vertex];
      const choice = this.#random();
      if (choice < 0.15) yield this.#swap(vertex);
      else if (choice < 0.55 && branch.length > 1) yield this.#carry(branch, step);
      else yield this.#carry([vertex], step);
    }
    for (let group = board.size; group < board.root; group++) {
      if (!board.isFixed[group]) yield this.#turn(board.members[group], step);
    }
    if (this.#random() < 0.3) yield this.#squeeze(step);
  }

  /** The first vertex takes a step or leaps to a neighbour, and the rest keep their places by it. */
  #carry(vertices: readonly number[], step: number): Move {
    const board = this.#board;
    const { xs, ys } = board;
    const [first] = vertices;
    const apply = () => {
      const leaps = this.#random() < 0.4;
      const anchor = leaps ? this.#nearby(first) : first;
      const radius = leaps ? 2 * this.#unit : step * this.#random();
      const x = xs[anchor] + this.#between(radius + (leaps ? board.width(anchor) / 2 : 0));
      const y = ys[anchor] + this.#between(radius);
      const [flipX, flipY] = leaps ? [this.#sign(), this.#sign()] : [1, 1];
      const [oldX, oldY] = [xs[first], ys[first]];
      for (const at of vertices) {
        board.place(at, x + flipX * (xs[at] - oldX), y + flipY * (ys[at] - oldY));
      }
    };
    return { vertices, tries: 6, apply };
  }

  #swap(vertex: number): Move {
    const board = this.#board;
    const { xs, ys } = board;
    const other = this.#nearby(this.#nearby(vertex));
    if (other === vertex || board.isFixed[other]) return this.#carry([vertex], this.#unit);
    const apply = () => {
      const [x, y] = [xs[vertex], ys[vertex]];
      board.place(vertex, xs[other], ys[other]);
      board.place(other, x, y);
    };
    return { vertices: [vertex, other], tries: 1, apply };
  }

  /** A group takes a step, or is mirrored or turned where it is, or leaps. */
  #turn(vertices: readonly number[], step: number): Move {
    const board = this.#board;
    const { xs, ys } = board;
    const apply = () => {
      const mean = (values: Float64Array) =>
        vertices.reduce((sum, at) => sum + values[at], 0) / vertices.length;
      const [x, y] = [mean(xs), mean(ys)];
      const choice = this.#random();
      const [flipX, flipY] = choice < 0.5 ? [this.#sign(), this.#sign()] : [1, 1];
      const leap = 3 * this.#unit * Math.sqrt(vertices.length);
      const radius = choice > 0.3 && choice < 0.5 ? leap : step * this.#random();
      const [newX, newY] = [x + this.#between(radius), y + this.#between(radius)];
      for (const at of vertices) {
        const [dx, dy] = choice < 0.1 ? [ys[at] - y, xs[at] - x] : [xs[at] - x, ys[at] - y];
        board.place(at, newX + flipX * dx, newY + flipY * dy);
      }
    };
    return { vertices, tries: 4, apply };
  }

  /** All that lies beyond a line moves across it, which closes a gap that no one vertex can. */
  #squeeze(step: number): Move {
    const board = this.#board;
    const { xs, ys } = board;
    const isSideways = this.#random() < 0.5;
    const along = isSideways ? xs : ys;
    const line = along[randomIndex(this.#random, board.size)];
    const before = this.#free.filter((vertex) => along[vertex] <= line);
    const after = this.#free.filter((vertex) => along[vertex] > line);
    const vertices = before.length < after.length ? before : after;
    const apply = () => {
      const shift = this.#between(step / 2);
      const [dx, dy] = isSideways ? [shift, 0] : [0, shift];
      for (const at of vertices) board.place(at, xs[at] + dx, ys[at] + dy);
    };
    return { vertices, tries: 2, apply };
  }

  /** A neighbour, or a vertex of the same group. */
  #nearby(vertex: number): number {
    const { linksAt, members, parents, diagram: { links } } = this.#board;
    const link = links[linksAt[vertex][randomIndex(this.#random, linksAt[vertex].length)]];
    if (link) return link.from + link.to - vertex;
    const fellows = members[parents[vertex]];
    return fellows[randomIndex(this.#random, fellows.length)];
  }

  #between(radius: number): number {
    return radius * (2 * this.#random() - 1);
  }

  #sign(): number {
    return this.#random() < 0.5 ? -1 : 1;
  }
}

/** Peels off the leaves, again and again, and hands each one's branch to the vertex it hung from. */
function findBranches({ linksAt, isFixed, diagram: { links, boxes } }: Board): number[][] {
  const neighbours = linksAt.map((list, vertex) =>
    new Set(list.map((link) => links[link].from + links[link].to - vertex))
  );
  const branches = neighbours.map((around, vertex) => [
    vertex,
    ...[...around].filter((other) => boxes[other].isWaypoint),
  ]);
  const leaves = [...neighbours.keys()].filter((vertex) => neighbours[vertex].size === 1);
  for (const leaf of leaves) {
    const [stem] = neighbours[leaf];
    if (stem === undefined || isFixed[leaf]) continue;
    branches[stem] = [...new Set([...branches[stem], ...branches[leaf]])];
    neighbours[stem].delete(leaf);
    if (neighbours[stem].size === 1) leaves.push(stem);
  }
  return branches.map((branch) => branch.length > MAX_BRANCH ? [branch[0]] : branch);
}
