/** What the `color` option means for each vertex and edge. */
import { squaredDistance } from "../../base/geometry/points.ts";
import { edgeColors, type TextColumn, vertexColors } from "../../graph/attributes.ts";
import { findComponents } from "../../graph/components.ts";
import { type Color, luma } from "./color.ts";
import { COMMUNITY, communityScale } from "./community_colors.ts";
import { indices } from "./numbers.ts";
import { chosenAttribute, type PictureOptions } from "../options.ts";
import {
  attributeScale,
  type Categories,
  categorise,
  formatNumber,
  type Legend,
  NO_COLOR,
  rampScale,
  type Scale,
} from "./scales.ts";
import type { Subject } from "./subject.ts";
import type { Theme } from "./theme.ts";

export interface Coloring {
  readonly vertices: Uint32Array;
  readonly edges: Uint32Array;
  /** Whether colour says something about each vertex, which must then be seen. */
  readonly describesVertices: boolean;
  /** Whether some vertex is so like the background that it needs an outline. */
  readonly hasFaintVertex: boolean;
  readonly legend?: Legend;
  /** Present when the vertices' colours stand for categories. */
  readonly categories?: Categories;
  /** What each edge's opacity is multiplied by. Absent when it is 1 for all. */
  readonly edgeOpacities?: Float32Array;
}

interface Scales {
  readonly vertices?: Scale;
  readonly edges?: Scale;
}

/** Up to this size the vertices are large enough to carry the colour, and edges stay grey. */
const MAX_VERTICES_WITH_GREY_EDGES = 250;
/** A colour whose luma is this close to the background's cannot be seen on it. */
const FAINT = 0.13;
/** Edges between communities are long. More than this many would veil what they join, and fade. */
const MAX_FULL_BRIDGES = 200;

/** `communities` gives each vertex's, or for the choice "auto" nothing if they should not show. */
export async function applyColors(
  subject: Subject,
  options: PictureOptions,
  theme: Theme,
  communities: () => Promise<ArrayLike<unknown> | undefined>,
): Promise<Coloring> {
  const { graph } = subject;
  const isAutomatic = (options.color ?? "auto") === "auto";
  const isOfEdges = graph.edgeAttributes.has(COMMUNITY) && !graph.vertexAttributes.has(COMMUNITY);
  const telling = isAutomatic
    ? await ownScales(subject) ?? communityScales(subject, await communities(), theme) ??
      groupScales(subject, theme)
    : chosenAttribute("color", options) === COMMUNITY && !isOfEdges
    ? communityScales(subject, await communities(), theme)
    : chosenScales(subject, options, theme);
  const scales = telling ?? { vertices: indexScale(subject.vertexCount, theme) };
  const categories = scales.vertices?.categories;
  const isSmall = subject.vertexCount <= MAX_VERTICES_WITH_GREY_EDGES;
  const edgeScale = scales.edges ??
    (scales.vertices && !isSmall ? scaleBetweenEnds(subject, scales.vertices) : undefined);
  const isFaint = (color: Color) => Math.abs(luma(color) - luma(theme.background)) < FAINT;
  const visibleEdges = edgeScale && {
    ...edgeScale,
    palette: edgeScale.palette.map((color) => isFaint(color) ? theme.neutral : color),
  };
  const plainEdge = isSmall ? theme.neutral : theme.plain;
  return {
    vertices: paint(scales.vertices, subject.vertexCount, theme.plain, theme),
    edges: paint(visibleEdges, subject.edges.length, plainEdge, theme),
    describesVertices: telling?.vertices !== undefined,
    hasFaintVertex: scales.vertices?.palette.some(isFaint) ?? false,
    legend: isAutomatic ? undefined : (scales.vertices ?? scales.edges)?.legend,
    categories,
    edgeOpacities: categories?.title === COMMUNITY ? fadeBetween(subject, categories) : undefined,
  };
}

function fadeBetween({ sources, targets }: Subject, { ofVertex }: Categories): Float32Array {
  const isBridge = (edge: number) => ofVertex[sources[edge]] !== ofVertex[targets[edge]];
  const bridges = indices(sources.length).filter(isBridge);
  const opacity = Math.min(1, Math.sqrt(Math.sqrt(MAX_FULL_BRIDGES / bridges.length)));
  const opacities = new Float32Array(sources.length).fill(1);
  for (const edge of bridges) opacities[edge] = opacity;
  return opacities;
}

function paint(scale: Scale | undefined, count: number, plain: Color, theme: Theme): Uint32Array {
  const colors = new Uint32Array(count);
  if (!scale) return colors.fill(plain);
  const { steps, palette } = scale;
  for (let i = 0; i < count; i++) {
    colors[i] = steps[i] === NO_COLOR ? theme.neutral : palette[steps[i]];
  }
  return colors;
}

