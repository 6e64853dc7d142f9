import { Camera, type Point } from "./camera.ts";
import { Canvases } from "./canvases.ts";
import { fitted } from "./framing.ts";
import { distanceTo, look, type Sight } from "./sight.ts";
import type { Store } from "./state.ts";

const GLIDE_MS = 300;
/** The camera is at rest once it has not moved for this many frames. */
const REST_FRAMES = 10;

/** The window on the drawing. It moves the camera, and asks for a frame when anything changes. */
export class Stage {
  readonly #store: Store;
  readonly #canvases: Canvases;
  #camera: Camera;
  #sight?: Sight;
  #glide?: { from: Camera; to: Camera; start: number };
  /** Until the user moves something, the drawing stays fitted to the window. */
  #isUntouched = true;
  #stillFrames = 0;
  #isFrameRequested = false;

  constructor(store: Store, readonly container: HTMLElement) {
    this.#store = store;
    this.#camera = new Camera(0, 0, store.network.data.origin.map(() => 0));
    this.#canvases = new Canvases(store, container, () => this.#requestFrame());
    store.watch(["positions", "colors", "sizes", "shown"], () => this.#sight = undefined);
    store.watch(["dragged"], ({ dragged }) => this.#isUntouched &&= dragged === undefined);
    new ResizeObserver(() => this.#requestFrame()).observe(container);
  }

  get camera(): Camera {
    return this.#camera;
  }

  /** Where the camera will come to rest. */
  get destination(): Camera {
    return this.#glide?.to ?? this.#camera;
  }

  get sight(): Sight {
    return this.#sight ??= look(this.#store.state, this.#camera);
  }

  moveTo(camera: Camera): void {
    this.#camera = camera;
    this.#glide = this.#sight = undefined;
    this.#isUntouched = false;
    this.#stillFrames = 0;
    this.#requestFrame();
  }

  glideTo(to: Camera): void {
    if (matchMedia("(prefers-reduced-motion)").matches) return this.moveTo(to);
    this.#glide = { from: this.#camera, to, start: performance.now() };
    this.#requestFrame();
  }

  /** The shown vertex whose border is nearest to a point, if it is within `reach` pixels. */
  vertexAt({ x, y }: Point, reach: number, minRadius = 0): number | undefined {
    const { sight } = this;
    let nearest;
    for (const vertex of this.#store.state.shown.vertices) {
      const distance = distanceTo(sight, vertex, x, y);
      if (distance >= reach || sight.radii[vertex] < minRadius) continue;
      nearest = vertex;
      reach = distance;
    }
    return nearest;
  }

  /** Takes the size that the rest of the page leaves it. */
  resize(): void {
    const { clientWidth, clientHeight } = this.container;
    const size = { width: Math.max(clientWidth, 1), height: Math.max(clientHeight, 1) };
    if (this.#camera.hasSizeOf(size)) return;
    const { width, height } = this.#camera;
    const resized = this.#camera.with(size);
    // The footer can grow in the middle of a drag, which must not move the drawing.
    const anchored = resized.panned((width - size.width) / 2, (height - size.height) / 2);
    this.#camera = this.#isUntouched ? fitted(resized, this.#store) : anchored;
    this.#sight = undefined;
  }

  #requestFrame(): void {
    if (this.#isFrameRequested) return;
    this.#isFrameRequested = true;
    this.container.ariaBusy = "true";
    requestAnimationFrame(() => {
      this.#isFrameRequested = false;
      this.resize();
      this.#advanceGlide();
      const isMoving = this.#stillFrames++ < REST_FRAMES;
      if (!this.#canvases.show(this.#camera, () => this.sight, isMoving)) this.#requestFrame();
      this.container.ariaBusy = String(this.#isFrameRequested);
    });
  }

  #advanceGlide(): void {
    const glide = this.#glide;
    if (!glide) return;
    const share = Math.min((performance.now() - glide.start) / GLIDE_MS, 1);
    this.moveTo(this.#camera.toward(glide.from, glide.to, share * (2 - share)));
    if (share < 1) this.#glide = glide;
  }
}
