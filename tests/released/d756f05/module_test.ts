/** What the module of d756f05 did. Every later release must pass this unchanged. */
import {
  assert,
  assertEquals,
  assertGreater,
  assertLess,
  assertNotEquals,
  assertRejects,
} from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import * as untwist from "../../../mod.ts";
import {
  apart,
  assertNear,
  distance,
  grid,
  medianLength,
  nearestPair,
  pointsIn,
  pointsOf,
} from "./support.ts";

const { coordinateNewton, formatLayout, layout, layoutSync, measure, parseGraph } = untwist;
const GRID = grid(7);
const draw = (graph, options?) => pointsOf(layoutSync(graph, options));
const linksOf = (edges) => edges.map(([source, target]) => ({ source, target }));
const energyOf = (options) => measure(GRID, layoutSync(GRID, options)).energyAtBestScale;

describe("units, as in d756f05", () => {
  it("rests one edge at k / ∛weight, with k = 1/√n", () => {
    assertNear(distance(draw([["a", "b", 8]]), "a", "b"), Math.SQRT1_2 / 2, 1e-3);
  });

  it("draws a connected graph at the paper's best scale, where Σ d³ = k³ · pairs", () => {
    const drawing = layoutSync(GRID);
    const points = pointsOf(drawing);
    const cubes = GRID.reduce((sum, [a, b]) => sum + distance(points, a, b) ** 3, 0);
    assertNear(cubes, 49 * 48 / 2 / 7 ** 3, 1e-3);
    assertEquals([drawing.units, drawing.converged], ["model", true]);
  });

  it("gives the median edge the length that was asked for", () => {
    const drawing = layoutSync(GRID, { edgeLength: 30 });
    assertNear(medianLength(pointsOf(drawing), GRID), 30, 0.01);
    assertEquals(drawing.units, "given");
  });

  it("lays the long axis along x", () => {
    const points = draw(grid(12, 3));
    const [x, y] = points.get("1").map((at, axis) => Math.abs(at - points.get("34")[axis]));
    assertGreater(x, 5 * y);
  });
});

describe("weights, as in d756f05", () => {
  const ratio = (points) => distance(points, "a", "b") / distance(points, "b", "c");

  it("draws a heavier edge shorter, by its absolute value and with its repeats added", () => {
    const heavy = ratio(draw([["a", "b", 8], ["b", "c", 1]]));
    assertLess(heavy, 0.6);
    assertNear(ratio(draw([["a", "b", -8], ["b", "c", 1]])), heavy, 0.01);
    assertNear(ratio(draw([["a", "b", 3], ["b", "a", 5], ["b", "c", 1]])), heavy, 0.01);
  });

  it("draws heavier edges shorter in a mesh too", () => {
    const edges = grid(14).map((edge, i) => [...edge, i % 5 ? 1 : 10]);
    const points = draw(edges);
    const [heavy, light] = [10, 1].map((w) => edges.filter((edge) => edge[2] === w));
    assertLess(medianLength(points, heavy), 0.85 * medianLength(points, light));
  });

  it("takes them from weightField, or not at all", () => {
    const links = [{ source: "a", target: "b", cost: 8 }, { source: "b", target: "c", cost: 1 }];
    const graph = { nodes: ["a", "b", "c"], links };
    assertLess(ratio(draw(graph, { weightField: "cost" })), 0.6);
    assertNear(ratio(draw(graph)), 1, 0.01);
    assertNear(ratio(draw(graph, { weightField: "cost", weights: "none" })), 1, 0.01);
  });

  it("ignores those that span over six decades, with a note, unless they are insisted on", () => {
    const edges = grid(1, 200).map((edge, i) => [...edge, i % 2 ? 1 : 1e8]);
    const notes = [];
    assertEquals(
      draw(edges, { onNote: (note) => notes.push(note) }),
      draw(edges, { weights: "none" }),
    );
    assertEquals(notes.length, 1);
    const points = draw(edges, { weights: "given" });
    assertLess(distance(points, 100, 101), 0.2 * distance(points, 101, 102));
  });

  it("counts no loop, repeat or edge of weight 0", () => {
    const { stats } = layoutSync([["a", "a"], ["a", "b"], ["b", "a"], ["b", "c", 0]]);
    assertEquals([stats.edges, stats.components], [1, 2]);
  });
});

