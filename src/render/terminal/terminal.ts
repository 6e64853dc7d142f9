import type { Placement } from "../../graph/drawing.ts";
import type { Graph } from "../../graph/graph.ts";
import type { PictureOptions } from "../options.ts";
import { channels, type Color, fromOklch } from "../scene/color.ts";
import { evenInsets, fitFrame, type Frame } from "../scene/frame.ts";
import { project } from "../scene/projection.ts";
import { Subject } from "../scene/subject.ts";
import { placeTerminalLabels } from "./labels.ts";

/** The room in a terminal's window, in characters. */
export interface Window {
  readonly columns: number;
  readonly rows: number;
  /** Whether to colour by vertex index, with escape codes for 256 colours. */
  readonly color: boolean;
}

/** A Braille character is 2 dots wide and 4 tall, which makes its dots nearly square. */
const BLANK = 0x2800;
const DOT_BITS = [[1, 8], [2, 16], [4, 32], [64, 128]];
/** Where more of the dots than this would be set, only the denser ones are, so shape survives. */
const SOLID_SHARE = 0.8;
/** Each dot's threshold within a character, in eighths, so that any density has an even pattern. */
const DITHER = [[0, 4], [6, 2], [1, 5], [7, 3]];
/** The levels of each channel in a terminal's colour cube. */
const CUBE_LEVELS = [0, 95, 135, 175, 215, 255];
const CUBE_START = 16;
/** Back to the terminal's own colour. */
const PLAIN = "\x1b[39m";

/** Ink and colour, dot by dot. */
interface Dots {
  readonly width: number;
  /** How many edges and vertices touch the dot. */
  readonly hits: Uint32Array;
  /** The sum, over those, of the share of the way through the vertex order. */
  readonly places: Float64Array;
}

/** The drawing in lines of Braille characters, centred and as large as the window allows. */
export function renderBraille(
  graph: Graph,
  drawing: Placement,
  window: Window,
  options: Pick<PictureOptions, "labels"> = {},
): string {
  if (graph.ids.length === 0) return "";
  const width = 2 * Math.max(window.columns, 1);
  const height = 4 * Math.max(window.rows, 1);
  const page = { width, height, leastWidth: width, leastHeight: 1 };
  const frame = fitFrame(project(drawing), page, evenInsets(0.5));
  const rows = Math.ceil(frame.height / 4);
  const columns = width / 2;
  const subject = new Subject(graph, drawing);
  const dots = plot(subject, frame, 4 * rows);
  const isSet = chooseDots(dots);
  const cells = Uint32Array.from(
    frame.xs,
    (x, vertex) => (frame.ys[vertex] >> 2) * columns + (x >> 1),
  );
  const labels = placeTerminalLabels(subject, { columns, rows, cells }, options);

  let picture = "";
  for (let row = 0; row < rows; row++) {
    let line = "";
    let current;
    for (let column = 0; column < columns; column++) {
      const glyph = labels.get(row * columns + column);
      if (glyph !== undefined) {
        line += current === undefined ? glyph : PLAIN + glyph;
        current = undefined;
        continue;
      }
      const { bits, place } = readCharacter(dots, isSet, column, row);
      if (window.color && bits !== 0) {
        const code = cubeCode(fromOklch(0.58 + 0.2 * place, 0.17, 255 + 185 * place));
        if (code !== current) line += `\x1b[38;5;${current = code}m`;
      }
      line += bits === 0 ? " " : String.fromCharCode(BLANK + bits);
    }
    picture += `${line.trimEnd()}${current === undefined ? "" : PLAIN}\n`;
  }
  return picture;
}

function plot({ sources, targets }: Subject, { xs, ys, width }: Frame, height: number): Dots {
  const hits = new Uint32Array(width * height);
  const places = new Float64Array(width * height);
  const hit = (x: number, y: number, vertex: number) => {
    const dot = (y | 0) * width + (x | 0);
    hits[dot]++;
    places[dot] += vertex / xs.length;
  };
  for (let vertex = 0; vertex < xs.length; vertex++) hit(xs[vertex], ys[vertex], vertex);
  for (let edge = 0; edge < sources.length; edge++) {
    const from = sources[edge];
    const to = targets[edge];
    const dx = xs[to] - xs[from];
    const dy = ys[to] - ys[from];
    const steps = Math.ceil(Math.max(Math.abs(dx), Math.abs(dy)));
    for (let step = 1; step < steps; step++) {
      hit(xs[from] + dx * step / steps, ys[from] + dy * step / steps, (from + to) / 2);
    }
  }
  return { width, hits, places };
}

/** Every dot that is hit, except that inside a solid mass the pattern follows the density. */
function chooseDots({ width, hits }: Dots): (x: number, y: number) => boolean {
  const densest = hits.filter((count) => count > 0).sort();
  const full = Math.log1p(densest[Math.floor(0.98 * densest.length)]);
  const isInMass = (x: number, y: number) => {
    let touched = 0;
    for (let dy = -2; dy <= 2; dy++) {
      for (let dx = -2; dx <= 2; dx++) touched += hits[(y + dy) * width + x + dx] > 0 ? 1 : 0;
    }
    return touched > SOLID_SHARE * 25;
  };
  return (x, y) => {
    const count = hits[y * width + x];
    if (count === 0) return false;
    return !isInMass(x, y) || 8 * (Math.log1p(count) / full) ** 2 > DITHER[y % 4][x % 2];
  };
}

function readCharacter(
  { width, hits, places }: Dots,
  isSet: (x: number, y: number) => boolean,
  column: number,
  row: number,
): { bits: number; place: number } {
  let bits = 0;
  let count = 0;
  let sum = 0;
  DOT_BITS.forEach((pair, dy) =>
    pair.forEach((bit, dx) => {
      const x = 2 * column + dx;
      const y = 4 * row + dy;
      if (isSet(x, y)) bits |= bit;
      count += hits[y * width + x];
      sum += places[y * width + x];
    })
  );
  return { bits, place: sum / count };
}

function cubeCode(color: Color): number {
  const nearestLevel = (value: number) =>
    CUBE_LEVELS.findIndex((level, i) => value <= (level + (CUBE_LEVELS[i + 1] ?? Infinity)) / 2);
  return CUBE_START + channels(color).reduce((code, value) => 6 * code + nearestLevel(value), 0);
}
