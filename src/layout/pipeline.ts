import { LimitError, OptionError } from "../base/errors.ts";
import { reorder } from "../base/geometry/points.ts";
import type { Run, Steps } from "../base/run.ts";
import { finish, setScale } from "../finish/finish.ts";
import { edgeCount } from "../graph/adjacency.ts";
import type { Drawing } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import type { Pool } from "../wasm/pool.ts";
import { permutePoints } from "../wasm/vectors.ts";
import { anchorsOf, reorderAnchors } from "./anchors.ts";
import { Canvas } from "./components.ts";
import { findConstraints } from "./constraints.ts";
import { giveNotes } from "./notes.ts";
import type { Settings } from "./settings.ts";

/** graph → constraints → simple graph → components → a drawing of each → one drawing → finished. */
export function* layOut(graph: Graph, settings: Settings, run: Run, pool: Pool): Steps<Drawing> {
  const { dimensions } = settings;
  const anchors = yield* anchorsOf(graph, settings);
  if (settings.fit && anchors?.pins.some(Number.isFinite)) {
    throw new OptionError("fit", "would move the pinned vertices");
  }
  const constraints = yield* findConstraints(graph, settings, pool, run);
  const { task, shown: { adjacency, components: { count: components } } } = constraints;
  const { order, rank } = task.components;
  giveNotes(settings, task.adjacency, task.components, task.weights, anchors);
  yield;

  // With no iterations, what was given comes back as it is.
  const grouping = anchors && settings.iterations === 0 ? undefined : constraints.grouping;
  const finishing = { ...settings, graph, adjacency, anchors, grouping };
  const canvas = new Canvas(constraints, anchors && reorderAnchors(anchors, order, settings));
  let peek = (): Float64Array => reorder(canvas.peek(), rank, dimensions);
  run.snapshot = () => {
    const positions = peek();
    setScale(positions, finishing);
    return positions;
  };
  const converged = yield* run.within(0, 0.97, canvas.draw());
  yield;

  run.enter("finish");
  const { positions } = canvas;
  permutePoints(pool, positions, order);
  peek = () => positions.slice();
  checkFinite(positions);
  yield;
  const { isComplete, ...finished } = yield* finish(positions, finishing, run);
  if (components === 1 && !finished.scaledBy) constraints.enforcer?.rescale(positions, dimensions);
  checkFinite(positions);
  const { separatedCommunities } = task;
  run.snapshot = () => positions.slice();
  run.enter("finish");
  return {
    ...withoutUndefined({ ...finished, ...constraints.findings, separatedCommunities }),
    positions,
    dimensions,
    ids: graph.ids,
    units: finished.scaledBy ? "given" : "model",
    model: task.model,
    converged: converged && isComplete,
    stats: { edges: edgeCount(adjacency), components, seconds: run.seconds, history: run.history },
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
