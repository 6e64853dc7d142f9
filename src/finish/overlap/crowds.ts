import { squaredDistance } from "../../base/geometry/points.ts";
import { root } from "../../base/numbers.ts";
import type { Random } from "../../base/random.ts";
import { DiscIndex, type Discs, shake } from "./discs.ts";

/** A crowd is a leaf of the tree. It is large enough for its density to mean something. */
const CROWD_SIZE = 32;
/** The share of the plane that discs may fill and still slide past each other with ease. */
const PLANE_FILL = 0.58;
/** Balls pack less densely, by about this factor for each further dimension. */
const FILL_PER_DIMENSION = 0.65;
/** A crowd that is short of less width than this can be left to push itself apart. */
const TOLERATED_SHORTFALL = 1.1;
/** So can a few that are short of less than this. */
const RARE_SHORTFALL = 1.5;
const RARE_SHARE = 0.02;
/** Beyond this shortfall a crowd is as good as one point, and has no shape to keep. */
const SHAPELESS_SHORTFALL = 1000;
/** The flow is right to first order, so one round widens a crowd by no more than this. */
const LARGEST_SWELL = 1.6;
/** Scaling bends nothing, so it is left to make room for this share of the crowds. */
const SUITED_SHARE = 0.7;
const MAX_ROUNDS = 40;
/** A group of crowds acts as one from this many of its radii away. */
const FAR = 2.5;
const CROWDS_PER_STEP = 256;

/** For each node of the tree, a ball in which the drawing swells evenly. */
interface Springs {
  readonly centres: Float64Array;
  readonly radii: Float64Array;
  /** The relative growth of the ball's radius, times that radius to the power of the dimension. */
  readonly strengths: Float64Array;
}

/** A factor to scale by, so that most crowds have just room for their discs. */
export function* scaleThatSuitsMost(discs: Discs): Generator<void, number> {
  const { shortfalls } = yield* surveyCrowds(yield* DiscIndex.of(discs, CROWD_SIZE));
  // Points that coincide gain nothing from scaling.
  const sorted = shortfalls.map((value) => value < Infinity ? value : 1).sort();
  const typical = sorted[Math.floor(SUITED_SHARE * sorted.length)];
  return typical > TOLERATED_SHORTFALL ? typical : 1;
}

/**
 * Makes room where the discs do not fit. Each crowded spot is a spring of incompressible fluid
 * that carries the whole drawing outward: a smooth flow, so neighbours stay neighbours.
 */
export function* spreadCrowds(discs: Discs, random: Random): Generator<void, void> {
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const index = yield* DiscIndex.of(discs, CROWD_SIZE);
    const { springs, shortfalls } = yield* surveyCrowds(index);
    const crowded = shortfalls.filter((shortfall) => shortfall > TOLERATED_SHORTFALL);
    const areRare = crowded.length <= RARE_SHARE * shortfalls.length;
    if (areRare && crowded.every((shortfall) => shortfall < RARE_SHORTFALL)) return;

    mergeSprings(index, springs);
    const { firstLeaf, starts, ends } = index.tree;
    for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
      if (leaf % CROWDS_PER_STEP === 0) yield;
      const sources = springsSeenFrom(index, springs, leaf);
      const isShapeless = shortfalls[leaf - firstLeaf] > SHAPELESS_SHORTFALL;
      carry(index, springs, sources, leaf);
      if (!isShapeless) continue;
      for (let disc = starts[leaf]; disc < ends[leaf]; disc++) {
        if (!index.pinned[disc]) shake(index, disc, index.radii[disc], random);
      }
    }
    index.writeBack();
  }
}

function* surveyCrowds(
  index: DiscIndex,
): Generator<void, { springs: Springs; shortfalls: Float64Array }> {
  const { dimensions, tree: { firstLeaf } } = index;
  const shortfalls = new Float64Array(firstLeaf);
  const springs = {
    centres: new Float64Array(2 * firstLeaf * dimensions),
    radii: new Float64Array(2 * firstLeaf),
    strengths: new Float64Array(2 * firstLeaf),
  };
  for (let leaf = firstLeaf; leaf < 2 * firstLeaf; leaf++) {
    if (leaf % CROWDS_PER_STEP === 0) yield;
    const radius = springs.radii[leaf] = fitBall(index, leaf, springs.centres);
    const byVolume = radius > 0 ? radiusNeeded(index, leaf) / radius : Infinity;
    // Neatly packed discs are dense, yet need no room.
    const shortfall = byVolume > 1 ? Math.min(byVolume, meanOverlap(index, leaf)) : 1;
    shortfalls[leaf - firstLeaf] = shortfall;
    if (shortfall <= TOLERATED_SHORTFALL) continue;
    springs.strengths[leaf] = (Math.min(shortfall, LARGEST_SWELL) - 1) * power(radius, dimensions);
  }
  return { springs, shortfalls };
}

