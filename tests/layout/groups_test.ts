import { assert, assertEquals, assertGreater, assertLess, assertThrows } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { cycle, grid, path, plantedPartition } from "../../examples/generators.ts";
import { createGraph, layoutSync, measure, OptionError } from "../../mod.ts";
import { createRandom } from "../../src/base/random.ts";
import { createGroups } from "../../src/graph/groups.ts";
import {
  apart,
  assertNear,
  crossingsOf,
  edgeLengths,
  medianOf,
  pointOf,
  pointsOf,
  union,
} from "../engine.ts";

function withColumn(input, valueOf) {
  const graph = createGraph(input);
  return { ...graph, vertexAttributes: new Map([["kind", graph.ids.map((_, v) => valueOf(v))]]) };
}

/** A sparse graph, seldom connected, with nested groups that have nothing to do with its edges. */
function randomNested(seed) {
  const random = createRandom(seed);
  const below = (count) => Math.floor(random() * count);
  const vertexCount = 5 + below(80);
  const ends = () => Uint32Array.from({ length: vertexCount }, () => below(vertexCount));
  const list = Array.from({ length: 1 + below(9) }, (_, i) => ({
    name: `g${i}`,
    parent: below(i + 2) % (i + 1) - 1,
    attributes: new Map(),
  }));
  const membership = Int32Array.from({ length: vertexCount }, () => below(list.length + 1) - 1);
  membership[0] = 0;
  const graph = createGraph({ vertexCount, sources: ends(), targets: ends() });
  return { ...graph, groups: createGroups(list, membership) };
}

const boxesApart = (a, b) =>
  a[0].some((_, axis) => {
    const [xs, ys] = [a, b].map((points) => points.map((point) => point[axis]));
    return Math.max(...xs) < Math.min(...ys) || Math.max(...ys) < Math.min(...xs);
  });

/** Whether some line has the two sets on either side, which is when their hulls are disjoint. */
function hullsApart(a, b) {
  return Array.from({ length: 720 }, (_, i) => i * Math.PI / 720).some((angle) => {
    const project = ([x, y]) => [x * Math.cos(angle) + y * Math.sin(angle)];
    return boxesApart(a.map(project), b.map(project));
  });
}

function assertGrouped(drawing, areApart, what = "") {
  const { list, membership } = drawing.groups;
  const points = pointsOf(drawing);
  const holds = (group, inner) =>
    inner === group || (inner > group && holds(group, list[inner].parent));
  const members = list.map((_, group) => points.filter((_, v) => holds(group, membership[v])));
  list.forEach(({ parent }, group) => {
    points.forEach((point, v) => {
      if (holds(group, membership[v])) return;
      assert(areApart(members[group], [point]), `${what}: ${v} is in group ${group}`);
    });
    for (let other = 0; other < group; other++) {
      if (list[other].parent !== parent) continue;
      assert(areApart(members[group], members[other]), `${what}: ${group} meets ${other}`);
    }
  });
}

describe("a file's nested groups have boxes with no stranger in them", () => {
  const CASES = {
    "by default": {},
    "in 3D": { dimensions: 3 },
    "in 5D": { dimensions: 5 },
    "under gravity": { components: "gravity" },
    "with the paper's solver": { solver: "fr" },
    "in a box": { fit: [100, 900] },
    "out of time": { timeLimit: 1e-9 },
    "with one pin": { positions: { 0: [5, 5] }, pin: [0] },
  };
  for (const [name, options] of Object.entries(CASES)) {
    it(name, () => {
      for (let seed = 1; seed <= 8; seed++) {
        assertGrouped(layoutSync(randomNested(seed), options), boxesApart, `seed ${seed}`);
      }
    });
  }

  it("and no overlap, when that is asked for", () => {
    for (let seed = 1; seed <= 15; seed++) {
      const graph = randomNested(seed);
      const sizes = graph.ids.map((_, v) => 5 + v % 4 * 10);
      const sized = { ...graph, vertexAttributes: new Map([["size", sizes]]) };
      const drawing = layoutSync(sized, { removeOverlap: true, edgeLength: 30 });
      assertGrouped(drawing, boxesApart, `seed ${seed}`);
      pointsOf(drawing).forEach((a, i, points) => {
        for (let j = 0; j < i; j++) {
          assert(apart(a, points[j]) >= sizes[i] + sizes[j], `seed ${seed}`);
        }
      });
    }
  });

  it("from a start that ignored them", () => {
    for (let seed = 1; seed <= 8; seed++) {
      const graph = randomNested(seed);
      const positions = layoutSync(graph, { group: "none" });
      assertEquals(positions.groups.list, []);
      assertGrouped(layoutSync(graph, { positions }), boxesApart, `seed ${seed}`);
    }
  });

  it("unless pins are in the way, which leaves no overlap and gets a note", () => {
    const positions = { 0: [0, 0], 1: [300, 100], 2: [100, 400], 3: [180, 170] };
    for (let seed = 1; seed <= 20; seed++) {
      const notes = [];
      const onNote = (note) => notes.push(note);
      const options = { positions, pin: [0, 1, 2, 3], removeOverlap: true, onNote };
      const drawing = layoutSync(randomNested(seed), options);
      if (notes.length === 0) assertGrouped(drawing, boxesApart, `seed ${seed}`);
      else assertThrows(() => assertGrouped(drawing, boxesApart));
      pointsOf(drawing).forEach((a, i, points) => {
        for (let j = 0; j < i && i > 3; j++) assert(apart(a, points[j]) >= 2 * drawing.radii[0]);
      });
    }
  });

  it("with two pins anywhere", () => {
    for (let seed = 1; seed <= 20; seed++) {
      const options = { positions: { 0: [0, 0], 1: [30, 10] }, pin: [0, 1] };
      const drawing = layoutSync(randomNested(seed), options);
      assertEquals([pointOf(drawing, 0), pointOf(drawing, 1)], [[0, 0], [30, 10]]);
      assertGrouped(drawing, boxesApart, `seed ${seed}`);
    }
  });
});