describe("steering, as in d756f05", () => {
  const corners = { 0: [0.1, 0.2], 6: [600.3, 0], 42: [0, 600.7], 48: [600, 600] };

  it("holds pins bit for bit, and spans the rest between them", () => {
    for (const solver of ["multilevel", "lbfgs"]) {
      const points = draw(GRID, { positions: corners, pin: [0, 6, 42, 48], solver });
      for (const id in corners) assertEquals(points.get(id), corners[id]);
      assertLess(apart(points.get("24"), [300, 300]), 50);
    }
  });

  it("holds vertices that the graph marks as fixed", () => {
    const nodes = [{ id: 0, fx: 5, fy: 6 }, { id: 1 }, { id: 2, x: 55, y: 6, fixed: true }];
    const points = draw({ nodes, links: linksOf(grid(1, 3)) });
    assertEquals([points.get("0"), points.get("2")], [[5, 6], [55, 6]]);
    assertLess(apart(points.get("1"), [30, 6]), 25);
  });

  it("keeps the place, scale and orientation of a start, in each form", () => {
    const { ids, positions } = layoutSync(GRID, { edgeLength: 10 });
    const moved = positions.map((_, at) => 500 + (at % 2 ? 3 : -3) * positions[at ^ 1]);
    const drawing = { ids, positions: moved, dimensions: 2 };
    const start = pointsOf(drawing);
    const nodes = [...start].map(([id, [x, y]]) => ({ id, x, y })).reverse();
    const graph = untwist.createGraph({ nodes, links: [] });
    for (const form of [drawing, start, Object.fromEntries(start), moved, graph]) {
      const points = draw(GRID, { positions: form });
      for (const [id, point] of start) assertLess(apart(points.get(id), point), 15);
      assertEquals(draw(GRID, { positions: form, iterations: 0 }), start);
    }
  });

  it("parts the discs of the given sizes", () => {
    const nodes = Array.from({ length: 49 }, (_, id) => ({ id, radius: 4 }));
    const drawing = layoutSync({ nodes, links: linksOf(GRID) }, { removeOverlap: true });
    assertGreater(nearestPair(pointsOf(drawing)), 8 - 1e-6);
    assertEquals(drawing.units, "given");
  });
});