/** Sets the centre, and returns the radius, of the evenly filled ball with the crowd's spread. */
function fitBall(index: DiscIndex, leaf: number, centres: Float64Array): number {
  const { positions, dimensions, tree } = index;
  const first = tree.starts[leaf];
  const end = tree.ends[leaf];
  let variance = 0;
  for (let axis = 0; axis < dimensions; axis++) {
    const origin = positions[first * dimensions + axis];
    let mean = 0;
    let meanSquare = 0;
    for (let disc = first; disc < end; disc++) {
      const offset = positions[disc * dimensions + axis] - origin;
      mean += offset / (end - first);
      meanSquare += offset * offset / (end - first);
    }
    centres[leaf * dimensions + axis] = origin + mean;
    variance += Math.max(0, meanSquare - mean * mean);
  }
  return Math.sqrt(variance * (dimensions + 2) / dimensions);
}

function radiusNeeded({ radii, dimensions, tree }: DiscIndex, leaf: number): number {
  let volume = 0;
  for (let disc = tree.starts[leaf]; disc < tree.ends[leaf]; disc++) {
    volume += power(radii[disc], dimensions);
  }
  const fill = PLANE_FILL * power(FILL_PER_DIMENSION, dimensions - 2);
  return root(volume / fill, dimensions);
}

/** The mean, over a crowd's discs, of the scale that would free each from the others. */
function meanOverlap(index: DiscIndex, leaf: number): number {
  const { positions, dimensions, radii, pinned, tree } = index;
  const first = tree.starts[leaf];
  const end = tree.ends[leaf];
  let sum = 0;
  for (let disc = first; disc < end; disc++) {
    let worst = 1;
    for (let other = first; other < end && !pinned[disc]; other++) {
      const contact = radii[disc] + radii[other];
      const squared = squaredDistance(positions, dimensions, disc, other);
      if (other !== disc && contact * contact > worst * squared) {
        worst = contact * contact / squared;
      }
    }
    sum += Math.sqrt(worst);
  }
  return sum / (end - first);
}

/** Gives each inner node the one spring that, from afar, acts as all those below it. */
function mergeSprings({ dimensions, tree }: DiscIndex, springs: Springs): void {
  const { centres, radii, strengths } = springs;
  for (let node = tree.firstLeaf - 1; node > 0; node--) {
    const children = [2 * node, 2 * node + 1].filter((child) => strengths[child] > 0);
    strengths[node] = strengths[2 * node] + strengths[2 * node + 1];
    for (const child of children) {
      const share = strengths[child] / strengths[node];
      for (let axis = 0; axis < dimensions; axis++) {
        centres[node * dimensions + axis] += share * centres[child * dimensions + axis];
      }
    }
    for (const child of children) {
      const distance = Math.sqrt(squaredDistance(centres, dimensions, node, child));
      radii[node] = Math.max(radii[node], distance + radii[child]);
    }
  }
}

/** Barnes–Hut: near springs one by one, and far ones in groups. */
function springsSeenFrom(index: DiscIndex, springs: Springs, leaf: number): number[] {
  const { centres, radii, strengths } = springs;
  const seen = [];
  for (const waiting = [1]; waiting.length > 0;) {
    const node = waiting.pop()!;
    const reach = FAR * radii[node] + radii[leaf];
    if (strengths[node] === 0) continue;
    const isFar = squaredDistance(centres, index.dimensions, node, leaf) > reach * reach;
    if (isFar || node >= index.tree.firstLeaf) seen.push(node);
    else waiting.push(2 * node, 2 * node + 1);
  }
  return seen;
}

/** A spring at c moves x by strength · (x − c) / max(|x − c|, radius)ᵈ. */
function carry(index: DiscIndex, springs: Springs, sources: number[], leaf: number): void {
  const { positions, dimensions, tree } = index;
  const { centres, radii, strengths } = springs;
  const offset = new Array<number>(dimensions);
  const shift = new Array<number>(dimensions);
  for (let disc = tree.starts[leaf]; disc < tree.ends[leaf]; disc++) {
    shift.fill(0);
    for (const source of sources) {
      let squared = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        offset[axis] = positions[disc * dimensions + axis] - centres[source * dimensions + axis];
        squared += offset[axis] * offset[axis];
      }
      const distance = Math.max(Math.sqrt(squared), radii[source]);
      const rate = strengths[source] / power(distance, dimensions);
      for (let axis = 0; axis < dimensions; axis++) shift[axis] += rate * offset[axis];
    }
    for (let axis = 0; axis < dimensions; axis++) {
      positions[disc * dimensions + axis] += shift[axis];
    }
  }
}

/** Engines differ in the last bit of `**`, and a layout must not. */
function power(base: number, exponent: number): number {
  let result = 1;
  for (let i = 0; i < exponent; i++) result *= base;
  return result;
}
