import { reorder } from "../base/geometry/points.ts";
import type { Run, Steps } from "../base/run.ts";
import { finish } from "../finish/finish.ts";
import { edgeCount } from "../graph/adjacency.ts";
import type { Drawing } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import type { Pool } from "../wasm/pool.ts";
import { findAnchors, reorderAnchors } from "./anchors.ts";
import { prepareTask } from "./component.ts";
import { drawComponents } from "./components.ts";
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

  const drawn = new Float64Array(size * dimensions);
  const ordered = anchors && reorderAnchors(anchors, components.order, settings);
  const converged = yield* run.within(0, 0.97, drawComponents(task, drawn, ordered));

  const positions = reorder(drawn, components.rank, dimensions);
  run.snapshot = () => positions.slice();
  run.enter("finish");
  yield* finish(graph, adjacency, positions, settings, anchors?.pins);
  run.enter("finish");
  return {
    positions,
    dimensions,
    ids: graph.ids,
    units: anchors || settings.edgeLength || settings.removeOverlap ? "given" : "model",
    converged,
    stats: {
      edges: edgeCount(adjacency),
      components: components.count,
      seconds: run.seconds,
      history: run.history,
    },
  };
}
