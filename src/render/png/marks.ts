/** Paints shapes: fills through a mask, and lines by each pixel's distance from them. */
import { flatten, type Point, type ShapeMark } from "../figure/marks.ts";
import type { Canvas } from "./canvas.ts";
import { polygonMask } from "./mask.ts";

type Segment = readonly [from: Point, to: Point];

export class ShapePainter {
  readonly #canvas: Canvas;
  /** How much of each pixel the line in hand covers, so that its joints are painted only once. */
  readonly #coverage: Uint8Array;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
    this.#coverage = new Uint8Array(canvas.width * canvas.height);
  }

  paint(mark: ShapeMark): void {
    const { fill, stroke, strokeWidth = 1, dash, fillOpacity, strokeOpacity = 1 } = mark;
    const points = flatten(mark);
    if (fill !== undefined) this.#canvas.paintMask(polygonMask([points.flat()]), fill, fillOpacity);
    if (stroke === undefined) return;
    const segments = points.map((point, at): Segment => [point, points[(at + 1) % points.length]]);
    if (mark.kind === "curve") segments.pop();
    const touched: number[] = [];
    for (const segment of dash ? dashes(segments, dash) : segments) {
      this.#cover(segment, strokeWidth, touched);
    }
    for (const pixel of touched) {
      this.#canvas.blendPixel(pixel, stroke, strokeOpacity * this.#coverage[pixel] / 255);
      this.#coverage[pixel] = 0;
    }
  }

  #cover([[fromX, fromY], [toX, toY]]: Segment, thickness: number, touched: number[]): void {
    const { width, height } = this.#canvas;
    const coverage = this.#coverage;
    const reach = thickness / 2 + 0.5;
    const dx = toX - fromX;
    const dy = toY - fromY;
    const squared = dx * dx + dy * dy || 1;
    const xAt = (y: number) => fromX + dx * Math.max(0, Math.min((y - fromY) / (dy || 1e-9), 1));
    const bottom = Math.min(height, Math.max(fromY, toY) + reach);
    for (let y = Math.max(0, Math.floor(Math.min(fromY, toY) - reach)); y < bottom; y++) {
      const above = xAt(y + 0.5 - reach);
      const below = xAt(y + 0.5 + reach);
      const right = Math.min(width, Math.max(above, below) + reach);
      for (let x = Math.max(0, Math.floor(Math.min(above, below) - reach)); x < right; x++) {
        const offsetX = x + 0.5 - fromX;
        const offsetY = y + 0.5 - fromY;
        const t = Math.max(0, Math.min((offsetX * dx + offsetY * dy) / squared, 1));
        const distance = Math.sqrt((offsetX - t * dx) ** 2 + (offsetY - t * dy) ** 2);
        const level = Math.floor(255 * Math.min(1, thickness, reach - distance));
        const pixel = y * width + x;
        if (level <= coverage[pixel]) continue;
        if (coverage[pixel] === 0) touched.push(pixel);
        coverage[pixel] = level;
      }
    }
  }
}

function* dashes(segments: Segment[], [dash, gap]: readonly number[]): Generator<Segment> {
  let travelled = 0;
  for (const [[x, y], [toX, toY]] of segments) {
    const length = Math.sqrt((toX - x) ** 2 + (toY - y) ** 2);
    const at = (along: number): Point => {
      const t = Math.max(0, Math.min(along / length, 1));
      return [x + t * (toX - x), y + t * (toY - y)];
    };
    for (let start = -(travelled % (dash + gap)); start < length; start += dash + gap) {
      if (start + dash > 0 && length > 0) yield [at(start), at(start + dash)];
    }
    travelled += length;
  }
}
