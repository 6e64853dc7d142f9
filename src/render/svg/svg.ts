import { ByteWriter } from "../../formats/bytes/writer.ts";
import { type Layer, round } from "../figure/marks.ts";
import type { Cloud, Picture } from "../picture.ts";
import { toHex } from "../scene/color.ts";
import type { Strokes } from "../scene/strokes.ts";
import { FONT_FAMILY } from "../scene/text.ts";
import { markElement } from "./marks.ts";

/** Paths count in tenths of a pixel, so that their numbers are short and whole. */
const STEPS_PER_PIXEL = 10;
/** Opacity is rounded to a power of this, so that many edges share one path. */
const OPACITY_RATIO = 0.8;
const OPACITY_LEVELS = 24;
/** A path does not darken where it meets itself, so the more faded its edges, the fewer it has. */
const MAX_PER_PATH = 200;
const FEWEST_PER_PATH = 3;
const SPACE = 0x20;
const MOVE = 0x6d;
const LINE = 0x6c;

export function* writeSvg(picture: Picture): Generator<Uint8Array> {
  const { width, height, theme, backdrop = [], cloud, layers } = picture;
  const out = new ByteWriter();
  out.text(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
      `viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}" stroke-linecap="round" ` +
      `stroke-linejoin="round" xml:space="preserve">\n`,
  );
  out.text(`<rect width="${width}" height="${height}" fill="${toHex(theme.background)}"/>\n`);
  for (const layer of backdrop) yield* writeLayer(out, layer);
  if (cloud) {
    yield* writeStrokes(out, cloud.strokes);
    yield* writeDots(out, cloud);
  }
  for (const layer of layers) yield* writeLayer(out, layer);
  yield out.text("</svg>\n").take();
}

function* writeLayer(out: ByteWriter, { id, marks }: Layer): Generator<Uint8Array> {
  if (marks.length === 0) return;
  // The steps of a ramp would show seams if their sides were smoothed.
  out.text(`<g id="${id}"${id === "legend" ? ' shape-rendering="crispEdges"' : ""}>\n`);
  yield* out.rows(marks.length, (at) => out.text(markElement(marks[at])));
  out.text("</g>\n");
}

function* writeStrokes(out: ByteWriter, strokes: Strokes): Generator<Uint8Array> {
  out.text(`<g id="edges" transform="scale(${1 / STEPS_PER_PIXEL})" fill="none" stroke-width="`)
    .fixed(strokes.width * STEPS_PER_PIXEL, 1)
    .text('">\n');
  for (const [style, edges] of groupByStyle(strokes)) {
    const color = toHex(Math.floor(style / OPACITY_LEVELS));
    const opacity = OPACITY_RATIO ** (style % OPACITY_LEVELS);
    const perPath = Math.max(FEWEST_PER_PATH, Math.round(MAX_PER_PATH * opacity ** 3));
    out.text(`<g stroke="${color}" stroke-opacity="`).fixed(opacity, 3).text('">');
    yield* out.rows(Math.ceil(edges.length / perPath), (path) => {
      writePath(out, strokes.segments, edges.slice(path * perPath, (path + 1) * perPath));
    });
    out.text("</g>\n");
  }
  out.text("</g>\n");
  for (const { corners, color } of strokes.arrowheads) {
    out.text(`<polygon points="${corners.map(round).join(" ")}" fill="${toHex(color)}"/>\n`);
  }
}

/** The edges of each colour and level of opacity, with the faintest at the back. */
function groupByStyle({ colors, opacities }: Strokes): [number, number[]][] {
  const groups = new Map<number, number[]>();
  const levelsPerLog = 1 / Math.log(OPACITY_RATIO);
  for (let edge = 0; edge < colors.length; edge++) {
    if (opacities[edge] === 0) continue;
    const level = Math.round(Math.log(opacities[edge]) * levelsPerLog);
    const style = colors[edge] * OPACITY_LEVELS + Math.min(level, OPACITY_LEVELS - 1);
    const group = groups.get(style);
    if (group) group.push(edge);
    else groups.set(style, [edge]);
  }
  return [...groups].sort(([a], [b]) => b % OPACITY_LEVELS - a % OPACITY_LEVELS);
}

/** In relative steps. The pen stays down where an edge touches the end of the one before it. */
function writePath(out: ByteWriter, segments: Float32Array, edges: number[]): void {
  let penX = 0;
  let penY = 0;
  let isDown = false;
  const stepsAt = (at: number) => Math.round(segments[at] * STEPS_PER_PIXEL);
  const isPenAt = (at: number) => isDown && stepsAt(at) === penX && stepsAt(at + 1) === penY;
  const goTo = (at: number) => {
    const dx = stepsAt(at) - penX;
    const dy = stepsAt(at + 1) - penY;
    out.integer(dx);
    if (dy >= 0) out.byte(SPACE);
    out.integer(dy);
    penX += dx;
    penY += dy;
  };
  out.text('<path d="');
  for (const edge of edges) {
    const start = isPenAt(4 * edge + 2) ? 4 * edge + 2 : 4 * edge;
    if (!isPenAt(start)) {
      out.byte(MOVE);
      goTo(start);
    }
    out.byte(LINE);
    goTo(start ^ 2);
    isDown = true;
  }
  out.text('"/>\n');
}

function* writeDots(out: ByteWriter, { dots, points }: Cloud): Generator<Uint8Array> {
  const { order, radii, colors, rim } = dots;
  const outline = rim ? ` stroke="${toHex(rim.color)}" stroke-width="${round(rim.width)}"` : "";
  out.text(`<g id="vertices"${outline}>\n`);
  yield* out.rows(order.length, (i) => {
    const vertex = order[i];
    out.text('<circle cx="').fixed(points.xs[vertex], 1).text('" cy="').fixed(points.ys[vertex], 1)
      .text('" r="').fixed(radii[vertex], 2).text('" fill="').text(toHex(colors[vertex])).text(
        '"/>\n',
      );
  });
  out.text("</g>\n");
}
