// DOT does not say what unit a position is in: neato and fdp read inches, and they write points.
import { axisName, countAxes, fixedMarks } from "../../graph/attributes.ts";
import type { Graph } from "../../graph/graph.ts";
import { toNumber } from "../../graph/values.ts";
import { POINTS_PER_INCH, withoutNoise } from "./attributes.ts";

/** Read as points, positions that are closer than this would put the nodes on top of each other. */
const MIN_SPACING_IN_POINTS = 20;

export interface UnitOptions {
  /** Replaces the file's `inputscale`, and every guess. */
  readonly inputScale?: number;
  readonly onNote: (note: string) => void;
}

/** The graph with its coordinates in points. */
export function inPoints(graph: Graph, options: UnitOptions): Graph {
  const axes = countAxes(graph);
  const scale = axes < 2 ? 1 : pointsPerUnit(graph, options);
  if (scale === 1) return graph;
  const vertexAttributes = new Map(graph.vertexAttributes);
  for (let axis = 0; axis < axes; axis++) {
    const column = vertexAttributes.get(axisName(axis))
      ?.map((value) => typeof value === "number" ? withoutNoise(value * scale) : value);
    if (column) vertexAttributes.set(axisName(axis), column);
  }
  const attributes = new Map(graph.attributes).set("inputscale", String(POINTS_PER_INCH));
  return { ...graph, vertexAttributes, attributes };
}

function pointsPerUnit(graph: Graph, { inputScale, onNote }: UnitOptions): number {
  const [xs, ys] = ["x", "y"].map((name) =>
    (graph.vertexAttributes.get(name) ?? []).map(toNumber).filter(Number.isFinite)
  );
  if (xs.length === 0) return 1;
  if (inputScale !== undefined) return fromInputScale(inputScale);
  // Graphviz and untwist give a bounding box, and pass on an inputscale that no longer holds.
  const isComplete = xs.length === graph.ids.length;
  if (graph.attributes.has("bb") || (isComplete && marksPinsTwice(graph))) return 1;
  const stated = toNumber(graph.attributes.get("inputscale"));
  if (Number.isFinite(stated)) return fromInputScale(stated);
  if (isComplete && !fixedMarks(graph)) return 1;

  const reach = Math.max(span(xs), span(ys)) || Math.hypot(xs[0], ys[0]);
  if (!(reach > 0)) return 1;
  const isInches = reach / Math.sqrt(xs.length) < MIN_SPACING_IN_POINTS;
  onNote(
    isInches
      ? "positions are read as inches, as neato and fdp do; set inputscale=72 if they are points"
      : "positions this far apart are read as points; set inputscale=1 if they are inches",
  );
  return isInches ? POINTS_PER_INCH : 1;
}

/** Release 0.1.0 wrote no bounding box. It gave a pin both a "!" and the attribute that had fixed it. */
function marksPinsTwice({ vertexAttributes }: Graph): boolean {
  const [fixed, pin, fx] = ["fixed", "pin", "fx"].map((name) => vertexAttributes.get(name));
  // A "!" is read as the value true, and an attribute as text.
  return fixed?.some((mark, vertex) =>
    typeof mark === "string" || (mark === true && (pin?.[vertex] ?? fx?.[vertex]) !== undefined)
  ) ?? false;
}

/** As in Graphviz, it is the number of units in an inch. 0 means points, and less means inches. */
function fromInputScale(unitsPerInch: number): number {
  return unitsPerInch === 0 ? 1 : POINTS_PER_INCH / (unitsPerInch < 0 ? 1 : unitsPerInch);
}

function span(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b), -Infinity) -
    values.reduce((a, b) => Math.min(a, b), Infinity);
}
