import type { Steps } from "../base/run.ts";
import type { Pool } from "../wasm/pool.ts";
import { type Network, volumesOf } from "./modularity.ts";

/** Short calls let the engine swap in optimised code early. */
const ARCS_PER_CALL = 30_000;
const CALLS_PER_STEP = 16;

/**
 * Moves one vertex at a time to the neighbouring community that raises modularity most, in place.
 * After a first round in the given `order`, which it overwrites, only the neighbours of a vertex that
 * moved are visited again, as in the Leiden method (Traag, Waltman and van Eck, 2019). It ends when
 * no move gains, or after the work of so many `rounds`.
 */
export function* moveVertices(
  pool: Pool,
  network: Network,
  labels: Uint32Array,
  order: Uint32Array,
  resolution: number,
  rounds: number = Infinity,
): Steps {
  const { arena } = pool;
  const { size, offsets, neighbours, weights, volumes, totalVolume } = network;
  const mark = arena.mark;
  const queue = arena.ints(2);
  queue[1] = size;
  const parameters = [
    size,
    offsets,
    neighbours,
    weights,
    volumes,
    resolution / totalVolume,
    labels,
    volumesOf(pool, network, { membership: labels, count: size }),
    arena.doubles(size),
    arena.ints(size),
    queue,
    order,
    arena.allocate(Uint8Array, size),
  ] as const;
  let budget = rounds * (offsets[size] + size);
  for (let calls = 1; budget > 0; calls++, budget -= ARCS_PER_CALL) {
    if (pool.call("moveVertices", Math.min(budget, ARCS_PER_CALL), ...parameters) === 0) break;
    if (calls % CALLS_PER_STEP === 0) yield;
  }
  arena.release(mark);
}