describe("the solver's options, as in d756f05", () => {
  it("untangles a grid at every effort and from every first placement", () => {
    const efforts = ["fast", "normal", "best"].map((effort) => ({ effort }));
    const inits = ["cn", "cn-batch", "sa", "random"].map((init) => ({ init }));
    for (const options of [...efforts, ...inits, { solver: "lbfgs" }, { theta: 0 }]) {
      const drawing = layoutSync(GRID, options);
      assertEquals(measure(GRID, drawing).crossings, 0);
      assertGreater(nearestPair(pointsOf(drawing)), 0.2 * medianLength(pointsOf(drawing), GRID));
    }
  });

  it("repeats for one seed, on any number of threads, and differs for another", async () => {
    const { positions } = layoutSync(GRID, { seed: 1 });
    assertEquals((await layout(GRID, { threads: 2 })).positions, positions);
    assertNotEquals(layoutSync(GRID, { seed: 2 }).positions, positions);
  });

  it("uses every dimension", () => {
    for (const dimensions of [3, 5]) {
      const ids = [...Array(dimensions + 1).keys()];
      const edges = ids.flatMap((a) => ids.slice(0, a).map((b) => [a, b]));
      const points = draw(edges, { dimensions });
      for (const [a, b] of edges) assertNear(distance(points, a, b), ids.length ** -0.5, 0.02);
    }
  });

  it("evens out the edges under a steeper repulsion", () => {
    const unevenness = (repulsion) => {
      const points = draw(grid(1, 40), { repulsion });
      return distance(points, 19, 20) / distance(points, 0, 1);
    };
    assertLess(unevenness(2), 0.9 * unevenness(1));
  });

  it("stops at a cap on iterations or on time, and says so", () => {
    const start = { solver: "lbfgs", init: "random" };
    const capped = layoutSync(GRID, { ...start, iterations: 3 });
    assertEquals([capped.converged, capped.stats.history.length], [false, 3]);
    assertLess(energyOf(start), energyOf({ ...start, iterations: 3 }));
    const hurried = layoutSync(grid(20), { timeLimit: 1e-9 });
    assertEquals(hurried.converged, false);
    assertGreater(nearestPair(pointsOf(hurried)), 0);
  });

  it("lowers the energy by the Fruchterman–Reingold algorithm", () => {
    const start = { solver: "fr", init: "random" };
    assertLess(energyOf(start), energyOf({ ...start, iterations: 1 }));
  });

  it("packs components side by side, or pulls them round (½, ½)", () => {
    const edges = [...grid(3), ...grid(3).map(([a, b]) => [a + 9, b + 9])];
    const packed = draw(edges);
    assertGreater(distance(packed, 4, 13), 2 * medianLength(packed, edges));
    const pulled = draw(edges, { components: "gravity" });
    const middle = pulled.get("4").map((x, axis) => (x + pulled.get("13")[axis]) / 2);
    assertLess(apart(middle, [0.5, 0.5]), 0.1);
  });

  it("reports progress up to the result, and fails with the reason of a signal", async () => {
    const fractions = [];
    let last;
    const onProgress = ({ fraction, positions }) => {
      fractions.push(fraction);
      last = positions();
    };
    assertEquals((await layout(GRID, { onProgress })).positions, last);
    assertEquals([fractions, fractions.at(-1)], [fractions.toSorted((a, b) => a - b), 1]);
    const signal = AbortSignal.abort(new EvalError("enough"));
    await assertRejects(() => layout(GRID, { signal }), EvalError, "enough");
  });
});

describe("the other exports, as in d756f05", () => {
  it("places every vertex on a site of its own, neighbours near each other", () => {
    const points = pointsOf(coordinateNewton(GRID, { edgeLength: 10 }));
    assertNear(medianLength(points, GRID), 10, 0.01);
    assertGreater(nearestPair(points), 4);
  });

  it("measures a bow tie", () => {
    const positions = Float64Array.of(0, 0, 1, 1, 1, 0, 0, 1);
    const measures = measure([[0, 1], [1, 2], [2, 3], [3, 0]], { positions, dimensions: 2 });
    assertEquals(measures.crossings, 1);
    assertNear(measures.energy, (2 + 4 * Math.SQRT2) / 1.5 - Math.log(2) / 4, 1e-6);
    assertNear(measures.neighbourhoodPreservation, 1 / 3, 1e-9);
  });

  it("writes given units exactly, and DOT's model units with edges of two nodes or so", async () => {
    const text = async (drawing, format) =>
      new TextDecoder().decode(await formatLayout(GRID, drawing, { format }));
    const given = layoutSync(GRID, { edgeLength: 30 });
    assertEquals(pointsIn(await text(given, "csv")), pointsOf(given));
    const lengthInDot = async (drawing) => {
      const positions = await parseGraph(await text(drawing, "dot"));
      return medianLength(draw(GRID, { positions, iterations: 0 }), GRID);
    };
    assertNear(await lengthInDot(given), 30, 0.01);
    assertNear(await lengthInDot(layoutSync(GRID)), 108, 0.5);
  });

  it("tells a bad file, graph, option and size apart", async () => {
    const banner = "%%MatrixMarket matrix coordinate pattern symmetric\n";
    const { ParseError, InputError, OptionError, LimitError } = untwist;
    const damage = await assertRejects(() => parseGraph(`${banner}2 2 1\n3 1\n`), ParseError);
    assertEquals(damage.line, 3);
    await assertRejects(() => parseGraph(`${banner}99999999999 99999999999 0\n`), LimitError);
    await assertRejects(() => layout(GRID, { pin: ["nobody"] }), InputError);
    await assertRejects(() => layout([["a", "b", NaN]]), InputError);
    const refusal = await assertRejects(() => layout(GRID, { dimensions: 1 }), OptionError);
    assert(refusal.option === "dimensions" && refusal.problem.length > 0);
  });
});
