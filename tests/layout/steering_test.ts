import { assert, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cycle, grid, path } from "../../examples/generators.ts";
import { InputError, layoutSync } from "../../mod.ts";
import {
  apart,
  assertNear,
  crossingsOf,
  distance,
  edgeLengths,
  medianOf,
  pointOf,
  pointsOf,
  union,
} from "../engine.ts";

const pinning = (points, options = {}) => ({
  positions: points,
  pin: Object.keys(points),
  ...options,
});

describe("a warm start", () => {
  const mesh = grid(40);
  const cold = layoutSync(mesh, { model: "fr" });
  // Turned, mirrored, enlarged and moved, as another program might have saved it.
  const old = pointsOf(cold).map(([x, y]) => [5000 + 600 * x + 800 * y, -70 + 800 * x - 600 * y]);
  const length = 1000 * medianOf(edgeLengths(mesh, cold));
  const edges = Array.from(mesh.sources, (source, edge) => [source, mesh.targets[edge]]);
  const added = Array.from({ length: 16 }, (_, i) => [`new ${i}`, 97 * i]);

  for (const solver of ["multilevel", "lbfgs"]) {
    it(`keeps the old drawing's place, scale and orientation, with ${solver}`, () => {
      const drawing = layoutSync([...added, ...edges], {
        positions: new Map(old.entries()),
        solver,
      });
      const placeOf = (id) => pointOf(drawing, drawing.ids.indexOf(id));
      assertLess(medianOf(old.map((point, id) => apart(point, placeOf(id)))), length / 2);
      for (const [id, neighbour] of added) {
        assertLess(apart(placeOf(id), placeOf(neighbour)), 5 * length);
      }
    });

    it(`returns the given positions for 0 iterations, with ${solver}`, () => {
      const positions = Float64Array.from(old.flat());
      assertEquals(layoutSync(mesh, { positions, solver, iterations: 0 }).positions, positions);
    });
  }

  it("takes fewer iterations than a cold run", () => {
    assertLess(
      layoutSync(mesh, { positions: cold }).stats.history.length,
      cold.stats.history.length / 4,
    );
  });

  it("unfolds a large new part beside the old one", () => {
    const positions = new Map([...old.entries()].slice(0, 1000));
    assertEquals(crossingsOf(mesh, layoutSync(mesh, { positions })), 0);
  });

  for (
    const [name, pointAt] of [["at one point", () => [3, 3]], ["on one line", (i) => [i, 2 * i]]]
  ) {
    it(`unfolds a mesh whose vertices all start ${name}`, () => {
      const drawing = layoutSync(mesh, {
        positions: Float64Array.from(old.flatMap((_, i) => pointAt(i))),
      });
      assertEquals(crossingsOf(mesh, drawing), 0);
      const lengths = edgeLengths(mesh, drawing);
      assertGreater(Math.min(...lengths), Math.max(...lengths) / 10);
    });
  }
});

