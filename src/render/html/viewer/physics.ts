import { ElasticDrawing } from "../../../passes/elastic/elastic_drawing.ts";
import type { Store } from "./state.ts";

/** The simulation takes a step for each such time, so that it is as quick where frames are slow. */
const STEP_MS = 16;
const MAX_STEPS_PER_FRAME = 20;

/** Keeps the pins, and lets the rest of the drawing follow them. It starts at the first pin. */
export class Physics {
  readonly #store: Store;
  #drawing?: ElasticDrawing;
  #isRunning = false;

  constructor(store: Store) {
    this.#store = store;
  }

  pin(vertex: number, point: readonly number[]): void {
    const { network, state: { pins, positions } } = this.#store;
    this.#start().pin(vertex, point);
    network.point(vertex).set(point);
    this.#store.set({ positions, ...!pins.has(vertex) && { pins: new Set(pins).add(vertex) } });
  }

  release(vertices: readonly number[]): void {
    const drawing = this.#start();
    const pins = new Set(this.#store.state.pins);
    for (const vertex of vertices) {
      drawing.unpin(vertex);
      pins.delete(vertex);
    }
    this.#store.set({ pins });
  }

  #start(): ElasticDrawing {
    const drawing = this.#drawing ??= this.#create();
    if (!this.#isRunning) this.#run(drawing, performance.now());
    return drawing;
  }

  #create(): ElasticDrawing {
    const { network, state: { positions, pins } } = this.#store;
    const { subject, graph, data: { dimensions, figure } } = network;
    const drawing = new ElasticDrawing(subject.adjacency, positions, dimensions, {
      radii: figure &&
        Float64Array.from(figure.vertices, ({ width, height }) => (width + height) / 4),
      membership: graph.groups?.membership,
    });
    for (const vertex of pins) drawing.pin(vertex, network.point(vertex));
    return drawing;
  }

  #run(drawing: ElasticDrawing, last: number): void {
    this.#isRunning = true;
    requestAnimationFrame((now) => {
      let steps = Math.min(Math.round((now - last) / STEP_MS), MAX_STEPS_PER_FRAME);
      do drawing.step(); while (--steps > 0 && performance.now() - now < (now - last) / 2);
      const { positions } = this.#store.state;
      positions.set(drawing.positions);
      this.#store.set({ positions });
      if (drawing.isSettled) this.#isRunning = false;
      else this.#run(drawing, now);
    });
  }
}
