/** Paints a picture on a 2D canvas, with WebGL's help where there is much to paint. */
import { type Layer, pathData, type ShapeMark, type TextMark } from "../../figure/marks.ts";
import type { Cloud, Picture } from "../../picture.ts";
import { toHex } from "../../scene/color.ts";
import type { Strokes } from "../../scene/strokes.ts";
import { baselines, FONT_FAMILY, HALO, textWidth } from "../../scene/text.ts";
import { WebGlPainter } from "./webgl.ts";

type Context = CanvasRenderingContext2D;

/** Up to this many edges and dots, a 2D canvas is quick enough, and WebGL is never started. */
const MAX_PLAIN_ITEMS = 2000;

let webGl: WebGlPainter | undefined;
let hasWebGl = true;

/** Clears the canvas, and returns its context with CSS pixels as the unit. */
export function resetCanvas(
  canvas: HTMLCanvasElement,
  size: { width: number; height: number },
  pixelRatio: number,
): Context {
  const width = Math.round(size.width * pixelRatio);
  const height = Math.round(size.height * pixelRatio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d")!;
  context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0);
  context.clearRect(0, 0, size.width + 1, size.height + 1);
  context.lineCap = context.lineJoin = "round";
  return context;
}

export function paint(context: Context, picture: Picture): void {
  paintLayers(context, picture.backdrop ?? []);
  if (picture.cloud) paintCloud(context, picture.cloud);
  paintLayers(context, picture.layers);
}

export function paintLayers(context: Context, layers: readonly Layer[]): void {
  for (const mark of layers.flatMap(({ marks }) => marks)) {
    if (mark.kind === "text") paintText(context, mark);
    else paintShape(context, mark);
  }
}

function paintCloud(context: Context, cloud: Cloud): void {
  const { strokes, dots } = cloud;
  const painter = strokes.colors.length + dots.order.length > MAX_PLAIN_ITEMS && fastPainter();
  if (painter) {
    const { width, height } = context.canvas;
    const ratio = context.getTransform().a;
    context.drawImage(
      painter.paint(cloud, width, height, ratio),
      0,
      0,
      width / ratio,
      height / ratio,
    );
  } else {
    paintStrokes(context, strokes);
    paintDots(context, cloud);
  }
  paintArrowheads(context, strokes);
}

function fastPainter(): WebGlPainter | undefined {
  if (hasWebGl && !webGl?.isUsable) {
    webGl = WebGlPainter.create();
    hasWebGl = webGl?.isUsable ?? false;
  }
  return hasWebGl ? webGl : undefined;
}

function paintStrokes(context: Context, { segments, colors, opacities, width }: Strokes): void {
  context.lineWidth = width;
  colors.forEach((color, edge) => {
    if (color !== colors[edge - 1]) context.strokeStyle = toHex(color);
    context.globalAlpha = opacities[edge];
    context.beginPath();
    context.moveTo(segments[4 * edge], segments[4 * edge + 1]);
    context.lineTo(segments[4 * edge + 2], segments[4 * edge + 3]);
    context.stroke();
  });
  context.globalAlpha = 1;
}

function paintArrowheads(context: Context, { arrowheads }: Strokes): void {
  for (const { corners, color } of arrowheads) {
    context.fillStyle = toHex(color);
    context.beginPath();
    for (let at = 0; at < corners.length; at += 2) context.lineTo(corners[at], corners[at + 1]);
    context.fill();
  }
}

function paintDots(
  context: Context,
  { points, dots: { order, radii, colors, rim } }: Cloud,
): void {
  if (rim) Object.assign(context, { strokeStyle: toHex(rim.color), lineWidth: rim.width });
  for (const vertex of order) {
    context.fillStyle = toHex(colors[vertex]);
    context.beginPath();
    context.arc(points.xs[vertex], points.ys[vertex], radii[vertex], 0, 2 * Math.PI);
    context.fill();
    if (rim) context.stroke();
  }
}

function paintShape(context: Context, mark: ShapeMark): void {
  const { fill, stroke, strokeWidth = 1, dash = [], fillOpacity = 1, strokeOpacity = 1 } = mark;
  const path = new Path2D(mark.kind === "ellipse" ? undefined : pathData(mark));
  if (mark.kind === "ellipse") {
    path.ellipse(
      mark.x,
      mark.y,
      Math.abs(mark.width / 2),
      Math.abs(mark.height / 2),
      0,
      0,
      2 * Math.PI,
    );
  }
  if (fill !== undefined) {
    context.globalAlpha = fillOpacity;
    context.fillStyle = toHex(fill);
    context.fill(path);
  }
  if (stroke !== undefined) {
    context.globalAlpha = strokeOpacity;
    context.strokeStyle = toHex(stroke);
    context.lineWidth = strokeWidth;
    context.setLineDash(dash);
    context.stroke(path);
    context.setLineDash([]);
  }
  context.globalAlpha = 1;
}

function paintText(context: Context, mark: TextMark): void {
  const { lines, x, anchor, size, color, halo } = mark;
  context.font = `${size}px ${FONT_FAMILY}`;
  context.textAlign = anchor === "middle" ? "center" : anchor;
  context.fillStyle = toHex(color);
  context.strokeStyle = toHex(halo ?? color);
  context.lineWidth = 2 * HALO * size;
  baselines(mark).forEach((y, at) => {
    // A font that is wider than expected is condensed to the room that was kept for it.
    const room = size * textWidth(lines[at]);
    if (halo !== undefined) context.strokeText(lines[at], x, y, room);
    context.fillText(lines[at], x, y, room);
  });
}
