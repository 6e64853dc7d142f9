import { assert, assertEquals, assertGreater, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { complete, cycle, grid, path } from "../../examples/generators.ts";
import { createGraph, layoutSync, OptionError } from "../../mod.ts";
import { boundingBox } from "../../src/base/geometry/points.ts";
import { apart, assertNear, distance, pointOf, pointsOf, union } from "../engine.ts";

describe("fit", () => {
  it("scales alike on both axes, and centres on the one with room to spare", () => {
    const drawing = layoutSync(cycle(40), { fit: [800, 600] });
    const { low, high } = boundingBox(drawing.positions, 2);
    assertEquals([low[1], high[1]].map(Math.round), [0, 600]);
    assertNear(low[0], 100, 0.05);
    assertNear(high[0], 700, 0.01);
    assertEquals([drawing.units, drawing.scaledBy], ["given", "fit"]);
  });

  for (const fit of [[1000, 200], [200, 1000]]) {
    it(`packs components to the shape of ${fit.join(" × ")}`, () => {
      const { positions } = layoutSync(union(grid(4), ...Array(200).fill(cycle(3))), { fit });
      const { low, high } = boundingBox(positions, 2);
      fit.forEach((side, axis) => {
        assert(low[axis] >= 0 && high[axis] <= side);
        assertGreater(high[axis] - low[axis], 0.75 * side);
      });
    });
  }

  it("puts one vertex in the middle", () => {
    assertEquals(pointOf(layoutSync(path(1), { fit: [8, 6] }), 0), [4, 3]);
  });

  it("shrinks sizes that cannot fit without overlap, and says so", () => {
    const graph = createGraph(grid(5));
    const sized = { ...graph, vertexAttributes: new Map([["size", graph.ids.map(() => 40)]]) };
    const notes = [];
    const onNote = (note) => notes.push(note);
    const drawing = layoutSync(sized, { fit: [100, 100], removeOverlap: true, onNote });
    assertEquals(notes.length, 1);
    assert(drawing.positions.every((x) => x >= 0 && x <= 100));
    assertGreater(distance(drawing, 0, 1), 1.999 * drawing.radii[0]);
  });

  it("is refused with pins, an edge length or a bad box", () => {
    for (
      const options of [{ edgeLength: 3 }, { positions: { 0: [1, 1] }, pin: [0] }, { fit: [5] }]
    ) {
      assertThrows(() => layoutSync(path(2), { fit: [8, 6], ...options }), OptionError, "fit");
    }
  });
});

describe("packing", () => {
  it("ends when the free components are tiny beside the given ones", () => {
    const positions = { 0: [0, 0], 1: [1e-12, 0], 4: [0, 0.75], 5: [0.5, 0.3] };
    const graph = union(path(2), path(2), ...Array(30).fill(path(1)));
    const drawing = layoutSync(graph, { positions, pin: [0, 1] });
    assertGreater(distance(drawing, 2, 3), 0);
  });

  it("puts many fragments round a network, and does not dwarf it", () => {
    const graph = union(complete(60), ...Array(100).fill(path(1)));
    const points = pointsOf(layoutSync(graph));
    const [whole, network] = [points, points.slice(0, 60)].map((some) =>
      boundingBox(Float64Array.from(some.flat()), 2)
    );
    const [centre, networkCentre] = [whole, network].map(({ low, high }) =>
      low.map((x, axis) => (x + high[axis]) / 2)
    );
    const width = ({ low, high }) => high[0] - low[0];
    assertGreater(width(network), 0.2 * width(whole));
    assertGreater(0.1 * width(whole), apart(centre, networkCentre));
  });
});
