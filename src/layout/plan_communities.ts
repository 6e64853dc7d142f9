import type { Steps } from "../base/run.ts";
import { type Communities, louvain } from "../communities/louvain.ts";
import type { Partition } from "../communities/modularity.ts";
import { PAPER_MODEL } from "../forces/power_law.ts";
import { rescale } from "../passes/minimise.ts";
import type { Component, Pass } from "../passes/pass.ts";
import {
  isClear,
  mayHaveCommunities,
  restoreBridges,
  weakenBridges,
} from "../passes/separate_communities.ts";
import type { Pool } from "../wasm/pool.ts";
import type { Task } from "./component.ts";

/**
 * The `passes` of the component that begins at order[from], with its communities drawn apart if it is a
 * network that has clear ones. The hierarchy then follows them too.
 */
export function* separatingCommunities(
  task: Task,
  component: Component,
  from: number,
  passes: Pass[],
): Steps<Pass[]> {
  const { settings, components, pool } = task;
  const { level, anchors } = component;
  if (settings.model === "fr" || task.isConstrained || anchors) return passes;
  const texture = mayHaveCommunities(level);
  const found = texture && (task.communities ??= yield* searchInTime(task));
  if (!found) return passes;

  const partition = restrict(pool, found, components.order.subarray(from, from + level.size));
  if (!isClear(component, texture, partition)) return passes;
  task.separatedCommunities = found.membership;
  return [weakenBridges(partition), ...passes, restoreBridges(partition), rescale(PAPER_MODEL)];
}

/** The communities of some vertices, numbered afresh. */
function restrict({ arena }: Pool, whole: Communities, vertices: Uint32Array): Partition {
  const membership = arena.ints(vertices.length);
  const numbers = new Map<number, number>();
  for (let i = 0; i < vertices.length; i++) {
    const community = whole.membership[vertices[i]];
    if (!numbers.has(community)) numbers.set(community, numbers.size);
    membership[i] = numbers.get(community)!;
  }
  return { membership, count: numbers.size };
}

/** The whole graph's communities, as `findCommunities` gives them, unless time runs out first. */
function* searchInTime(task: Task): Steps<Communities | undefined> {
  const { settings, pool, run } = task;
  run.enter("communities");
  const mark = pool.arena.mark;
  const search = louvain(pool, task, 1, settings.seed);
  while (!run.isOutOfTime) {
    const step = search.next();
    if (step.done) return step.value;
    yield;
  }
  pool.arena.release(mark);
  return undefined;
}
