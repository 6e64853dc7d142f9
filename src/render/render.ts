import type { Placement } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import type { FontOptions } from "./fonts/fonts.ts";
import { checkPictureOptions, type PictureOptions } from "./options.ts";
import type { Picture } from "./picture.ts";
import { wantsDiagram } from "./scene/labels.ts";
import { pictureOfDots } from "./scene/picture_of_dots.ts";
import { composeScene } from "./scene/scene.ts";

/** A picture of a drawing, as chunks of bytes. Only the format that is asked for is loaded. */
export async function renderPicture(
  graph: Graph,
  drawing: Placement,
  format: "svg" | "png" | "html",
  options: PictureOptions & FontOptions = {},
): Promise<Iterable<Uint8Array>> {
  checkPictureOptions(options, graph);
  if (format === "html") {
    const scene = await composeScene(graph, drawing, options, { canBeTurned: true });
    return (await import("./html/html.ts")).writeHtml(scene, options);
  }
  const picture = await composePicture(graph, drawing, options);
  return format === "svg"
    ? (await import("./svg/svg.ts")).writeSvg(picture)
    : (await import("./png/png.ts")).writePng(picture, options);
}

/** A diagram if the graph is small and labelled, and otherwise dots. */
async function composePicture(
  graph: Graph,
  drawing: Placement,
  options: PictureOptions,
): Promise<Picture> {
  const diagram = wantsDiagram(graph, drawing, options) &&
    await (await import("./diagram/diagram.ts")).composeDiagram(graph, drawing, options);
  return diagram || pictureOfDots(await composeScene(graph, drawing, options));
}
