import { align } from "../base/geometry/align.ts";
import { overlay } from "../base/geometry/points.ts";
import { Run, type Steps } from "../base/run.ts";
import {
  arrange,
  componentAt,
  type ComponentDrawings,
  GAP,
  isAnchored,
} from "../finish/arrange.ts";
import { packComponents } from "../finish/pack_components.ts";
import { CanonicalForm, MAX_CANONICAL_SIZE } from "../graph/canonical_form.ts";
import type { Components } from "../graph/components.ts";
import type { Anchors } from "../passes/anchors.ts";
import { layOnAnchors } from "../passes/frame.ts";
import { drawComponent, type Slot, type Task } from "./component.ts";
import type { Constraints } from "./constraints.ts";
import { drawOnOneLevel, plan } from "./plan.ts";

/** Components that only negative edges join are packed this many edge lengths apart. */
const REPELLED_GAP = 3;
const MAX_MINOR_SCALE = 8;
const COMPONENTS_BETWEEN_PAUSES = 1024;

/** The whole graph's drawing, in the components' order. */
export class Canvas {
  readonly positions: Float64Array;
  readonly #task: Task;
  readonly #constraints: Constraints;
  readonly #anchors?: Anchors;
  /** Gives the drawing as it stands. */
  peek: () => Float64Array = () => this.positions;

  constructor(constraints: Constraints, anchors?: Anchors) {
    const { task } = constraints;
    this.positions = new Float64Array(task.adjacency.size * task.settings.dimensions);
    this.#task = task;
    this.#constraints = constraints;
    this.#anchors = anchors;
  }

