// Signs, lengths and groups become a graph for the engine to draw, and passes that follow its own.
import { squaredDistance } from "../base/geometry/points.ts";
import { median, root } from "../base/numbers.ts";
import type { Run, Steps } from "../base/run.ts";
import type { Grouping } from "../finish/groups/keep_apart.ts";
import { type Adjacency, buildAdjacency, edgeCount } from "../graph/adjacency.ts";
import { type Communities, louvain } from "../graph/communities/louvain.ts";
import { loosenGroups, tieGroups } from "../graph/constraints/bind_groups.ts";
import { namedColumn } from "../graph/constraints/columns.ts";
import {
  groupsOfColumn,
  groupsOfCommunities,
  withParentsInside,
} from "../graph/constraints/grouping.ts";
import { readLengths, weighByLength } from "../graph/constraints/lengths.ts";
import type { Placement } from "../graph/drawing.ts";
import { EdgeBuffer } from "../graph/edge_buffer.ts";
import type { Graph } from "../graph/graph.ts";
import { type Groups, NO_GROUP } from "../graph/groups.ts";
import { turnUpright } from "../passes/minimise.ts";
import type { Component, Pass } from "../passes/pass.ts";
import { repel } from "../passes/repel.ts";
import { roundGroups } from "../passes/round_groups.ts";
import { fadeRepulsion, followPaths, settleLengths } from "../passes/wanted_lengths.ts";
import type { Task } from "./component.ts";
import type { Settings } from "./settings.ts";

/** What a drawing must show, besides which vertices are joined. */
export interface Constraints {
  /** The graph to draw, and the way to use its weights. */
  readonly graph: Graph;
  readonly weights: Settings["weights"];
  /** The edges that the user will see, where they are not those of `graph`. */
  readonly shown?: Adjacency;
  /** Whether the weights stand for wanted lengths. */
  readonly hasLengths?: boolean;
  /** The edges that push their ends apart, with weights in multiples of the usual attraction. */
  readonly repelling?: Adjacency;
  readonly grouping?: Grouping;
  /** What the drawing passes on. */
  readonly findings: Pick<Placement, "groups" | "communities" | "hasLengths">;
}

const WEIGHT_SAMPLE = 1000;
/** A negative weight of this many times the usual has its way already. */
const MAX_REPULSION = 1000;

export function* findConstraints(input: Graph, settings: Settings, run: Run): Steps<Constraints> {
  const { negative, weights, group, onNote } = settings;
  const isSigned = hasNegativeWeight(input);
  if (isSigned && !negative && weights !== "none") {
    onNote?.(
      'the signs of negative weights are dropped; set negative to "repel" or "drop" to heed them',
    );
  }
  const repels = isSigned && negative === "repel";
  const graph = repels || (isSigned && negative === "drop") ? withSign(input, 1) : input;
  const lengths = readLengths(graph, settings.lengthField, onNote);
  let attracting: Adjacency | undefined;
  let communities: Communities | undefined;
  const groupsCommunities = group === "community" && !graph.vertexAttributes.has(group);
  if (settings.communities || groupsCommunities) {
    run.enter("communities");
    attracting = buildAdjacency(graph, weights, groupsCommunities ? onNote : undefined);
    communities = yield* louvain(attracting, 1, settings.seed);
    run.enter("prepare");
  }
  const groups = groupsCommunities
    ? groupsOfCommunities(communities!, attracting!)
    : statedGroups(graph, group);
  const findings = {
    // An empty list tells the writers to pass over the graph's own.
    groups: groups ??
      (graph.groups && { list: [], membership: graph.groups.membership.map(() => NO_GROUP) }),
    communities: settings.communities ? communities!.membership : undefined,
    hasLengths: lengths || repels ? true : undefined,
  };
  if (!groups && !lengths && !repels) return { graph, weights, findings };

  yield;
  attracting ??= buildAdjacency(graph, weights, lengths ? undefined : onNote);
  yield;
  const drawn = lengths ? weighByLength(graph, lengths, onNote) : attracting;
  const edges = listEdges(drawn);
  const grouping = groups && { ...withParentsInside(groups), areBoxes: group === "auto" };
  if (grouping) {
    yield* tieGroups(edges, drawn, grouping, usualWeight(drawn));
    if (!lengths) yield* loosenGroups(edges, grouping);
  }
  yield;
  return {
    graph: edges.toGraph(graph.ids, false),
    weights: "given",
    shown: repels ? buildAdjacency(input, weights) : attracting,
    hasLengths: lengths !== undefined,
    repelling: repels ? findRepelling(input, weights, usualWeight(attracting)) : undefined,
    grouping,
    findings,
  };
}

