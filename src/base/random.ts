/** A source of numbers that are uniform in [0, 1). */
export type Random = () => number;

/** Scrambles 32 bits so that near inputs give unrelated outputs (MurmurHash3's finaliser). */
function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** A scrambled Weyl sequence: the same numbers for the same seed on every engine. */
export function createRandom(seed: number): Random {
  const state = Int32Array.of(scramble(scramble(Math.floor(seed / 2 ** 32)) ^ seed));
  return () => (scramble(state[0] += 0x9e3779b9) >>> 0) / 2 ** 32;
}

/** A whole number from 0 up to, but not including, `bound`. */
export function randomIndex(random: Random, bound: number): number {
  return Math.floor(random() * bound);
}

/** The numbers from 0 up to `length` in random order. */
export function randomPermutation(random: Random, length: number): Uint32Array {
  const order = new Uint32Array(length);
  for (let i = 1; i < length; i++) {
    const j = randomIndex(random, i + 1);
    order[i] = order[j];
    order[j] = i;
  }
  return order;
}
