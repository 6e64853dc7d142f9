/** How large each vertex is drawn. */
import { squaredDistance } from "../../base/geometry/points.ts";
import { vertexRadii } from "../../graph/attributes.ts";
import { buildKdTree } from "../../base/geometry/kd_tree.ts";
import { NearestPoints } from "../../base/geometry/nearest_points.ts";
import { extent, type Frame } from "./frame.ts";
import { clamp, range, sampledMedian } from "./numbers.ts";
import type { Projection } from "./projection.ts";
import type { Subject } from "./subject.ts";

/** The sizes that the file gives. */
export interface OwnSizes {
  readonly radii: Float64Array;
  /** Whether they are in the drawing's units. If not, only their ratios count. */
  readonly areToScale: boolean;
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
const SPACING_SAMPLE = 2000;
const LEAF_SIZE = 16;

export function ownSizes({ graph, placement }: Subject, seen: Projection): OwnSizes | undefined {
  const stated = vertexRadii(graph);
  if (!stated) return undefined;
  const usual = sampledMedian(stated.filter((radius) => radius >= 0));
  const radii = stated.map((radius) => radius >= 0 ? radius : usual);
  if (placement.units !== "given") return { radii, areToScale: false };
  // Discs that would more than fill the picture, or vanish in it, belong to some other scale.
  const [west, east] = extent(seen.xs, radii);
  const [south, north] = extent(seen.ys, radii);
  const discArea = radii.reduce((sum, radius) => sum + Math.PI * radius * radius, 0);
  const layers = seen.solid ? Math.cbrt(radii.length) : 1;
  const fill = discArea / ((east - west) * (north - south) * layers);
  return { radii, areToScale: fill <= 1 && fill > 1e-5 };
}

/** In pixels. A radius of 0 leaves the vertex to be seen only as the end of its edges. */
export function radiiInPixels(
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
  if (!own) return radii.fill(usualRadius(frame));
  if (own.areToScale) {
    return radii.map((_, vertex) => Math.max(SMALLEST_RADIUS, frame.scale * own.radii[vertex]));
  }
  const usual = usualRadius(frame);
  const least = Math.max(SMALLEST_RADIUS, SMALLEST_RATIO * usual);
  const unit = Math.max(sampledMedian(own.radii), range(own.radii)[1] / LARGEST_RATIO) || 1;
  return radii.map((_, vertex) => Math.max(least, usual * own.radii[vertex] / unit));
}

/** Dots shrink as their number grows, so that they mark the vertices without hiding the edges. */
function usualRadius(frame: Frame): number {
  const side = Math.max(frame.width, frame.height);
  const count = frame.xs.length;
  const byCount = side * Math.min(0.018, 0.04 / count ** 0.4);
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
