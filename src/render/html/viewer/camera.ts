import { clamp } from "../../scene/numbers.ts";
import { FIRST_VIEW, type View, viewAxes } from "../../scene/view_axes.ts";

/** A place in the window, in CSS pixels from the stage's top left corner. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

/** In pixels of the window for each of the still picture. */
const MIN_SCALE = 0.01;
const MAX_SCALE = 500;
const RADIANS_PER_PIXEL = 0.008;

/** How the drawing's points fall in the window. A move gives a new camera. */
export class Camera {
  /** The unit vectors that point right and up. */
  readonly #axes: number[][];

  constructor(
    readonly width: number,
    readonly height: number,
    /** The point in the middle of the window, about which a solid drawing turns. */
    readonly centre: readonly number[],
    readonly scale = 1,
    readonly view: View = FIRST_VIEW,
  ) {
    this.#axes = centre.length === 3 ? viewAxes(view) : [[1, 0], [0, 1]];
  }

  with(changes: Partial<Pick<Camera, "width" | "height" | "centre" | "scale" | "view">>): Camera {
    const { width, height, centre, scale, view } = { ...this, ...changes };
    return new Camera(width, height, centre, clamp(scale, MIN_SCALE, MAX_SCALE), view);
  }

  hasSizeOf({ width, height }: { width: number; height: number }): boolean {
    return this.width === width && this.height === height;
  }

  project(positions: ArrayLike<number>): { xs: Float32Array; ys: Float32Array } {
    return {
      xs: this.#along(positions, 0, this.scale, this.width / 2),
      ys: this.#along(positions, 1, -this.scale, this.height / 2),
    };
  }

  locate(point: ArrayLike<number>): Point {
    const { xs: [x], ys: [y] } = this.project(point);
    return { x, y };
  }

  /** The point that appears this many pixels right of and below `point`, at the same depth. */
  shift(point: ArrayLike<number>, dx: number, dy: number): number[] {
    const [right, up] = this.#axes;
    return Array.from(point, (value, i) => value + (dx * right[i] - dy * up[i]) / this.scale);
  }

  panned(dx: number, dy: number): Camera {
    return this.with({ centre: this.shift(this.centre, -dx, -dy) });
  }

  /** What lies at `fixed` stays there. */
  zoomed(factor: number, fixed: Point = { x: this.width / 2, y: this.height / 2 }): Camera {
    const dx = fixed.x - this.width / 2;
    const dy = fixed.y - this.height / 2;
    return this.panned(-dx, -dy).with({ scale: this.scale * factor }).panned(dx, dy);
  }

  turned(dx: number, dy: number): Camera {
    const yaw = this.view.yaw - RADIANS_PER_PIXEL * dx;
    const pitch = clamp(this.view.pitch + RADIANS_PER_PIXEL * dy, -Math.PI / 2, Math.PI / 2);
    return this.with({ view: { yaw, pitch } });
  }

  /** With its centre and scale a share of the way from one camera's to another's. */
  toward(from: Camera, to: Camera, share: number): Camera {
    // The window's extent in the drawing changes evenly, so that every point moves straight.
    return this.with({
      centre: from.centre.map((value, i) => value + share * (to.centre[i] - value)),
      scale: 1 / ((1 - share) / from.scale + share / to.scale),
    });
  }

  #along(positions: ArrayLike<number>, axis: number, scale: number, middle: number): Float32Array {
    const { centre } = this;
    const direction = this.#axes[axis];
    const pixels = new Float32Array(positions.length / centre.length);
    for (let vertex = 0, at = 0; vertex < pixels.length; vertex++) {
      let sum = 0;
      for (let i = 0; i < centre.length; i++) sum += direction[i] * (positions[at++] - centre[i]);
      pixels[vertex] = middle + scale * sum;
    }
    return pixels;
  }
}
