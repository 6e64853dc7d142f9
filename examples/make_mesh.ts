/**
 * Makes the example graph, a triangular mesh with seven holes. Its vertices are shuffled and the
 * file has no coordinates, so the shape is there only to be found.
 *
 *     deno run -W examples/make_mesh.ts examples/mesh.mtx
 */
import { shuffled } from "./generators.ts";
import { writeGraphFile } from "./graph_files.ts";

/** A point of the triangular lattice, in steps along two axes that are 60° apart. */
type Site = readonly [q: number, r: number];

const RADIUS = 21;
const HOLE_RADIUS = 3;
const HOLES: Site[] = [[0, 0], [12, 0], [0, 12], [-12, 12], [-12, 0], [0, -12], [12, -12]];
const FORWARD_STEPS: Site[] = [[1, 0], [0, 1], [-1, 1]];

function stepsBetween([q, r]: Site, [otherQ, otherR]: Site): number {
  return Math.max(Math.abs(q - otherQ), Math.abs(r - otherR), Math.abs(q + r - otherQ - otherR));
}

const range = Array.from({ length: 2 * RADIUS + 1 }, (_, index) => index - RADIUS);
const sites = range.flatMap((q) => range.map((r): Site => [q, r]))
  .filter((site) => stepsBetween(site, [0, 0]) <= RADIUS)
  .filter((site) => HOLES.every((hole) => stepsBetween(site, hole) > HOLE_RADIUS));
const vertexAt = new Map(sites.map((site, vertex) => [`${site}`, vertex]));

const edges = sites.flatMap(([q, r], source) =>
  FORWARD_STEPS.map(([dq, dr]) => vertexAt.get(`${[q + dq, r + dr]}`))
    .filter((target) => target !== undefined)
    .map((target) => ({ source, target }))
);
const mesh = {
  vertexCount: sites.length,
  sources: Uint32Array.from(edges, ({ source }) => source),
  targets: Uint32Array.from(edges, ({ target }) => target),
};
writeGraphFile(Deno.args[0], "mtx", shuffled(mesh));