describe("groups by an attribute", () => {
  it("part a mesh's scattered colours, and leave out vertices without a value", () => {
    const drawing = layoutSync(withColumn(grid(12), (v) => v % 5 || undefined), { group: "kind" });
    assertEquals(drawing.groups.list.map(({ attributes }) => attributes.get("label")), [..."1234"]);
    assertEquals(drawing.groups.membership[5], -1);
    assertGrouped(drawing, hullsApart);
  });

  it("keep a mesh flat and its edges short, where they follow it", () => {
    const graph = withColumn(grid(20), (v) => `${v % 20 < 10} ${v < 200}`);
    const drawing = layoutSync(graph, { group: "kind" });
    assertGrouped(drawing, hullsApart);
    assertEquals(crossingsOf(graph, drawing), 0);
    const lengths = edgeLengths(graph, drawing);
    assertLess(Math.max(...lengths), 5 * medianOf(lengths));
  });

  it("gather members from different components", () => {
    const graph = withColumn(union(...Array(60).fill(path(1)), cycle(30)), (v) => v % 3);
    const drawing = layoutSync(graph, { group: "kind" });
    assertGrouped(drawing, hullsApart);
    assertEquals(drawing.stats.components, 61);
    assertEquals(drawing.stats.edges, 30);
  });

  it("leave a connected graph at the paper's best scale", () => {
    const graph = withColumn(grid(8), (v) => v < 32);
    const { energy, energyAtBestScale } = measure(graph, layoutSync(graph, { group: "kind" }));
    assertNear(energy, energyAtBestScale, 1e-4);
  });

  it("stay where they are in a warm start", () => {
    const graph = withColumn(grid(12), (v) => Math.floor(v / 36));
    const old = layoutSync(graph, { group: "kind", edgeLength: 1 });
    const points = pointsOf(layoutSync(graph, { group: "kind", positions: old }));
    assertLess(medianOf(points.map((point, v) => apart(point, pointOf(old, v)))), 0.2);
  });

  it("give way to pins, with a note", () => {
    const notes = [];
    const positions = { 0: [0, 0], 1: [1, 0], 2: [2, 0] };
    const options = {
      group: "kind",
      positions,
      pin: [0, 1, 2],
      onNote: (note) => notes.push(note),
    };
    const drawing = layoutSync(withColumn(path(6), (v) => v % 2), options);
    assertEquals(pointsOf(drawing).slice(0, 3), Object.values(positions));
    assertEquals(notes, ["the pins keep some groups from being drawn apart"]);
  });

  it("need an attribute that exists", () => {
    const graph = withColumn(path(3), () => 1);
    assertThrows(
      () => layoutSync(graph, { group: "sort" }),
      OptionError,
      '"sort"; there are "kind"',
    );
  });
});

describe("a network's groups", () => {
  it("have no stragglers to blow up their outlines", () => {
    const graph = withColumn(plantedPartition(3, 400, 3, 0.3), (v) => Math.floor(v / 400));
    const points = pointsOf(layoutSync(graph, { group: "kind" }));
    for (const kind of [0, 1, 2]) {
      const own = points.filter((_, v) => Math.floor(v / 400) === kind);
      const centre = [0, 1].map((axis) => medianOf(own.map((point) => point[axis])));
      const radii = own.map((point) => apart(point, centre)).sort((a, b) => a - b);
      assertLess(radii.at(-1), 1.8 * radii[Math.floor(0.7 * radii.length)]);
    }
  });

  it("part when hundreds start in one heap", () => {
    const random = createRandom(1);
    const graph = withColumn(path(900), (v) => v % 300);
    const positions = new Float64Array(1800).map(random);
    const { groups, ...drawing } = layoutSync(graph, { group: "kind", positions });
    const members = groups.list.map((_, group) =>
      [0, 300, 600].map((v) => pointOf(drawing, v + group))
    );
    members.forEach((a, i) =>
      assert(members.slice(0, i).every((b) => boxesApart(a, b) || hullsApart(a, b)))
    );
  });
});

describe("groups by community", () => {
  it("are found, but for lone vertices", () => {
    const drawing = layoutSync(union(grid(15), path(1)), { group: "community" });
    assertGreater(drawing.groups.list.length, 4);
    assertEquals(drawing.groups.membership.at(-1), -1);
    assertGrouped(drawing, hullsApart);
  });
});

describe("a parent vertex", () => {
  it("is at the centre of its children's box, whatever its own edges", () => {
    const nodes = [["p"], ["a", "p"], ["b", "p"], ["c", "p"], ["d"]]
      .map(([id, parent]) => ({ data: { id, parent } }));
    const edges = ["ab", "pd"].map(([source, target]) => ({ data: { source, target } }));
    const [parent, a, b, c, d] = pointsOf(layoutSync({ elements: { nodes, edges } }));
    const centre = parent.map((_, i) =>
      (Math.min(a[i], b[i], c[i]) + Math.max(a[i], b[i], c[i])) / 2
    );
    assertLess(apart(parent, centre), 1e-9);
    assert(boxesApart([a, b, c], [d]));
  });
});
