/** UNTWIST_RUNS=5000 UNTWIST_SEED=2 makes this a longer search. */
import {
  assert,
  assertAlmostEquals,
  assertEquals,
  assertNotEquals,
  assertThrows,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as fc from "npm:fast-check@5.0.1";
import { grid } from "../../examples/generators.ts";
import { layoutSync, OptionError } from "../../mod.ts";
import { apart, assertNear, pointsOf } from "../engine.ts";
import { build, recipes } from "./random_cases.ts";

const RUNS = Number(Deno.env.get("UNTWIST_RUNS") ?? 300);
const SEED = Number(Deno.env.get("UNTWIST_SEED") ?? 1);

const assertAtLeast = (value, least) => assert(value >= least, `${value} < ${least}`);
const assertAtMost = (value, most) => assert(value <= most, `${value} > ${most}`);
const isPinned = (pin) => pin.some(Number.isFinite);
const onAxis = (points, axis) => points.map((point) => point[axis]).filter(Number.isFinite);
const spanOf = (values) => Math.max(...values) - Math.min(...values);
const arePinsApart = (pins) => pins[0].some((_, axis) => spanOf(onAxis(pins, axis)) > 0);

function needsPaperModel({ repulsion, solver = "multilevel", components, dimensions }) {
  return repulsion !== undefined || solver !== "multilevel" || components === "gravity" ||
    dimensions > 3;
}

/** The contradictions that the manual lists. Nothing else may be refused. */
function isContradictory({ graph, options, pins }) {
  const { model, repulsion, solver = "multilevel", fit, edgeLength, group } = options;
  return (model === "heavy-tail" && needsPaperModel(options)) ||
    (repulsion === "auto" && solver !== "multilevel") ||
    (fit && (edgeLength || pins.some(isPinned))) ||
    (group === "team" && !graph.nodes.some(({ team }) => team));
}

/** The pairs that are joined once loops, repeats and dropped edges are gone. */
function simpleEdges({ graph, options }) {
  const pairs = graph.links
    .filter(({ weight = 1 }) => options.negative === "drop" ? weight > 0 : weight !== 0)
    .map(({ source, target }) => [Math.min(source, target), Math.max(source, target)])
    .filter(([a, b]) => a !== b);
  return [...new Map(pairs.map((pair) => [`${pair}`, pair])).values()];
}

/** Each gets a trial: the graph, options and pins, and the drawing with its points and notes. */
const PROMISES = {
  "has a finite point for each vertex"({ graph, options: { dimensions = 2 }, drawing }) {
    assertEquals(drawing.positions.length, graph.nodes.length * dimensions);
    assert(drawing.positions.every(Number.isFinite));
  },

  "keeps its pins bit for bit"({ pins, points }) {
    pins.forEach((pin, vertex) => {
      assertEquals(
        points[vertex],
        pin.map((x, axis) => Number.isNaN(x) ? points[vertex][axis] : x),
      );
    });
  },

  "gives each free vertex a point of its own"({ options, pins, points }) {
    if (options.iterations === 0 && options.positions) return;
    const free = points.filter((_, vertex) => !isPinned(pins[vertex]));
    assertEquals(new Set(free.map(String)).size, free.length);
  },

  "returns the start for no iterations"({ options, pins, points }) {
    const { iterations, positions = [], edgeLength, fit, removeOverlap } = options;
    if (iterations !== 0 || edgeLength || fit || removeOverlap) return;
    for (const [id, point] of positions) if (!isPinned(pins[id])) assertEquals(points[id], point);
  },

  "has the edge length, unless pins or sizes set the scale"(trial) {
    const { options: { edgeLength, removeOverlap }, pins, points } = trial;
    const lengths = simpleEdges(trial).map(([a, b]) => apart(points[a], points[b]))
      .sort((a, b) => a - b);
    if (!edgeLength || removeOverlap || arePinsApart(pins) || !(lengths[0] > 0)) return;
    assertAtMost(lengths[(lengths.length - 1) >> 1], 1.001 * edgeLength);
    assertAtLeast(lengths[lengths.length >> 1], 0.999 * edgeLength);
  },

  "fills the box"({ options: { fit }, points }) {
    const shares = fit?.map((side, axis) => {
      const values = onAxis(points, axis);
      assertAtLeast(Math.min(...values), 0);
      assertAlmostEquals(Math.min(...values), side - Math.max(...values), 1e-3 * side);
      return spanOf(values) / side;
    });
    if (shares?.some((share) => share > 0)) assertNear(Math.max(...shares), 1, 1e-6);
  },

  "leaves no overlap but between pins, or says so"(
    { graph, options, pins, points, drawing, notes },
  ) {
    if (!options.removeOverlap) return;
    const isShrunk = notes.includes("of their size") || options.fit;
    const radii = graph.nodes.map(({ radius }, v) => (!isShrunk && radius) || drawing.radii[v]);
    points.forEach((point, a) => {
      for (let b = 0; b < a; b++) {
        if (pins[a].every(Number.isFinite) && pins[b].every(Number.isFinite)) continue;
        assertAtLeast(apart(point, points[b]), 0.999 * (radii[a] + radii[b]));
      }
    });
  },

  "counts the edges that it was asked to keep"(trial) {
    assertEquals(trial.drawing.stats.edges, simpleEdges(trial).length);
  },

  "says what set its scale"(
    { options: { edgeLength, fit, removeOverlap }, options, pins, drawing },
  ) {
    if (edgeLength || fit || removeOverlap || pins.some(isPinned)) {
      assertEquals(drawing.units, "given");
    } else if (!options.positions) assertEquals(drawing.units, "model");
  },

  "uses the model that its options mean"({ options, pins, drawing }) {
    const { model, iterations, positions } = options;
    if (model === "fr" || needsPaperModel(options) || (!model && iterations !== undefined)) {
      assertEquals(drawing.model, "fr");
    }
    const isFree = iterations === undefined && !positions && !pins.some(isPinned);
    if (model === "heavy-tail" && isFree && drawing.stats.history.length > 0) {
      assertEquals(drawing.model, model);
    }
  },

  "keeps to the cap at the finest level"({ graph, options, drawing: { stats } }) {
    const steps = stats.history.filter(({ vertices }) => vertices === graph.nodes.length);
    assertAtMost(steps.length, options.iterations ?? Infinity);
  },

  "numbers the communities by size"({ graph, options, drawing: { communities } }) {
    if (!options.communities) return assertEquals(communities, undefined);
    const sizes = [];
    for (const community of communities) sizes[community] = (sizes[community] ?? 0) + 1;
    assertEquals([communities.length, [...sizes]], [
      graph.nodes.length,
      sizes.toSorted((a, b) => b - a),
    ]);
  },

  "keeps strangers from between a group's members, or says so"(trial) {
    const { graph: { nodes }, options, points, notes } = trial;
    const { group, dimensions = 2, iterations } = options;
    if (group !== "team" || dimensions > 2 || iterations === 0 || notes.includes("groups")) return;
    for (const team of ["red", "blue", "green"]) {
      const members = points.filter((_, vertex) => nodes[vertex].team === team);
      const strangers = points.filter((_, vertex) => nodes[vertex].team !== team);
      assertEquals(strangers.filter((point) => isSurrounded(point, members)), [], team);
    }
  },
};

/** Whether a point is inside the convex hull of others: no half of its view is free of them. */
function isSurrounded([x, y], others) {
  const angles = others.map((other) => Math.atan2(other[1] - y, other[0] - x)).sort((a, b) =>
    a - b
  );
  return angles.length > 2 &&
    angles.every((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle < 3.14);
}

function keepsEveryPromise(recipe) {
  const { graph, options, pins } = build(recipe);
  if (isContradictory({ graph, options, pins })) {
    return void assertThrows(() => layoutSync(graph, options), OptionError);
  }
  const notes = [];
  const drawing = layoutSync(graph, { ...options, onNote: (note) => notes.push(note) });
  const trial = { graph, options, pins, drawing, points: pointsOf(drawing), notes: `${notes}` };
  for (const [promise, check] of Object.entries(PROMISES)) {
    try {
      check(trial);
    } catch (cause) {
      throw new Error(`It is not so that the drawing ${promise}`, { cause });
    }
  }
}

describe("on awkward graphs, with options in combination", () => {
  it("a layout honours every option, or refuses a contradiction", async () => {
    await fc.assert(fc.property(recipes, keepsEveryPromise), { seed: SEED, numRuns: RUNS });
  });

  it("the same seed gives the same bytes, and the arguments stay as they were", async () => {
    const repeats = (recipe) => {
      const { graph, options, pins } = build(recipe);
      fc.pre(!isContradictory({ graph, options, pins }));
      const before = structuredClone([graph, options]);
      assertEquals(layoutSync(graph, options).positions, layoutSync(graph, options).positions);
      assertEquals(structuredClone([graph, options]), before);
    };
    await fc.assert(fc.property(recipes, repeats), { seed: SEED + 1, numRuns: RUNS / 10 });
  });
});

describe("another seed", () => {
  it("gives other bytes", () => {
    assertNotEquals(
      layoutSync(grid(9), { seed: 1 }).positions,
      layoutSync(grid(9), { seed: 2 }).positions,
    );
  });
});
