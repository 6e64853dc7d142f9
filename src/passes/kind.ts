// What kind of graph a component is, from facts that cost next to nothing.
import { type Level, workOf } from "../forces/level.ts";
import { HopSearch } from "../metrics/hops.ts";
import type { PlacedLevel } from "../multilevel/hierarchy.ts";
import type { Component } from "./pass.ts";

/**
 * A mesh has even degrees, and lies in two or three dimensions. Roads are such a graph with so few edges
 * that it has no stiffness. A branching graph, such as a tree or a power grid, has uneven degrees but is
 * nearly flat. A network has no room in any plane.
 */
export type Kind = "mesh" | "roads" | "branching" | "network";

/** With less work than this an iteration takes moments, and a graph gets more of them. */
export const CHEAP_WORK = 12_000;

/** The diameter is taken on the first level that is this small. */
const MAX_SEARCHED_SIZE = 1000;
const DEGREE_SAMPLE = 4000;
/** An elongation is a diameter over √n: about 1 for a disc of triangles, and 2 for a square grid. */
const ELONGATION = { smallWorld: 0.65, flat: 0.9, strip: 2.25 };
/** The degrees' standard deviation over their mean. */
const VARIATION = { lattice: 0.07, honeycomb: 0.1, even: 0.28, mesh: 0.6 };
const MAX_MESH_LEAVES = 0.1;
/** The coarse levels of a solid mesh stay below this mean degree, or near to its own. */
const SOLID = { degree: 20, growth: 1.3 };
/** Below this mean degree, a graph is little more than a tree. */
const TREE_DEGREE = 2.3;
const MAX_ROAD_DEGREE = 3;
/** A small graph reads best with even edges, so up to these sizes it is taken for a gentler kind. */
const MAX_SIZE_AS = { mesh: 120, branching: 400 };
/** Up to this size there is no crowd to sort out, or none that would show beside a large component. */
const MAX_TINY_SIZE = { alone: 24, minor: 60 };
/** Up to this size, symmetry is worth more than neighbourhoods. */
const MAX_SYMMETRIC_SIZE = 80;
/** A larger lattice buckles when it is evened out in a few steps, and no picture shows its cells. */
const MAX_EVENED_SHEET = 300_000;

const kinds = new WeakMap<Level, Kind>();

export function kindOf(placed: PlacedLevel): Kind {
  if (!kinds.has(placed.level)) kinds.set(placed.level, classify(placed));
  return kinds.get(placed.level)!;
}

function classify(placed: PlacedLevel): Kind {
  const { level, merges } = placed;
  if (level.size <= MAX_SIZE_AS.mesh || isStrip(placed)) return "mesh";
  const { variation, leaves } = describeDegrees(level);
  const degree = meanDegree(level);
  const peak = Math.max(...merges.map(({ coarse }) => meanDegree(coarse)));
  const isSolid = variation < VARIATION.even &&
    peak < Math.max(SOLID.degree, SOLID.growth * degree);
  if (degree > TREE_DEGREE && !isSolid && elongation(placed) < ELONGATION.smallWorld) {
    return level.size <= MAX_SIZE_AS.branching ? "branching" : "network";
  }
  if (variation > VARIATION.mesh || leaves > MAX_MESH_LEAVES) return "branching";
  // A large honeycomb is a mesh. A small one may pass for roads, whose recipe then tries both ways.
  const isHoneycomb = variation < VARIATION.honeycomb && workOf(level) >= CHEAP_WORK;
  return degree <= MAX_ROAD_DEGREE && !isHoneycomb ? "roads" : "mesh";
}

/**
 * Whether the paper's model draws it best: a tiny or small symmetric graph, a star, a huge lattice, or a path,
 * a ring or a large strip, which only long-range repulsion keeps straight.
 */
export function isPlain(component: Component): boolean {
  const { level, schedule } = component;
  const { size, offsets } = level;
  if (size <= (schedule.isMinor ? MAX_TINY_SIZE.minor : MAX_TINY_SIZE.alone)) return true;
  if (
    size <= MAX_SYMMETRIC_SIZE && isSymmetric(level) &&
    describeDegrees(level).variation < VARIATION.mesh
  ) return true;
  if (size > MAX_EVENED_SHEET && isSheet(component)) return true;
  // In breadth-first order, a hub of all comes first or among the first vertex's few neighbours.
  const isHub = (vertex: number): boolean => offsets[vertex + 1] - offsets[vertex] === size - 1;
  if ([0, 1, 2, 3].some(isHub) && meanDegree(level) < 4) return true;
  return (meanDegree(level) <= 2 || workOf(level) >= CHEAP_WORK) && isStrip(component);
}

/** Whether it is long and even, and so may twist on any level. */
export function isStrip(placed: PlacedLevel): boolean {
  return elongation(placed) > ELONGATION.strip &&
    describeDegrees(placed.level).variation < VARIATION.even;
}

/** Whether it is a large grid of squares or triangles, in which only the rim's degrees differ. */
export function isLattice(level: Level): boolean {
  return meanDegree(level) > MAX_ROAD_DEGREE &&
    describeDegrees(level).variation < VARIATION.lattice;
}

/** Whether it is a lattice that spreads in two directions, unlike a strip or a block. */
export function isSheet(placed: PlacedLevel): boolean {
  return isLattice(placed.level) && elongation(placed) > ELONGATION.flat && !isStrip(placed);
}

function meanDegree({ size, neighbours }: Level): number {
  return neighbours.length / size;
}

function describeDegrees({ size, offsets }: Level): { variation: number; leaves: number } {
  const stride = Math.ceil(size / DEGREE_SAMPLE);
  let count = 0;
  let sum = 0;
  let squares = 0;
  let leaves = 0;
  for (let vertex = 0; vertex < size; vertex += stride, count++) {
    const degree = offsets[vertex + 1] - offsets[vertex];
    sum += degree;
    squares += degree * degree;
    if (degree === 1) leaves++;
  }
  return {
    variation: Math.sqrt(Math.max(0, squares * count / (sum * sum) - 1)),
    leaves: leaves / count,
  };
}

function elongation({ level, merges }: PlacedLevel): number {
  const coarse = level.size <= MAX_SEARCHED_SIZE
    ? level
    : merges.find(({ coarse }) => coarse.size <= MAX_SEARCHED_SIZE)!.coarse;
  const search = new HopSearch(coarse);
  const farthestFrom = (vertex: number): number => search.search(vertex).at(-1) ?? vertex;
  return search.hops[farthestFrom(farthestFrom(0))] / Math.sqrt(coarse.size);
}

/** Whether colour refinement, which tells apart all vertices of most graphs, leaves them in threes or more. */
function isSymmetric({ size, offsets, neighbours, weights }: Level): boolean {
  let colours = new Uint32Array(size);
  for (let count = 1;;) {
    const seen = new Map<string, number>();
    const old = colours;
    colours = old.map((own, vertex) => {
      const around: string[] = [];
      for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
        around.push(`${old[neighbours[arc]]}:${weights[arc]}`);
      }
      const key = `${own} ${around.sort()}`;
      if (!seen.has(key)) seen.set(key, seen.size);
      return seen.get(key)!;
    });
    if (3 * seen.size > size) return false;
    if (seen.size === count) return true;
    count = seen.size;
  }
}
