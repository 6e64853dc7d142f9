/** How far a drawing moves when it is dragged, grown and restarted. Distances are in edge lengths. */
import { forceCenter, forceLink, forceManyBody, forceSimulation } from "../examples/d3.ts";
import type { EdgeArrays } from "../examples/generators.ts";
import { createGraph, createSimulation, type Drawing, layout, type Simulation } from "../mod.ts";
import { median } from "../src/base/numbers.ts";
import { createRandom, randomIndex } from "../src/base/random.ts";
import { type Adjacency, buildAdjacency } from "../src/graph/adjacency.ts";
import { medianEdgeLength } from "../src/graph/edge_lengths.ts";
import { figure } from "./markdown.ts";

const DRAG = { edgeLengths: 6, steps: 60, randomVertices: 4 };
/** A graph in which fewer than this share of the vertices are ten edges away is taken for a network. */
const MIN_FAR_SHARE = 0.25;
const D3_TICKS = 10;

/** One column of the table. */
export async function measureStillness(graph: EdgeArrays): Promise<Record<string, string>> {
  const adjacency = buildAdjacency(createGraph(graph), "none");
  const { size, offsets } = adjacency;
  const random = createRandom(1);
  const old = await layout(graph);
  const unit = medianEdgeLength(adjacency, old.positions, 2);
  const movesOf = (to: Float64Array, from: Float64Array = old.positions): Float64Array =>
    new Float64Array(size).map((_, i) =>
      Math.hypot(to[2 * i] - from[2 * i], to[2 * i + 1] - from[2 * i + 1]) / unit
    );

  const degree = (vertex: number): number => offsets[vertex + 1] - offsets[vertex];
  const hub = old.ids.reduce<number>((best, _, i) => degree(i) > degree(best) ? i : best, 0);
  const dragged = Array.from({ length: DRAG.randomVertices }, () => randomIndex(random, size));
  const stepTimes: number[] = [];
  let farMove = 0;
  let jump = 0;
  for (const vertex of [...dragged, hub]) {
    using simulation = await createSimulation(graph, { positions: old });
    const [x, y] = old.positions.subarray(2 * vertex);
    for (let step = 1; step <= DRAG.steps || !simulation.isSettled; step++) {
      const before = simulation.positions.slice();
      const began = performance.now();
      if (step <= DRAG.steps) {
        simulation.pin(vertex, [x + DRAG.edgeLengths * unit * step / DRAG.steps, y]);
      }
      simulation.step();
      if (step <= DRAG.steps) stepTimes.push(performance.now() - began);
      jump = movesOf(simulation.positions, before).reduce((a, b) => Math.max(a, b), jump);
    }
    const isFar = findFar(adjacency, vertex);
    farMove = Math.max(farMove, median(movesOf(simulation.positions).filter((_, i) => isFar[i])));
  }

  const add = Array.from(
    { length: 2 * Math.round(size / 100) },
    (_, i) => [size + (i >> 1), randomIndex(random, size)],
  );
  const larger = {
    sources: [...graph.sources, ...add.map(([source]) => source)],
    targets: [...graph.targets, ...add.map(([, target]) => target)],
  };
  using simulation = await createSimulation(graph, { positions: old });
  const [, updateTime] = await time(() => simulation.update({ add }));
  settle(simulation);
  const [, coldTime] = await time(() => layout(larger));
  const [grown, warmTime] = await time(() => layout(larger, { positions: old }));

  let last: Drawing = old;
  for (let run = 0; run < 20; run++) last = await layout(graph, { positions: last });
  const drift = Math.abs(medianEdgeLength(adjacency, last.positions, 2) / unit - 1);

  const step = stepTimes.reduce((sum, ms) => sum + ms) / stepTimes.length;
  const tick = await timeD3(graph);
  return {
    "Drag: median move of the far vertices": figure(farMove, 3),
    "Drag: largest move in a step": figure(jump, 2),
    "Drag: mean step, ms": figure(step, 2),
    "A d3-force tick, in steps": figure(tick / step),
    "1% more by `update`: median move": figure(median(movesOf(simulation.positions)), 3),
    "…and its time, ms": figure(updateTime),
    "1% more by `positions`: median move": figure(median(movesOf(grown.positions)), 3),
    "…and its time over a cold run's": figure(warmTime / coldTime, 2),
    "Twenty warm starts: change of the median edge, %": figure(100 * drift, 2),
  };
}

/** Marks the vertices over ten edges away or, in a network, over three. */
function findFar({ size, offsets, neighbours }: Adjacency, source: number): boolean[] {
  const hops = new Array<number>(size).fill(Infinity);
  const queue = [source];
  hops[source] = 0;
  for (const vertex of queue) {
    for (const other of neighbours.subarray(offsets[vertex], offsets[vertex + 1])) {
      if (hops[other] === Infinity) queue.push(other);
      hops[other] = Math.min(hops[other], hops[vertex] + 1);
    }
  }
  const limit = hops.filter((count) => count > 10).length < MIN_FAR_SHARE * size ? 3 : 10;
  return hops.map((count) => count > limit);
}

function settle(simulation: Simulation): void {
  while (!simulation.isSettled) simulation.step();
}

async function time<T>(task: () => T | Promise<T>): Promise<[T, number]> {
  const began = performance.now();
  return [await task(), performance.now() - began];
}

/** The mean tick with d3's default forces, once it has been compiled. */
async function timeD3({ vertexCount, sources, targets }: EdgeArrays): Promise<number> {
  const simulation = forceSimulation(Array.from({ length: vertexCount }, () => ({})))
    .force("link", forceLink(Array.from(sources, (source, i) => ({ source, target: targets[i] }))))
    .force("charge", forceManyBody())
    .force("center", forceCenter())
    .stop()
    .tick(3);
  return (await time(() => simulation.tick(D3_TICKS)))[1] / D3_TICKS;
}
