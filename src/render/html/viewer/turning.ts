import { clamp } from "../../scene/numbers.ts";
import { FIRST_VIEW } from "../../scene/view_axes.ts";
import { byId } from "./dom.ts";
import type { Stage } from "./stage.ts";

const RADIANS_PER_PIXEL = 0.008;

/** Makes a drag turn the drawing. With Shift held, or the box unticked, it pans as usual. */
export function enableTurning(stage: Stage): void {
  const label = byId("turning");
  const box = label.querySelector("input")!;
  label.hidden = false;
  let view = FIRST_VIEW;
  let last: { x: number; y: number } | undefined;

  byId("stage").addEventListener("pointerdown", ({ x, y, shiftKey, isPrimary }) => {
    last = box.checked && isPrimary && !shiftKey ? { x, y } : undefined;
  });
  addEventListener("pointerup", () => last = undefined);
  stage.sigma.on("moveBody", ({ event }) => {
    if (!last) return;
    event.preventSigmaDefault();
    view = {
      yaw: view.yaw - RADIANS_PER_PIXEL * (event.x - last.x),
      pitch: clamp(view.pitch + RADIANS_PER_PIXEL * (event.y - last.y), -Math.PI / 2, Math.PI / 2),
    };
    last = { x: event.x, y: event.y };
    stage.turnTo(view);
  });
}
