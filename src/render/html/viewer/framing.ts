/** Where to put the camera, to show all or part of the drawing. */
import { boundsOf } from "../../figure/bounds.ts";
import { clamp, range } from "../../scene/numbers.ts";
import type { Camera } from "./camera.ts";
import { starOf } from "./filter.ts";
import { look, type Sight } from "./sight.ts";
import type { Store } from "./state.ts";
import { pictureOf } from "./view.ts";

/** In pixels, round a fitted drawing, and further for a group's outline and its label. */
const PADDING = 28;
const HULL_MARGIN = 16;
/** A small drawing is enlarged by no more than this. Nor is a diagram, whose shapes would not part. */
const MAX_FITTED_SCALE = 1.5;
/** After a visit, the vertex's farthest neighbour is this share of the window from its middle. */
const NEIGHBOURHOOD_SHARE = 0.3;
/** A diagram's type is easy to read from this scale on. */
const LEGIBLE_SCALE = 0.85;

/** Makes what is shown as large as the window allows. */
export function fitted(camera: Camera, store: Store): Camera {
  const { shown: { vertices, hasVertex }, sizes } = store.state;
  if (vertices.length === 0) return camera;
  // At this scale a diagram has its shapes.
  camera = camera.with({ scale: 1 });
  const { left, right, top, bottom, margin } = boundsOfShown(store, look(store.state, camera));
  const room = (side: number) => Math.max(side - 2 * (PADDING + margin), side / 2);
  const zoom = Math.min(room(camera.width) / (right - left), room(camera.height) / (bottom - top));
  const mayGoClose = vertices.length < hasVertex.length && zoom < Infinity && !sizes.figure;
  return camera.panned((camera.width - left - right) / 2, (camera.height - top - bottom) / 2)
    .with({ scale: Math.min(zoom, mayGoClose ? Infinity : MAX_FITTED_SCALE) });
}

/** On a vertex, and near enough to tell its neighbours apart. */
export function centred(camera: Camera, store: Store, vertex: number): Camera {
  const { network, state } = store;
  const { xs, ys, width, height, scale } = look(state, camera);
  const distanceTo = (other: number) => Math.hypot(xs[other] - xs[vertex], ys[other] - ys[vertex]);
  const star = starOf(network, vertex, state.shown);
  const [, farthest] = range(Float32Array.from(star.vertices, distanceTo));
  const zoom = farthest > 0 ? NEIGHBOURHOOD_SHARE * Math.min(width, height) / farthest : 1;
  const wanted = state.sizes.figure
    ? clamp(scale * zoom, LEGIBLE_SCALE, MAX_FITTED_SCALE)
    : scale * zoom;
  return camera.with({
    centre: Array.from(network.point(vertex)),
    scale: Math.max(wanted, fitted(camera, store).scale),
  });
}

/** Frames the drawing in what a card on the stage's left or at its foot leaves free. */
export function besideCard(
  camera: Camera,
  card: HTMLElement,
  frame: (camera: Camera) => Camera,
): Camera {
  if (!card.classList.contains("selected")) return frame(camera);
  const { width, height } = camera;
  const isAtFoot = card.offsetTop > 0;
  const left = isAtFoot ? 0 : card.offsetLeft + card.offsetWidth;
  const foot = isAtFoot ? height - card.offsetTop : 0;
  return frame(camera.with({ width: width - left, height: height - foot }))
    .with({ width, height }).panned(left / 2, -foot / 2);
}

/** The box round what grows with the scale, and a margin for what does not. */
function boundsOfShown(
  { network, state }: Store,
  sight: Sight,
): { left: number; right: number; top: number; bottom: number; margin: number } {
  if (sight.figure) return { ...boundsOf(pictureOf(network, state, sight).layers), margin: 0 };
  const rangeOf = (values: Float32Array) =>
    range(values.filter((_, vertex) => state.shown.hasVertex[vertex]));
  const [left, right] = rangeOf(sight.xs);
  const [top, bottom] = rangeOf(sight.ys);
  const margin = rangeOf(state.sizes.radii)[1] + (network.graph.groups ? HULL_MARGIN : 0);
  return { left, right, top, bottom, margin };
}
