import { writeTable } from "../../../formats/table/write.ts";
import { type Picture, placedLegend } from "../../picture.ts";
import { toHex } from "../../scene/color.ts";
import { layOutLegend } from "../../scene/legend.ts";
import { writeSvg } from "../../svg/svg.ts";
import { byId, element, notify } from "./dom.ts";
import { paint, resetCanvas } from "./paint.ts";
import type { Stage } from "./stage.ts";
import type { Store } from "./state.ts";
import { FONT_SIZE } from "./dots_view.ts";
import { pictureOf } from "./view.ts";

/** A saved PNG has this many pixels for each CSS pixel, so that it is sharp on any screen. */
const PNG_PIXEL_RATIO = 2;
/** In pixels. */
const LEGEND_MARGIN = 12;
/** Time enough for a download to start, after which its memory is freed. */
const DOWNLOAD_MS = 60_000;

export function enableSaveMenu(store: Store, stage: Stage): void {
  const offer = (id: string, extension: string, make: () => Blob | Promise<Blob | null>) => {
    byId(id).onclick = async () => {
      byId<HTMLDetailsElement>("save").open = false;
      const file = await make();
      if (file) download(file, extension);
      else notify("The browser could not make a picture of this size.");
    };
  };
  offer("save-png", ".png", () => toPng(withLegend(store, stage)));
  offer("save-svg", ".svg", () => toBlob(writeSvg(withLegend(store, stage)), "image/svg+xml"));
  offer("save-positions", ".positions.csv", () => toBlob(positionTable(store), "text/csv"));
}

/** What the window shows, with the legend at its foot. */
function withLegend({ network, state }: Store, { sight }: Stage): Picture {
  const picture = pictureOf(network, state, sight);
  const { width, height, theme } = picture;
  const { legend } = state.colors;
  if (!legend) return picture;
  const box = layOutLegend(legend, theme.ramp, FONT_SIZE, width - 2 * LEGEND_MARGIN);
  const foot = Math.ceil(box.height + LEGEND_MARGIN);
  // What lies below the window must not show through the legend.
  const blank = {
    kind: "rectangle",
    x: width / 2,
    y: height + foot / 2,
    width,
    height: foot,
    radius: 0,
    fill: theme.background,
  } as const;
  const { id, marks } = placedLegend({ ...box, x: LEGEND_MARGIN, y: height }, FONT_SIZE, theme);
  return {
    ...picture,
    height: height + foot,
    layers: [...picture.layers, { id, marks: [blank, ...marks] }],
  };
}

function toPng(picture: Picture): Promise<Blob | null> {
  const canvas = element("canvas", {});
  const context = resetCanvas(canvas, picture, PNG_PIXEL_RATIO);
  context.fillStyle = toHex(picture.theme.background);
  context.fillRect(0, 0, canvas.width, canvas.height);
  paint(context, picture);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

/** Every vertex, shown or not, in the units of the drawing that the page was written from. */
function positionTable({ network: { graph, data }, state }: Store): Iterable<Uint8Array> {
  const { dimensions, origin, scale } = data;
  const positions = state.positions.map((value, at) => origin[at % dimensions] + value / scale);
  return writeTable(graph, { positions, dimensions }, ",");
}

function toBlob(chunks: Iterable<Uint8Array>, type: string): Blob {
  return new Blob(Array.from(chunks, (chunk) => chunk.slice()), { type });
}

/** Under the page's own name, if it has one. */
function download(file: Blob, extension: string): void {
  const name = /([\w.-]+)\.html?$/i.exec(location.pathname)?.[1] ?? "graph";
  const href = URL.createObjectURL(file);
  element("a", { href, download: name + extension }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
