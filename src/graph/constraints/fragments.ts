import type { Steps } from "../../base/run.ts";
import type { Rows } from "../adjacency.ts";
import type { Components } from "../components.ts";

const VERTICES_BETWEEN_PAUSES = 16_384;

/** The components that are left with only the edges within a group, of those that pass a test. */
export function* findFragments(
  { size, offsets, neighbours }: Rows,
  membership: Int32Array,
  isKept?: (a: number, b: number) => boolean,
): Steps<Omit<Components, "rank">> {
  const order = new Uint32Array(size);
  const isReached = new Uint8Array(size);
  const starts = new Uint32Array(size + 1);
  let count = 0;
  for (let root = 0, reached = 0; root < size; root++) {
    if (isReached[root] || membership[root] < 0) continue;
    isReached[order[reached++] = root] = 1;
    for (let next = reached - 1; next < reached; next++) {
      if (next % VERTICES_BETWEEN_PAUSES === 0) yield;
      const vertex = order[next];
      for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
        const other = neighbours[arc];
        if (isReached[other] || membership[other] !== membership[root]) continue;
        if (!isKept || isKept(vertex, other)) isReached[order[reached++] = other] = 1;
      }
    }
    starts[++count] = reached;
  }
  return { count, order, starts };
}
