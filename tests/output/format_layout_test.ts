import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { createGraph, formatLayout, InputError, layout } from "../../mod.ts";

const edges = [["oak", "elm"], ["elm", "ash"], ["ash", "oak"], ["ash", "yew"]];

describe("formatLayout", () => {
  it("finds each vertex's point by id in a drawing of another order", async () => {
    const drawing = await layout(edges);
    const points = drawing.ids.map((_, i) => [...drawing.positions.subarray(2 * i, 2 * i + 2)]);
    const reversed = {
      ...drawing,
      ids: drawing.ids.toReversed(),
      positions: Float64Array.from(points.toReversed().flat()),
    };
    for (const format of ["csv", "dot", "svg"]) {
      assertEquals(
        await formatLayout(edges, reversed, { format }),
        await formatLayout(edges, drawing, { format }),
      );
    }
  });

  it("takes a drawing of the graph's bare arrays in their order", async () => {
    const { sources, targets } = createGraph(edges);
    assertEquals(
      await formatLayout(edges, await layout({ sources, targets }), { format: "csv" }),
      await formatLayout(edges, await layout(edges), { format: "csv" }),
    );
  });

  it("refuses the drawing of another graph of the same size", async () => {
    const other = await layout([["oak", "elm"], ["ash", "fir"]]);
    await assertRejects(() => formatLayout(edges, other, { format: "csv" }), InputError, '"yew"');
  });
});
