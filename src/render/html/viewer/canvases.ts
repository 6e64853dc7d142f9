import type { Layer } from "../../figure/marks.ts";
import type { Camera } from "./camera.ts";
import { hasVeil, paintHighlight } from "./highlight.ts";
import { paint, paintLayers, resetCanvas } from "./paint.ts";
import type { Sight } from "./sight.ts";
import type { Store } from "./state.ts";
import { pictureOf } from "./view.ts";

/** A picture that takes longer than this is only slid and stretched while the camera moves. */
const SLOW_PAINT_MS = 30;

interface Painted {
  readonly camera: Camera;
  readonly sight: Sight;
  /** Those of dots, which make way for a selection's. */
  readonly labels: readonly Layer[];
  readonly isSlow: boolean;
}

/** The picture, and in front of it the highlight and the labels, which change more often. */
export class Canvases {
  readonly #store: Store;
  readonly #picture: HTMLCanvasElement;
  readonly #overlay: HTMLCanvasElement;
  #painted?: Painted;
  #isOverlayStale = true;

  /** `onStale` is called when what they show has changed. */
  constructor(store: Store, container: HTMLElement, onStale: () => void) {
    this.#store = store;
    [this.#picture, this.#overlay] = container.querySelectorAll("canvas");
    store.watch(["positions", "colors", "sizes", "shown"], () => {
      this.#painted = undefined;
      onStale();
    });
    store.watch(["selected", "hovered", "dragged", "pins"], () => {
      this.#isOverlayStale = true;
      onStale();
    });
  }

  /** Returns whether the result is exact, and not an old picture moved into place. */
  show(camera: Camera, getSight: () => Sight, isMoving: boolean): boolean {
    const old = this.#painted;
    const canReuse = old?.camera === camera ||
      (isMoving && old?.isSlow && old.camera.view === camera.view && old.camera.hasSizeOf(camera));
    const painted = this.#painted = old && canReuse ? old : this.#paint(camera, getSight());
    if (this.#isOverlayStale) this.#paintOverlay(painted.sight, painted.labels);
    const isExact = painted.camera === camera;
    const transform = isExact ? "" : transformBetween(painted.camera, camera);
    this.#picture.style.transform = this.#overlay.style.transform = transform;
    return isExact;
  }

  #paint(camera: Camera, sight: Sight): Painted {
    const { network, state } = this.#store;
    const start = performance.now();
    const picture = pictureOf(network, state, sight);
    const context = resetCanvas(this.#picture, sight, devicePixelRatio);
    paint(context, picture.cloud ? { ...picture, layers: [] } : picture);
    this.#isOverlayStale = true;
    const isSlow = performance.now() - start > SLOW_PAINT_MS;
    return { camera, sight, labels: picture.cloud ? picture.layers : [], isSlow };
  }

  #paintOverlay(sight: Sight, labels: readonly Layer[]): void {
    const { network, state } = this.#store;
    const context = resetCanvas(this.#overlay, sight, devicePixelRatio);
    paintHighlight(context, network, state, sight);
    if (!hasVeil(state)) paintLayers(context, labels);
    this.#isOverlayStale = false;
  }
}

function transformBetween(from: Camera, to: Camera): string {
  const zoom = to.scale / from.scale;
  const { x, y } = to.locate(from.centre);
  return `translate(${x - zoom * from.width / 2}px, ${
    y - zoom * from.height / 2
  }px) scale(${zoom})`;
}
