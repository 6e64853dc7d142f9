import { boundingBox } from "../../base/geometry/points.ts";
import type { Graph } from "../../graph/graph.ts";
import type { Groups } from "../../graph/groups.ts";
import { isMissing } from "../../graph/values.ts";
import type { DiagramScene } from "../diagram/diagram.ts";
import type { PictureOptions } from "../options.ts";
import type { Color } from "../scene/color.ts";
import { labelKind, labelTexts } from "../scene/labels.ts";
import type { Scene } from "../scene/scene.ts";
import { plainText } from "../scene/text.ts";
import type { PageData, Value } from "./page_data.ts";

type Coordinates = Pick<PageData, "dimensions" | "coordinates" | "origin" | "scale">;

export function describePage(
  scene: Scene,
  diagram: DiagramScene | undefined,
  options: PictureOptions,
): PageData {
  const { subject: { graph, placement }, strokes, dots, curves, coloring, theme } = scene;
  const { legend, categories, edgeOpacities } = coloring;
  const isPlain = diagram && !coloring.describesVertices;
  const palette = new Map<Color, number>();
  const entryFor = (color: Color) =>
    palette.get(color) ?? palette.set(color, palette.size).size - 1;
  const textOf = labelTexts(graph, options);
  const labels = graph.ids.map((_, vertex) => textOf(vertex));
  const isPinned = placement.pinned;
  const name = ["label", "title", "name"].map((key) => graph.attributes.get(key)).find(Boolean);
  return {
    title: name ? plainText(name) : undefined,
    graph: describeGraph(graph, placement.groups ?? graph.groups),
    labels: labels.some((label, vertex) => label !== String(graph.ids[vertex]))
      ? labels
      : undefined,
    labelKind: labelKind(graph, options),
    ...diagram ? diagramCoordinates(diagram) : centredCoordinates(scene),
    pins: isPinned ? [...isPinned.keys()].filter((vertex) => isPinned[vertex]) : [],
    theme: options.theme ?? "light",
    vertices: {
      colors: Array.from(dots.colors, (color) => entryFor(isPlain ? theme.plain : color)),
      radii: Array.from(dots.radii, round),
      rim: dots.rim,
    },
    edges: {
      colors: Array.from(strokes.colors, entryFor),
      opacities: Array.from(
        strokes.opacities,
        (opacity, edge) => Math.ceil(100 * opacity / (edgeOpacities?.[edge] ?? 1)),
      ),
      fades: edgeOpacities && Array.from(edgeOpacities, round),
      width: round(strokes.width),
    },
    curves,
    figure: diagram?.figure,
    palette: [...palette.keys()],
    legend,
    categories: categories && { ...categories, ofVertex: Array.from(categories.ofVertex) },
  };
}

function describeGraph(graph: Graph, groups?: Groups): PageData["graph"] {
  const { ids, sources, targets, weights, directed, vertexAttributes } = graph;
  return {
    ids,
    sources: Array.from(sources),
    targets: Array.from(targets),
    weights: weights && Array.from(weights),
    directed: typeof directed === "boolean" ? directed : Array.from(directed),
    vertexAttributes: Array.from(
      vertexAttributes,
      ([name, column]) => [name, Array.from(column, toValue)],
    ),
    groups: groups && {
      list: groups.list.map(({ name, parent, attributes }) => ({
        name,
        parent,
        label: toValue(attributes.get("label")),
      })),
      membership: Array.from(groups.membership),
    },
  };
}

function toValue(value: unknown): Value {
  if (isMissing(value)) return null;
  return Number.isFinite(value) ? value as number : plainText(value);
}

/** A diagram moves its vertices to make room for their labels, so its pixels are the only units. */
function diagramCoordinates({ points: { xs, ys } }: DiagramScene): Coordinates {
  const coordinates = Array.from(xs).flatMap((x, vertex) => [round(x), round(-ys[vertex])]);
  return { dimensions: 2, coordinates, origin: [0, 0], scale: 1 };
}

function centredCoordinates(
  { subject, projection: { solid }, frame: { scale } }: Scene,
): Coordinates {
  const positions = solid ?? subject.placement.positions;
  const dimensions = solid ? 3 : 2;
  const { low, high } = boundingBox(positions, dimensions);
  const origin = Array.from(low, (least, axis) => least / 2 + high[axis] / 2 || 0);
  const toPixels = (value: number, at: number) => round(scale * (value - origin[at % dimensions]));
  return { dimensions, coordinates: Array.from(positions, toPixels), origin, scale };
}

/** Finely enough for the deepest zoom. */
function round(pixels: number): number {
  return Math.round(pixels * 1000) / 1000;
}
