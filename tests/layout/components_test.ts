import { assertEquals, assertGreater } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cycle, grid, path, randomTree, shuffled } from "../../examples/generators.ts";
import { layoutSync } from "../../mod.ts";
import {
  assertNear,
  distance,
  edgeLengths,
  medianOf,
  pointOf,
  union,
  withWeights,
} from "../engine.ts";

describe("gravity", () => {
  it("keeps the shape that repulsion auto chose", () => {
    const graph = union(grid(16), path(3));
    const unevenness = (components, repulsion) => {
      const lengths = edgeLengths(grid(16), layoutSync(graph, { components, repulsion }));
      return Math.max(...lengths) / Math.min(...lengths);
    };
    assertGreater(unevenness("gravity", 1), 1.1 * unevenness("pack", "auto"));
    assertNear(unevenness("gravity", "auto"), unevenness("pack", "auto"), 0.01);
  });
});

describe("an edge length", () => {
  const graph = union(grid(5), cycle(20));

  it("holds with one pin in each of two components", () => {
    const old = layoutSync(graph, { edgeLength: 50 });
    const drawing = layoutSync(graph, { positions: old, pin: [0, 25], edgeLength: 9 });
    assertNear(medianOf(edgeLengths(graph, drawing)), 9, 0.02);
    for (const vertex of [0, 25]) assertEquals(pointOf(drawing, vertex), pointOf(old, vertex));
  });

  it("holds in the positions that progress reports", () => {
    const medians = [];
    const onProgress = ({ phase, positions }) => {
      if (phase === "prepare" || phase === "coarsen") return;
      const lengths = edgeLengths(grid(6), { positions: positions(), dimensions: 2 });
      // On the start's lattice, the middle two of the 60 edges can differ widely.
      const [lower, upper] = lengths.sort((a, b) => a - b).slice(29, 31);
      medians.push((lower + upper) / 2);
    };
    layoutSync(grid(6), { edgeLength: 40, onProgress });
    assertGreater(medians.length, 3);
    for (const median of medians) assertNear(median, 40, 1e-9);
  });

  it("spaces vertices that have no edges", () => {
    const drawing = layoutSync(union(path(1), path(1), path(1), path(1)), { edgeLength: 40 });
    assertNear(distance(drawing, 0, 1), 60, 0.01);
  });
});

describe("small components of one shape", () => {
  it("get the same drawing, however they are numbered", () => {
    const tree = randomTree(11);
    const graph = union(tree, shuffled(tree, 2), shuffled(tree, 3));
    const lengths = edgeLengths(graph, layoutSync(graph));
    const [first, ...others] = [0, 10, 20].map((from) => lengths.slice(from, from + 10).sort());
    for (const other of others) other.forEach((length, i) => assertNear(length, first[i], 1e-9));
  });

  it("get their own where their weights differ", () => {
    const graph = withWeights(union(path(3), path(3)), (edge) => edge === 3 ? 27 : 1);
    const [a, b, c, d] = edgeLengths(graph, layoutSync(graph));
    assertNear(a, b, 0.01);
    assertGreater(c, 2 * d);
  });
});
