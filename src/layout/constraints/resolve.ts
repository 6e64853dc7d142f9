// Signs, lengths and groups become a graph for the engine to draw.
import { median } from "../../base/numbers.ts";
import type { Run, Steps } from "../../base/run.ts";
import { type Adjacency, buildAdjacency, edgeCount } from "../../graph/adjacency.ts";
import { type Communities, louvain } from "../../graph/communities/louvain.ts";
import { loosenGroups, tieGroups } from "../../graph/constraints/bind_groups.ts";
import { namedColumn } from "../../graph/constraints/columns.ts";
import {
  groupsOfColumn,
  groupsOfCommunities,
  withParentsInside,
} from "../../graph/constraints/grouping.ts";
import { readLengths, weighByLength } from "../../graph/constraints/lengths.ts";
import { EdgeBuffer } from "../../graph/edge_buffer.ts";
import type { Graph } from "../../graph/graph.ts";
import { type Groups, NO_GROUP } from "../../graph/groups.ts";
import type { Constraints } from "../constraints.ts";
import type { Settings } from "../settings.ts";
import { createEnforcer } from "./enforce.ts";

const WEIGHT_SAMPLE = 1000;
/** A negative weight of this many times the usual has its way already. */
const MAX_REPULSION = 1000;

/** `signs` says what negative edges do. It is "absolute" for a graph that has none. */
export function* resolveConstraints(
  input: Graph,
  settings: Settings,
  signs: Settings["negative"],
  run: Run,
): Steps<Constraints> {
  const { weights, group, onNote } = settings;
  const repels = signs === "repel";
  const graph = signs === "absolute" ? input : withSign(input, 1);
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
  const demands = {
    shown: repels ? buildAdjacency(input, weights) : attracting,
    hasLengths: lengths !== undefined,
    repelling: repels ? findRepelling(input, weights, usualWeight(attracting)) : undefined,
    grouping,
  };
  const enforcer = createEnforcer(demands);
  return {
    ...demands,
    graph: edges.toGraph(graph.ids, false),
    weights: "given",
    findings,
    enforcer,
  };
}

function findRepelling(graph: Graph, mode: Settings["weights"], unit: number): Adjacency {
  const negative = buildAdjacency(withSign(graph, -1), mode);
  const weights = negative.weights?.map((weight) => Math.min(weight / unit, MAX_REPULSION));
  return { ...negative, weights };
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
