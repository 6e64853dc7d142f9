/** What colour and size stand for. */
import { isMissing, toNumber } from "../../../graph/values.ts";
import type { Figure } from "../../figure/looks.ts";
import { applyColors, type Coloring } from "../../scene/apply_colors.ts";
import { byImportance } from "../../scene/labels.ts";
import { range, sampledMedian } from "../../scene/numbers.ts";
import type { Network } from "./network.ts";

export interface Appearance {
  readonly colors: Colors;
  readonly sizes: Sizes;
}

export type Colors = Omit<Coloring, "hasFaintVertex"> & {
  /** Whether these are the colours that the page opened with, which a diagram has in its looks. */
  readonly areWritten?: boolean;
};

export interface Sizes {
  /** 0 for a vertex that the still picture shows only as the end of its edges. */
  readonly radii: Float32Array;
  readonly byImportance: Uint32Array;
  /** Present while each vertex has the shape and size of its label instead. */
  readonly figure?: Figure;
}

/** In pixels. */
const MIN_USUAL_RADIUS = 1;
const MIN_LARGEST_RADIUS = 9;
/** The radii for the least and the greatest amount, as multiples of the usual one. */
const MIN_RATIO = 0.55;
const MAX_RATIO = 2.4;

export function writtenColors({ data }: Network): Colors {
  const { palette, vertices, edges, legend, categories } = data;
  const paint = (entries: readonly number[]) => new Uint32Array(entries).map((at) => palette[at]);
  return {
    vertices: paint(vertices.colors),
    edges: paint(edges.colors),
    edgeOpacities: edges.fades && new Float32Array(edges.fades),
    areWritten: true,
    describesVertices: false,
    legend,
    categories: categories && { ...categories, ofVertex: new Int32Array(categories.ofVertex) },
  };
}

/** The colours that the option `color` would give a still picture. */
export function colorsBy({ subject, theme, graph, data }: Network, color: string): Promise<Colors> {
  const communities = data.communities ?? graph.vertexAttributes.get("community");
  return applyColors(subject, { color }, theme, () => Promise.resolve(communities));
}

export function writtenSizes({ subject, data }: Network): Sizes {
  const radii = new Float32Array(data.vertices.radii);
  return { radii, byImportance: byImportance(subject, radii), figure: data.figure };
}

/** Area grows with the amount. Equal amounts give every vertex the usual size. */
export function sizesBy({ subject, data }: Network, amounts: Float64Array): Sizes {
  const usual = Math.max(MIN_USUAL_RADIUS, sampledMedian(new Float64Array(data.vertices.radii)));
  const smallest = MIN_RATIO * usual;
  const largest = Math.max(MIN_LARGEST_RADIUS, MAX_RATIO * usual);
  const [least, greatest] = range(amounts);
  const radii = Float32Array.from(amounts, (amount) => {
    if (least === greatest) return usual;
    const share = (amount - least) / (greatest - least) || 0;
    return Math.sqrt((1 - share) * smallest ** 2 + share * largest ** 2);
  });
  return { radii, byImportance: byImportance(subject, radii) };
}

export function isNumeric(values: readonly unknown[]): boolean {
  return values.every((value) => isMissing(value) || Number.isFinite(toNumber(value)));
}
