import { drawComponent, type Slot, type Task } from "./component.ts";
import { planSingleLevel } from "./plan_single_level.ts";
import { plan } from "./plan.ts";
import { arrange } from "../finish/arrange.ts";
import { overlay, reorder } from "../base/geometry/points.ts";
import type { Steps } from "../base/run.ts";
import type { Anchors } from "../passes/anchors.ts";

/** Components up to this size come in few shapes, and each shape is drawn only once. */
const MAX_REUSED_SIZE = 12;
const COMPONENTS_BETWEEN_PAUSES = 1024;

/** Draws the components apart and packs them, or together under gravity, or the one after the other. */
export function* drawComponents(
  task: Task,
  positions: Float64Array,
  anchors?: Anchors,
): Steps<boolean> {
  const { adjacency: { size }, components, settings: { dimensions, solver }, run } = task;
  const hasGravity = task.settings.components === "gravity" && components.count > 1;
  const show = (slots: Slot[]): void => {
    run.snapshot = () =>
      reorder(previewSlots(slots, dimensions, size), components.rank, dimensions);
  };
  const showArranged = (): void => {
    run.snapshot = () => reorder(positions, components.rank, dimensions);
  };
  let converged = true;
  let start = anchors;

  if (!hasGravity || solver === "multilevel") {
    const slots = listSlots(task, positions, anchors);
    show(slots);
    converged = yield* run.within(0, hasGravity ? 0.3 : 1, drawApart(task, slots));
    showArranged();
    yield* arrange(slots, dimensions, anchors?.edgeLength);
    if (!hasGravity) return converged;
    start = { given: positions.slice(), pins: anchors?.pins ?? positions.map(() => NaN) };
  }

  const whole: Slot = { from: 0, to: size, positions, anchors: start, edgeLength: NaN };
  show([whole]);
  run.isRecording = true;
  converged = yield* run.within(
    solver === "multilevel" ? 0.3 : 0,
    1,
    drawComponent(
      task,
      whole,
      (all, settings) => planSingleLevel(all, settings, components.starts),
    ),
  );
  showArranged();
  if (anchors) yield* arrange([{ ...whole, anchors }], dimensions);
  return converged;
}

/** The components, largest first, each with its share of `positions` and of the anchors. */
function listSlots(
  { components: { count, starts }, settings: { dimensions } }: Task,
  positions: Float64Array,
  anchors?: Anchors,
): Slot[] {
  const slots = Array.from({ length: count }, (_, component): Slot => {
    const from = starts[component];
    const to = starts[component + 1];
    const within = (points: Float64Array): Float64Array =>
      points.subarray(from * dimensions, to * dimensions);
    const own = anchors && within(anchors.given).some(Number.isFinite)
      ? { ...anchors, given: within(anchors.given), pins: within(anchors.pins) }
      : undefined;
    return { from, to, positions: within(positions), anchors: own, edgeLength: NaN };
  });
  return slots.sort((a, b) => b.positions.length - a.positions.length);
}

/** Draws each component on its own. Returns whether all converged. */
function* drawApart(task: Task, slots: readonly Slot[]): Steps<boolean> {
  const { adjacency: { size }, run } = task;
  const shapes = new Map<string, Slot>();
  let converged = true;
  let done = 0;
  for (const [index, slot] of slots.entries()) {
    const count = slot.to - slot.from;
    if (count === 1) break;
    const shape = !slot.anchors && count <= MAX_REUSED_SIZE ? describeShape(task, slot) : undefined;
    const twin = shape && shapes.get(shape);
    if (twin) {
      slot.positions.set(twin.positions);
      slot.edgeLength = twin.edgeLength;
    } else {
      run.isRecording = index === 0;
      converged = (yield* run.within(
        done / size,
        (done + count) / size,
        drawComponent(task, slot, plan),
      )) && converged;
      if (shape) shapes.set(shape, slot);
    }
    done += count;
    if (index % COMPONENTS_BETWEEN_PAUSES === 0) yield;
  }
  return converged;
}

/** Text that two components share if they have the same edges and weights in breadth-first order. */
function describeShape(
  { adjacency: { offsets, neighbours, weights }, components: { order, rank } }: Task,
  { from, to }: Slot,
): string {
  let shape = "";
  for (let i = from; i < to; i++) {
    for (let arc = offsets[order[i]]; arc < offsets[order[i] + 1]; arc++) {
      const neighbour = rank[neighbours[arc]];
      if (neighbour < i) {
        shape += weights ? `${neighbour - from}:${weights[arc]},` : `${neighbour - from},`;
      }
    }
    shape += ";";
  }
  return shape;
}

/** The drawing as it would be arranged now. A component that is still waiting is a single point. */
function previewSlots(
  slots: readonly Slot[],
  dimensions: number,
  size: number,
): Float64Array {
  const positions = new Float64Array(size * dimensions);
  const drawings = slots.map((slot) => {
    const drawing = slot.peek?.() ?? slot;
    const own = positions.subarray(slot.from * dimensions, slot.to * dimensions);
    overlay(own, drawing.positions);
    return { ...drawing, positions: own };
  });
  Array.from(arrange(drawings, dimensions));
  return positions;
}
