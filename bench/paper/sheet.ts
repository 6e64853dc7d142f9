import { formatLayout, type Graph, type PictureOptions, type Placement } from "../../mod.ts";
import { escapeXml } from "../../src/formats/bytes/escape.ts";

export interface Cell {
  readonly caption: string;
  readonly graph: Graph;
  readonly drawing: Placement;
}

const CAPTION_HEIGHT = 22;

/** Rows of captioned drawings, each `side` pixels square, as one SVG. */
export async function contactSheet(
  rows: readonly (readonly Cell[])[],
  side: number,
  options: PictureOptions = {},
): Promise<string> {
  const width = side * rows[0].length;
  const rowHeight = side + CAPTION_HEIGHT;
  const parts = [];
  for (const [row, cells] of rows.entries()) {
    for (const [column, { caption, graph, drawing }] of cells.entries()) {
      const picture = { labels: "none", size: [side, side] as const, ...options };
      const png = await formatLayout(graph, drawing, { format: "png", ...picture });
      const x = column * side;
      const y = row * rowHeight + CAPTION_HEIGHT;
      parts.push(
        `<text x="${x + side / 2}" y="${y - 4}">${escapeXml(caption)}</text>`,
        `<image x="${x}" y="${y}" width="${side}" height="${side}" href="data:image/png;base64,${png.toBase64()}"/>`,
      );
    }
  }
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${rows.length * rowHeight}"`,
    `  font-family="Helvetica, Arial, sans-serif" font-size="12" text-anchor="middle">`,
    `<rect width="100%" height="100%" fill="white"/>`,
    ...parts,
    "</svg>\n",
  ].join("\n");
}
