import type { Level } from "../forces/level.ts";
import { type Random, randomIndex, randomPermutation } from "../base/random.ts";
import type { Steps } from "../base/run.ts";

// The settings of the paper's authors.
const FIRST_TEMPERATURE = 10;
const LAST_TEMPERATURE = 0.01;
const WORK_BETWEEN_PAUSES = 2 ** 21;

/**
 * The paper's section 3.2: orders the vertices round the unit circle by simulated annealing, so that
 * those one or two edges apart are few slots apart. It ignores weights. Further axes get a little
 * noise, without which no force would ever leave the plane.
 */
export function* placeByAnnealing(
  level: Level,
  steps: number,
  random: Random,
  positions: Float64Array,
): Steps {
  const { size } = level;
  const dimensions = positions.length / size;
  const slots = yield* anneal(level, steps, random);
  for (let vertex = 0; vertex < size; vertex++) {
    const angle = 2 * Math.PI * slots[vertex] / size;
    const at = vertex * dimensions;
    positions[at] = Math.fround(Math.cos(angle));
    positions[at + 1] = Math.fround(Math.sin(angle));
    for (let axis = 2; axis < dimensions; axis++) positions[at + axis] = (random() - 0.5) / 10;
  }
}

/** Swaps random pairs, and returns each vertex's slot in the best order seen. */
function* anneal(level: Level, steps: number, random: Random): Steps<Uint32Array> {
  const { size } = level;
  const slots = randomPermutation(random, size);
  const best = slots.slice();
  const nearby = new Nearby(level);
  /** The change in cost if `vertex` takes the slot of `other`, whose distance from it stays. */
  const changeFor = (vertex: number, other: number): number => {
    let change = 0;
    for (const near of nearby.of(vertex)) {
      if (near === other) continue;
      const before = Math.abs(slots[vertex] - slots[near]);
      const after = Math.abs(slots[other] - slots[near]);
      change += Math.min(after, size - after) - Math.min(before, size - before);
    }
    return change;
  };

  const cooling = (LAST_TEMPERATURE / FIRST_TEMPERATURE) ** (1 / steps);
  let temperature = FIRST_TEMPERATURE;
  let excess = 0;
  let work = 0;
  for (let step = 0; step < steps; step++, temperature *= cooling) {
    const a = randomIndex(random, size);
    const b = randomIndex(random, size);
    const change = changeFor(a, b) + changeFor(b, a);
    if (change <= 0 || random() < Math.exp(-change / temperature)) {
      // The best order needs saving only when it is about to be left.
      if (excess === 0 && change > 0) best.set(slots);
      [slots[a], slots[b]] = [slots[b], slots[a]];
      excess = Math.max(0, excess + change);
    }
    work += 1 + nearby.of(a).length;
    if (work < WORK_BETWEEN_PAUSES) continue;
    work = 0;
    yield;
  }
  return excess === 0 ? slots : best;
}

/** The vertices one or two edges from each vertex. Round a hub they are too many to keep them all. */
class Nearby {
  static readonly MAX_KEPT = 50_000_000;
  #level: Level;
  #lists: (Uint32Array | undefined)[];
  #kept = 0;

  constructor(level: Level) {
    this.#level = level;
    this.#lists = new Array(level.size);
  }

  of(vertex: number): Uint32Array {
    return this.#lists[vertex] ?? this.#find(vertex);
  }

  #find(vertex: number): Uint32Array {
    const { offsets, neighbours } = this.#level;
    const found = new Set<number>();
    for (const neighbour of neighbours.subarray(offsets[vertex], offsets[vertex + 1])) {
      found.add(neighbour);
      for (let arc = offsets[neighbour]; arc < offsets[neighbour + 1]; arc++) {
        found.add(neighbours[arc]);
      }
    }
    found.delete(vertex);
    const list = Uint32Array.from(found);
    if ((this.#kept += list.length) < Nearby.MAX_KEPT) this.#lists[vertex] = list;
    return list;
  }
}
