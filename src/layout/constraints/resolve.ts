// Signs, lengths and groups become a graph for the engine to draw.
import type { Steps } from "../../base/run.ts";
import { type Communities, louvain } from "../../communities/louvain.ts";
import { type Adjacency, buildAdjacency } from "../../graph/adjacency.ts";
import { loosenGroups, tieGroups } from "../../graph/constraints/bind_groups.ts";
import { namedColumn } from "../../graph/constraints/columns.ts";
import {
  groupsOfColumn,
  groupsOfCommunities,
  withParentsInside,
} from "../../graph/constraints/grouping.ts";
import { readLengths, usualWeight, weighByLength } from "../../graph/constraints/lengths.ts";
import type { Graph } from "../../graph/graph.ts";
import { type Groups, NO_GROUP } from "../../graph/groups.ts";
import { loadGraph, loadRows } from "../../wasm/loading.ts";
import { prepareTask, type Task } from "../component.ts";
import type { Constraints } from "../constraints.ts";
import type { Settings } from "../settings.ts";
import { createEnforcer } from "./enforce.ts";

/** A negative weight of this many times the usual has its way already. */
const MAX_REPULSION = 1000;

/** `signs` says what negative edges do. It is "absolute" for a graph that has none. */
export function* resolveConstraints(
  input: Graph,
  signs: Settings["negative"],
  { settings, pool, run }: Pick<Task, "settings" | "pool" | "run">,
): Steps<Constraints> {
  const { weights, group, onNote } = settings;
  const repels = signs === "repel";
  const graph = signs === "absolute" ? input : withSign(input, 1);
  const lengths = readLengths(graph, settings.lengthField, onNote);
  yield;
  const plain = yield* prepareTask(
    graph,
    lengths ? { ...settings, onNote: undefined } : settings,
    pool,
    run,
  );

  const groupsCommunities = group === "community" && !graph.vertexAttributes.has(group);
  let communities: Communities | undefined;
  if (settings.communities || groupsCommunities) {
    run.enter("communities");
    communities = plain.communities = yield* louvain(pool, plain, 1, settings.seed);
    run.enter("prepare");
  }
  yield;
  const groups = groupsCommunities
    ? groupsOfCommunities(communities!, plain.adjacency)
    : statedGroups(graph, group);
  const findings = {
    // An empty list tells the writers to pass over the graph's own.
    groups: groups ??
      (graph.groups && { list: [], membership: graph.groups.membership.map(() => NO_GROUP) }),
    communities: settings.communities ? communities!.membership : undefined,
    hasLengths: lengths || repels ? true : undefined,
  };
  if (!groups && !lengths && !repels) return { task: plain, shown: plain, findings };

  yield;
  const grouping = groups && { ...withParentsInside(groups), areBoxes: group === "auto" };
  let drawn = lengths ? yield* weighByLength(graph, lengths, onNote) : plain.adjacency;
  if (grouping) drawn = yield* tieGroups(drawn, grouping, usualWeight(drawn));
  if (grouping && !lengths) drawn = yield* loosenGroups(drawn, grouping);
  const task = {
    ...plain,
    ...(drawn !== plain.adjacency && (yield* loadRows(pool, drawn))),
    isConstrained: grouping !== undefined || lengths !== undefined,
    // Wanted lengths would undo the heavy-tailed stage.
    settings: lengths && settings.model === "auto"
      ? { ...settings, model: "fr" as const }
      : settings,
  };
  yield;
  const repelling = repels
    ? findRepelling(input, weights, usualWeight(plain.adjacency))
    : undefined;
  yield;
  const shown = repels ? yield* loadGraph(pool, input, weights) : plain;
  const demands = { shown, hasLengths: lengths !== undefined, repelling, grouping };
  return { ...demands, task, findings, enforcer: createEnforcer(demands) };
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
