/** How large each vertex is drawn. */
import { squaredDistance } from "../../base/geometry/points.ts";
import { groupsOf } from "../../finish/diagram/from_graph.ts";
import { vertexRadii } from "../../graph/attributes.ts";
import { buildKdTree } from "../../base/geometry/kd_tree.ts";
import { NearestPoints } from "../../base/geometry/nearest_points.ts";
import { toNumber } from "../../graph/values.ts";
import { chosenAttribute, type PictureOptions } from "../options.ts";
import { extent, type Frame } from "./frame.ts";
import { clamp, range, sampledMedian } from "./numbers.ts";
import type { Projection } from "./projection.ts";
import type { Subject } from "./subject.ts";

/** The sizes that the file or `sizeBy` gives. */
export interface OwnSizes {
  readonly radii: Float64Array;
  /** Whether they are in the drawing's units. If not, only their ratios count. */
  readonly areToScale: boolean;
  /** False where they come from the width and height of a box. */
  readonly areDiscs: boolean;
}

/** In pixels. A smaller dot is a smudge. */
export const SMALLEST_RADIUS = 0.75;
/** A dot's radius is at most this share of the typical distance to the next one. */
const SHARE_OF_SPACING = 0.3;
/** Above this size the dots would only thicken the edges. */
const MAX_DOTS = 50_000;
/** Sizes that are not to scale are kept between these multiples of the usual radius. */
const SMALLEST_RATIO = 0.4;
const LARGEST_RATIO = 3.5;
/** Among small dots the largest may go further, to this share of the picture's side. */
const LARGEST_SHARE = 0.012;
/** In pixels. An SVG's coordinates are rounded, which could bring two dots this much nearer each. */
const ROUNDING = 0.08;
const SPACING_SAMPLE = 2000;
const LEAF_SIZE = 16;

export function ownSizes(
  subject: Subject,
  seen: Projection,
  { sizeBy }: PictureOptions,
): OwnSizes | undefined {
  if (sizeBy !== undefined) {
    return { radii: radiiByValue(subject, sizeBy), areToScale: false, areDiscs: true };
  }
  const { graph, placement } = subject;
  const stated = vertexRadii(graph);
  if (!stated) return undefined;
  const usual = sampledMedian(stated.filter((radius) => radius >= 0));
  const radii = stated.map((radius) => radius >= 0 ? radius : usual);
  const areDiscs = !graph.vertexAttributes.has("width") && !graph.vertexAttributes.has("shape");
  if (placement.units !== "given") return { radii, areToScale: false, areDiscs };
  // Discs that would more than fill the picture, or vanish in it, belong to some other scale.
  const [west, east] = extent(seen.xs, radii);
  const [south, north] = extent(seen.ys, radii);
  const discArea = radii.reduce((sum, radius) => sum + Math.PI * radius * radius, 0);
  const layers = seen.solid ? Math.cbrt(radii.length) : 1;
  const fill = discArea / ((east - west) * (north - south) * layers);
  return { radii, areToScale: fill <= 1 && fill > 1e-5, areDiscs };
}

/** A disc's area grows with the value, from zero or from the least if that is negative. */
function radiiByValue(subject: Subject, sizeBy: string): Float64Array {
  const column = subject.graph.vertexAttributes.get(chosenAttribute("sizeBy", { sizeBy }) ?? "");
  const values = new Float64Array(subject.vertexCount)
    .map((_, vertex) => column ? toNumber(column[vertex]) : subject.degree(vertex))
    .map((value) => Number.isFinite(value) ? value : NaN);
  const floor = Math.min(0, range(values)[0]);
  return values.map((value) => Math.sqrt(value / 2 - floor / 2) || 0);
}

/** In pixels. A radius of 0 leaves the vertex to be seen only as the end of its edges. */
export function radiiInPixels(
  subject: Subject,
  frame: Frame,
  own: OwnSizes | undefined,
  mustAllShow: boolean,
): Float32Array {
  const { radii: discs } = subject.placement;
  const radii = wantedRadii(subject, frame, own, mustAllShow || discs !== undefined);
  // Its outline shows a vertex that stands for a group.
  for (const { vertex } of groupsOf(subject.graph, subject.placement).list) {
    if (vertex !== undefined) radii[vertex] = 0;
  }
  if (!discs) return radii;
  // No dot may outgrow the disc that overlap removal kept clear for it.
  const room = discs.map((radius) =>
    Math.max(frame.scale * radius - ROUNDING, frame.scale * radius / 2)
  );
  const shrinkage = own && !own.areToScale
    ? range(room.map((at, vertex) => at / radii[vertex] || NaN))[0]
    : 1;
  return radii.map((radius, vertex) => Math.min(Math.min(shrinkage, 1) * radius, room[vertex]));
}

function wantedRadii(
  subject: Subject,
  frame: Frame,
  own: OwnSizes | undefined,
  mustAllShow: boolean,
): Float32Array {
  const count = subject.vertexCount;
  const radii = new Float32Array(count);
  if (!own && !mustAllShow && count > MAX_DOTS) {
    radii.fill(SMALLEST_RADIUS);
    for (let edge = 0; edge < subject.sources.length; edge++) {
      radii[subject.sources[edge]] = radii[subject.targets[edge]] = 0;
    }
    return radii;
  }
  if (!own) return radii.fill(usualRadius(frame, mustAllShow));
  if (own.areToScale) {
    return radii.map((_, vertex) => Math.max(SMALLEST_RADIUS, frame.scale * own.radii[vertex]));
  }
  const usual = usualRadius(frame, mustAllShow);
  const least = Math.max(SMALLEST_RADIUS, SMALLEST_RATIO * usual);
  const greatest = Math.max(
    LARGEST_RATIO,
    LARGEST_SHARE * Math.max(frame.width, frame.height) / usual,
  );
  const unit = Math.max(sampledMedian(own.radii), range(own.radii)[1] / greatest) || 1;
  return radii.map((_, vertex) => Math.max(least, usual * own.radii[vertex] / unit));
}

/** Dots shrink as their number grows, so as not to hide the edges: more slowly if their colour tells. */
function usualRadius(frame: Frame, carriesColor: boolean): number {
  const side = Math.max(frame.width, frame.height);
  const count = frame.xs.length;
  const byCount = side *
    Math.min(0.018, carriesColor ? 0.031 / count ** 0.35 : 0.04 / count ** 0.4);
  if (count < 2 || count > MAX_DOTS) return Math.max(byCount, SMALLEST_RADIUS);
  const bySpacing = clamp(SHARE_OF_SPACING * typicalSpacing(frame), byCount / 2, byCount);
  return Math.max(bySpacing, SMALLEST_RADIUS);
}

/** The median distance from a vertex to the nearest other. */
function typicalSpacing({ xs, ys }: Frame): number {
  const points = new Float64Array(2 * xs.length).map((_, at) => (at % 2 ? ys : xs)[at >> 1]);
  const nearest = new NearestPoints(buildKdTree(points, 2, LEAF_SIZE));
  const sample = new Float64Array(Math.min(xs.length, SPACING_SAMPLE));
  return sampledMedian(sample.map((_, i) => {
    const point = Math.floor(i * xs.length / sample.length);
    nearest.search(point, 1);
    return Math.sqrt(squaredDistance(points, 2, point, nearest.found[0]));
  }));
}
