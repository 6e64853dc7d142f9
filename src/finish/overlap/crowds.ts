// Crowds are the leaves of a k-d tree: enough balls for their density to mean something.
import { buildKdTreeInSteps, type KdTree } from "../../base/geometry/kd_tree.ts";
import { root } from "../../base/numbers.ts";
import type { Steps } from "../../base/run.ts";
import { type Balls, FIXED, squaredGap } from "./balls.ts";

const CROWD_SIZE = 32;
/** The share of the plane, and of space, that balls may fill and still slide past each other with ease. */
const FILL = { 2: 0.58, 3: 0.38 };
/** About this many balls are tried against the others of their crowd, and at least a few of each crowd. */
const PROBES = { all: 8192, each: 4 };
const CROWDS_BETWEEN_PAUSES = 256;

export interface Survey {
  /** For each node of the tree, x, y, z and the radius of the evenly filled ball with a leaf's spread. */
  readonly spots: Float64Array;
  /** For each crowd, the factor by which it must widen. */
  readonly shortfalls: Float64Array;
  /** The scale that would part the worst pair that was tried. */
  worst: number;
}

/** Reorders the balls so that each crowd's follow each other. */
export function* formCrowds(balls: Balls): Steps<KdTree> {
  const { data, count, dimensions } = balls;
  const points = new Float64Array(count * dimensions);
  for (let ball = 0, at = 0; ball < count; ball++) {
    for (let axis = 0; axis < dimensions; axis++) points[at++] = data[4 * ball + axis];
  }
  const tree = yield* buildKdTreeInSteps(points, dimensions, CROWD_SIZE);
  balls.permute(tree.order);
  return tree;
}

export function* surveyCrowds(balls: Balls, { firstLeaf, starts, ends }: KdTree): Steps<Survey> {
  const spots = new Float64Array(8 * firstLeaf);
  const survey = { spots, shortfalls: new Float64Array(firstLeaf), worst: 1 };
  const stride = Math.min(Math.ceil(balls.count / PROBES.all), CROWD_SIZE / PROBES.each);
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    if (leaf % CROWDS_BETWEEN_PAUSES === 0) yield;
    const needed = fitSpot(balls, starts[leaf], ends[leaf], spots, leaf);
    const byVolume = needed > 0 ? needed / spots[4 * leaf + 3] : 1;
    // Neatly packed balls are dense, yet need no room.
    survey.shortfalls[leaf - firstLeaf] = byVolume > 1
      ? Math.min(byVolume, meanOverlap(balls, starts[leaf], ends[leaf], stride, survey))
      : 1;
  }
  return survey;
}

/** Sets a crowd's spot, and returns the radius that its balls need. */
function fitSpot(
  { data, dimensions }: Balls,
  from: number,
  to: number,
  spots: Float64Array,
  leaf: number,
): number {
  let variance = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    const origin = data[4 * from + axis];
    let sum = 0;
    let squares = 0;
    for (let at = 4 * from + axis; at < 4 * to; at += 4) {
      sum += data[at] - origin;
      squares += (data[at] - origin) * (data[at] - origin);
    }
    const mean = sum / (to - from);
    spots[4 * leaf + axis] = origin + mean;
    variance += Math.max(0, squares / (to - from) - mean * mean);
  }
  spots[4 * leaf + 3] = Math.sqrt(variance * (dimensions + 2) / dimensions);
  let volume = 0;
  for (let at = 4 * from + 3; at < 4 * to; at += 4) {
    volume += data[at] * data[at] * (dimensions === 2 ? 1 : data[at]);
  }
  const room = volume / FILL[dimensions];
  return dimensions === 2 ? Math.sqrt(room) : root(room, 3);
}

/** The mean, over some of a crowd's balls, of the scale that would free each from the others. */
function meanOverlap(
  { data, locks }: Balls,
  from: number,
  to: number,
  stride: number,
  survey: Survey,
): number {
  let sum = 0;
  for (let ball = from; ball < to; ball += stride) {
    let worst = 1;
    for (let other = from; other < to && locks[ball] !== FIXED; other++) {
      const contact = data[4 * ball + 3] + data[4 * other + 3];
      const squared = squaredGap(data, ball, other);
      if (contact * contact > worst * squared && other !== ball) {
        worst = contact * contact / squared;
      }
    }
    survey.worst = Math.max(survey.worst, Math.sqrt(worst));
    sum += Math.sqrt(worst);
  }
  return sum / Math.ceil((to - from) / stride);
}
