// A few stragglers would blow up a group's outline, and leave its core a dot in an empty frame.
import { centroid, reorder, squaredDistance } from "../base/geometry/points.ts";
import { median } from "../base/numbers.ts";
import type { Steps } from "../base/run.ts";
import { findComponents } from "../graph/components.ts";
import { selectEdges } from "../graph/constraints/bind_groups.ts";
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
const CORE_SAMPLE = 500;
const CLUMPS_BETWEEN_PAUSES = 2048;

/** `groupOf` gives each of the component's vertices its innermost group. */
export function roundGroups(groupOf: (vertex: number) => number): Pass {
  return { cost: 2, apply: (component: Component) => round(component, groupOf) };
}

function* round({ level, positions, pool }: Component, groupOf: (vertex: number) => number): Steps {
  if (level.size < MIN_SIZE) return;
  const { dimensions } = pool;
  const membership = new Int32Array(level.size).map((_, vertex) => groupOf(vertex));
  const members: number[][] = [];
  membership.forEach((group, vertex) => group >= 0 && (members[group] ??= []).push(vertex));
  const cores: Core[] = [];
  for (const [group, vertices] of Object.entries(members)) {
    if (vertices.length < MIN_SIZE) continue;
    cores[+group] = findCore(positions, dimensions, vertices);
    yield;
  }
  const found = Object.values(cores);
  const spacing = median(Float64Array.from(found, ({ radius, size }) => radius / Math.sqrt(size)));
  let due = 0;
  let taken = 0;
  for (const core of found) {
    core.radius = Math.min(core.radius, MAX_SPARSENESS * spacing * Math.sqrt(core.size));
    due += core.size / level.size;
    taken += core.radius * core.radius;
  }
  if (!(taken > 0)) return;
  const whole = findCore(positions, dimensions, Array.from(membership.keys())).radius;
  const growth = Math.min(Math.max(1, whole * Math.sqrt(GROWTH.fill * due / taken)), GROWTH.most);
  yield;

  const longest = CLUMP_EDGE * typicalEdgeLength(level, positions, dimensions);
  const { count, order, starts } = findComponents(
    selectEdges(level, (a, b) =>
      membership[a] === membership[b] &&
      squaredDistance(positions, dimensions, a, b) < longest * longest),
  );
  for (let clump = 0; clump < count; clump++) {
    if (clump % CLUMPS_BETWEEN_PAUSES === 0) yield;
    const core = cores[membership[order[starts[clump]]]];
    if (!core?.radius) continue;
    const vertices = order.subarray(starts[clump], starts[clump + 1]);
    const offset = centroid(reorder(positions, vertices, dimensions), dimensions)
      .map((x, axis) => x - core.centre[axis]);
    const radius = Math.sqrt(offset.reduce((sum, x) => sum + x * x, 0)) / core.radius;
    const beyond = radius - 1;
    const pull = beyond > 0 ? (beyond - beyond / (1 + beyond / CORE.rim)) / radius : 0;
    for (const vertex of vertices) {
      core.centre.forEach((centre, axis) => {
        const at = vertex * dimensions + axis;
        positions[at] = centre + growth * (positions[at] - pull * offset[axis] - centre);
      });
    }
  }
}

interface Core {
  readonly centre: number[];
  readonly size: number;
  radius: number;
}

/** From an even sample of the vertices. */
function findCore(positions: Float64Array, dimensions: number, vertices: readonly number[]): Core {
  const count = Math.min(vertices.length, CORE_SAMPLE);
  const sample = new Float64Array(count).map((_, i) =>
    vertices[Math.floor(i * vertices.length / count)]
  );
  const centre = Array.from(
    { length: dimensions },
    (_, axis) => median(sample.map((vertex) => positions[vertex * dimensions + axis])),
  );
  const squares = sample.map((vertex) =>
    centre.reduce((sum, x, axis) => {
      const offset = positions[vertex * dimensions + axis] - x;
      return sum + offset * offset;
    }, 0)
  );
  return {
    centre,
    size: vertices.length,
    radius: Math.sqrt(squares.sort()[Math.floor(CORE.share * count)]),
  };
}
