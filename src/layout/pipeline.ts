import { drawPart, type Part, type Task } from "./draw_part.ts";
import { drawApart, listParts, previewParts } from "./parts.ts";
import type { Drawing } from "../graph/drawing.ts";
import { arrange } from "../finish/arrange.ts";
import { finish } from "../finish/finish.ts";
import { reorder } from "../base/geometry/points.ts";
import { buildAdjacency, edgeCount } from "../graph/adjacency.ts";
import { findComponents } from "../graph/components.ts";
import type { Graph } from "../graph/graph.ts";
import { weightRange } from "../graph/weight_range.ts";
import { giveNotes } from "./notes.ts";
import type { Run, Steps } from "../base/run.ts";
import type { Settings } from "./settings.ts";
import { type Anchors, findAnchors } from "./anchors.ts";
import { withPool } from "../wasm/pool.ts";

/** graph → simple graph → components → a drawing of each → one drawing → the finished drawing. */
export function* layOut(
  graph: Graph,
  settings: Settings,
  run: Run,
  threads: number,
): Steps<Drawing> {
  const { dimensions } = settings;
  const size = graph.ids.length;
  run.snapshot = () => new Float64Array(size * dimensions);
  const anchors = findAnchors(graph, settings);
  const adjacency = buildAdjacency(graph, settings.weights, settings.onNote);
  yield;
  const components = findComponents(adjacency);
  const weights = weightRange(adjacency);
  giveNotes(settings, adjacency, components, weights, anchors);
  yield;

  const ordered = anchors && {
    given: reorder(anchors.given, components.order, dimensions),
    // No iteration may move what was given, and neither may rounding.
    pins: reorder(
      settings.iterations === 0 ? anchors.given : anchors.pins,
      components.order,
      dimensions,
    ),
    edgeLength: anchors.edgeLength,
  };
  const drawn = new Float64Array(size * dimensions);
  const converged = yield* run.within(
    0,
    0.97,
    withPool(dimensions, threads, (pool) => {
      return drawComponents(
        { adjacency, components, weights, settings, pool, run },
        drawn,
        ordered,
      );
    }),
  );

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

/** Draws the components apart and packs them, or together under gravity, or the one after the other. */
function* drawComponents(task: Task, positions: Float64Array, anchors?: Anchors): Steps<boolean> {
  const { adjacency: { size }, components, settings: { dimensions, solver }, run } = task;
  const hasGravity = task.settings.components === "gravity" && components.count > 1;
  const show = (parts: Part[]): void => {
    run.snapshot = () =>
      reorder(previewParts(parts, dimensions, size), components.rank, dimensions);
  };
  const showArranged = (): void => {
    run.snapshot = () => reorder(positions, components.rank, dimensions);
  };
  let converged = true;
  let start = anchors;

  if (!hasGravity || solver === "multilevel") {
    const parts = listParts(task, positions, anchors);
    show(parts);
    converged = yield* run.within(0, hasGravity ? 0.3 : 1, drawApart(task, parts));
    showArranged();
    yield* arrange(parts, dimensions, anchors?.edgeLength);
    if (!hasGravity) return converged;
    start = { given: positions.slice(), pins: anchors?.pins ?? positions.map(() => NaN) };
  }

  const whole: Part = { from: 0, to: size, positions, anchors: start, edgeLength: NaN };
  show([whole]);
  converged = yield* run.within(
    solver === "multilevel" ? 0.3 : 0,
    1,
    drawPart(task, whole, true, true),
  );
  showArranged();
  if (anchors) yield* arrange([{ ...whole, anchors }], dimensions);
  return converged;
}
