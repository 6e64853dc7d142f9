import type { Placement } from "../graph/drawing.ts";
import type { Graph } from "../graph/graph.ts";
import { checkPictureOptions, type PictureOptions } from "./options.ts";
import { composeScene } from "./scene/scene.ts";

/** A picture of a drawing, as chunks of bytes. Only the format that is asked for is loaded. */
export async function renderPicture(
  graph: Graph,
  drawing: Placement,
  format: "svg" | "png" | "html",
  options: PictureOptions = {},
): Promise<Iterable<Uint8Array>> {
  checkPictureOptions(options, graph);
  const scene = await composeScene(graph, drawing, options, { canBeTurned: format === "html" });
  switch (format) {
    case "svg":
      return (await import("./svg/svg.ts")).writeSvg(scene);
    case "png":
      return (await import("./png/png.ts")).writePng(scene);
    case "html":
      return (await import("./html/html.ts")).writeHtml(scene, options);
  }
}
