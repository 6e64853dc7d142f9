import { InputError } from "../../base/errors.ts";
import { overlay } from "../../base/geometry/points.ts";
import { createGraph, type GraphInput } from "../../graph/create.ts";
import type { Drawing } from "../../graph/drawing.ts";
import type { GraphChange } from "../../graph/edit.ts";
import type { VertexId } from "../../graph/graph.ts";
import { indexIds } from "../../graph/id_index.ts";
import { quote } from "../../graph/values.ts";
import { ElasticDrawing } from "../../passes/elastic/elastic_drawing.ts";
import { markPinned } from "../../passes/anchors.ts";
import { checkCoordinate } from "../given_positions.ts";
import { layout } from "../layout.ts";
import type { LayoutOptions } from "../options.ts";
import { provideAll } from "../provide.ts";
import { checkOptions } from "../settings.ts";
import { beginResting, carry, changeResting, describe, type Resting, separate } from "./resting.ts";

/**
 * `Disposable`, spelt so that a project whose libraries lack it still compiles.
 *
 * @ignore
 */
type Disposal = SymbolConstructor extends { readonly dispose: infer Key extends symbol }
  ? Record<Key, () => void>
  : object;

/** A live drawing. `using` closes it, and then each of its methods but `close` throws. */
export interface Simulation extends Disposal {
  /** The vertices, in the order of `positions`. `update` replaces this array. */
  readonly ids: readonly VertexId[];
  /** x₀, y₀, x₁, y₁, … `step` changes it in place, and `update` replaces it. Only read it. */
  readonly positions: Float64Array;
  /** Whether a step would move nothing. */
  readonly isSettled: boolean;
  /** Puts a vertex at a point and holds it there. It is free along an axis that has `null`. */
  pin(id: VertexId, point: ArrayLike<number | null>): void;
  /** Lets go of a vertex. */
  unpin(id: VertexId): void;
  /** Removes and adds vertices and edges. The steps that follow show the effect. */
  update(change: GraphChange): void;
  /** Advances by one frame. */
  step(): void;
  /** A copy of the drawing as it stands. */
  drawing(): Drawing;
  /** Frees the simulation's memory. */
  close(): void;
}

/**
 * Lays out a graph, and keeps the drawing alive: vertices can be dragged, added and removed, and what
 * is far from the change stays still.
 *
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { createSimulation } from "@untwist/layout";
 *
 * using simulation = await createSimulation([["a", "b"], ["b", "c"]], { edgeLength: 30 });
 * simulation.pin("a", [120, 80]);
 * simulation.update({ add: [["a", "z"]] });
 * while (!simulation.isSettled) simulation.step();
 * assertEquals(simulation.ids, ["a", "b", "c", "z"]);
 * ```
 *
 * @throws As {@linkcode layout} does. The simulation's own methods throw an `InputError`, and then
 * have changed nothing.
 */
export async function createSimulation(
  input: GraphInput,
  options: LayoutOptions = {},
): Promise<Simulation> {
  provideAll();
  const settings = checkOptions(options);
  const graph = createGraph(input, { weightField: settings.weightField });
  return new LiveDrawing(beginResting(graph, await layout(graph, options), settings));
}

/** All that closing frees. */
interface State {
  readonly resting: Resting;
  readonly motion: ElasticDrawing;
  indexOf?: (id: VertexId) => number | undefined;
  /** Whether a pin may have pressed vertices, whose contacts are soft, or groups into each other. */
  needsSeparating?: boolean;
}

class LiveDrawing implements Simulation {
  ids!: readonly VertexId[];
  positions!: Float64Array;
  #state?: State;
  declare [Symbol.dispose]: () => void;

