import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertGreater,
  assertNotEquals,
  assertRejects,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import {
  complete,
  grid,
  plantedPartition,
  preferentialAttachment,
} from "../../examples/generators.ts";
import { OptionError } from "../../src/base/errors.ts";
import { findCommunities } from "../../src/communities/communities.ts";

/** Cliques of these sizes, each joined to the next by one edge. */
function chainOfCliques(sizes) {
  const edges = [];
  let first = 0;
  for (const size of sizes) {
    if (first > 0) edges.push([first - 1, first]);
    const { sources, targets } = complete(size);
    sources.forEach((source, edge) => edges.push([first + source, first + targets[edge]]));
    first += size;
  }
  return edges;
}

/** (1/2m)·Σ [A(u, v) − γ·degree(u)·degree(v)/2m] over the pairs in one community. */
function modularityByPairs({ vertexCount, sources, targets, weights }, membership, resolution) {
  const matrix = Array.from({ length: vertexCount }, () => new Array(vertexCount).fill(0));
  sources.forEach((u, edge) => matrix[u][targets[edge]] = matrix[targets[edge]][u] = weights[edge]);
  const sum = (values) => values.reduce((a, b) => a + b);
  const degrees = matrix.map(sum);
  const total = sum(degrees);
  return sum(
    matrix.flatMap((row, u) =>
      row.map((a, v) =>
        membership[u] === membership[v] ? a - resolution * degrees[u] * degrees[v] / total : 0
      )
    ),
  ) / total;
}

describe("findCommunities", () => {
  it("finds cliques, and numbers them from the largest", async () => {
    const { membership, count } = await findCommunities(chainOfCliques([4, 6, 5]));
    assertEquals([...membership].join(""), "222200000011111");
    assertEquals(count, 3);
  });

  for (const seed of [1, 2, 3, 4]) {
    it(`recovers a planted partition from seed ${seed}`, async () => {
      const { membership, count } = await findCommunities(plantedPartition(12, 150, 12, 0.3), {
        seed,
      });
      assertEquals(count, 12);
      const agreeing = membership.filter((found, vertex) =>
        found === membership[vertex - vertex % 150]
      );
      assertGreater(agreeing.length, 0.99 * membership.length);
    });
  }

  it("merges over several levels: a grid comes within 0.02 of its best squares", async () => {
    // Into 5 × 5 squares, 480 of the 7,080 edges are cut.
    assertGreater((await findCommunities(grid(60))).modularity, 1 - 480 / 7080 - 1 / 25 - 0.02);
  });

  for (const resolution of [0.5, 1, 3]) {
    it(`reports the modularity of the definition at resolution ${resolution}`, async () => {
      const edges = preferentialAttachment(150, 3);
      const graph = { ...edges, weights: Float64Array.from(edges.sources, (_, i) => 1 + i % 7) };
      const { membership, modularity } = await findCommunities(graph, { resolution });
      assertAlmostEquals(modularity, modularityByPairs(graph, membership, resolution), 1e-12);
    });
  }

  it("makes more communities at a higher resolution", async () => {
    const countAt = async (resolution) => (await findCommunities(grid(20), { resolution })).count;
    assertGreater(await countAt(4), 2 * await countAt(0.25));
  });

  it("follows weights of any magnitude, unless told not to", async () => {
    for (const unit of [1e-300, 1, 1e306]) {
      const edges = chainOfCliques([3, 3]).map(([u, v]) => [u, v, unit * (v === 3 ? 50 : 1)]);
      assertEquals([...(await findCommunities(edges)).membership], [0, 0, 1, 1, 2, 2]);
      const plain = await findCommunities(edges, { weights: "none" });
      assertEquals([...plain.membership], [0, 0, 0, 1, 1, 1]);
    }
  });

  it("keeps every community connected", async () => {
    const { vertexCount, sources, targets } = preferentialAttachment(5000, 2);
    const { membership, count } = await findCommunities({ vertexCount, sources, targets });
    const parents = [...membership.keys()];
    const root = (v) => parents[v] === v ? v : parents[v] = root(parents[v]);
    sources.forEach((u, edge) => {
      if (membership[u] === membership[targets[edge]]) parents[root(u)] = root(targets[edge]);
    });
    assertEquals(new Set(parents.map((_, v) => root(v))).size, count);
  });

  it("gives a vertex without edges its own, and takes an empty graph", async () => {
    const lonely = await findCommunities({ nodes: ["a", "b"], edges: [["a", "a"]] });
    assertEquals(lonely, { membership: Uint32Array.of(0, 1), count: 2, modularity: 0 });
    assertEquals((await findCommunities([])).count, 0);
  });

  it("depends on the seed and on nothing else", async () => {
    const withSeed = async (seed) => (await findCommunities(grid(20), { seed })).membership;
    assertEquals(await withSeed(5), await withSeed(5));
    assertNotEquals(await withSeed(5), await withSeed(6));
  });

  it("stops when its signal fires in the middle of the work", async () => {
    const controller = new AbortController();
    const search = findCommunities(grid(700), { signal: controller.signal });
    controller.abort(new Error("enough"));
    await assertRejects(() => search, Error, "enough");
  });

  it("refuses a bad option by name", async () => {
    for (const options of [{ resolution: 0 }, { resolution: "1" }, { seed: 0.5 }, { sed: 1 }]) {
      const error = await assertRejects(() => findCommunities([[0, 1]], options), OptionError);
      assert(error.option in options);
    }
  });
});