/** The passes that follow a component's own. It is the vertices from order[from] on. */
export function planConstraints(
  component: Component,
  { hasLengths, repelling, grouping }: Constraints,
  { components, settings }: Task,
  from: number,
): Pass[] {
  if (settings.iterations === 0 || (!hasLengths && !repelling && !grouping)) return [];
  const isWhole = components.count > 1 && component.level.size === components.order.length;
  const isFree = !component.anchors && !isWhole;
  const canFade = settings.solver === "multilevel" && settings.dimensions <= 3 && !isWhole;
  const groupOf = (vertex: number): number => grouping!.membership[components.order[from + vertex]];
  return [
    ...(hasLengths && isFree ? [followPaths] : []),
    ...(hasLengths && canFade ? [unlessKept(fadeRepulsion)] : []),
    ...(repelling ? [unlessKept(repel(repelling, components, from))] : []),
    ...(hasLengths ? [settleLengths] : []),
    ...(grouping && isFree && !hasLengths ? [roundGroups(groupOf)] : []),
    ...(isFree ? [turnUpright] : []),
  ];
}

/** A pass that leaves alone an old drawing which a warm start has kept. */
function unlessKept({ cost, apply }: Pass): Pass {
  return { cost, apply: (component: Component) => component.isKept ? undefined : apply(component) };
}

/** Gives a connected drawing the paper's best scale for the edges that are shown. */
export function restoreBestScale(
  positions: Float64Array,
  { size, offsets, neighbours, weights }: Adjacency,
  { dimensions }: Settings,
): void {
  let cubes = 0;
  for (let vertex = 0; vertex < size; vertex++) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      const squared = squaredDistance(positions, dimensions, vertex, neighbours[arc]);
      cubes += (weights?.[arc] ?? 1) * squared * Math.sqrt(squared) / 2;
    }
  }
  const scale = root(size * (size - 1) / 2 / cubes, 3) / Math.sqrt(size);
  if (scale > 0 && scale < Infinity) positions.forEach((x, i) => positions[i] = scale * x);
}

function findRepelling(graph: Graph, mode: Settings["weights"], unit: number): Adjacency {
  const negative = buildAdjacency(withSign(graph, -1), mode);
  const weights = negative.weights?.map((weight) => Math.min(weight / unit, MAX_REPULSION));
  return { ...negative, weights };
}

function hasNegativeWeight({ weights, sources, targets }: Graph): boolean {
  for (let edge = 0; weights && edge < weights.length; edge++) {
    if (weights[edge] < 0 && sources[edge] !== targets[edge]) return true;
  }
  return false;
}

/** The graph with a weight of 0, which is no edge, in place of each of the other sign. */
function withSign(graph: Graph, sign: 1 | -1): Graph {
  return { ...graph, weights: graph.weights!.map((weight) => Math.max(0, sign * weight)) };
}

function statedGroups(graph: Graph, by: string): Groups | undefined {
  if (by === "none" || graph.ids.length === 0) return undefined;
  if (by === "auto") return graph.groups;
  return groupsOfColumn(namedColumn(graph.vertexAttributes, "group", by, "vertex"));
}

function listEdges(adjacency: Adjacency): EdgeBuffer {
  const { size, offsets, neighbours, weights } = adjacency;
  const edges = new EdgeBuffer(edgeCount(adjacency));
  for (let vertex = 0; vertex < size; vertex++) {
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (vertex < neighbours[arc]) edges.add(vertex, neighbours[arc], weights?.[arc]);
    }
  }
  return edges;
}

/** Nearly the median weight, from evenly spaced arcs. */
function usualWeight({ weights }: Adjacency): number {
  if (!weights?.length) return 1;
  const sample = new Float64Array(Math.min(weights.length, WEIGHT_SAMPLE));
  return median(sample.map((_, i) => weights[Math.floor(i * weights.length / sample.length)]));
}
