// deno-lint-ignore-file no-explicit-any
import type { LayoutOptions } from "../../layout/options.ts";

/** The options of `layout`, and those that Cytoscape's own layouts share. Others are ignored. */
export interface CytoscapeOptions extends Omit<LayoutOptions, "fit" | "dimensions"> {
  /** Chooses this layout. */
  readonly name: "untwist";
  /** Whether to fit the view to the result. Default true. */
  readonly fit?: boolean;
  /** The margin that `fit` leaves. Default 30. */
  readonly padding?: number;
  /** A box to fill with the nodes' centres, unless some are locked. */
  readonly boundingBox?:
    | { x1: number; y1: number; w: number; h: number }
    | { x1: number; y1: number; x2: number; y2: number };
  /** False starts from the nodes' present places. Default true. */
  readonly randomize?: boolean;
  /** Whether a node's size includes its label. Default false. */
  readonly nodeDimensionsIncludeLabels?: boolean;
  /** Whether nodes glide to their places. Default false. */
  readonly animate?: boolean | "end";
  /** In milliseconds. Default 500. */
  readonly animationDuration?: number;
  /** One of Cytoscape's timing functions. */
  readonly animationEasing?: any;
  /** Picks the nodes to animate. */
  readonly animateFilter?: (node: any, index: number) => boolean;
  /** Spreads the result by this factor. */
  readonly spacingFactor?: number;
  /** Changes a node's place before it is used. */
  readonly transform?: (node: any, position: { x: number; y: number }) => { x: number; y: number };
  /** Called on layoutready. */
  readonly ready?: (event: any) => void;
  /** Called on layoutstop. */
  readonly stop?: (event: any) => void;
}
