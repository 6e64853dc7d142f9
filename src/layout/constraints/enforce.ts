// What is done to the engine's drawings, so that they show the signs, lengths and groups.
import { extent, moveAndScale, origin, squaredDistance } from "../../base/geometry/points.ts";
import { root } from "../../base/numbers.ts";
import type { Steps } from "../../base/run.ts";
import type { ComponentDrawings } from "../../finish/arrange.ts";
import { type Grouping, keepGroupsApart } from "../../finish/groups/keep_apart.ts";
import { removeOverlap } from "../../finish/overlap/overlap.ts";
import type { Adjacency } from "../../graph/adjacency.ts";
import { lengthOf, usualWeight } from "../../graph/constraints/lengths.ts";
import { typicalEdgeLength } from "../../graph/edge_lengths.ts";
import { markPinned } from "../../passes/anchors.ts";
import type { Component, Pass } from "../../passes/pass.ts";
import { repel } from "../../passes/repel.ts";
import { roundGroups } from "../../passes/round_groups.ts";
import { turnUpright } from "../../passes/upright.ts";
import {
  fadeRepulsion,
  followPaths,
  roomOfVertices,
  settleLengths,
} from "../../passes/wanted_lengths.ts";
import type { Task } from "../component.ts";
import type { Constraints, Enforcer } from "../constraints.ts";

type Demands = Pick<Constraints, "shown" | "hasLengths" | "repelling" | "grouping">;

/** After negative edges have pushed, the radius of a vertex's disc, as a share of the spacing. */
const ROOM = 0.15;

export function createEnforcer(demands: Demands): Enforcer {
  const { hasLengths, grouping, shown } = demands;
  return {
    plan: (component, task, from) => plan(component, demands, task, from),
    beforeArranging(drawings: ComponentDrawings, task: Task): void {
      if (hasLengths) measureUnitLengths(drawings, task);
    },
    *beforePacking(drawings: ComponentDrawings, task: Task): Steps {
      if (grouping && !drawings.anchors && task.components.count > 1) {
        yield* partGroups(drawings, task, grouping);
      }
    },
    rescale: (positions, dimensions) => restoreBestScale(positions, dimensions, shown.adjacency),
  };
}

function plan(
  component: Component,
  { hasLengths, repelling, grouping }: Demands,
  { components, settings }: Task,
  from: number,
): Pass[] {
  if (settings.iterations === 0) return [];
  const isWhole = components.count > 1 && component.level.size === components.order.length;
  const isFree = !component.anchors && !isWhole;
  const canFade = settings.solver === "multilevel" && settings.dimensions <= 3 && !isWhole;
  const vertices = components.order.subarray(from, from + component.level.size);
  return [
    ...(hasLengths && isFree ? [followPaths] : []),
    ...(hasLengths && canFade ? [unlessKept(fadeRepulsion)] : []),
    ...(repelling ? [unlessKept(repel(repelling, components, from))] : []),
    ...(hasLengths ? [settleLengths] : []),
    ...(hasLengths || repelling ? [unlessKept(giveRoom(hasLengths))] : []),
    ...(grouping && isFree && !hasLengths ? [roundGroups(grouping.membership, vertices)] : []),
    ...(isFree ? [turnUpright] : []),
  ];
}

/** Gives each vertex a disc to itself, after passes that have no repulsion. */
function giveRoom(hasLengths?: boolean): Pass {
  return {
    cost: 0.01,
    *apply(component: Component): Steps {
      const { level, positions, anchors, run, pool: { dimensions } } = component;
      const spacing = extent(positions, dimensions) / Math.sqrt(level.size);
      const radii = hasLengths
        ? yield* roomOfVertices(component)
        : new Float64Array(level.size).fill(
          ROOM * Math.min(spacing, typicalEdgeLength(level, positions, dimensions)),
        );
      const pins = anchors?.pins;
      const restraints = { pins, isOutOfTime: () => run.isOutOfTime };
      yield* removeOverlap(
        positions,
        dimensions,
        radii,
        pins && markPinned(pins, dimensions),
        restraints,
      );
    },
  };
}

/** A pass that leaves alone an old drawing which a warm start has kept. */
function unlessKept({ cost, apply }: Pass): Pass {
  return { cost, apply: (component: Component) => component.isKept ? undefined : apply(component) };
}

/** Wanted lengths hold across components, so each one's edge length is that at which it draws the median. */
function measureUnitLengths(
  { positions, dimensions, edgeLengths }: ComponentDrawings,
  { adjacency: { offsets, neighbours, weights }, components: { order, rank, starts } }: Task,
): void {
  if (edgeLengths.length === 1) return;
  const usual = lengthOf(usualWeight({ weights }));
  edgeLengths.forEach((_, component) => {
    let drawn = 0;
    let wanted = 0;
    for (let i = starts[component]; i < starts[component + 1]; i++) {
      for (let arc = offsets[order[i]]; arc < offsets[order[i] + 1]; arc++) {
        drawn += Math.sqrt(squaredDistance(positions, dimensions, i, rank[neighbours[arc]]));
        wanted += lengthOf(weights![arc]);
      }
    }
    edgeLengths[component] = usual * drawn / wanted;
  });
}

/** Within each component. That makes it grow, and so comes before the packing. */
function partGroups(
  drawings: ComponentDrawings,
  { components: { count, order, starts } }: Task,
  grouping: Grouping,
): Steps<boolean> {
  const componentOf = new Uint32Array(order.length);
  for (let c = 0; c < count; c++) componentOf.fill(c, starts[c], starts[c + 1]);
  const membership = Int32Array.from(order, (vertex) => grouping.membership[vertex]);
  return keepGroupsApart(drawings, { ...grouping, membership }, (i) => componentOf[i]);
}

/** Gives a connected drawing the paper's best scale for the edges that are shown. */
function restoreBestScale(
  positions: Float64Array,
  dimensions: number,
  { size, offsets, neighbours, weights }: Adjacency,
): void {
  let cubes = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (neighbours[arc] > vertex) continue;
      const squared = squaredDistance(positions, dimensions, vertex, neighbours[arc]);
      cubes += (weights ? weights[arc] : 1) * squared * Math.sqrt(squared);
    }
  }
  const scale = root(size * (size - 1) / 2 / cubes, 3) / Math.sqrt(size);
  if (scale > 0 && scale < Infinity) {
    moveAndScale(positions, origin(dimensions), origin(dimensions), scale);
  }
}
