import { labelBudget } from "../src/render/label_budget.ts";
import { Occupancy } from "../src/render/occupancy.ts";
import type { PageData } from "../src/render/page_data.ts";
import { BASELINE, FONT_FAMILY, HALO, shorten } from "../src/render/text.ts";
import type { Sight, Stage } from "./stage.ts";

/** In pixels. */
const FONT_SIZE = 12, GAP = 3, SMALLEST_HIGHLIGHT = 2.5;
/** How far the rest of the graph fades behind a highlighted vertex. */
const VEIL_OPACITY = 0.75;
/** More labels than this could not be read, and would make the page stutter. */
const MOST_LABELS = 2000;

/** The labels, and one vertex with its neighbours, on a canvas in front of the stage. */
export class Overlay {
  readonly #data: PageData;
  readonly #stage: Stage;
  readonly #context: CanvasRenderingContext2D;
  readonly #background = themeColor("background");
  readonly #text = themeColor("text");
  /** The highlighted vertex, then its neighbours. */
  #highlighted: number[] = [];

  constructor(data: PageData, stage: Stage, canvas: HTMLCanvasElement) {
    this.#data = data;
    this.#stage = stage;
    this.#context = canvas.getContext("2d")!;
    stage.sigma.on("afterRender", () => this.#draw());
    this.#draw();
  }

  highlight(vertex: number | undefined): void {
    this.#highlighted = vertex === undefined ? [] : [vertex, ...this.#stage.neighbours(vertex)];
    this.#draw();
  }

  #draw(): void {
    const context = this.#context, sight = this.#stage.sight();
    const { width, height } = this.#stage.sigma.getDimensions();
    context.canvas.width = width * devicePixelRatio;
    context.canvas.height = height * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    const isInView = (vertex: number) => {
      const x = sight.x(vertex), y = sight.y(vertex);
      return x >= 0 && y >= 0 && x <= width && y <= height;
    };
    const { labelKind, vertices } = this.#data, isHighlighting = this.#highlighted.length > 0;
    if (isHighlighting) this.#drawHighlight(sight, width, height);
    const inView = (isHighlighting ? this.#highlighted : vertices.byImportance).filter(isInView);
    const budget = labelBudget(isHighlighting ? "names" : labelKind, inView.length);
    this.#drawLabels(inView.slice(0, Math.min(budget, MOST_LABELS)), sight, width, height);
  }

  #drawHighlight(sight: Sight, width: number, height: number): void {
    const context = this.#context, [centre, ...neighbours] = this.#highlighted;
    const { palette, vertices } = this.#data;
    context.globalAlpha = VEIL_OPACITY;
    context.fillStyle = this.#background;
    context.fillRect(0, 0, width, height);
    context.strokeStyle = this.#text;
    context.globalAlpha = Math.max(0.1, Math.min(0.7, 5 / Math.sqrt(neighbours.length)));
    context.beginPath();
    for (const neighbour of neighbours) {
      context.moveTo(sight.x(centre), sight.y(centre));
      context.lineTo(sight.x(neighbour), sight.y(neighbour));
    }
    context.stroke();
    context.globalAlpha = 1;
    for (const vertex of [...neighbours, centre]) {
      const radius = Math.max(sight.radius(vertex), SMALLEST_HIGHLIGHT);
      context.beginPath();
      context.arc(sight.x(vertex), sight.y(vertex), radius, 0, 2 * Math.PI);
      context.fillStyle = palette[vertices.colors[vertex]];
      context.fill();
    }
    context.lineWidth = 2;
    context.stroke();
  }

  /** Each to the right of its vertex or else to the left, if that is free. */
  #drawLabels(vertices: number[], sight: Sight, width: number, height: number): void {
    const context = this.#context, written = new Occupancy({ width, height }, FONT_SIZE);
    context.font = `${FONT_SIZE}px ${FONT_FAMILY}`;
    context.fillStyle = this.#text;
    context.strokeStyle = this.#background;
    context.lineWidth = 2 * HALO * FONT_SIZE;
    context.lineJoin = "round";
    for (const vertex of vertices) {
      const text = shorten(this.#data.vertices.labels[vertex]),
        span = context.measureText(text).width;
      const x = sight.x(vertex), y = sight.y(vertex);
      const reach = Math.max(sight.radius(vertex), SMALLEST_HIGHLIGHT) + GAP;
      const boxes = [x + reach, x - reach - span]
        .map((left) => ({
          left,
          right: left + span,
          top: y - FONT_SIZE / 2,
          bottom: y + FONT_SIZE / 2,
        }));
      const free = boxes.find((box) =>
        box.left >= 0 && box.right <= width && !written.coveredShare(box)
      );
      const box = free ?? (this.#data.labelKind === "all" ? boxes[0] : undefined);
      if (!box) continue;
      written.mark(box);
      context.strokeText(text, box.left, y + BASELINE * FONT_SIZE);
      context.fillText(text, box.left, y + BASELINE * FONT_SIZE);
    }
  }
}

function themeColor(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
