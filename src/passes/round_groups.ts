// A few stragglers would blow up a group's outline, and leave its core a dot in an empty frame.
import { squaredDistance } from "../base/geometry/points.ts";
import { median } from "../base/numbers.ts";
import type { Steps } from "../base/run.ts";
import { findFragments } from "../graph/constraints/fragments.ts";
import { typicalEdgeLength } from "../graph/edge_lengths.ts";
import type { Component, Pass } from "./pass.ts";

/** A smaller group has no core to speak of. */
const MIN_SIZE = 20;
/** The core holds this share of a group's members. The rest come to lie within `rim` more of its radii. */
const CORE = { share: 0.7, rim: 0.6 };
/** A group that is torn in two would be all core. None is wider than this, beside others of its size. */
const MAX_SPARSENESS = 1.1;
/** Members that edges of up to this many typical lengths join are a clump, which moves as one. */
const CLUMP_EDGE = 2.5;
/** Groups grow, by up to `most`, until they would fill this share of the room that is their due. */
const GROWTH = { fill: 0.5, most: 2.5 };
const CORE_SAMPLE = 200;
const VERTICES_BETWEEN_PAUSES = 16_384;

interface Core {
  readonly centre: number[];
  readonly size: number;
  radius: number;
}

/** `groupOf` has the innermost groups of the whole graph, of which the component is `vertices`. */
export function roundGroups(groupOf: Int32Array, vertices: Uint32Array): Pass {
  return {
    cost: 2,
    *apply(component: Component): Steps {
      if (vertices.length < MIN_SIZE) return;
      const membership = new Int32Array(vertices.length);
      for (let i = 0; i < vertices.length; i++) membership[i] = groupOf[vertices[i]];
      const cores = yield* findCores(component, membership);
      if (cores.size > 0) yield* drawIn(component, membership, cores, growthOf(component, cores));
    },
  };
}

function* findCores(
  { positions, pool }: Component,
  membership: Int32Array,
): Steps<Map<number, Core>> {
  const members = new Map<number, number[]>();
  for (let vertex = 0; vertex < membership.length; vertex++) {
    if (!members.get(membership[vertex])?.push(vertex)) members.set(membership[vertex], [vertex]);
  }
  const cores = new Map<number, Core>();
  for (const [group, vertices] of members) {
    if (group < 0 || vertices.length < MIN_SIZE) continue;
    yield;
    cores.set(group, findCore(positions, pool.dimensions, vertices.length, (i) => vertices[i]));
  }
  const spacing = median(
    Float64Array.from(cores.values(), ({ radius, size }) => radius / Math.sqrt(size)),
  );
  for (const core of cores.values()) {
    core.radius = Math.min(core.radius, MAX_SPARSENESS * spacing * Math.sqrt(core.size));
  }
  return cores;
}

function growthOf({ level, positions, pool }: Component, cores: Map<number, Core>): number {
  let due = 0;
  let taken = 0;
  for (const { size, radius } of cores.values()) {
    due += size / level.size;
    taken += radius * radius;
  }
  const whole = findCore(positions, pool.dimensions, level.size, (i) => i).radius;
  return Math.min(Math.max(1, whole * Math.sqrt(GROWTH.fill * due / taken) || 1), GROWTH.most);
}

/** Moves the clumps beyond each core toward it, and lets the whole group grow about its centre. */
function* drawIn(
  { level, positions, pool: { dimensions } }: Component,
  membership: Int32Array,
  cores: Map<number, Core>,
  growth: number,
): Steps {
  const longest = CLUMP_EDGE * typicalEdgeLength(level, positions, dimensions);
  const isShort = (a: number, b: number): boolean =>
    squaredDistance(positions, dimensions, a, b) < longest * longest;
  const { count, order, starts } = yield* findFragments(level, membership, isShort);
  const offset = new Float64Array(dimensions);
  for (let clump = 0; clump < count; clump++) {
    const from = starts[clump];
    const to = starts[clump + 1];
    if (to % VERTICES_BETWEEN_PAUSES < to - from) yield;
    const core = cores.get(membership[order[from]]);
    if (!core?.radius) continue;
    let squared = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      let sum = 0;
      for (let i = from; i < to; i++) sum += positions[order[i] * dimensions + axis];
      offset[axis] = sum / (to - from) - core.centre[axis];
      squared += offset[axis] * offset[axis];
    }
    const beyond = Math.max(0, Math.sqrt(squared) / core.radius - 1);
    const pull = (beyond - beyond / (1 + beyond / CORE.rim)) / (1 + beyond);
    for (let axis = 0; axis < dimensions; axis++) {
      const centre = core.centre[axis];
      for (let i = from; i < to; i++) {
        const at = order[i] * dimensions + axis;
        positions[at] = centre + growth * (positions[at] - pull * offset[axis] - centre);
      }
    }
  }
}

/** From an even sample of so many vertices. */
function findCore(
  positions: Float64Array,
  dimensions: number,
  size: number,
  vertexAt: (index: number) => number,
): Core {
  const count = Math.min(size, CORE_SAMPLE);
  const values = new Float64Array(count);
  const squares = new Float64Array(count);
  const centre = Array.from({ length: dimensions }, (_, axis) => {
    for (let i = 0; i < count; i++) {
      values[i] = positions[vertexAt(Math.floor(i * size / count)) * dimensions + axis];
    }
    const middle = median(values.slice());
    for (let i = 0; i < count; i++) squares[i] += (values[i] - middle) * (values[i] - middle);
    return middle;
  });
  return { centre, size, radius: Math.sqrt(squares.sort()[Math.floor(CORE.share * count)]) };
}
