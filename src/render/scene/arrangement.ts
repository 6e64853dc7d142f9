/** Where the drawing, its labels and its legend go on the page, so that nothing is cut off. */
import type { Coloring } from "./coloring.ts";
import { evenInsets, fitFrame, type Frame, type Insets, type Page } from "./frame.ts";
import { type Label, placeLabels, type Wishes } from "./label_placement.ts";
import { layOutLegend, type PlacedLegend } from "./legend.ts";
import { clamp, range } from "./numbers.ts";
import type { PictureOptions } from "../options.ts";
import type { Projection } from "./projection.ts";
import { type OwnSizes, radiiInPixels } from "./sizes.ts";
import type { Subject } from "./subject.ts";
import type { Theme } from "./theme.ts";

export interface Contents {
  readonly subject: Subject;
  readonly projection: Projection;
  readonly theme: Theme;
  readonly coloring: Coloring;
  readonly own: OwnSizes | undefined;
  readonly wishes: Wishes;
  /** The pixels that outlines of groups and loops need round the dots. */
  readonly border: number;
}

/** In pixels. */
export interface Arrangement {
  readonly frame: Frame;
  readonly radii: Float32Array;
  readonly labels: readonly Label[];
  readonly legend?: PlacedLegend;
}

/** As shares of the picture's sides. */
const MARGIN = 0.02;
const WIDEST_INSET = 0.25;
const TALLEST_LEGEND = 0.35;
/** In ems. A narrow drawing widens to this for its legend. */
const LEGEND_ROOM = 36;

/** One number fixes the side along which the drawing is longer, and the other may shrink. */
export function choosePage(
  { xs, ys }: Projection,
  size: NonNullable<PictureOptions["size"]>,
): Page {
  if (typeof size === "object") {
    const [width, height] = size;
    return { width, height, leastWidth: width, leastHeight: height };
  }
  const narrowest = Math.round(size / 10);
  const [west, east] = range(xs);
  const [south, north] = range(ys);
  const isTall = north - south > east - west;
  const [leastWidth, leastHeight] = isTall ? [narrowest, size] : [size, narrowest];
  return { width: size, height: size, leastWidth, leastHeight };
}

export function arrange(page: Page, fontSize: number, contents: Contents): Arrangement {
  const { subject, projection, theme, coloring, own, wishes, border } = contents;
  const margin = MARGIN * Math.min(page.width, page.height);
  const trueRadii = own?.areToScale ? own.radii : undefined;
  const fit = (page: Page, insets: Insets) => {
    const frame = fitFrame(projection, page, insets, trueRadii);
    const radii = radiiInPixels(subject, frame, own, coloring.describesVertices);
    return { ...frame, radii, edges: subject };
  };

  // A draft shows how much room the dots, the labels and the legend need.
  const draft = fit(page, evenInsets(margin));
  const draftLabels = placeLabels(wishes, draft, fontSize);
  const insets = insetsFor(
    draft,
    page,
    trueRadii ? undefined : draft.radii,
    draftLabels,
    margin + border,
  );
  const legendRoom = clamp(LEGEND_ROOM * fontSize, draft.width, page.width) - 2 * margin;
  let legend = coloring.legend && layOutLegend(coloring.legend, theme.ramp, fontSize, legendRoom);
  if (legend && legend.height > TALLEST_LEGEND * page.height) legend = undefined;
  const footer = legend ? legend.height + margin : 0;

  const leastWidth = Math.max(page.leastWidth, Math.floor((legend?.width ?? 0) + 2 * margin));
  const frame = fit({ ...page, leastWidth }, { ...insets, bottom: insets.bottom + footer });
  const gap = margin / 2;
  const floor = frame.height - footer;
  const bounds = { left: gap, top: gap, right: frame.width - gap, bottom: floor - gap };
  return {
    frame,
    radii: frame.radii,
    labels: placeLabels(wishes, frame, fontSize, bounds),
    legend: legend && { ...legend, x: Math.round(margin), y: Math.round(floor) },
  };
}

/** The margin, and on each side as much again as dots and labels stick out past the centres. */
function insetsFor(
  { xs, ys }: Frame,
  page: Page,
  radii: Float32Array | undefined,
  labels: readonly Label[],
  margin: number,
): Insets {
  const inset = (centres: Float32Array, outward: number, side: keyof Insets, length: number) => {
    const lastCentre = outward * range(centres)[outward < 0 ? 0 : 1];
    let last = labels.reduce((most, { box }) => Math.max(most, outward * box[side]), lastCentre);
    for (let vertex = 0; radii && vertex < radii.length; vertex++) {
      last = Math.max(last, outward * centres[vertex] + radii[vertex]);
    }
    return Math.min(margin + (last - lastCentre || 0), WIDEST_INSET * length);
  };
  return {
    left: inset(xs, -1, "left", page.width),
    right: inset(xs, 1, "right", page.width),
    top: inset(ys, -1, "top", page.height),
    bottom: inset(ys, 1, "bottom", page.height),
  };
}