  constructor(resting: Resting) {
    this.#begin(resting, resting.pins).motion.isSettled = true;
    // Where the runtime has no such symbol, compilers of `using` look for this one.
    Object.assign(this, { [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: () => this.close() });
  }

  get isSettled(): boolean {
    return this.#state?.motion.isSettled ?? true;
  }

  pin(id: VertexId, point: ArrayLike<number | null>): void {
    const state = this.#open();
    const { pins, drawing: { dimensions } } = state.resting;
    const vertex = (state.indexOf ??= indexIds(this.ids))(id);
    if (vertex === undefined) throw new InputError(`no vertex has the id ${quote(id)}`);
    if (typeof point !== "object" || point?.length !== dimensions) {
      throw new InputError(
        `the pin of vertex ${quote(id)} must be a list of ${dimensions} numbers`,
      );
    }
    const pin = Array.from(point, (x) => x === null ? NaN : checkCoordinate(x, id));
    state.motion.pin(vertex, pin);
    state.needsSeparating = true;
    pin.forEach((x, axis) => {
      if (pins[vertex * dimensions + axis] !== x) pins[vertex * dimensions + axis] = NaN;
    });
  }

  unpin(id: VertexId): void {
    this.pin(id, new Array(this.#open().resting.drawing.dimensions).fill(null));
  }

  update(change: GraphChange): void {
    const { resting: old, motion: { positions: shown, elastic } } = this.#open();
    const [resting, kept] = changeResting(old, change);
    const { ids, positions: homes, dimensions } = resting.drawing;
    const carried = (points: Float64Array): Float64Array =>
      carry(points, kept, ids.length, dimensions);
    const pins = carried(elastic.pins);
    overlay(pins, resting.pins);
    const state = this.#begin(resting, pins);
    // What a pin has pulled aside stays so.
    const pulls = carried(elastic.positions.map((x, i) => x - old.drawing.positions[i]));
    state.motion.glideTo(
      withNewVertices(resting, pulls.map((pull, i) => homes[i] + pull), kept.length),
    );
    state.motion.positions.set(withNewVertices(resting, carried(shown), kept.length));
    overlay(state.motion.positions, pins);
    state.needsSeparating = pins.some((x, i) => Math.abs(x - homes[i]) > 0);
  }

  step(): void {
    const state = this.#open();
    const { resting, motion } = state;
    motion.step();
    if (!motion.isSettled || !state.needsSeparating) return;
    state.needsSeparating = false;
    const goal = motion.positions.slice();
    separate(resting, goal, motion.elastic.pins);
    if (goal.some((x, i) => x !== motion.positions[i])) motion.glideTo(goal, false);
  }

  drawing(): Drawing {
    const { resting, motion: { positions, elastic, isSettled } } = this.#open();
    return { ...describe(resting, positions, elastic.pins), converged: isSettled };
  }

  close(): void {
    this.#state = undefined;
  }

  #begin(resting: Resting, pins: Float64Array): State {
    const { adjacency, drawing: { ids, positions, dimensions, radii }, edgeLength } = resting;
    const motion = new ElasticDrawing(adjacency, positions, dimensions, { radii, edgeLength });
    markPinned(pins, dimensions)?.forEach((isPinned, vertex) => {
      if (isPinned) {
        motion.pin(vertex, pins.subarray(vertex * dimensions, (vertex + 1) * dimensions));
      }
    });
    this.ids = ids;
    this.positions = motion.positions;
    return this.#state = { resting, motion };
  }

  #open(): State {
    if (!this.#state) throw new InputError("the simulation is closed");
    return this.#state;
  }
}

/** Puts each vertex from `first` on as far from its home as its first neighbour is. */
function withNewVertices(
  { adjacency, drawing }: Resting,
  points: Float64Array,
  first: number,
): Float64Array {
  const { size, offsets, neighbours } = adjacency;
  const { positions: homes, dimensions } = drawing;
  for (let vertex = first; vertex < size; vertex++) {
    const guide = offsets[vertex] < offsets[vertex + 1] ? neighbours[offsets[vertex]] : vertex;
    for (let axis = 0; axis < dimensions; axis++) {
      const offset = points[guide * dimensions + axis] - homes[guide * dimensions + axis];
      points[vertex * dimensions + axis] = homes[vertex * dimensions + axis] + (offset || 0);
    }
  }
  return points;
}
