import { LimitError } from "../base/errors.ts";
import { reorder } from "../base/geometry/points.ts";
import type { Run, Steps } from "../base/run.ts";
import { applyEdgeLength, finish } from "../finish/finish.ts";
import { edgeCount } from "../graph/adjacency.ts";
import { louvain } from "../graph/communities/louvain.ts";
import type { Drawing } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import type { Pool } from "../wasm/pool.ts";
import { findAnchors, reorderAnchors } from "./anchors.ts";
import { prepareTask } from "./component.ts";
import { Canvas } from "./components.ts";
import { giveNotes } from "./notes.ts";
import type { Settings } from "./settings.ts";

/** graph → simple graph → components → a drawing of each → one drawing → the finished drawing. */
export function* layOut(graph: Graph, settings: Settings, run: Run, pool: Pool): Steps<Drawing> {
  const { dimensions } = settings;
  const size = graph.ids.length;
  run.snapshot = () => new Float64Array(size * dimensions);
  const anchors = findAnchors(graph, settings);
  const task = yield* prepareTask(graph, settings, pool, run);
  const { adjacency, components } = task;
  giveNotes(settings, adjacency, components, task.weights, anchors);
  yield;

  let communities: Uint32Array | undefined;
  if (settings.communities) {
    run.enter("communities");
    communities = (yield* louvain(adjacency, 1, settings.seed)).membership;
  }

  const canvas = new Canvas(task, anchors && reorderAnchors(anchors, components.order, settings));
  run.snapshot = () => {
    const positions = reorder(canvas.peek(), components.rank, dimensions);
    applyEdgeLength(adjacency, positions, settings, anchors);
    return positions;
  };
  const converged = yield* run.within(0, 0.97, canvas.draw());

  const positions = reorder(canvas.positions, components.rank, dimensions);
  run.enter("finish");
  checkFinite(positions);
  const finished = yield* finish(graph, adjacency, positions, settings, anchors);
  checkFinite(positions);
  run.snapshot = () => positions.slice();
  run.enter("finish");
  return {
    ...withoutUndefined({ ...finished, communities }),
    positions,
    dimensions,
    ids: graph.ids,
    units: finished.scaledBy ? "given" : "model",
    model: task.model,
    converged,
    stats: {
      edges: edgeCount(adjacency),
      components: components.count,
      seconds: run.seconds,
      history: run.history,
    },
  };
}

/** No result may hold a NaN, and no later step would end on one. */
function checkFinite(positions: Float64Array): void {
  if ([NaN, Infinity, -Infinity].some((value) => positions.includes(value))) {
    throw new LimitError(
      "the layout left the range of numbers; give less extreme sizes, lengths or positions",
    );
  }
}

function withoutUndefined<T extends object>(fields: T): T {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;
}
