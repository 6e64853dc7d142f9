import type { LabelKind } from "../scene/label_budget.ts";

/** What an HTML page holds for its viewer, as JSON. Lengths are in the still picture's pixels. */
export interface PageData {
  readonly dimensions: 2 | 3;
  /** Vertex by vertex, from the drawing's centre and with y upward. */
  readonly coordinates: readonly number[];
  /** CSS colours, to which vertices and edges refer by index. */
  readonly palette: readonly string[];
  readonly vertices: {
    readonly labels: readonly string[];
    readonly radii: readonly number[];
    readonly colors: readonly number[];
    readonly byImportance: readonly number[];
    /** Each attribute's name and its text for each vertex, which is empty where it has none. */
    readonly attributes: readonly (readonly [string, readonly string[]])[];
  };
  readonly edges: {
    readonly sources: readonly number[];
    readonly targets: readonly number[];
    readonly colors: readonly number[];
    /** The edges that have an arrowhead. */
    readonly arrows: readonly number[];
    readonly width: number;
  };
  readonly labelKind: LabelKind;
}