function chosenScales(subject: Subject, options: PictureOptions, theme: Theme): Scales {
  const { graph, vertexCount } = subject;
  const name = chosenAttribute("color", options);
  if (name !== undefined) {
    const ofVertices = graph.vertexAttributes.get(name);
    const ofEdges = graph.edgeAttributes.get(name);
    if (ofVertices) return { vertices: attributeScale(name, ofVertices, theme) };
    if (ofEdges) return { edges: attributeScale(name, subject.onDrawnEdges(ofEdges), theme) };
    const weights = Float64Array.from(subject.onDrawnEdges(graph.weights!));
    return { edges: rampScale(name, weights, theme) };
  }
  switch (options.color) {
    case "none":
      return {};
    case "component":
      return { vertices: componentScale(subject, theme) };
    case "degree": {
      const degrees = new Float64Array(vertexCount).map((_, vertex) => subject.degree(vertex));
      return { vertices: rampScale("degree", degrees, theme) };
    }
    case "edge-length":
      return { edges: rampScale("edge length", edgeLengths(subject), theme) };
    default:
      return { vertices: indexScale(vertexCount, theme) };
  }
}

function communityScales(
  subject: Subject,
  column: ArrayLike<unknown> | undefined,
  theme: Theme,
): Scales | undefined {
  return column && { vertices: communityScale(subject, categorise(COMMUNITY, column), theme) };
}

/** Groups that were asked for. The graph's own have their own look. */
function groupScales(subject: Subject, theme: Theme): Scales | undefined {
  const { graph, placement: { groups } } = subject;
  if (graph.groups || !groups?.list.length) return undefined;
  const names = Array.from(groups.membership, (group) => groups.list[group]?.name);
  return { vertices: communityScale(subject, categorise("group", names), theme) };
}

function indexScale(vertexCount: number, theme: Theme): Scale {
  const places = new Float64Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) places[vertex] = vertex + 1;
  return rampScale("vertex index", places, theme);
}

function edgeLengths({ sources, targets, placement }: Subject): Float64Array {
  const { positions, dimensions } = placement;
  return new Float64Array(sources.length)
    .map((_, edge) =>
      Math.sqrt(squaredDistance(positions, dimensions, sources[edge], targets[edge]))
    );
}

/** The colours repeat, since even a small component should stand out from those beside it. */
function componentScale({ adjacency }: Subject, { categories }: Theme): Scale {
  const { count, order, starts } = findComponents(adjacency);
  const sizeOf = (component: number) => starts[component + 1] - starts[component];
  const bySize = indices(count).sort((a, b) => sizeOf(b) - sizeOf(a) || a - b);
  const ofVertex = new Int32Array(order.length);
  bySize.forEach((component, rank) => {
    for (let at = starts[component]; at < starts[component + 1]; at++) {
      ofVertex[order[at]] = rank;
    }
  });
  const keys = Array.from(bySize.subarray(0, categories.length), (component, rank) => ({
    name: formatNumber(sizeOf(component)),
    color: categories[rank],
  }));
  const title = count > keys.length
    ? `sizes of the largest of ${formatNumber(count)} components`
    : "sizes of the components";
  return {
    palette: categories,
    steps: ofVertex.map((rank) => rank % categories.length),
    isOrdered: false,
    legend: { title, keys },
    categories: { title: "component", names: Array.from(indices(count), String), ofVertex },
  };
}

/** An edge takes the colour between those of its ends, if there is one. */
function scaleBetweenEnds({ sources, targets }: Subject, vertices: Scale): Scale {
  const steps = new Int32Array(sources.length);
  const kinds = vertices.categories?.ofVertex ?? vertices.steps;
  for (let edge = 0; edge < steps.length; edge++) {
    const from = vertices.steps[sources[edge]];
    const to = vertices.steps[targets[edge]];
    const canBlend = vertices.isOrdered
      ? from !== NO_COLOR && to !== NO_COLOR
      : kinds[sources[edge]] === kinds[targets[edge]];
    steps[edge] = canBlend ? (from + to) >> 1 : NO_COLOR;
  }
  return { ...vertices, steps };
}

/** The colours that the file gives, if any of them can be read. */
async function ownScales(subject: Subject): Promise<Scales | undefined> {
  const ofVertices = vertexColors(subject.graph);
  const ofEdges = edgeColors(subject.graph);
  const vertices = ofVertices && await spelledScale(ofVertices);
  const edges = ofEdges && await spelledScale(subject.onDrawnEdges(ofEdges));
  return vertices || edges ? { vertices, edges } : undefined;
}

async function spelledScale(spellings: TextColumn): Promise<Scale | undefined> {
  const { parseColor } = await import("./parse_color.ts");
  const palette: Color[] = [];
  const stepOf = new Map<string | undefined, number>();
  for (const spelling of new Set(spellings)) {
    const color = spelling === undefined ? undefined : parseColor(spelling);
    stepOf.set(spelling, color === undefined ? NO_COLOR : palette.push(color) - 1);
  }
  const steps = Int32Array.from(spellings, (spelling) => stepOf.get(spelling)!);
  return palette.length > 0 ? { palette, steps, isOrdered: false } : undefined;
}
