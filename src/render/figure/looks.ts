/** How the parts of a picture look, wherever the vertices are. It is plain data, in pixels. */
import type { Margins } from "../../finish/diagram/diagram.ts";
import type { Color } from "../scene/color.ts";
import type { Paint, Point } from "./marks.ts";

export interface Figure {
  /** One for each of the graph's vertices. */
  readonly vertices: readonly VertexLook[];
  readonly edges: readonly EdgeLook[];
  /** Each comes after the group around it. */
  readonly groups: readonly GroupLook[];
}

/** A label, wrapped and measured. */
export interface Caption {
  readonly lines: readonly string[];
  readonly size: number;
  readonly width: number;
  readonly height: number;
  readonly color: Color;
  readonly halo?: Color;
}

export interface Outline {
  /** A polygon's corners run from -1 to 1 on each axis. */
  readonly shape: "ellipse" | "rectangle" | readonly Point[];
  readonly width: number;
  readonly height: number;
  /** Of a rectangle's corners. */
  readonly radius?: number;
}

export interface VertexLook extends Outline {
  readonly paint: Paint;
  /** Whether a second outline runs inside the first, as round an automaton's final state. */
  readonly isDouble?: boolean;
  readonly label?: Caption;
  /** How far below the vertex's point the middle of its label is. */
  readonly labelDrop?: number;
  /** What it takes up round its point, with its label and loops. */
  readonly room: Margins;
  /** The group that it stands for. It is not drawn, and its edges end at the group's outline. */
  readonly group?: number;
}

export interface EdgeLook {
  /** Its index in the graph. */
  readonly edge: number;
  readonly source: number;
  readonly target: number;
  readonly paint: Paint;
  /** The length of the arrowhead at the source and at the target, or 0. */
  readonly arrows: readonly [number, number];
  /** It curves through the point that lies this share of the way along, and this far to the right. */
  readonly via?: { readonly along: number; readonly aside: number };
  /** A loop reaches this far from its vertex's outline, toward `side`. */
  readonly loop?: { readonly reach: number; readonly side: Point };
  readonly label?: Caption;
  /** Small labels by the source and by the target. */
  readonly endLabels?: readonly [Caption | undefined, Caption | undefined];
}

export interface GroupLook {
  readonly parent: number;
  /** The vertices that are in it and in no group within it. */
  readonly members: readonly number[];
  /** The edges, by their index in the graph, whose labels it holds in the same way. */
  readonly labelledEdges?: readonly number[];
  /** From its contents to its outline. A hull has the left one on all sides. */
  readonly padding: Margins;
  readonly paint: Paint;
  readonly label?: Caption;
  /** Where in the top of a box its label stands, from -1 at the left to 1 at the right. */
  readonly labelShift?: number;
}

/** The vertices' points. */
export interface Points {
  readonly xs: ArrayLike<number>;
  readonly ys: ArrayLike<number>;
}
