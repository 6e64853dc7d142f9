import { edgeColors, vertexColors } from "../../graph/attributes.ts";
import type { PictureOptions } from "../options.ts";
import type { Color } from "../scene/color.ts";
import type { Coloring } from "../scene/coloring.ts";
import type { Subject } from "../scene/subject.ts";
import type { Theme } from "../scene/theme.ts";

/** The colours that replace the file's own. Where they are absent, the file decides. */
export interface Palette {
  readonly theme: Theme;
  readonly vertices?: ArrayLike<Color>;
  /** By the edge's index in the graph. */
  readonly edges?: ReadonlyMap<number, Color>;
}

/** Colour by index helps to follow a mesh, but says nothing where each vertex has its name. */
export function choosePalette(
  { graph, edges }: Subject,
  options: PictureOptions,
  coloring: Coloring,
  theme: Theme,
): Palette {
  if ((options.color ?? "auto") === "auto") {
    const isOurs = coloring.describesVertices && !vertexColors(graph) && !edgeColors(graph);
    return { theme, vertices: isOurs ? coloring.vertices : undefined };
  }
  const describesEdges = !coloring.describesVertices && options.color !== "none";
  return {
    theme,
    vertices: coloring.vertices,
    edges: new Map(
      describesEdges ? Array.from(edges, (edge, at) => [edge, coloring.edges[at]]) : [],
    ),
  };
}
