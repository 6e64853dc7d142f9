import type { Strokes } from "../scene/strokes.ts";
import type { Canvas } from "./canvas.ts";

/** Up to this opacity ink adds up. Beyond it, it only nears 1, so dense parts keep their detail. */
const SHOULDER = 0.8;

/**
 * Paints the edges. Each pixel sums its ink in floating point and
 * takes the mean colour, so a million faint edges are not lost to rounding, in whatever order.
 */
export function paintStrokes(canvas: Canvas, strokes: Strokes): void {
  // Red, green and blue, each times the amount of ink, and then that amount.
  const ink = new Float32Array(4 * canvas.width * canvas.height);
  for (let edge = 0; edge < strokes.colors.length; edge++) addStroke(ink, canvas, strokes, edge);

  const { pixels } = canvas;
  for (let from = 0, to = 0; from < ink.length; from += 4, to += 3) {
    const amount = ink[from + 3];
    if (amount === 0) continue;
    const excess = amount - SHOULDER;
    const opacity = excess > 0 ? SHOULDER + excess / (1 + excess / (1 - SHOULDER)) : amount;
    const share = excess > 0 ? opacity / amount : 1;
    const rest = 1 - opacity;
    pixels[to] = share * ink[from] + rest * pixels[to] + 0.5;
    pixels[to + 1] = share * ink[from + 1] + rest * pixels[to + 1] + 0.5;
    pixels[to + 2] = share * ink[from + 2] + rest * pixels[to + 2] + 0.5;
  }
}

/** Steps along the longer axis u, and shares each step's ink among the pixels across it, on v. */
function addStroke(ink: Float32Array, canvas: Canvas, strokes: Strokes, edge: number): void {
  const { segments, width } = strokes;
  const at = 4 * edge;
  const color = strokes.colors[edge];
  const red = color >> 16;
  const green = color >> 8 & 255;
  const blue = color & 255;
  const steep =
    Math.abs(segments[at + 3] - segments[at + 1]) > Math.abs(segments[at + 2] - segments[at]);
  const u = steep ? 1 : 0;
  const v = 1 - u;
  const start = segments[at + u] <= segments[at + 2 + u] ? at : at + 2;
  const end = start ^ 2;
  const fromU = segments[start + u];
  const toU = segments[end + u];
  const fromV = segments[start + v];
  if (toU === fromU) return;
  const slope = (segments[end + v] - fromV) / (toU - fromU);
  const strideU = steep ? 4 * canvas.width : 4;
  const strideV = steep ? 4 : 4 * canvas.width;
  const limitV = steep ? canvas.width : canvas.height;
  // A thin line is spread over a whole pixel, which keeps a fine mesh from shimmering.
  const thickness = width * Math.sqrt(1 + slope * slope);
  const spread = Math.max(thickness, 1);
  const strength = strokes.opacities[edge] * thickness / spread;

  for (let pixelU = fromU | 0; pixelU < toU; pixelU++) {
    const enters = pixelU > fromU ? pixelU : fromU;
    const leaves = pixelU + 1 < toU ? pixelU + 1 : toU;
    const low = fromV + slope * ((enters + leaves) / 2 - fromU) - spread / 2;
    const high = low + spread < limitV ? low + spread : limitV;
    for (let pixelV = low > 0 ? low | 0 : 0; pixelV < high; pixelV++) {
      const across = (pixelV + 1 < high ? pixelV + 1 : high) - (pixelV > low ? pixelV : low);
      const amount = strength * (leaves - enters) * across;
      const pixel = pixelU * strideU + pixelV * strideV;
      ink[pixel] += amount * red;
      ink[pixel + 1] += amount * green;
      ink[pixel + 2] += amount * blue;
      ink[pixel + 3] += amount;
    }
  }
}
