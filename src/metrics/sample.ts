import { createRandom, randomPermutation } from "../base/random.ts";
import type { Rows } from "../graph/adjacency.ts";

/** A mean of shares over this many vertices has a standard error of at most 0.016. */
export const SAMPLE_SIZE = 1000;

/** Up to `count` vertices in random order. Every drawing of a graph is judged on the same ones. */
export function sampleVertices(size: number, count: number): Uint32Array {
  return randomPermutation(createRandom(size), size).subarray(0, count);
}

/** The same, of the vertices that have a neighbour. */
export function sampleConnected({ size, offsets }: Rows, count: number): Uint32Array {
  const vertices = sampleVertices(size, size);
  let kept = 0;
  for (let i = 0; i < size && kept < count; i++) {
    if (offsets[vertices[i] + 1] > offsets[vertices[i]]) vertices[kept++] = vertices[i];
  }
  return vertices.subarray(0, kept);
}
