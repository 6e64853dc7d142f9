/** Which vertices get a label, and on which side. */
import { vertexLabels } from "../graph/attributes.ts";
import type { Graph } from "../graph/graph.ts";
import { isDecimal, isMissing } from "../graph/values.ts";
import type { Frame } from "./frame.ts";
import { labelBudget, type LabelKind, MOST_NAMED } from "./label_budget.ts";
import { indices } from "./numbers.ts";
import { Occupancy, type Rectangle } from "./occupancy.ts";
import { chosenAttribute, type PictureOptions } from "./options.ts";
import type { OwnSizes } from "./sizes.ts";
import type { Subject } from "./subject.ts";
import { ANCHOR_SHARES, plainText, shorten, type Text, textWidth } from "./text.ts";

/** The labels that a picture would like to show, the most important first. */
export interface Wishes {
  readonly labels: readonly { vertex: number; text: string }[];
  /** Whether to draw even those that cannot be read. */
  readonly areCompulsory: boolean;
}

export interface Label extends Text {
  readonly box: Rectangle;
}

/** The share of a label that may lie over vertices, unless it is among the first few. */
const TOLERATED_COVER = 0.12, FIRST_FEW = 10;
/** In ems. */
const LINE_HEIGHT = 1.1, GAP = 0.25;
/** The ways in which a label can lie from its vertex. Level ones read best, and come first. */
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.7, -0.7], [0.7, 0.7], [-0.7, -0.7], [
  -0.7,
  0.7,
]];
const LEVEL_BONUS = 0.4;

/** The text of a vertex's label: the chosen attribute, else the file's label, else its id. */
export function labelTexts(graph: Graph, options: PictureOptions): (vertex: number) => string {
  const name = chosenAttribute("labels", options);
  const column = name === undefined ? vertexLabels(graph) : graph.vertexAttributes.get(name);
  if (name === undefined || !column) {
    return (vertex) => String(column?.[vertex] ?? graph.ids[vertex]);
  }
  return (vertex) => isMissing(column[vertex]) ? "" : plainText(column[vertex]);
}

export function wishForLabels(subject: Subject, options: PictureOptions, own?: OwnSizes): Wishes {
  const textOf = labelTexts(subject.graph, options), kind = labelKind(subject.graph, options);
  const wanted = labelBudget(kind, subject.vertexCount), labels = [];
  for (const vertex of wanted > 0 ? byImportance(subject, own?.radii) : []) {
    const text = shorten(textOf(vertex));
    if (text !== "" && labels.push({ vertex, text }) === wanted) break;
  }
  return { labels, areCompulsory: kind === "all" };
}

export function labelKind(graph: Graph, options: PictureOptions): LabelKind {
  const { labels = "auto" } = options, textOf = labelTexts(graph, options);
  if (labels !== "auto") return labels === "all" || labels === "none" ? labels : "names";
  const stride = Math.ceil(graph.ids.length / MOST_NAMED);
  for (let vertex = 0; vertex < graph.ids.length; vertex += stride) {
    if (!isDecimal(textOf(vertex))) return "names";
  }
  return "numbers";
}

/** The largest vertices first, and among equals those with the most neighbours. */
export function byImportance(subject: Subject, radii?: ArrayLike<number>): Uint32Array {
  return indices(subject.vertexCount).sort((a, b) =>
    (radii ? radii[b] - radii[a] : 0) || subject.degree(b) - subject.degree(a) || a - b
  );
}

/** Greedily, each on the free side that leads away from its edges, and within `bounds` if given. */
export function placeLabels(
  { labels, areCompulsory }: Wishes,
  subject: Subject,
  frame: Frame,
  radii: Float32Array,
  fontSize: number,
  bounds?: Rectangle,
): Label[] {
  if (labels.length === 0) return [];
  const written = new Occupancy(frame, fontSize), dots = new Occupancy(frame, fontSize);
  for (let vertex = 0; subject.vertexCount <= MOST_NAMED && vertex < radii.length; vertex++) {
    dots.markDisc(frame.xs[vertex], frame.ys[vertex], radii[vertex]);
  }
  const placed: Label[] = [];
  labels.forEach(({ vertex, text }, rank) => {
    const x = frame.xs[vertex], y = frame.ys[vertex];
    const fitsInside = Math.hypot(textWidth(text), LINE_HEIGHT) * fontSize <= 2 * radii[vertex];
    const line = bounds ? shorten(text, (bounds.right - bounds.left) / fontSize) : text;
    const choices = (fitsInside ? [[0, 0]] : sidesAwayFromEdges(subject, frame, vertex))
      .map((side) => labelBeside(line, x, y, radii[vertex], side, fontSize))
      .map((label) => bounds ? nudgeInto(bounds, label) : label)
      .map((label) => ({
        label,
        clash: written.coveredShare(label.box),
        cover: fitsInside ? 0 : dots.coveredShare(label.box),
      }));
    const { label, clash, cover } = choices.reduce((best, choice) =>
      (choice.clash - best.clash || choice.cover - best.cover) < 0 ? choice : best
    );
    const isLegible = clash === 0 && (cover <= TOLERATED_COVER || rank < FIRST_FEW);
    if (!isLegible && !areCompulsory) return;
    written.mark(label.box);
    placed.push(label);
  });
  return placed;
}

function sidesAwayFromEdges({ adjacency }: Subject, { xs, ys }: Frame, vertex: number): number[][] {
  const { offsets, neighbours } = adjacency;
  let awayX = 0, awayY = 0;
  for (const neighbour of neighbours.subarray(offsets[vertex], offsets[vertex + 1])) {
    const dx = xs[vertex] - xs[neighbour], dy = ys[vertex] - ys[neighbour];
    const length = Math.hypot(dx, dy) || 1;
    awayX += dx / length;
    awayY += dy / length;
  }
  const length = Math.hypot(awayX, awayY) || 1;
  const merit = ([x, y]: number[]) => (x * awayX + y * awayY) / length + (y ? 0 : LEVEL_BONUS);
  return SIDES.toSorted((a, b) => merit(b) - merit(a));
}

function labelBeside(
  text: string,
  centreX: number,
  centreY: number,
  radius: number,
  [dx, dy]: number[],
  fontSize: number,
): Label {
  const width = textWidth(text) * fontSize, half = LINE_HEIGHT * fontSize / 2;
  const reach = radius + GAP * fontSize, anchor = dx > 0 ? "start" : dx < 0 ? "end" : "middle";
  const x = centreX + dx * reach, y = centreY + dy * (reach + half);
  const left = x - ANCHOR_SHARES[anchor] * width;
  return {
    text,
    x,
    y,
    anchor,
    box: { left, right: left + width, top: y - half, bottom: y + half },
  };
}

function nudgeInto(bounds: Rectangle, label: Label): Label {
  const { left, right, top, bottom } = label.box;
  const dx = Math.max(bounds.left - left, Math.min(bounds.right - right, 0));
  const dy = Math.max(bounds.top - top, Math.min(bounds.bottom - bottom, 0));
  const box = { left: left + dx, right: right + dx, top: top + dy, bottom: bottom + dy };
  return { ...label, x: label.x + dx, y: label.y + dy, box };
}
