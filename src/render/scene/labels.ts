/** What the labels say, and which vertices deserve one. */
import { canBeDiagram } from "../../finish/diagram/from_graph.ts";
import { vertexLabels } from "../../graph/attributes.ts";
import type { Placement } from "../../graph/drawing.ts";
import type { Graph } from "../../graph/graph.ts";
import { isDecimal, isMissing } from "../../graph/values.ts";
import { labelBudget, type LabelKind, MAX_NAMED } from "./label_budget.ts";
import type { Wishes } from "./label_placement.ts";
import { indices } from "./numbers.ts";
import { chosenAttribute, type PictureOptions } from "../options.ts";
import type { OwnSizes } from "./sizes.ts";
import type { Subject } from "./subject.ts";
import { plainText, shorten } from "./text.ts";

/** The text of a vertex's label: the chosen attribute, else the file's label, else its id. */
export function labelTexts(graph: Graph, options: PictureOptions): (vertex: number) => string {
  const name = chosenAttribute("labels", options);
  const column = name === undefined ? vertexLabels(graph) : graph.vertexAttributes.get(name);
  if (name === undefined || !column) {
    return (vertex) => String(column?.[vertex] ?? graph.ids[vertex]);
  }
  return (vertex) => isMissing(column[vertex]) ? "" : plainText(column[vertex]);
}

export function wishForLabels(subject: Subject, options: PictureOptions, own?: OwnSizes): Wishes {
  const textOf = labelTexts(subject.graph, options);
  const kind = labelKind(subject.graph, options);
  const wanted = labelBudget(kind, subject.vertexCount);
  const labels = [];
  for (const vertex of wanted > 0 ? byImportance(subject, own?.radii) : []) {
    const text = shorten(textOf(vertex));
    if (text !== "" && labels.push({ vertex, text }) === wanted) break;
  }
  return { labels, areCompulsory: kind === "all" };
}

export function labelKind(graph: Graph, options: PictureOptions): LabelKind {
  const { labels = "auto" } = options;
  const textOf = labelTexts(graph, options);
  if (labels !== "auto") return labels === "all" || labels === "none" ? labels : "names";
  const stride = Math.ceil(graph.ids.length / MAX_NAMED);
  for (let vertex = 0; vertex < graph.ids.length; vertex += stride) {
    if (!isDecimal(textOf(vertex))) return "names";
  }
  return "numbers";
}

/**
 * Whether to give each vertex the room for its label. Bare numbers deserve it only where they are
 * few, or where the file gives shapes or groups.
 */
export function wantsDiagram(graph: Graph, drawing: Placement, options: PictureOptions): boolean {
  if (!canBeDiagram(graph, drawing)) return false;
  const kind = labelKind(graph, options);
  const isStyled = graph.groups || graph.vertexAttributes.has("shape");
  return labelBudget(kind === "numbers" && isStyled ? "names" : kind, graph.ids.length) > 0;
}

/** The largest vertices first, and among equals those with the most neighbours. */
export function byImportance(subject: Subject, radii?: ArrayLike<number>): Uint32Array {
  return indices(subject.vertexCount).sort((a, b) =>
    (radii ? radii[b] - radii[a] : 0) || subject.degree(b) - subject.degree(a) || a - b
  );
}
