import { MultiGraph } from "npm:graphology@0.26.0";
import { Sigma } from "npm:sigma@3.0.3";
import { range } from "../../scene/numbers.ts";
import type { PageData } from "../page_data.ts";
import { along, FIRST_VIEW, type View, viewAxes } from "../../scene/view_axes.ts";

/** In pixels. */
const PADDING = 48;
const SMALLEST_RADIUS = 0.8;
const THINNEST_EDGE = 1.2;
const HOVER_REACH = 10;
/** Sigma smooths an edge's sides from within, which takes this much of its width. */
const FEATHER = 1;
/** After a search the vertex's farthest neighbour is this far from the middle of the window. */
const NEIGHBOURHOOD_SHARE = 0.3;
const CLOSEST_RATIO = 0.002;

/** Where the vertices are in the window, at one moment. */
export interface Sight {
  x(vertex: number): number;
  y(vertex: number): number;
  radius(vertex: number): number;
}

/** The graph as sigma draws it. */
export class Stage {
  readonly sigma: Sigma;
  readonly #data: PageData;
  readonly #graph = new MultiGraph();
  readonly #xs: Float64Array;
  readonly #ys: Float64Array;
  readonly #radii: readonly number[];

  constructor(data: PageData, container: HTMLElement) {
    const { vertices, edges, palette } = this.#data = data;
    const xs = this.#xs = new Float64Array(vertices.labels.length);
    const ys = this.#ys = xs.slice();
    this.#project(FIRST_VIEW);
    const [x, y] = [range(xs), range(ys)];
    const room = (side: number) => Math.max(side - 2 * PADDING, PADDING);
    const shrinkage = Math.min(
      1,
      room(container.clientWidth) / (x[1] - x[0]),
      room(container.clientHeight) / (y[1] - y[0]),
    );
    this.#radii = vertices.radii.map((radius) =>
      radius && Math.max(SMALLEST_RADIUS, radius * shrinkage)
    );
    this.#radii.forEach((size, vertex) => {
      const color = palette[vertices.colors[vertex]];
      // Sigma takes a size of 0 for no size at all.
      this.#graph.addNode(vertex, { x: xs[vertex], y: ys[vertex], size: size || 1e-3, color });
    });
    const arrows = new Set(edges.arrows);
    edges.sources.forEach((source, edge) => {
      this.#graph.addEdgeWithKey(edge, source, edges.targets[edge], {
        size: edges.width * shrinkage + FEATHER,
        color: palette[edges.colors[edge]],
        type: arrows.has(edge) ? "arrow" : "line",
      });
    });
    this.sigma = new Sigma(this.#graph, container, {
      stagePadding: PADDING,
      minEdgeThickness: THINNEST_EDGE,
      minCameraRatio: CLOSEST_RATIO,
      maxCameraRatio: 4,
      enableCameraRotation: false,
      zoomToSizeRatioFunction: (ratio) => ratio > 1 ? ratio : Math.cbrt(ratio),
      // The overlay draws labels and highlights, without a pass over the whole graph.
      renderLabels: false,
      defaultDrawNodeHover: () => {},
    });
    // Or the drawing would be fitted anew at each step of a turn.
    if (data.dimensions === 3 && xs.length > 0) this.sigma.setCustomBBox({ x, y });
  }

  turnTo(view: View): void {
    this.#project(view);
    this.#graph.updateEachNodeAttributes(
      (key, attributes) => ({ ...attributes, x: this.#xs[+key], y: this.#ys[+key] }),
      { attributes: ["x", "y"] },
    );
  }

  neighbours(vertex: number): number[] {
    return this.#graph.neighbors(vertex).map(Number);
  }

  sight(): Sight {
    const origin = this.sigma.graphToViewport({ x: 0, y: 0 });
    const growth = this.sigma.scaleSize(1);
    const scale = (this.sigma.graphToViewport({ x: 1000, y: 0 }).x - origin.x) / 1000;
    return {
      x: (vertex) => origin.x + scale * this.#xs[vertex],
      y: (vertex) => origin.y - scale * this.#ys[vertex],
      radius: (vertex) => growth * this.#radii[vertex],
    };
  }

  /** The vertex under or near a point of the window. Many are too small to hit exactly. */
  vertexAt(x: number, y: number): number | undefined {
    const sight = this.sight();
    let nearest;
    let least = HOVER_REACH;
    for (let vertex = 0; vertex < this.#xs.length; vertex++) {
      const dx = sight.x(vertex) - x;
      const dy = sight.y(vertex) - y;
      const distance = Math.sqrt(dx * dx + dy * dy) - sight.radius(vertex);
      if (distance < least) [nearest, least] = [vertex, distance];
    }
    return nearest;
  }

  /** Moves the camera to a vertex, near enough to tell its neighbours apart. */
  flyTo(vertex: number): void {
    const sight = this.sight();
    const camera = this.sigma.getCamera();
    const [, farthest] = range(
      this.neighbours(vertex).map((other) =>
        Math.hypot(sight.x(other) - sight.x(vertex), sight.y(other) - sight.y(vertex))
      ),
    );
    const { width, height } = this.sigma.getDimensions();
    const zoom = farthest > 0 ? farthest / (NEIGHBOURHOOD_SHARE * Math.min(width, height)) : 1;
    const { x, y } = this.sigma.getNodeDisplayData(vertex)!;
    camera.animate({ x, y, ratio: Math.min(1, camera.ratio * zoom) }, { duration: 400 });
  }

  #project(view: View): void {
    const { coordinates, dimensions } = this.#data;
    const [right, up] = dimensions === 3 ? viewAxes(view) : [[1, 0], [0, 1]];
    this.#xs.set(along(coordinates, right));
    this.#ys.set(along(coordinates, up));
  }
}
