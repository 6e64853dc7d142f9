import { MAX_NAMED } from "./label_budget.ts";
import { Occupancy, type Rectangle } from "./occupancy.ts";
import { ANCHOR_SHARES, shorten, type Text, textWidth } from "./text.ts";

/** The labels that a picture would like to show, the most important first. */
export interface Wishes {
  readonly labels: readonly { vertex: number; text: string }[];
  /** Whether to draw even those that cannot be read. */
  readonly areCompulsory: boolean;
}

export interface Label extends Text {
  readonly box: Rectangle;
  /** The vertex, if the label is written on it and not beside it. */
  readonly host?: number;
}

/** What the labels are written among, in pixels. */
export interface Surroundings {
  readonly width: number;
  readonly height: number;
  readonly xs: Float32Array;
  readonly ys: Float32Array;
  readonly radii: Float32Array;
  /** The edges to keep clear of, if any. */
  readonly edges?: { readonly sources: Uint32Array; readonly targets: Uint32Array };
}

/** The square ems of a label that may lie over vertices, unless it is among the first few. */
const TOLERATED_COVER = 0.15;
const FIRST_FEW = 10;
/** Beside hiding an edge, how bad it is to hide as much of a vertex, and not to lie level. */
const VERTEX_COST = 12;
const SLANT_COST = 0.3;
/** With more edges than this, no side of a vertex is clear of them. */
const MAX_EDGES_AVOIDED = 2000;
/** In ems. */
const LINE_HEIGHT = 1.1;
const GAP = 0.25;
const SMALLEST_HOST = 1.6;
/** The ways in which a label can lie from its vertex. */
const SIDES = [[1, 0], [-1, 0], [0, -1], [0, 1], [0.7, -0.7], [0.7, 0.7], [-0.7, -0.7], [
  -0.7,
  0.7,
]];

/** Greedily, each on the side where it hides least, and within `bounds` if they are given. */
export function placeLabels(
  { labels, areCompulsory }: Wishes,
  surroundings: Surroundings,
  fontSize: number,
  bounds?: Rectangle,
): Label[] {
  if (labels.length === 0) return [];
  const { xs, ys, radii } = surroundings;
  const { dots, lines } = findObstacles(surroundings, fontSize);
  const written = new Occupancy(surroundings, fontSize);
  const placed: Label[] = [];
  labels.forEach(({ vertex, text }, rank) => {
    const line = bounds ? shorten(text, (bounds.right - bounds.left) / fontSize) : text;
    const radiusNeeded = Math.max(
      SMALLEST_HOST,
      Math.hypot(textWidth(line), LINE_HEIGHT) / 2 + GAP,
    );
    const fitsInside = radii[vertex] >= radiusNeeded * fontSize;
    const choices = (fitsInside ? [[0, 0]] : SIDES).map((side) => {
      const beside = labelBeside(line, xs[vertex], ys[vertex], radii[vertex], side, fontSize);
      const label = bounds ? nudgeInto(bounds, beside) : beside;
      const cover = fitsInside ? 0 : dots.takenArea(label.box);
      const cost = VERTEX_COST * cover + lines.takenArea(label.box) + (side[1] ? SLANT_COST : 0);
      return { label, clash: written.takenArea(label.box), cover, cost };
    }).sort((a, b) => a.clash - b.clash || a.cost - b.cost);
    const legible = choices.find(({ clash, cover }) =>
      clash === 0 && (cover <= TOLERATED_COVER || rank < FIRST_FEW)
    );
    if (!legible && !areCompulsory) return;
    const { label } = legible ?? choices[0];
    written.mark(label.box);
    placed.push(fitsInside ? { ...label, host: vertex } : label);
  });
  return placed;
}

function findObstacles(
  surroundings: Surroundings,
  fontSize: number,
): { dots: Occupancy; lines: Occupancy } {
  const { xs, ys, radii, edges } = surroundings;
  const dots = new Occupancy(surroundings, fontSize);
  const lines = new Occupancy(surroundings, fontSize);
  if (radii.length <= MAX_NAMED) {
    radii.forEach((radius, vertex) => dots.markDisc(xs[vertex], ys[vertex], radius));
  }
  if (edges && edges.sources.length <= MAX_EDGES_AVOIDED) {
    edges.sources.forEach((from, edge) => {
      const to = edges.targets[edge];
      lines.markLine(xs[from], ys[from], xs[to], ys[to]);
    });
  }
  return { dots, lines };
}

function labelBeside(
  text: string,
  centreX: number,
  centreY: number,
  radius: number,
  [dx, dy]: number[],
  fontSize: number,
): Label {
  const width = textWidth(text) * fontSize;
  const half = LINE_HEIGHT * fontSize / 2;
  const reach = radius + GAP * fontSize;
  const anchor = dx > 0 ? "start" : dx < 0 ? "end" : "middle";
  const x = centreX + dx * reach;
  const y = centreY + dy * (reach + half);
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
