import { byId } from "./dom.ts";
import { NO_FILTER } from "./filter.ts";
import { besideCard, centred, fitted } from "./framing.ts";
import type { Physics } from "./physics.ts";
import type { Stage } from "./stage.ts";
import type { Store } from "./state.ts";

/** What the user can do, whether by pointer, key or button. */
export interface Actions {
  zoomIn(): void;
  zoomOut(): void;
  fit(): void;
  /** Pans by some pixels, or turns a solid drawing unless `mustPan`. */
  look(dx: number, dy: number, mustPan: boolean): void;
  /** Selects a vertex and goes to it. */
  visit(vertex: number): void;
  /** Steps through the shown vertices, from the most important. */
  visitNext(step: 1 | -1): void;
  /** Shows a vertex with its neighbours alone, and one step further each time again. */
  showNeighbourhood(vertex: number): void;
  showAll(): void;
  /** Moves a vertex by some pixels, and pins it there. */
  drag(vertex: number, dx: number, dy: number): void;
  drop(): void;
  togglePin(vertex: number): void;
  releaseAll(): void;
}

const ZOOM_STEP = 1.5;

export function createActions(store: Store, stage: Stage, physics: Physics): Actions {
  const { network } = store;
  const card = byId("details");
  const turning = byId("turning").querySelector("input")!;
  const actions: Actions = {
    zoomIn: () => stage.glideTo(stage.destination.zoomed(ZOOM_STEP)),
    zoomOut: () => stage.glideTo(stage.destination.zoomed(1 / ZOOM_STEP)),
    fit: () => stage.glideTo(besideCard(stage.camera, card, (camera) => fitted(camera, store))),
    look(dx, dy, mustPan) {
      const turns = network.data.dimensions === 3 && turning.checked && !mustPan;
      stage.moveTo(turns ? stage.camera.turned(dx, dy) : stage.camera.panned(dx, dy));
    },
    visit(vertex) {
      if (!store.state.shown.hasVertex[vertex]) store.filter(NO_FILTER);
      store.set({ selected: vertex });
      stage.container.focus();
      stage.glideTo(besideCard(stage.camera, card, (camera) => centred(camera, store, vertex)));
    },
    visitNext(step) {
      const { shown: { vertices }, selected } = store.state;
      const next = selected === undefined ? Math.min(step, 0) : vertices.indexOf(selected) + step;
      if (vertices.length > 0) actions.visit(vertices.at(next % vertices.length)!);
    },
    showNeighbourhood(centre) {
      const { neighbourhood } = store.state.filter;
      const hops = neighbourhood?.centre === centre ? neighbourhood.hops + 1 : 1;
      store.filter({ neighbourhood: { centre, hops } });
      actions.fit();
    },
    showAll() {
      const wasClose = store.state.filter.neighbourhood !== undefined;
      store.filter(NO_FILTER);
      if (wasClose) actions.fit();
    },
    drag(vertex, dx, dy) {
      if (store.state.dragged !== vertex) store.set({ dragged: vertex });
      physics.pin(vertex, stage.camera.shift(network.point(vertex), dx, dy));
    },
    drop() {
      if (store.state.dragged !== undefined) store.set({ dragged: undefined });
    },
    togglePin(vertex) {
      if (store.state.pins.has(vertex)) physics.release([vertex]);
      else physics.pin(vertex, Array.from(network.point(vertex)));
    },
    releaseAll: () => physics.release([...store.state.pins]),
  };
  return actions;
}
