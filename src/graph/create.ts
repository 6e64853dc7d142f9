import { InputError } from "../base/errors.ts";
import type { Steps } from "../base/run.ts";
import { checkEdges, checkGraph, trust } from "./check.ts";
import { findElements, fromCytoscape } from "./cytoscape.ts";
import { consecutiveIds } from "./edge_buffer.ts";
import type { Graph, VertexId } from "./graph.ts";
import { fromGraphology, isGraphologyExport } from "./graphology.ts";
import { collectNodeLink } from "./node_link.ts";
import { withoutPause } from "./steps.ts";
import { isRecord, quote } from "./values.ts";

/** An edge as its two ends and, if it has one, its weight. */
export type EdgeTuple =
  | readonly [source: VertexId, target: VertexId, weight?: number]
  | readonly VertexId[];

/** A d3-style link. Each end is a node's id, the node itself or its index. */
export interface Link {
  /** The first end. */
  readonly source: VertexId | object;
  /** The second end. */
  readonly target: VertexId | object;
}

/**
 * `T` with any other properties. Inline objects need the index signature, and values of a declared
 * interface or class fit only the type without it.
 */
export type Extensible<T> = T | (T & { readonly [property: string]: unknown });

/** A graph as a list of edges. */
export interface EdgeListInput {
  /** Tuples, whose ends become vertices as they appear, or links. */
  readonly edges: readonly (EdgeTuple | Extensible<Link>)[];
  /** Ids, or objects with an `id` and attributes. They come first, and need have no edge. */
  readonly nodes?: readonly (VertexId | object)[];
  /** Whether edges are arcs. Default false. */
  readonly directed?: boolean;
}

/** A graph as d3-force takes it. Other properties of nodes and links become attributes. */
export interface NodeLinkInput {
  /** A node without an `id` is known by its index. */
  readonly nodes: readonly (VertexId | object)[];
  /** The edges. */
  readonly links: readonly Extensible<Link>[];
  /** Whether links are arcs. Default false. */
  readonly directed?: boolean;
}

/** A graph as parallel arrays, typed or not. Vertices are numbered from 0. */
export interface ArrayInput {
  /** The first end of each edge. */
  readonly sources: ArrayLike<number>;
  /** The second end of each edge. */
  readonly targets: ArrayLike<number>;
  /** The weight of each edge. */
  readonly weights?: ArrayLike<number>;
  /** By default, one more than the largest end. */
  readonly vertexCount?: number;
  /** Whether edges are arcs. Default false. */
  readonly directed?: boolean;
}

/** A graph as Cytoscape's `cy.json()` gives it. A node's `parent` makes a group. */
export interface CytoscapeInput {
  /** In one list, or as `nodes` and `edges`. */
  readonly elements: object;
}

/** Anything that {@linkcode createGraph} makes a graph of. graphology's export is an edge list. */
export type GraphInput =
  | Graph
  | Extensible<EdgeListInput | NodeLinkInput | CytoscapeInput>
  | ArrayInput
  | readonly EdgeTuple[];

/** Options of {@linkcode createGraph}. */
export interface CreateOptions {
  /** The property of a link that holds its weight. Default `weight`, else `value`. */
  readonly weightField?: string;
}

/**
 * Makes a graph of edge tuples, d3's nodes and links, typed arrays, graphology's `export()` or
 * Cytoscape's `cy.json()`. A graph is checked and returned as it is. The input is never changed.
 *
 * @example
 * ```ts
 * import { createGraph } from "@untwist/layout";
 *
 * const graph = createGraph({ edges: [["a", "b"], ["b", "c", 2.5]] });
 * console.log(graph.ids); // ["a", "b", "c"]
 * ```
 *
 * @throws {InputError} If the input is malformed. The message names the node or edge.
 * @throws {LimitError} If there are too many vertices or edges.
 */
export function createGraph(input: GraphInput, options: CreateOptions = {}): Graph {
  return withoutPause(createGraphInSteps(input, options));
}

/** The first step copies the lists of nodes and edges, so the caller may change them afterwards. */
export function* createGraphInSteps(input: GraphInput, options: CreateOptions = {}): Steps<Graph> {
  const original: unknown = Array.isArray(input) ? { edges: input } : input;
  if (!isRecord(original)) throw new InputError(`expected a graph, not ${quote(original)}`);
  if ("ids" in original && "sources" in original) return checkGraph(input as Graph);
  if ("sources" in original) return trust(fromArrays(input as ArrayInput));
  const given = { ...original };
  for (const name of ["nodes", "links", "edges"]) {
    const list = original[name];
    given[name] = Array.isArray(list) ? list.slice() : list;
  }
  const elements = findElements(given);
  if (elements) return trust(yield* fromCytoscape(elements, given, options.weightField));
  if (isGraphologyExport(given)) return trust(yield* fromGraphology(given, options.weightField));

  const links = given.links ?? given.edges;
  if (!Array.isArray(links)) {
    throw new InputError("expected a graph with an array of edges or links, or with sources");
  }
  if (given.nodes !== undefined && !Array.isArray(given.nodes)) {
    throw new InputError(`nodes must be an array, not ${quote(given.nodes)}`);
  }
  const builder = yield* collectNodeLink(given.nodes, links, options.weightField);
  builder.directed = original.directed === true;
  return trust(builder.finish());
}

function fromArrays({ sources, targets, weights, vertexCount, directed }: ArrayInput): Graph {
  for (const [name, values] of Object.entries({ sources, targets, weights: weights ?? [] })) {
    if (!Array.isArray(values) && !ArrayBuffer.isView(values)) {
      throw new InputError(`${name} must be an array or a typed array, not ${quote(values)}`);
    }
  }
  const count = vertexCount ?? Math.max(largestIndex(sources), largestIndex(targets)) + 1;
  if (!Number.isInteger(count) || count < 0) {
    throw new InputError(`vertexCount must be a whole number, not ${quote(count)}`);
  }
  checkEdges(sources, targets, weights, count);
  return {
    ids: consecutiveIds(count, 0),
    sources: new Uint32Array(sources),
    targets: new Uint32Array(targets),
    ...(weights && { weights: new Float64Array(weights) }),
    directed: directed === true,
    vertexAttributes: new Map(),
    edgeAttributes: new Map(),
    attributes: new Map(),
  };
}

function largestIndex(ends: ArrayLike<number>): number {
  let largest = -1;
  for (let edge = 0; edge < ends.length; edge++) {
    if (ends[edge] > largest && Number.isInteger(ends[edge])) largest = ends[edge];
  }
  return largest;
}
