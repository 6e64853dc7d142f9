import type { Adjacency } from "./adjacency.ts";
import type { Components } from "./components.ts";

/** The most vertices that a component may have. */
export const MAX_CANONICAL_SIZE = 24;
/** Rounds of colour refinement. These tell apart the vertices of nearly every graph so small. */
const ROUNDS = 4;

/**
 * Describes small components in an order that depends on their shape, and hardly on their numbering. Two
 * with the same description are the same graph, vertex for vertex in that order.
 */
export class CanonicalForm {
  /** The last component's vertices in that order, counted from its first. */
  readonly vertices = new Uint8Array(MAX_CANONICAL_SIZE);
  readonly #adjacency: Adjacency;
  readonly #components: Components;
  readonly #places = new Int8Array(MAX_CANONICAL_SIZE);
  /** For each vertex, a bit for each neighbour. */
  readonly #rows = new Int32Array(MAX_CANONICAL_SIZE);
  #colours = new Int32Array(MAX_CANONICAL_SIZE);
  #spare = new Int32Array(MAX_CANONICAL_SIZE);

  constructor(adjacency: Adjacency, components: Components) {
    this.#adjacency = adjacency;
    this.#components = components;
  }

  /** Of the vertices from order[from] up to order[to]. */
  describe(from: number, to: number): string {
    const { offsets, neighbours, weights } = this.#adjacency;
    const { order, rank } = this.#components;
    const size = to - from;
    for (let i = 0; i < size; i++) {
      let row = 0;
      for (let arc = offsets[order[from + i]]; arc < offsets[order[from + i] + 1]; arc++) {
        row |= 1 << rank[neighbours[arc]] - from;
      }
      this.#rows[i] = row;
    }
    this.#refineColours(size);
    this.#sortOutward(size);

    const codes: number[] = [];
    let weightText = "";
    for (let place = 0; place < size; place++) {
      const vertex = order[from + this.vertices[place]];
      let row = 0;
      for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
        const other = this.#places[rank[neighbours[arc]] - from];
        row |= 1 << other;
        if (weights && other < place) weightText += ` ${other}:${weights[arc]}`;
      }
      codes.push(row & 0xfff, row >> 12);
    }
    return String.fromCharCode(...codes) + weightText;
  }

  /** Each vertex's colour becomes a hash of its own and of its neighbours'. */
  #refineColours(size: number): void {
    this.#colours.fill(1);
    for (let round = 0; round < ROUNDS; round++) {
      const old = this.#colours;
      for (let i = 0; i < size; i++) {
        let sum = Math.imul(old[i], 0x2c1b3c6d);
        for (let row = this.#rows[i]; row !== 0; row &= row - 1) sum += old[lowestBit(row)];
        this.#spare[i] = Math.imul(sum ^ sum >>> 15, 0x297a2d39);
      }
      this.#colours = this.#spare;
      this.#spare = old;
    }
  }

  /** Breadth first, from the lowest colour and to the lowest first. */
  #sortOutward(size: number): void {
    const colours = this.#colours;
    let left = (1 << size) - 1;
    let choices = left;
    for (let place = 0, parent = -1; place < size; place++) {
      while (choices === 0) choices = this.#rows[this.vertices[++parent]] & left;
      let next = lowestBit(choices);
      for (let rest = choices; rest !== 0; rest &= rest - 1) {
        if (colours[lowestBit(rest)] < colours[next]) next = lowestBit(rest);
      }
      this.vertices[place] = next;
      this.#places[next] = place;
      left &= ~(1 << next);
      choices = place === 0 ? 0 : choices & left;
    }
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
