/** The script inside an HTML picture. `deno task viewer` bundles it for src/render/html.ts. */
import type { PageData } from "../page_data.ts";
import { describeVertex } from "./details.ts";
import { byId } from "./dom.ts";
import { Overlay } from "./overlay.ts";
import { enableSearch } from "./search.ts";
import { Stage } from "./stage.ts";
import { enableTurning } from "./turning.ts";

/** A pointer that moves less than this many pixels while it is down has clicked. */
const CLICK_SLACK = 4;

function start(data: PageData): void {
  const container = byId("stage");
  const details = byId("details");
  const stage = new Stage(data, container);
  const camera = stage.sigma.getCamera();
  const overlay = new Overlay(data, stage, byId("overlay"));
  // A vertex that was clicked or found is held: hovering does not replace it.
  let shown: number | undefined;
  let held: number | undefined;

  function show(vertex: number | undefined): void {
    if (vertex === shown) return;
    overlay.highlight(shown = vertex);
    details.hidden = vertex === undefined;
    if (vertex === undefined) return;
    details.replaceChildren(
      ...describeVertex(data.vertices, vertex, stage.neighbours(vertex), visit),
    );
  }

  function hold(vertex: number | undefined): void {
    details.classList.toggle("held", vertex !== undefined);
    show(held = vertex);
  }

  function visit(vertex: number): void {
    hold(vertex);
    stage.flyTo(vertex);
  }

  let pressed = { x: 0, y: 0 };
  container.onpointerdown = ({ x, y }) => pressed = { x, y };
  container.onpointerup = ({ x, y }) => {
    if (Math.hypot(x - pressed.x, y - pressed.y) < CLICK_SLACK) hold(stage.vertexAt(x, y));
  };
  container.onpointermove = ({ x, y, buttons }) =>
    show(held ?? (buttons ? undefined : stage.vertexAt(x, y)));
  container.onpointerleave = () => show(held);
  addEventListener("keydown", ({ key }) => key === "Escape" && hold(undefined));
  byId("zoom-in").onclick = () => camera.animatedZoom();
  byId("zoom-out").onclick = () => camera.animatedUnzoom();
  byId("fit").onclick = () => camera.animatedReset();
  enableSearch(data.vertices, visit);
  if (data.dimensions === 3) enableTurning(stage);
}

if (document.createElement("canvas").getContext("webgl")) {
  start(JSON.parse(byId("data").textContent!));
} else {
  document.body.replaceChildren("This page needs WebGL, which the browser has turned off.");
}
