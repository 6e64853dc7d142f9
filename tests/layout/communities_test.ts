import { assertAlmostEquals, assertEquals, assertGreater } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { classAgreement } from "../../bench/measures/classes.ts";
import * as generate from "../../examples/generators.ts";
import { findCommunities, layout, measure } from "../../mod.ts";

/** Communities that overlap under the heavy tail alone. */
const mixed = generate.plantedPartition(20, 60, 10, 0.4);

/** A cube in which each vertex is joined to all 26 around it. */
function solidMesh(side) {
  const edges = [];
  const place = (vertex) => [1, side, side * side].map((step) => Math.floor(vertex / step) % side);
  for (let u = 0; u < side ** 3; u++) {
    for (let v = u + 1; v < Math.min(side ** 3, u + side * side + side + 2); v++) {
      if (place(u).every((x, axis) => Math.abs(x - place(v)[axis]) <= 1)) edges.push([u, v]);
    }
  }
  return edges;
}

describe("drawing communities apart", () => {
  it("puts each vertex among its own, and names those that findCommunities finds", async () => {
    const drawing = await layout(mixed, { seed: 3 });
    const { membership } = await findCommunities(mixed, { seed: 3 });
    assertEquals(drawing.separatedCommunities, membership);
    assertGreater(classAgreement(membership, drawing), 0.95);
  });

  it("still ends at the best scale for the true weights", async () => {
    const { energy, energyAtBestScale } = measure(mixed, await layout(mixed));
    assertAlmostEquals(energy, energyAtBestScale, 1e-3);
  });

  const twoRandomGraphs = generate.plantedPartition(2, 500, 8, 0);
  const untouched = {
    "a grid": [generate.grid(14)],
    "a solid mesh": [solidMesh(8)],
    "a tree": [generate.preferentialAttachment(600, 1)],
    "a random graph": [generate.preferentialAttachment(600)],
    "two random graphs, whose modularity together is high": [twoRandomGraphs],
    "the paper's model": [mixed, { model: "fr" }],
  };
  for (const [name, [graph, options]] of Object.entries(untouched)) {
    it(`leaves alone ${name}`, async () => {
      assertEquals((await layout(graph, options)).separatedCommunities, undefined);
    });
  }
});
