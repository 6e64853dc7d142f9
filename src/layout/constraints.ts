import { onDemand } from "../base/on_demand.ts";
import type { Run, Steps } from "../base/run.ts";
import type { ComponentDrawings } from "../finish/arrange.ts";
import type { Grouping } from "../finish/groups/keep_apart.ts";
import type { Adjacency } from "../graph/adjacency.ts";
import type { Placement } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import type { Component, Pass } from "../passes/pass.ts";
import type { Pool } from "../wasm/pool.ts";
import { prepareTask, type Task } from "./component.ts";
import type { Settings } from "./settings.ts";

/** What a drawing must show, besides which vertices are joined. */
export interface Constraints {
  /** What the engine draws. */
  readonly task: Task;
  /** The edges that the user will see. */
  readonly shown: Pick<Task, "adjacency" | "components">;
  /** Whether the weights stand for wanted lengths. */
  readonly hasLengths?: boolean;
  /** The edges that push their ends apart, with weights in multiples of the usual attraction. */
  readonly repelling?: Adjacency;
  readonly grouping?: Grouping;
  /** What the drawing passes on. */
  readonly findings: Pick<Placement, "groups" | "communities" | "hasLengths">;
  readonly enforcer?: Enforcer;
}

/** What constraints add to the pipeline, in its order. */
export interface Enforcer {
  /** The passes that follow a component's own. It is the vertices from order[from] on. */
  plan(component: Component, task: Task, from: number): Pass[];
  /** Before the components are brought to one scale. */
  beforeArranging(drawings: ComponentDrawings, task: Task): void;
  beforePacking(drawings: ComponentDrawings, task: Task): Steps;
  /** For a connected drawing in model units. */
  rescale(positions: Float64Array, dimensions: number): void;
}

export const constraintsCode = onDemand(() => import("./constraints/resolve.ts"));

export function* findConstraints(
  graph: Graph,
  settings: Settings,
  pool: Pool,
  run: Run,
): Steps<Constraints> {
  const { negative, weights, group, onNote } = settings;
  const isSigned = hasNegativeWeight(graph);
  if (isSigned && !negative && weights !== "none") {
    onNote?.(
      "the signs of negative weights are dropped; --negative repel pushes those edges apart",
    );
  }
  const signs = (isSigned && negative) || "absolute";
  const isPlain = signs === "absolute" && group === "auto" && !graph.groups &&
    !settings.communities &&
    (settings.lengthField ?? graph.lengthField) === undefined;
  if (!isPlain) {
    const { resolveConstraints } = yield* constraintsCode();
    return yield* resolveConstraints(graph, signs, { settings, pool, run });
  }
  const task = yield* prepareTask(graph, settings, pool, run);
  return { task, shown: task, findings: {} };
}

function hasNegativeWeight({ weights, sources, targets }: Graph): boolean {
  for (let edge = 0; weights && edge < weights.length; edge++) {
    if (weights[edge] < 0 && sources[edge] !== targets[edge]) return true;
  }
  return false;
}
