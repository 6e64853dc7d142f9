/** Mouse, pen and touch. */
import type { Actions } from "./actions.ts";
import type { Point } from "./camera.ts";
import type { Stage } from "./stage.ts";
import type { Store } from "./state.ts";

/** In pixels: how far a pointer may stray and still click, and may miss a vertex and still hit. */
const FINE = { slack: 4, reach: 10, grip: 3 };
const COARSE = { slack: 10, reach: 22, grip: 14 };
/** In pixels. Among smaller dots there is no blank spot to pan by, so one must be selected first. */
const MIN_GRIPPED_RADIUS = 2;
const DOUBLE_CLICK_MS = 400;
/** A wheel's pixels, lines and pages, as powers of two of the scale. */
const ZOOM_PER_WHEEL_UNIT = [0.004, 0.1, 1];
/** A touchpad reports a pinch as a wheel with Ctrl held, in much smaller steps. */
const PINCH_GAIN = 4;

interface Press {
  readonly start: Point;
  /** The vertex that a move will drag. */
  vertex?: number;
  hasMoved: boolean;
}

export function enableGestures(store: Store, stage: Stage, actions: Actions): void {
  const { container } = stage;
  const pointers = new Map<number, Point>();
  let press: Press | undefined;
  let lastClick: { vertex?: number; time: number } | undefined;

  const tolerance = ({ pointerType }: PointerEvent) => pointerType === "touch" ? COARSE : FINE;

  function locate({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = container.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function grippedVertex(event: PointerEvent): number | undefined {
    const { grip, reach } = tolerance(event);
    const { selected } = store.state;
    if (selected !== undefined && stage.vertexAt(locate(event), reach) === selected) {
      return selected;
    }
    return stage.vertexAt(locate(event), grip, MIN_GRIPPED_RADIUS);
  }

  function hover(event: PointerEvent): void {
    const hovered = stage.vertexAt(locate(event), tolerance(event).reach);
    if (hovered !== store.state.hovered) store.set({ hovered });
    container.style.cursor = hovered === undefined ? "" : "pointer";
  }

  function click(event: PointerEvent): void {
    const vertex = stage.vertexAt(locate(event), tolerance(event).reach);
    const isDouble = lastClick && lastClick.vertex === vertex &&
      event.timeStamp - lastClick.time < DOUBLE_CLICK_MS;
    lastClick = isDouble ? undefined : { vertex, time: event.timeStamp };
    if (!isDouble) store.set({ selected: vertex });
    else if (vertex === undefined) stage.glideTo(stage.camera.zoomed(2, locate(event)));
    else actions.togglePin(vertex);
  }

  /** One finger moves from `from` to `to` while the other rests. */
  function pinch(from: Point, to: Point, other: Point): void {
    const factor = distance(to, other) / distance(from, other);
    const middle = { x: (from.x + other.x) / 2, y: (from.y + other.y) / 2 };
    if (!(factor > 0 && factor < Infinity)) return;
    stage.moveTo(
      stage.camera.zoomed(factor, middle).panned((to.x - from.x) / 2, (to.y - from.y) / 2),
    );
  }

  container.onpointerdown = (event) => {
    if (event.button !== 0) return;
    container.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, locate(event));
    actions.drop();
    press = pointers.size > 1
      ? { start: locate(event), hasMoved: true }
      : { start: locate(event), vertex: grippedVertex(event), hasMoved: false };
  };
  container.onpointermove = (event) => {
    const from = pointers.get(event.pointerId);
    const to = locate(event);
    if (!press || !from) return hover(event);
    press.hasMoved ||= distance(press.start, to) > tolerance(event).slack;
    if (!press.hasMoved) return;
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find((point) => point !== to);
    if (other) pinch(from, to, other);
    else if (press.vertex !== undefined) actions.drag(press.vertex, to.x - from.x, to.y - from.y);
    else actions.look(to.x - from.x, to.y - from.y, event.shiftKey);
  };
  container.onpointerup = container.onpointercancel = (event) => {
    if (!pointers.delete(event.pointerId) || pointers.size > 0) return;
    if (!press?.hasMoved && event.type === "pointerup") click(event);
    press = undefined;
    actions.drop();
  };
  container.onpointerleave = () => store.set({ hovered: undefined });
  container.addEventListener("wheel", (event) => {
    event.preventDefault();
    const rate = ZOOM_PER_WHEEL_UNIT[event.deltaMode] * (event.ctrlKey ? PINCH_GAIN : 1);
    stage.moveTo(stage.camera.zoomed(2 ** (-rate * event.deltaY), locate(event)));
  }, { passive: false });
}

function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
