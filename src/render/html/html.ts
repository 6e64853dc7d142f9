import { LimitError } from "../../base/errors.ts";
import { ByteWriter } from "../../formats/bytes/writer.ts";
import { escapeXml } from "../../formats/bytes/escape.ts";
import { toHex } from "../scene/color.ts";
import { communitiesOf } from "../scene/coloring.ts";
import { COMMUNITY } from "../scene/community_colors.ts";
import type { PictureOptions } from "../options.ts";
import { describePage } from "./describe_page.ts";
import { wantsDiagram } from "../scene/labels.ts";
import { formatNumber } from "../scene/scales.ts";
import type { Scene } from "../scene/scene.ts";
import { FONT_FAMILY } from "../scene/text.ts";
import { BODY, SCRIPT, STYLE } from "./viewer.generated.ts";

/** Of vertices and edges together. A browser's tab runs out of memory not far beyond. */
const MAX_ITEMS = 4_000_000;
/** The page can load nothing and send nothing, whatever the graph holds. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

/** One page with the viewer and the graph inside it. */
export async function writeHtml(scene: Scene, options: PictureOptions): Promise<Uint8Array[]> {
  const { subject: { graph, placement, vertexCount, edges }, theme } = scene;
  const counts = `${formatNumber(vertexCount)} vertices, ${formatNumber(edges.length)} edges`;
  if (vertexCount + edges.length > MAX_ITEMS) {
    const limit = `${formatNumber(MAX_ITEMS)} vertices and edges together`;
    throw new LimitError(`an HTML page holds up to ${limit}, not ${counts}; write a PNG instead`);
  }
  // The page fills the window, so no size is too small for a diagram's type.
  const diagram = wantsDiagram(graph, placement, options)
    ? await (await import("../diagram/diagram.ts")).composeDiagram(graph, placement, {
      ...options,
      size: undefined,
    })
    : undefined;
  const data = {
    ...describePage(scene, diagram, options),
    communities: await foundCommunities(scene),
  };
  // In a script element only "<" can start markup, and JSON has another way to spell it.
  const json = JSON.stringify(data).replaceAll("<", "\\u003c");
  const page = `<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escapeXml(data.title ?? counts)}</title>
<style>
:root {
  color-scheme: ${options.theme ?? "light"};
  font-family: ${FONT_FAMILY};
  --background: ${toHex(theme.background)};
  --text: ${toHex(theme.text)};
  --neutral: ${toHex(theme.neutral)};
}
${STYLE}</style>
${BODY}<script id="data" type="application/json">${json}</script>
<script>${SCRIPT}</script>
</html>
`;
  return [new ByteWriter().text(page).take()];
}

async function foundCommunities(
  { subject, coloring: { categories } }: Scene,
): Promise<number[] | undefined> {
  if (subject.graph.vertexAttributes.has(COMMUNITY)) return undefined;
  const shown = categories?.title === COMMUNITY ? categories.ofVertex : undefined;
  return Array.from(shown ?? await communitiesOf(subject), Number);
}
