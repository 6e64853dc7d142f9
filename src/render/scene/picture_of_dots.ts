import { drawEdge } from "../figure/edges.ts";
import { drawHulls } from "../figure/hulls.ts";
import { type Picture, placedLegend, textMark } from "../picture.ts";
import type { Scene } from "./scene.ts";

/** The parts of a scene that show. */
export type Visible =
  & Pick<Scene, "frame" | "theme" | "fontSize" | "strokes" | "dots" | "labels" | "legend">
  & Partial<Pick<Scene, "groups" | "curves">>;

export function pictureOfDots(scene: Visible): Picture {
  const { frame, theme, fontSize, strokes, dots, labels, legend, groups = [], curves = [] } = scene;
  const disc = (at: number) => {
    const side = 2 * dots.radii[at];
    return {
      shape: "ellipse",
      x: frame.xs[at],
      y: frame.ys[at],
      width: side,
      height: side,
    } as const;
  };
  const drawn = curves.map((look) => drawEdge(look, disc(look.source), disc(look.target)));
  const [hulls, groupLabels] = drawHulls(groups, frame, dots.radii);
  return {
    width: frame.width,
    height: frame.height,
    theme,
    backdrop: [hulls, { id: "curves", marks: drawn.flatMap(({ shapes }) => shapes) }],
    cloud: { strokes, dots, points: frame },
    layers: [
      groupLabels,
      { id: "labels", marks: labels.map((label) => textMark(label, fontSize, theme)) },
      ...legend ? [placedLegend(legend, fontSize, theme)] : [],
    ],
  };
}