  /** Draws the components apart and packs them, or together under gravity, or the one after the other. */
  *draw(): Steps<boolean> {
    const { components, settings, run } = this.#task;
    if (settings.components === "pack" || components.count === 1) return yield* this.#drawApart();
    if (settings.solver !== "multilevel") return yield* this.#drawTogether(this.#anchors);
    yield* run.within(0, 0.3, this.#drawApart());
    const given = this.positions.slice();
    const pins = this.#anchors?.pins ?? given.map(() => NaN);
    const converged = yield* run.within(0.3, 1, this.#drawTogether({ given, pins }));
    if (settings.repulsion === "auto" || this.#constraints.findings.hasLengths) {
      yield* this.#restoreShapes(given, pins);
    }
    return converged;
  }

  /** Gravity settles all under one model. Each component then gets back the shape that its own gave it. */
  *#restoreShapes(shapes: Float64Array, pins: Float64Array): Steps {
    const { components: { count, starts }, settings: { dimensions } } = this.#task;
    for (let component = 0; component < count; component++) {
      if (component % COMPONENTS_BETWEEN_PAUSES === 0) yield;
      const [shape, settled, own] = [shapes, this.positions, pins].map((points) =>
        points.subarray(starts[component] * dimensions, starts[component + 1] * dimensions)
      );
      if (own.every(Number.isNaN)) align(shape, settled, dimensions);
      settled.set(shape);
    }
  }

  *#drawApart(): Steps<boolean> {
    const task = this.#task;
    const { adjacency: { size }, components, settings: { dimensions }, run } = task;
    const { starts } = components;
    const { positions } = this;
    const edgeLengths = new Float64Array(components.count).fill(NaN);
    const bySize = sortBySize(components);
    const drawings = { positions, dimensions, starts, bySize, edgeLengths, anchors: this.#anchors };
    const { enforcer, repelling } = this.#constraints;
    const form = new CanonicalForm(task.adjacency, components);
    const shapes = new Map<string, Twin>();
    let converged = true;
    for (let index = 0, done = 0; index < bySize.length; index++) {
      const component = bySize[index];
      const from = starts[component];
      const to = starts[component + 1];
      if (to - from === 1) break;
      if (index % COMPONENTS_BETWEEN_PAUSES === 0) yield;
      // Small components come in few shapes, and each shape is drawn only once.
      const isCommon = to - from <= MAX_CANONICAL_SIZE && !repelling &&
        !isAnchored(drawings, component);
      const shape = isCommon ? form.describe(from, to) : undefined;
      const twin = shapes.get(shape!);
      if (twin) copyTwin(drawings, twin, { component, vertices: form.vertices });
      else {
        const slot: Slot = { ...componentAt(drawings, component), from, to };
        this.peek = () => this.#preview(drawings, component, slot);
        run.isRecording = index === 0;
        const steps = this.#drawSlot(slot, plan);
        if (!(yield* run.within(done / size, (done + to - from) / size, steps))) converged = false;
        edgeLengths[component] = slot.edgeLength;
        if (shape) shapes.set(shape, { component, vertices: form.vertices.slice() });
      }
      done += to - from;
    }
    this.peek = () => positions;
    run.enter("finish");
    yield;
    enforcer?.beforeArranging(drawings, task);
    const edgeLength = yield* arrange(drawings);
    if (enforcer) yield* enforcer.beforePacking(drawings, task);
    yield;
    yield* this.#pack(drawings, edgeLength);
    return converged;
  }

  *#drawTogether(start?: Anchors): Steps<boolean> {
    const { adjacency, components, settings: { dimensions }, run } = this.#task;
    const { positions } = this;
    const anchors = this.#anchors;
    const whole: Slot = { from: 0, to: adjacency.size, positions, anchors: start, edgeLength: NaN };
    this.peek = () => {
      const drawing = whole.peek?.() ?? { ...whole, positions: positions.slice() };
      if (anchors) layOnAnchors(drawing.positions, anchors, dimensions);
      return drawing.positions;
    };
    run.isRecording = true;
    const converged = yield* this.#drawSlot(
      whole,
      (_, settings) => [drawOnOneLevel(settings, components.starts)],
    );
    this.peek = () => positions;
    if (anchors) layOnAnchors(positions, anchors, dimensions);
    return converged;
  }

  #drawSlot(slot: Slot, ownPlan: typeof plan): Steps<boolean> {
    return drawComponent(this.#task, slot, (component, settings) => [
      ...ownPlan(component, settings),
      ...this.#constraints.enforcer?.plan(component, this.#task, slot.from) ?? [],
    ]);
  }

  #pack(drawings: ComponentDrawings, edgeLength: number): Steps {
    const { fit } = this.#task.settings;
    const { hasLengths, repelling, grouping } = this.#constraints;
    return packComponents(drawings, {
      gap: edgeLength * (repelling ? REPELLED_GAP : GAP),
      aspect: fit && fit[0] / fit[1],
      // The heavy tail draws most edges far shorter than the room that a vertex has.
      minorScales: hasLengths
        ? [1, 1]
        : [0, this.#task.model === "heavy-tail" ? MAX_MINOR_SCALE : 1],
      isBoxed: grouping?.areBoxes,
    });
  }

  /** The drawing as it would be assembled now. A component that is still waiting is a single point. */
  #preview(drawings: ComponentDrawings, component: number, slot: Slot): Float64Array {
    const { positions, edgeLengths } = drawings;
    const copy = { ...drawings, positions: positions.slice(), edgeLengths: edgeLengths.slice() };
    const current = slot.peek?.() ?? slot;
    overlay(componentAt(copy, component).positions, current.positions);
    copy.edgeLengths[component] = current.edgeLength;
    const run = new Run({});
    run.complete(this.#pack(copy, run.complete(arrange(copy))));
    return copy.positions;
  }
}

/** A component, with its vertices in canonical order. */
interface Twin {
  readonly component: number;
  readonly vertices: Uint8Array;
}

function copyTwin(
  { positions, dimensions, starts, edgeLengths }: ComponentDrawings,
  source: Twin,
  target: Twin,
): void {
  const from = starts[source.component];
  const to = starts[target.component];
  for (let i = starts[source.component + 1] - from - 1; i >= 0; i--) {
    for (let axis = 0; axis < dimensions; axis++) {
      positions[(to + target.vertices[i]) * dimensions + axis] =
        positions[(from + source.vertices[i]) * dimensions + axis];
    }
  }
  edgeLengths[target.component] = edgeLengths[source.component];
}

/** The components, the largest first, by a counting sort. */
function sortBySize({ count, starts }: Components): Uint32Array {
  if (count === 1) return Uint32Array.of(0);
  let largest = 0;
  for (let c = 0; c < count; c++) largest = Math.max(largest, starts[c + 1] - starts[c]);
  const places = new Uint32Array(largest + 1);
  for (let c = 0; c < count; c++) places[starts[c + 1] - starts[c] - 1]++;
  for (let size = largest; size > 0; size--) places[size - 1] += places[size];
  const bySize = new Uint32Array(count);
  for (let c = 0; c < count; c++) bySize[places[starts[c + 1] - starts[c]]++] = c;
  return bySize;
}
