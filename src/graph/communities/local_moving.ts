import type { Steps } from "../../base/run.ts";
import { type Level, sumByLabel } from "./level.ts";

/** A few milliseconds of work. */
const ARCS_PER_STEP = 500_000;
/** A move must gain this share of the vertex's volume, so that rounding cannot keep it moving. */
const MIN_GAIN = 1e-12;

/**
 * Moves one vertex at a time to the neighbouring community that raises modularity most, in place.
 * After the first round, only the neighbours of a vertex that moved are visited again, as in the
 * Leiden method (Traag, Waltman and van Eck, 2019). Takes over `order`.
 */
export function* moveVertices(
  level: Level,
  labels: Uint32Array,
  order: Uint32Array,
  resolution: number,
): Steps {
  const mover = new Mover(level, labels, order, resolution);
  while (mover.visit(ARCS_PER_STEP)) yield;
}

class Mover {
  readonly #level: Level;
  readonly #labels: Uint32Array;
  readonly #penalty: number;
  readonly #communityVolumes: Float64Array;
  /** The weight from the vertex in hand to each community, and the communities that have any. */
  readonly #links: Float64Array;
  readonly #linked: Uint32Array;
  /** A ring of the vertices that wait for a visit. */
  readonly #queue: Uint32Array;
  readonly #isQueued: Uint8Array;
  #head = 0;
  #waiting: number;

  constructor(level: Level, labels: Uint32Array, order: Uint32Array, resolution: number) {
    const { size, volumes, totalVolume } = level;
    this.#level = level;
    this.#labels = labels;
    this.#penalty = resolution / totalVolume;
    this.#communityVolumes = sumByLabel(volumes, labels, size);
    this.#links = new Float64Array(size);
    this.#linked = new Uint32Array(size);
    this.#queue = order;
    this.#isQueued = new Uint8Array(size).fill(1);
    this.#waiting = size;
  }

  /** Visits vertices with about this many arcs in all, and says whether any still wait. */
  visit(arcs: number): boolean {
    const { size, offsets } = this.#level;
    while (this.#waiting > 0 && arcs > 0) {
      const vertex = this.#queue[this.#head];
      this.#head = (this.#head + 1) % size;
      this.#waiting--;
      this.#isQueued[vertex] = 0;
      arcs -= offsets[vertex + 1] - offsets[vertex];
      if (this.#move(vertex)) this.#queueNeighbours(vertex);
    }
    return this.#waiting > 0;
  }

  /** Joining community c gains links(c) − γ·volume(vertex)·volume(c) ÷ 2m, in units of 1/m. */
  #move(vertex: number): boolean {
    const { offsets, neighbours, weights, volumes } = this.#level;
    const labels = this.#labels;
    const links = this.#links;
    const linked = this.#linked;
    const communityVolumes = this.#communityVolumes;
    let count = 0;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const community = labels[neighbours[arc]];
      if (links[community] === 0) linked[count++] = community;
      links[community] += weights ? weights[arc] : 1;
    }

    const own = labels[vertex];
    const volume = volumes[vertex];
    const penalty = this.#penalty * volume;
    communityVolumes[own] -= volume;
    let best = own;
    let bestGain = links[own] - penalty * communityVolumes[own] + MIN_GAIN * volume;
    for (let i = 0; i < count; i++) {
      const community = linked[i];
      const gain = links[community] - penalty * communityVolumes[community];
      links[community] = 0;
      if (gain <= bestGain) continue;
      best = community;
      bestGain = gain;
    }
    communityVolumes[best] += volume;
    labels[vertex] = best;
    return best !== own;
  }

  #queueNeighbours(vertex: number): void {
    const { size, offsets, neighbours } = this.#level;
    const labels = this.#labels;
    const isQueued = this.#isQueued;
    for (let arc = offsets[vertex], end = offsets[vertex + 1]; arc < end; arc++) {
      const neighbour = neighbours[arc];
      if (isQueued[neighbour] === 1 || labels[neighbour] === labels[vertex]) continue;
      isQueued[neighbour] = 1;
      this.#queue[(this.#head + this.#waiting++) % size] = neighbour;
    }
  }
}