describe("pins", () => {
  it("at the corners of a 100 × 100 grid leave no crossings", () => {
    const corners = { 0: [0.1, 0.2], 99: [99.1, 0.2], 9900: [0.1, 99.2], 9999: [99.1, 99.2] };
    for (let seed = 1; seed <= 10; seed++) {
      const drawing = layoutSync(grid(100), pinning(corners, { seed }));
      for (const [vertex, point] of Object.entries(corners)) {
        assertEquals(pointOf(drawing, Number(vertex)), point);
      }
      assertEquals(crossingsOf(grid(100), drawing), 0, `seed ${seed}`);
    }
  });

  for (const solver of ["multilevel", "lbfgs", "fr"]) {
    it(`hold one end of an edge, even at the origin, with ${solver}`, () => {
      const drawing = layoutSync(path(2), pinning({ 0: [0, 0] }, { solver, edgeLength: 7 }));
      assertEquals(pointOf(drawing, 0), [0, 0]);
      assertNear(distance(drawing, 0, 1), 7, 1e-9);
    });

    it(`at both ends of a path keep its middle between them, with ${solver}`, () => {
      // FR's usual 200 steps end before a path has come to rest.
      const iterations = solver === "fr" ? 10_000 : undefined;
      for (const seed of [1, 2, 3, 4, 5]) {
        const options = pinning({ 0: [100, 50], 10: [300, 50] }, { solver, iterations, seed });
        const drawing = layoutSync(path(11), options);
        assertNear(distance(drawing, 5, 0), distance(drawing, 5, 10), 0.1);
        assertLess(distance(drawing, 5, 0), 200);
      }
    });
  }

  it("change nothing when the list is empty", () => {
    assertEquals(layoutSync(grid(5), { pin: [] }).positions, layoutSync(grid(5)).positions);
  });

  it("may cover every vertex", () => {
    const points = { 0: [1, 2], 1: [3, 4], 2: [-5, 0.1] };
    assertEquals(pointsOf(layoutSync(cycle(3), pinning(points))), Object.values(points));
  });

  it("may share a point, and the rest still spread", () => {
    const drawing = layoutSync(path(12), pinning({ 0: [4, 4], 11: [4, 4] }));
    assertEquals([pointOf(drawing, 0), pointOf(drawing, 11)], [[4, 4], [4, 4]]);
    const lengths = edgeLengths(path(12), drawing);
    assertGreater(Math.min(...lengths), Math.max(...lengths) / 3);
    assertGreater(distance(drawing, 0, 6), 2 * distance(drawing, 5, 6));
  });

  it("in different components keep each by its pin, and a free one clear of both", () => {
    const graph = union(grid(5), cycle(20), grid(4));
    const drawing = layoutSync(graph, pinning({ 12: [0, 0], 25: [500, 0] }));
    assertEquals([pointOf(drawing, 12), pointOf(drawing, 25)], [[0, 0], [500, 0]]);
    assertLess(Math.max(distance(drawing, 12, 0), distance(drawing, 25, 35)), 500);
    assertEquals(crossingsOf(graph, drawing), 0);
  });

  it("are read from d3's fx and fy", () => {
    const nodes = [{ id: "a", fx: 10, fy: -3 }, { id: "b" }];
    assertEquals(pointOf(layoutSync({ nodes, links: [{ source: "a", target: "b" }] }), 0), [
      10,
      -3,
    ]);
  });

  it("that are apart still allow an edge length", () => {
    const drawing = layoutSync(cycle(60), pinning({ 0: [0, 0], 30: [100, 0] }, { edgeLength: 9 }));
    assertNear(medianOf(edgeLengths(cycle(60), drawing)), 9, 0.03);
  });

  it("stay put while overlap is removed round them", () => {
    const nodes = Array.from({ length: 30 }, (_, id) => ({ id, size: 8 }));
    const links = nodes.slice(1).map(({ id }) => ({ source: id, target: id >> 2 }));
    const options = pinning({ 0: [0, 0], 1: [30, 0] }, { edgeLength: 5, removeOverlap: true });
    const points = pointsOf(layoutSync({ nodes, links }, options));
    assertEquals(points.slice(0, 2), [[0, 0], [30, 0]]);
    points.forEach((a, i) =>
      points.slice(0, i).forEach((b) => assertGreater(apart(a, b), 16 - 1e-9))
    );
  });
});

describe("an edge length", () => {
  it("is the median edge's", () => {
    const graph = union(grid(7), path(2));
    const drawing = layoutSync(graph, { edgeLength: 42 });
    assertNear(medianOf(edgeLengths(graph, drawing)), 42, 1e-9);
    assert(drawing.units === "given");
  });
});

describe("bad steering is named:", () => {
  const cases = [
    ["a pin without coordinates", { pin: ["b"] }, '"b" is pinned but has no coordinates'],
    ["an unknown pin", { pin: ["z"] }, 'cannot pin "z"'],
    ["a coordinate that is not finite", { positions: { a: [0, Infinity] } }, '"a"'],
    ["positions that match no vertex", { positions: { y: [0, 0], z: [1, 1] } }, "match"],
  ];
  for (const [name, options, words] of cases) {
    it(name, () => void assertThrows(() => layoutSync([["a", "b"]], options), InputError, words));
  }
});
