// Each crowded spot is a source of incompressible fluid that carries the whole drawing outward. The flow
// is smooth, so neighbours stay neighbours.
import { type KdTree, WALK_DEPTH } from "../../base/geometry/kd_tree.ts";
import type { Steps } from "../../base/run.ts";
import { type Balls, squaredGap } from "./balls.ts";

/** Sources act as one from this many of their radii away. */
const FAR = 2;
/** From this many of a crowd's radii away, a source's flow is taken as linear across it. */
const LINEAR = 2;
const CROWDS_BETWEEN_PAUSES = 128;

/**
 * Widens each leaf's spot by 1 + its `swell`, to first order. A source at c moves x by
 * strength·(x − c)/max(|x − c|, radius)ᵈ. Fills in the spots of the inner nodes.
 */
export function* flow(
  balls: Balls,
  tree: KdTree,
  spots: Float64Array,
  swells: Float64Array,
): Steps {
  const { firstLeaf } = tree;
  const strengths = new Float64Array(2 * firstLeaf);
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    const radius = spots[4 * leaf + 3];
    strengths[leaf] = swells[leaf - firstLeaf] * volume(radius * radius, balls.dimensions);
  }
  for (let node = firstLeaf - 1; node > 0; node--) mergeSources(spots, strengths, node);
  const scratch = { waiting: new Uint32Array(WALK_DEPTH), near: new Uint32Array(2 * firstLeaf) };
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    if (leaf % CROWDS_BETWEEN_PAUSES === 0) yield;
    carry(balls, tree, spots, strengths, leaf, scratch);
  }
}

/** rᵈ, from r². */
function volume(squared: number, dimensions: number): number {
  return dimensions === 2 ? squared : squared * Math.sqrt(squared);
}

/** Gives an inner node the one source that, from afar, acts as its children's. */
function mergeSources(spots: Float64Array, strengths: Float64Array, node: number): void {
  const strength = strengths[node] = strengths[2 * node] + strengths[2 * node + 1];
  if (strength === 0) return;
  const share = strengths[2 * node] / strength;
  for (let axis = 0; axis < 3; axis++) {
    spots[4 * node + axis] = share * spots[8 * node + axis] +
      (1 - share) * spots[8 * node + 4 + axis];
  }
  for (let child = 2 * node; child <= 2 * node + 1; child++) {
    if (strengths[child] === 0) continue;
    const reach = Math.sqrt(squaredGap(spots, node, child)) + spots[4 * child + 3];
    spots[4 * node + 3] = Math.max(spots[4 * node + 3], reach);
  }
}

/** Barnes–Hut: far sources add to the flow and its Jacobian at the crowd's centre, and near ones act on each ball. */
function carry(
  balls: Balls,
  { firstLeaf, starts, ends }: KdTree,
  spots: Float64Array,
  strengths: Float64Array,
  leaf: number,
  { waiting, near }: { waiting: Uint32Array; near: Uint32Array },
): void {
  const { data, dimensions } = balls;
  const linear = LINEAR * spots[4 * leaf + 3];
  let [flowX, flowY, flowZ, xx, yy, zz, xy, xz, yz, nearCount] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  waiting[0] = 1;
  for (let depth = 1; depth > 0;) {
    const node = waiting[--depth];
    if (strengths[node] === 0) continue;
    const x = spots[4 * leaf] - spots[4 * node];
    const y = spots[4 * leaf + 1] - spots[4 * node + 1];
    const z = spots[4 * leaf + 2] - spots[4 * node + 2];
    const squared = x * x + y * y + z * z;
    const far = FAR * spots[4 * node + 3];
    if (node < firstLeaf && squared <= far * far) {
      waiting[depth++] = 2 * node;
      waiting[depth++] = 2 * node + 1;
    } else if (squared <= linear * linear || 4 * squared <= far * far) near[nearCount++] = node;
    else {
      const rate = strengths[node] / volume(squared, dimensions);
      const bend = dimensions * rate / squared;
      flowX += rate * x;
      flowY += rate * y;
      flowZ += rate * z;
      xx += rate - bend * x * x;
      yy += rate - bend * y * y;
      zz += rate - bend * z * z;
      xy -= bend * x * y;
      xz -= bend * x * z;
      yz -= bend * y * z;
    }
  }

  for (let ball = starts[leaf]; ball < ends[leaf]; ball++) {
    let x = data[4 * ball] - spots[4 * leaf];
    let y = data[4 * ball + 1] - spots[4 * leaf + 1];
    let z = data[4 * ball + 2] - spots[4 * leaf + 2];
    let shiftX = flowX + xx * x + xy * y + xz * z;
    let shiftY = flowY + xy * x + yy * y + yz * z;
    let shiftZ = flowZ + xz * x + yz * y + zz * z;
    for (let i = 0; i < nearCount; i++) {
      const at = 4 * near[i];
      x = data[4 * ball] - spots[at];
      y = data[4 * ball + 1] - spots[at + 1];
      z = data[4 * ball + 2] - spots[at + 2];
      const squared = Math.max(x * x + y * y + z * z, spots[at + 3] * spots[at + 3]);
      const rate = strengths[near[i]] / volume(squared, dimensions);
      shiftX += rate * x;
      shiftY += rate * y;
      shiftZ += rate * z;
    }
    balls.move(ball, shiftX, shiftY, shiftZ);
  }
}
