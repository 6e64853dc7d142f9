// Wanted lengths travel as weights: an edge of weight a rests at a length in proportion to 1/∛a.
import { InputError } from "../../base/errors.ts";
import { boundingBox } from "../../base/geometry/points.ts";
import { median } from "../../base/numbers.ts";
import type { Steps } from "../../base/run.ts";
import { type Adjacency, buildAdjacency } from "../adjacency.ts";
import type { Graph } from "../graph.ts";
import { isMissing, quote, toNumber } from "../values.ts";
import { namedColumn } from "./columns.ts";

/** The cube of this must stay within the range of weights that the kernels follow. */
const MAX_RATIO = 5000;
const WEIGHT_SAMPLE = 1000;
/** How pandas, R and spreadsheets spell a missing number. */
const NOT_AVAILABLE = /^(?:na|n\/a|nan|null|none)$/i;

/** Each edge's wanted length: from `field`, or else from DOT's `len`. Undefined if there are none. */
export function readLengths(
  graph: Graph,
  field?: string,
  onNote?: (note: string) => void,
): Float64Array | undefined {
  const { edgeAttributes, weights, sources } = graph;
  if (field === undefined) {
    const stated = edgeAttributes.get(graph.lengthField!);
    if (!stated?.some((value) => isLength(toNumber(value)))) return undefined;
    if (weights) {
      onNote?.("len sets the edges' lengths; --length-field none lets the weights do so");
    }
    // Graphviz's default, which it also takes for what it cannot read.
    return new Float64Array(stated.map(toNumber)).map((length) => isLength(length) ? length : 1);
  }
  if (sources.length === 0 || (field === "none" && !edgeAttributes.has(field))) return undefined;
  const column = weights && /^(?:weight|value)$/i.test(field) && !edgeAttributes.has(field)
    ? weights
    : namedColumn(edgeAttributes, "lengthField", field, "edge");
  const lengths = Float64Array.from(column as ArrayLike<unknown>, (value, edge) => {
    if (isLength(toNumber(value))) return toNumber(value);
    if (isMissing(value) || NOT_AVAILABLE.test(String(value))) return NaN;
    const [from, to] = [sources, graph.targets].map((ends) => quote(graph.ids[ends[edge]]));
    throw new InputError(
      `the edge from ${from} to ${to} has the length ${quote(value)}, not a number from 0 up`,
    );
  });
  const known = lengths.filter(isLength);
  if (known.length === lengths.length) return lengths;
  onNote?.(
    `edges without a length get the median: ${lengths.length - known.length} of ${lengths.length}`,
  );
  const usual = median(known) || 1;
  return lengths.map((length) => isLength(length) ? length : usual);
}

function isLength(value: number): boolean {
  return value >= 0 && value < Infinity;
}

/** The simple graph, with weights that stand for the lengths. Repeated edges get their mean. */
export function* weighByLength(
  graph: Graph,
  lengths: Float64Array,
  onNote?: (note: string) => void,
): Steps<Adjacency> {
  const longest = range(lengths)[1] || 1;
  const sum = (valueOf: (length: number) => number): Adjacency => {
    const weights = lengths.map((length, edge) =>
      graph.weights?.[edge] === 0 ? 0 : valueOf(length)
    );
    return buildAdjacency({ ...graph, weights, directed: false }, "given");
  };
  const counts = sum(() => 1).weights!;
  yield;
  const adjacency = sum((length) => Math.max(length / longest, Number.MIN_VALUE));
  const values = adjacency.weights!;
  yield;
  for (let arc = 0; arc < values.length; arc++) values[arc] /= counts[arc];
  const [least, most] = range(values);
  const floor = Math.max(least / most, 1 / MAX_RATIO);
  if (least / most < floor) {
    onNote?.(`lengths under 1/${MAX_RATIO} of the longest are raised to that`);
  }
  for (let arc = 0; arc < values.length; arc++) {
    const length = Math.max(values[arc] / most, floor) / Math.sqrt(floor);
    values[arc] = 1 / (length * length * length);
  }
  return adjacency;
}

function range(values: Float64Array): [least: number, most: number] {
  const { low, high } = boundingBox(values, 1);
  return [low[0], high[0]];
}

/** The length that a weight stands for. Rounded, since engines differ in the last bit of a root. */
export function lengthOf(weight: number): number {
  return Math.fround(1 / Math.cbrt(weight));
}

/** Nearly the median weight, from evenly spaced arcs. */
export function usualWeight({ weights }: { readonly weights?: ArrayLike<number> }): number {
  if (!weights?.length) return 1;
  const sample = new Float64Array(Math.min(weights.length, WEIGHT_SAMPLE));
  return median(sample.map((_, i) => weights[Math.floor(i * weights.length / sample.length)]));
}
