import { labelBudget } from "../../scene/label_budget.ts";
import { placeLabels } from "../../scene/label_placement.ts";
import type { PageData } from "../page_data.ts";
import { BASELINE, FONT_FAMILY, HALO, shorten } from "../../scene/text.ts";
import type { Sight, Stage } from "./stage.ts";

/** In pixels. */
const FONT_SIZE = 12;
const SMALLEST_HIGHLIGHT = 2.5;
/** How far the rest of the graph fades behind a highlighted vertex. */
const VEIL_OPACITY = 0.75;
/** More labels than this could not be read, and would make the page stutter. */
const MAX_LABELS = 1000;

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
    const context = this.#context;
    const sight = this.#stage.sight();
    const { width, height } = this.#stage.sigma.getDimensions();
    context.canvas.width = width * devicePixelRatio;
    context.canvas.height = height * devicePixelRatio;
    context.scale(devicePixelRatio, devicePixelRatio);
    const isInView = (vertex: number) => {
      const x = sight.x(vertex);
      const y = sight.y(vertex);
      return x >= 0 && y >= 0 && x <= width && y <= height;
    };
    const { labelKind, vertices } = this.#data;
    const isHighlighting = this.#highlighted.length > 0;
    if (isHighlighting) this.#drawHighlight(sight, width, height);
    const inView = (isHighlighting ? this.#highlighted : vertices.byImportance).filter(isInView);
    const budget = Math.min(
      labelBudget(isHighlighting ? "names" : labelKind, inView.length),
      MAX_LABELS,
    );
    if (budget > 0) this.#drawLabels(inView, budget, sight, width, height);
  }

  #drawHighlight(sight: Sight, width: number, height: number): void {
    const context = this.#context;
    const [centre, ...neighbours] = this.#highlighted;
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

  #drawLabels(inView: number[], budget: number, sight: Sight, width: number, height: number): void {
    const context = this.#context;
    const { labelKind, vertices } = this.#data;
    const [xs, ys, radii] = [sight.x, sight.y, sight.radius].map((of) =>
      new Float32Array(inView.map(of))
    );
    const labels = inView.slice(0, budget)
      .map((vertex, index) => ({ vertex: index, text: shorten(vertices.labels[vertex]) }));
    const placed = placeLabels(
      { labels, areCompulsory: labelKind === "all" },
      { width, height, xs, ys, radii },
      FONT_SIZE,
      { left: 0, top: 0, right: width, bottom: height },
    );
    context.font = `${FONT_SIZE}px ${FONT_FAMILY}`;
    context.fillStyle = this.#text;
    context.strokeStyle = this.#background;
    context.lineWidth = 2 * HALO * FONT_SIZE;
    context.lineJoin = "round";
    for (const { text, x, y, anchor } of placed) {
      context.textAlign = anchor === "middle" ? "center" : anchor;
      context.strokeText(text, x, y + BASELINE * FONT_SIZE);
      context.fillText(text, x, y + BASELINE * FONT_SIZE);
    }
  }
}

function themeColor(name: string): string {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}
