import type { Context } from "./context.ts";
import type { Piece } from "../finish/arrange.ts";
import { sumOfCubedLengths } from "../forces/exact.ts";
import { optimalScale } from "../forces/forces.ts";
import { orient } from "../base/geometry/orient.ts";
import { moveAndScale, origin } from "../base/geometry/points.ts";
import type { Adjacency } from "../graph/adjacency.ts";
import type { Components } from "../graph/components.ts";
import type { WeightRange } from "../graph/weight_range.ts";
import { typicalEdgeLength } from "../graph/edge_lengths.ts";
import { isMinor } from "../multilevel/effort.ts";
import { type Level, loadLevel } from "../forces/level.ts";
import { drawMultilevel } from "../multilevel/multilevel.ts";
import { root } from "../base/numbers.ts";
import { createRandom } from "../base/random.ts";
import type { Run, Steps } from "../base/run.ts";
import type { Settings } from "./settings.ts";
import { drawSingleLevel } from "../passes/single_level.ts";
import { toUnitFrame } from "../passes/warm_start.ts";
import type { Pool } from "../wasm/pool.ts";

/** A graph that is ready to draw. Its points are in the components' order, not the input's. */
export interface Task {
  readonly adjacency: Adjacency;
  readonly components: Components;
  readonly weights: WeightRange;
  readonly settings: Settings;
  readonly pool: Pool;
  readonly run: Run;
}

/** Some vertices, next to each other in the components' order, and their drawing so far. */
export interface Part extends Piece {
  readonly from: number;
  readonly to: number;
  edgeLength: number;
  /** While the part is being drawn, gives it as it stands. */
  peek?: () => Piece;
}

/**
 * Draws one component, or all of them under gravity, into `part.positions`. Returns whether it converged.
 * Each has the same random numbers, so that equal components get equal drawings.
 */
export function* drawPart(
  task: Task,
  part: Part,
  isMain: boolean,
  hasGravity: boolean = false,
): Steps<boolean> {
  const { adjacency, components, weights, settings, pool, run } = task;
  const { arena, dimensions } = pool;
  const mark = arena.mark;
  const level = loadLevel(arena, adjacency, components, part.from, part.to, weights.convert);
  const positions = arena.doubles(level.size * dimensions);
  const anchors = part.anchors && toUnitFrame(part.anchors, dimensions);
  const context: Context = {
    settings,
    pool,
    run,
    isMain,
    isMinor: isMinor(level.size, adjacency.size),
    random: createRandom(settings.seed),
    exponent: settings.repulsion === "auto" ? 1 : settings.repulsion,
    isHookean: false,
    watch: (peek) => part.peek = () => preview(part, level, peek().slice()),
  };
  context.watch(() => positions);
  yield;

  const converged = settings.solver === "multilevel" && !hasGravity
    ? yield* drawMultilevel(context, level, positions, anchors)
    : yield* drawSingleLevel(
      context,
      level,
      positions,
      anchors,
      hasGravity ? components.starts : undefined,
    );

  run.enter("finish");
  part.positions.set(positions);
  if (!anchors && !hasGravity) orient(part.positions, dimensions);
  if (weights.unit !== 1) {
    rescale(part.positions, dimensions, 1 / root(weights.unit, context.exponent + 2));
  }
  part.edgeLength = typicalEdgeLength(level, part.positions, dimensions);
  part.peek = undefined;
  arena.release(mark);
  return converged;
}

/** An unfinished drawing, whose scale is arbitrary, at about the size that it will have. */
function preview({ anchors }: Part, level: Level, positions: Float64Array): Piece {
  const { size, k, pairCount } = level;
  const dimensions = positions.length / size;
  const tension = sumOfCubedLengths(level, positions, dimensions) / k;
  rescale(
    positions,
    dimensions,
    optimalScale({ tension, repulsion: 0, pairCount, k, exponent: 1 }),
  );
  return { positions, anchors, edgeLength: typicalEdgeLength(level, positions, dimensions) || NaN };
}

function rescale(positions: Float64Array, dimensions: number, scale: number): void {
  moveAndScale(positions, origin(dimensions), origin(dimensions), scale);
}
