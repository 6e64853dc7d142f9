import { LimitError } from "../../base/errors.ts";
import { ByteWriter } from "../../formats/bytes/writer.ts";
import { escapeXml } from "../../formats/bytes/escape.ts";
import { boundingBox } from "../../base/geometry/points.ts";
import { isMissing } from "../../graph/values.ts";
import { channels, toHex } from "../scene/color.ts";
import { byImportance, labelKind, labelTexts } from "../scene/labels.ts";
import type { PictureOptions } from "../options.ts";
import type { PageData } from "./page_data.ts";
import { formatNumber } from "../scene/scales.ts";
import type { Scene } from "../scene/scene.ts";
import { edgesWithArrows } from "../scene/strokes.ts";
import { legendSvg } from "../svg/svg.ts";
import { FONT_FAMILY, plainText } from "../scene/text.ts";
import { BODY, NOTICES, SCRIPT, STYLE } from "./viewer.generated.ts";

/** Of vertices and edges together. A browser's tab runs out of memory not far beyond. */
const MAX_ITEMS = 4_000_000;
/** The page can load nothing and send nothing, whatever the graph holds. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";
/** Fainter than one step, an edge would lose its hue in the 8 bits of a WebGL canvas. */
const OPACITY_STEPS = 16;

/** One page with the viewer and the graph inside it. */
export function writeHtml(scene: Scene, options: PictureOptions): Uint8Array[] {
  const { subject: { graph, vertexCount, edges }, theme, legend } = scene;
  const counts = `${formatNumber(vertexCount)} vertices, ${formatNumber(edges.length)} edges`;
  if (vertexCount + edges.length > MAX_ITEMS) {
    const limit = `${formatNumber(MAX_ITEMS)} vertices and edges together`;
    throw new LimitError(`an HTML page holds up to ${limit}, not ${counts}; write a PNG instead`);
  }
  const name = ["label", "title", "name"].map((key) => graph.attributes.get(key)).find(Boolean);
  // In a script element only "<" can start markup, and JSON has another way to spell it.
  const data = JSON.stringify(describePage(scene, options)).replaceAll("<", "\\u003c");
  const page = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeXml(name ? plainText(name) : counts)}</title>
<style>
:root {
  color-scheme: ${options.theme ?? "light"};
  font-family: ${FONT_FAMILY};
  --background: ${toHex(theme.background)};
  --text: ${toHex(theme.text)};
  --neutral: ${toHex(theme.neutral)};
}
${STYLE}</style>
${BODY}<footer>${legend ? legendSvg(legend, scene) : ""}<p>${counts}</p></footer>
<script id="data" type="application/json">${data}</script>
<script>/*
${NOTICES}*/
${SCRIPT}</script>
</html>
`;
  return [new ByteWriter().text(page).take()];
}

function describePage(scene: Scene, options: PictureOptions): PageData {
  const { subject, strokes, dots } = scene;
  const { graph } = subject;
  const palette: string[] = [];
  const entries = new Map<number, number>();
  const entryFor = (color: number, opacity: number) => {
    const step = Math.ceil(opacity * OPACITY_STEPS);
    const key = color * (OPACITY_STEPS + 1) + step;
    if (!entries.has(key)) {
      entries.set(key, palette.push(premultiplied(color, step / OPACITY_STEPS)) - 1);
    }
    return entries.get(key)!;
  };
  const textOf = labelTexts(graph, options);
  const asText = (value: unknown) => isMissing(value) ? "" : plainText(value);
  const labels = graph.ids.map((_, vertex) => textOf(vertex));
  const attributes = [["id", graph.ids] as const, ...graph.vertexAttributes]
    .map(([name, column]) => [name, Array.from(column, asText)] as const)
    .filter(([, texts]) => texts.some((text, vertex) => text !== labels[vertex]));
  return {
    ...centredCoordinates(scene),
    palette,
    vertices: {
      labels,
      radii: Array.from(dots.radii, round),
      colors: Array.from(dots.colors, (color) => entryFor(color, 1)),
      byImportance: Array.from(byImportance(subject, dots.radii)),
      attributes,
    },
    edges: {
      sources: Array.from(subject.sources),
      targets: Array.from(subject.targets),
      colors: Array.from(strokes.colors, (color, edge) => entryFor(color, strokes.opacities[edge])),
      arrows: edgesWithArrows(subject),
      width: round(strokes.width),
    },
    labelKind: labelKind(graph, options),
  };
}

function centredCoordinates(
  { subject, projection: { solid }, frame }: Scene,
): Pick<PageData, "dimensions" | "coordinates"> {
  const positions = solid ?? subject.placement.positions;
  const dimensions = solid ? 3 : 2;
  const { low, high } = boundingBox(positions, dimensions);
  const centre = low.map((least, axis) => least / 2 + high[axis] / 2);
  const toPixels = (value: number, at: number) =>
    round(frame.scale * (value - centre[at % dimensions]));
  return { dimensions, coordinates: Array.from(positions, toPixels) };
}

/** Sigma blends colours whose channels are already multiplied by their opacity. */
function premultiplied(color: number, opacity: number): string {
  if (opacity === 1) return toHex(color);
  return `rgba(${channels(color).map((level) => Math.round(level * opacity))},${opacity})`;
}

/** Finely enough for the deepest zoom. */
function round(pixels: number): number {
  return Math.round(pixels * 1000) / 1000;
}
