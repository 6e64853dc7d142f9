import type { VertexId } from "../../graph/graph.ts";
import type { EdgeLook, Figure } from "../figure/looks.ts";
import type { Color } from "../scene/color.ts";
import type { LabelKind } from "../scene/label_budget.ts";
import type { Categories, Legend } from "../scene/scales.ts";
import type { Dots } from "../scene/scene.ts";

/** What an HTML page holds for its viewer, as JSON. Lengths are in the still picture's pixels. */
export interface PageData {
  readonly title?: string;
  readonly graph: {
    readonly ids: readonly VertexId[];
    readonly sources: readonly number[];
    readonly targets: readonly number[];
    readonly weights?: readonly number[];
    readonly directed: boolean | readonly number[];
    readonly vertexAttributes: readonly (readonly [name: string, values: readonly Value[]])[];
    readonly groups?: {
      readonly list: readonly {
        readonly name: string;
        readonly parent: number;
        readonly label: Value;
      }[];
      readonly membership: readonly number[];
    };
  };
  /** Absent where they are the ids. */
  readonly labels?: readonly string[];
  readonly labelKind: LabelKind;
  readonly dimensions: 2 | 3;
  /** Vertex by vertex, with y upward. In the drawing's units, a point is origin + these ÷ scale. */
  readonly coordinates: readonly number[];
  readonly origin: readonly number[];
  readonly scale: number;
  /** The vertices that the graph pins. */
  readonly pins: readonly number[];
  readonly theme: "light" | "dark";
  /** The colours, to which vertices and edges refer by index. */
  readonly palette: readonly Color[];
  readonly vertices: {
    readonly colors: readonly number[];
    readonly radii: readonly number[];
    readonly rim?: Dots["rim"];
  };
  /** Those that are drawn, but for loops. */
  readonly edges: {
    readonly colors: readonly number[];
    /** In hundredths, by density. It is 0 for those that are among the curves. */
    readonly opacities: readonly number[];
    /** What the colouring multiplies each opacity by. */
    readonly fades?: readonly number[];
    readonly width: number;
  };
  readonly curves: readonly EdgeLook[];
  /** Present if the graph is shown as a diagram, and as dots only once size stands for something. */
  readonly figure?: Figure;
  /** Each vertex's, unless the graph has that attribute. The page has no kernels to find them with. */
  readonly communities?: readonly number[];
  readonly legend?: Legend;
  readonly categories?: Omit<Categories, "ofVertex"> & { readonly ofVertex: readonly number[] };
}

export type Value = string | number | null;
