import { InputError } from "../../base/errors.ts";
import { overlay } from "../../base/geometry/points.ts";
import { Run } from "../../base/run.ts";
import { removeOverlap } from "../../finish/overlap/overlap.ts";
import { findComponents } from "../../graph/components.ts";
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
import { beginResting, carry, changeResting, type Resting } from "./resting.ts";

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
  /** Whether anything has moved since overlap was last removed. */
  mayOverlap?: boolean;
}

class LiveDrawing implements Simulation {
  ids!: readonly VertexId[];
  positions!: Float64Array;
  isSettled = true;
  #state?: State;
  declare [Symbol.dispose]: () => void;

  constructor(resting: Resting) {
    this.#begin(resting, resting.pins).isSettled = true;
    // Where the runtime has no such symbol, compilers of `using` look for this one.
    Object.assign(this, { [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: () => this.close() });
  }

  pin(id: VertexId, point: ArrayLike<number | null>): void {
    const vertex = this.#find(id);
    const state = this.#open();
    const { dimensions } = state.resting.drawing;
    if (typeof point !== "object" || point?.length !== dimensions) {
      throw new InputError(
        `the pin of vertex ${quote(id)} must be an array of ${dimensions} numbers`,
      );
    }
    const pin = Array.from(point, (x) => x === null ? NaN : checkCoordinate(x, id));
    state.motion.pin(vertex, pin);
    // The pins that shaped the drawing go on doing so, unless they are moved or let go.
    state.resting.pins.set(
      pin.map((x, axis) => x === state.resting.pins[vertex * dimensions + axis] ? x : NaN),
      vertex * dimensions,
    );
    state.mayOverlap = true;
    this.isSettled = false;
  }

  unpin(id: VertexId): void {
    this.pin(id, new Array(this.#open().resting.drawing.dimensions).fill(null));
  }

  update(change: GraphChange): void {
    const { resting: old, motion: { positions: shown, elastic } } = this.#open();
    const [resting, kept] = changeResting(old, change);
    const { adjacency: { size, offsets, neighbours }, drawing: { positions: homes, dimensions } } =
      resting;
    const pins = carry(elastic.pins, kept, size, dimensions);
    overlay(pins, resting.pins);
    // A new vertex is as far from its home as its first neighbour is.
    const withNew = (points: Float64Array): Float64Array => {
      for (let vertex = kept.length; vertex < size; vertex++) {
        const guide = offsets[vertex] < offsets[vertex + 1] ? neighbours[offsets[vertex]] : vertex;
        for (let axis = 0; axis < dimensions; axis++) {
          const offset = points[guide * dimensions + axis] - homes[guide * dimensions + axis];
          points[vertex * dimensions + axis] = homes[vertex * dimensions + axis] + (offset || 0);
        }
      }
      return points;
    };
    const displacements = elastic.positions.map((x, i) => x - old.drawing.positions[i]);
    const goal = carry(displacements, kept, size, dimensions).map((x, i) => homes[i] + x);
    const motion = this.#begin(resting, pins);
    motion.glideTo(withNew(goal));
    motion.positions.set(withNew(carry(shown, kept, size, dimensions)));
    overlay(motion.positions, pins);
    this.#open().mayOverlap = true;
    this.isSettled = false;
  }

  step(): void {
    const state = this.#open();
    const { resting: { drawing: { radii, dimensions } }, motion } = state;
    motion.step();
    // Contacts are soft, so a pin can press two vertices a little into each other.
    if (radii && motion.isSettled && state.mayOverlap) {
      const parted = motion.positions.slice();
      const pinned = markPinned(motion.elastic.pins, dimensions);
      if (pinned) new Run({}).complete(removeOverlap(parted, dimensions, radii, pinned));
      motion.glideTo(parted, false);
      state.mayOverlap = false;
    }
    this.isSettled = motion.isSettled;
  }

  drawing(): Drawing {
    const { resting: { drawing, adjacency }, motion: { positions, elastic } } = this.#open();
    const { pinned: _, ...copy } = structuredClone(drawing);
    const pinned = markPinned(elastic.pins, drawing.dimensions);
    return {
      ...copy,
      ...pinned && { pinned, units: "given" },
      positions: positions.slice(),
      converged: this.isSettled,
      stats: { ...copy.stats, components: findComponents(adjacency).count },
    };
  }

  close(): void {
    this.#state = undefined;
    this.isSettled = true;
  }

  #begin(resting: Resting, pins: Float64Array): ElasticDrawing {
    const { adjacency, drawing: { ids, positions, dimensions, radii, groups }, edgeLength } =
      resting;
    const options = { radii, membership: groups?.membership, edgeLength };
    const motion = new ElasticDrawing(adjacency, positions, dimensions, options);
    for (let vertex = 0, at = 0; at < pins.length; vertex++, at += dimensions) {
      let isPinned = false;
      for (let i = at; i < at + dimensions; i++) isPinned ||= !Number.isNaN(pins[i]);
      if (isPinned) motion.pin(vertex, pins.subarray(at, at + dimensions));
    }
    this.#state = { resting, motion };
    this.ids = ids;
    this.positions = motion.positions;
    return motion;
  }

  #find(id: VertexId): number {
    const vertex = (this.#open().indexOf ??= indexIds(this.ids))(id);
    if (vertex === undefined) throw new InputError(`no vertex has the id ${quote(id)}`);
    return vertex;
  }

  #open(): State {
    if (!this.#state) throw new InputError("the simulation is closed");
    return this.#state;
  }
}
