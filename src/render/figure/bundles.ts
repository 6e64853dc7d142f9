/** Edges with the same ends, drawn so that they can be counted. */
import { halfSide, LABEL_GAP } from "./edges.ts";
import type { EdgeLook } from "./looks.ts";
import type { Point } from "./marks.ts";

/** In pixels. */
export const FIRST_LOOP = 20;
const LOOP_STEP = 8;
const PARALLEL_STEP = 16;
/** Edges beyond these many between one pair, or loops at one vertex, lie closer together. */
const MAX_FULL_STEPS = 6;
export const RIGHT: Point = [1, 0];
export const SIDES: readonly Point[] = [RIGHT, [0, -1], [-1, 0], [0, 1]];

/** The edges between each pair of vertices, whichever way they run. */
export function bundles(edges: readonly EdgeLook[]): EdgeLook[][] {
  const byEnds = new Map<string, EdgeLook[]>();
  for (const look of edges) {
    const key = `${Math.min(look.source, look.target)} ${Math.max(look.source, look.target)}`;
    if (!byEnds.get(key)?.push(look)) byEnds.set(key, [look]);
  }
  return [...byEnds.values()];
}

/** Nests each vertex's loops on one side, and fans out edges with the same ends. */
export function spreadBundles(
  edges: readonly EdgeLook[],
  zoom = 1,
  sideOf = (_vertex: number) => RIGHT,
): EdgeLook[] {
  return bundles(edges).flatMap((bundle) => {
    const squeeze = zoom * Math.min(1, MAX_FULL_STEPS / bundle.length);
    if (bundle[0].source === bundle[0].target) return nest(bundle, sideOf(bundle[0].source), zoom);
    if (bundle.length === 1) return bundle;
    return bundle.map((look, rank) => {
      const aside = squeeze * PARALLEL_STEP * (rank - (bundle.length - 1) / 2);
      return { ...look, via: { along: 0.5, aside: look.source < look.target ? aside : -aside } };
    });
  });
}

export function nest(loops: readonly EdgeLook[], side: Point, zoom = 1): EdgeLook[] {
  const step = LOOP_STEP * Math.min(1, MAX_FULL_STEPS / loops.length);
  let reach = zoom * (FIRST_LOOP - step);
  return loops.map((look) => {
    const loop = { reach: reach += zoom * step, side };
    if (look.label) reach += LABEL_GAP + 2 * halfSide(look.label, side);
    return { ...look, loop };
  });
}

/** How far a loop and its label reach from the outline. */
export function loopReach({ loop, label }: EdgeLook): number {
  return loop ? loop.reach + (label ? LABEL_GAP + 2 * halfSide(label, loop.side) : 0) : 0;
}
