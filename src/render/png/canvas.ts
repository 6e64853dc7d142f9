import { channels, type Color } from "../scene/color.ts";
import type { Mask } from "./mask.ts";

/** An RGB image to paint on. What falls outside it is left out. */
export class Canvas {
  readonly pixels: Uint8Array;

  constructor(readonly width: number, readonly height: number, background: Color) {
    const pixels = this.pixels = new Uint8Array(3 * width * height);
    pixels.set(channels(background));
    for (let filled = 3; filled < pixels.length; filled *= 2) pixels.copyWithin(filled, 0, filled);
  }

  paintDisc(centreX: number, centreY: number, radius: number, color: Color): void {
    const reach = radius + 0.5;
    for (let y = Math.floor(centreY - reach); y < centreY + reach; y++) {
      for (let x = Math.floor(centreX - reach); x < centreX + reach; x++) {
        const dx = x + 0.5 - centreX;
        const dy = y + 0.5 - centreY;
        this.#blend(x, y, color, Math.min(1, reach - Math.sqrt(dx * dx + dy * dy)));
      }
    }
  }

  paintMask({ left, top, width, height, coverage }: Mask, color: Color, opacity = 1): void {
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        this.#blend(left + x, top + y, color, opacity * coverage[y * width + x]);
      }
    }
  }

  #blend(x: number, y: number, color: Color, opacity: number): void {
    if (opacity <= 0 || x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    this.blendPixel(y * this.width + x, color, opacity);
  }

  blendPixel(pixel: number, color: Color, opacity: number): void {
    const { pixels } = this;
    const at = 3 * pixel;
    pixels[at] += opacity * ((color >> 16) - pixels[at]) + 0.5;
    pixels[at + 1] += opacity * ((color >> 8 & 255) - pixels[at + 1]) + 0.5;
    pixels[at + 2] += opacity * ((color & 255) - pixels[at + 2]) + 0.5;
  }
}
