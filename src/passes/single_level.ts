import type { Context } from "../layout/context.ts";
import { createForces, energyNoise, withEnergy } from "../forces/create.ts";
import { type Forces, scaleOptimally } from "../forces/forces.ts";
import { GRAVITY_CENTRE, withGravity } from "../forces/gravity.ts";
import { centroid, moveAndScale, origin, presentPoints } from "../base/geometry/points.ts";
import type { Level } from "../forces/level.ts";
import { paperSteps, place } from "../placement/place.ts";
import { shakeIfFlat } from "../placement/shake.ts";
import type { Steps } from "../base/run.ts";
import { follow } from "../solvers/follow.ts";
import { descendFruchtermanReingold, FR_MIN_DISTANCE } from "../solvers/fruchterman_reingold.ts";
import { descendLbfgs } from "../solvers/lbfgs.ts";
import type { Objective } from "../solvers/solver.ts";
import type { Anchors } from "../layout/anchors.ts";
import { holding, startOnPins } from "./pins.ts";
import { isDrawing, startFromGiven } from "./warm_start.ts";

/** FR cools on a schedule, so it needs a count. This is the paper's, from Figure 6. */
const FR_ITERATIONS = 200;
/** L-BFGS runs until it converges, but not for ever. */
const MAX_LBFGS_ITERATIONS = 2000;
/** After the multilevel solver, gravity only has to settle the components, and may approximate. */
const SETTLING = { iterations: 200, theta: 0.6 };

/** The paper's methods: a first placement, then FR or L-BFGS on the whole graph. Returns whether it converged. */
export function* drawSingleLevel(
  context: Context,
  level: Level,
  positions: Float64Array,
  anchors?: Anchors,
  componentStarts?: Uint32Array,
): Steps<boolean> {
  const { settings, pool, run, exponent } = context;
  const { dimensions, solver } = settings;
  const isSettling = solver === "multilevel";
  const theta = settings.theta ?? (isSettling ? SETTLING.theta : 0);
  const cap = settings.iterations ??
    { fr: FR_ITERATIONS, lbfgs: MAX_LBFGS_ITERATIONS, multilevel: SETTLING.iterations }[solver];
  const forces = createForces(pool, level, {
    exponent,
    theta,
    nearest: solver === "fr" ? FR_MIN_DISTANCE : 0,
  });

  run.enter("place");
  yield* start(context, forces, positions, anchors, componentStarts);
  if (cap === 0) return false;

  run.enter("refine");
  let objective: Objective = solver === "fr"
    ? (at, gradient) => forces.gradient(at, gradient)
    : withEnergy(forces);
  if (componentStarts) objective = withGravity(objective, componentStarts, dimensions);
  if (anchors) objective = holding(objective, presentPoints(anchors.pins, dimensions), dimensions);
  if (solver === "fr") fitInSquare(positions, dimensions);
  if (componentStarts) {
    moveAndScale(
      positions,
      centroid(positions, dimensions),
      origin(dimensions).fill(GRAVITY_CENTRE),
    );
  }
  const descent = solver === "fr"
    ? descendFruchtermanReingold(pool, objective, positions, cap)
    : descendLbfgs(pool, objective, positions, energyNoise(forces));
  return yield* follow(context, descent, level.size, cap);
}

/** As the paper's authors have it, the random and annealed starts are not scaled. */
function* start(
  context: Context,
  forces: Forces,
  positions: Float64Array,
  anchors?: Anchors,
  componentStarts?: Uint32Array,
): Steps {
  const { settings: { dimensions, init, iterations, solver }, random } = context;
  const { level } = forces;
  if (anchors && (solver === "multilevel" || isDrawing(anchors, dimensions))) {
    startFromGiven(level, anchors, positions, random);
  } else if (anchors?.pins.some(Number.isFinite)) {
    // The drawing takes its own shape first, so that it can be turned to fit the pins.
    yield* drawSingleLevel(context, level, positions, undefined, componentStarts);
    startOnPins(level, positions, anchors.pins, random);
  } else {
    yield* place(context, level, paperSteps(level), positions);
    if (iterations !== 0) shakeIfFlat(level, positions, random);
  }
  if (anchors || init === "cn" || init === "cn-batch") scaleOptimally(forces, positions);
}

/** Centres the points and scales them into [−1, 1]. */
function fitInSquare(positions: Float64Array, dimensions: number): void {
  const zero = origin(dimensions);
  moveAndScale(positions, centroid(positions, dimensions), zero);
  moveAndScale(
    positions,
    zero,
    zero,
    1 / (positions.reduce((most, x) => Math.max(most, Math.abs(x)), 0) || 1),
  );
}
