/**
 * Fast, converged force-directed graph layout. It needs no permission, and uses web APIs only.
 *
 * ```ts
 * import { formatLayout, layout, parseGraph } from "@untwist/layout";
 *
 * const graph = await parseGraph("a b\nb c\nc a\n");
 * const drawing = await layout(graph, { seed: 7 });
 * const svg = await formatLayout(graph, drawing, { format: "svg" });
 * ```
 *
 * @module
 */

export {
  coordinateNewton,
  type CoordinateNewtonOptions,
  layoutSync,
} from "./src/layout/layout_sync.ts";
export { layout } from "./src/layout/layout.ts";
export { createSimulation, type Simulation } from "./src/layout/simulation/simulation.ts";
export { measure, type MeasureOptions, type Measures } from "./src/layout/measure.ts";
export {
  type ArrayInput,
  createGraph,
  type CreateOptions,
  type CytoscapeInput,
  type EdgeListInput,
  type EdgeTuple,
  type Extensible,
  type GraphInput,
  type Link,
  type NodeLinkInput,
} from "./src/graph/create.ts";
export {
  type GraphData,
  type InputFormat,
  parseGraph,
  type ParseOptions,
} from "./src/formats/parse.ts";
export {
  formatLayout,
  type FormatOptions,
  type GraphvizAttributes,
  type OutputFormat,
} from "./src/output/format_layout.ts";
export {
  type Communities,
  type CommunityOptions,
  findCommunities,
} from "./src/communities/communities.ts";
export { InputError, LimitError, OptionError, ParseError } from "./src/base/errors.ts";
export type { Drawing, Iteration, LayoutStats, Placement } from "./src/graph/drawing.ts";
export type { GraphChange } from "./src/graph/edit.ts";
export type { Attributes, Graph, VertexId } from "./src/graph/graph.ts";
export type { Group, Groups } from "./src/graph/groups.ts";
export type { GivenPositions, LayoutOptions, Progress } from "./src/layout/options.ts";
export type { PictureOptions } from "./src/render/options.ts";
