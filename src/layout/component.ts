import { moveAndScale, origin } from "../base/geometry/points.ts";
import { root } from "../base/numbers.ts";
import { createRandom } from "../base/random.ts";
import type { Run, Steps } from "../base/run.ts";
import type { Communities } from "../communities/louvain.ts";
import type { ComponentDrawing } from "../finish/arrange.ts";
import { sumOfCubedLengths } from "../forces/exact.ts";
import { loadLevel } from "../forces/level.ts";
import { optimalScale, PAPER_MODEL, scalingPower } from "../forces/power_law.ts";
import { typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Graph } from "../graph/graph.ts";
import { createSchedule, EFFORTS } from "../multilevel/schedule.ts";
import { toUnitFrame } from "../passes/anchors.ts";
import { applyPasses, type Component, type Pass } from "../passes/pass.ts";
import { type LoadedGraph, loadGraph } from "../wasm/loading.ts";
import type { Pool } from "../wasm/pool.ts";
import { separatingCommunities } from "./plan_communities.ts";
import { forceModelOf, type Settings } from "./settings.ts";

/** A graph that is ready to draw. Its points are in the components' order, not the input's. */
export interface Task extends LoadedGraph {
  readonly settings: Settings;
  readonly pool: Pool;
  readonly run: Run;
  /** "heavy-tail" once some component has had that stage. */
  model: "fr" | "heavy-tail";
  /** Whether groups, lengths or signs have a say in the drawing. */
  isConstrained?: boolean;
  /** The whole graph's, once some component has needed them. */
  communities?: Communities;
  /** Each vertex's community, in the input's order, once some component has had them drawn apart. */
  separatedCommunities?: Uint32Array;
}

export function* prepareTask(graph: Graph, settings: Settings, pool: Pool, run: Run): Steps<Task> {
  const loaded = yield* loadGraph(pool, graph, settings.weights, settings.onNote);
  return { ...loaded, settings, pool, run, model: "fr" };
}

/** Where a component lies in the components' order, and its drawing so far. */
export interface Slot extends ComponentDrawing {
  readonly from: number;
  readonly to: number;
  edgeLength: number;
  /** While the component is being drawn, gives it as it stands. */
  peek?: () => ComponentDrawing;
}

/** Draws a component into its slot by the passes that `plan` lists. Returns whether it converged. */
export function* drawComponent(
  task: Task,
  slot: Slot,
  plan: (component: Component, settings: Settings) => Pass[],
): Steps<boolean> {
  const { weights, settings, pool: { arena, dimensions }, run } = task;
  const mark = arena.mark;
  const component = loadComponent(task, slot);
  slot.peek = () => preview(slot, component);
  yield;
  const passes = yield* separatingCommunities(
    task,
    component,
    slot.from,
    plan(component, settings),
  );
  yield* applyPasses(component, passes);

  if (component.isHeavyTailed) task.model = "heavy-tail";
  run.enter("finish");
  slot.positions.set(component.positions);
  if (weights.unit !== 1) {
    scale(slot.positions, dimensions, 1 / root(weights.unit, scalingPower(forceModelOf(settings))));
  }
  slot.edgeLength = typicalEdgeLength(component.level, slot.positions, dimensions);
  slot.peek = undefined;
  arena.release(mark);
  return component.converged;
}

/** Each has the same random numbers, so that equal components get equal drawings. */
export function loadComponent(
  task: Task,
  { from, to, anchors }: Pick<Slot, "from" | "to" | "anchors">,
): Component {
  const { adjacency, settings, pool, run } = task;
  const { arena, dimensions } = pool;
  const level = loadLevel(pool, task, from, to);
  const positions = arena.doubles(level.size * dimensions);
  const circumstances = { graphSize: adjacency.size, dimensions, theta: settings.theta };
  return {
    pool,
    run,
    level,
    positions,
    merges: [],
    random: createRandom(settings.seed),
    schedule: createSchedule(EFFORTS[settings.effort], level, circumstances),
    anchors: anchors && toUnitFrame(anchors, dimensions),
    model: PAPER_MODEL,
    canDeferPins: false,
    mayHaveTwists: false,
    converged: false,
    iterationsLeft: settings.iterations,
    peek: () => positions,
  };
}

/** An unfinished drawing, whose scale is arbitrary, at about the size that it will have. */
function preview(
  { anchors }: Slot,
  { level, peek, pool: { dimensions } }: Component,
): ComponentDrawing {
  const { k, pairCount } = level;
  const positions = peek().slice();
  const tension = sumOfCubedLengths(level, positions, dimensions) / k;
  scale(
    positions,
    dimensions,
    optimalScale({ model: PAPER_MODEL, tension, repulsion: 0, pairCount, k }),
  );
  return { positions, anchors, edgeLength: typicalEdgeLength(level, positions, dimensions) || NaN };
}

function scale(positions: Float64Array, dimensions: number, factor: number): void {
  moveAndScale(positions, origin(dimensions), origin(dimensions), factor);
}
