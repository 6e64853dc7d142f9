import { assertEquals } from "@std/assert";
import { it } from "@std/testing/bdd";
import { createGraph } from "../../mod.ts";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import { buildAdjacency } from "../../src/graph/adjacency.ts";
import { findComponents } from "../../src/graph/components.ts";
import { loadGraph } from "../../src/wasm/loading.ts";
import { Pool } from "../../src/wasm/pool.ts";
import { finish } from "../engine.ts";

const plain = (fields) =>
  Object.entries(fields).sort().map(([name, value]) => [name, String(value)]);

for (const [vertexCount, edges] of [[0, 0], [5, 40], [30_000, 20_000]]) {
  it(`the kernels find the rows and components of ${edges} random edges on ${vertexCount} vertices`, () => {
    const random = createRandom(3);
    const ends = () => Array.from({ length: edges }, () => randomIndex(random, vertexCount));
    const graph = createGraph({ vertexCount, sources: ends(), targets: ends() });
    const { adjacency, components } = finish(loadGraph(new Pool(2), graph, "auto"));
    assertEquals(plain(adjacency), plain(buildAdjacency(graph)));
    assertEquals(plain(components), plain(findComponents(buildAdjacency(graph))));
  });
}
