/** What there is to fit. Lengths are in pixels or points, and y runs downward. */

/** How far a box reaches from its point, or a group's box from its contents, on each side. */
export interface Margins {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** A vertex, or an edge's label. */
export interface Box extends Margins {
  readonly x: number;
  readonly y: number;
  /** The index of its innermost group, or -1. */
  readonly group: number;
  readonly isPinned?: boolean;
  /** An edge's label has two links, and should lie in line with their other ends. */
  readonly isWaypoint?: boolean;
}

export interface GroupBox extends Margins {
  /** The index of the group around it, which is a lower one, or -1. */
  readonly parent: number;
  /** What its label needs. */
  readonly minWidth: number;
}

/** Two boxes that one or more edges join. */
export interface Link {
  readonly from: number;
  readonly to: number;
  /** How much of the edge should show between the two boxes. */
  readonly length: number;
  /** The least gap between them. */
  readonly gap: number;
  /** Heavier is shorter. */
  readonly weight: number;
}

/** Boxes, the links between them and the groups around them. */
export interface Diagram {
  readonly boxes: readonly Box[];
  readonly links: readonly Link[];
  readonly groups: readonly GroupBox[];
  /** Whether boxes may all but touch. */
  readonly isTight?: boolean;
}

export interface Rectangle {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

/** The least gap between two boxes that no edge joins. */
export const GAP = 10;

export function centredMargins(width: number, height: number): Margins {
  return { left: width / 2, right: width / 2, top: height / 2, bottom: height / 2 };
}

export function grow({ left, right, top, bottom }: Rectangle, by: Margins): Rectangle {
  return {
    left: left - by.left,
    right: right + by.right,
    top: top - by.top,
    bottom: bottom + by.bottom,
  };
}

export function union(a: Rectangle, b: Rectangle): Rectangle {
  return {
    left: Math.min(a.left, b.left),
    right: Math.max(a.right, b.right),
    top: Math.min(a.top, b.top),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export function meets(a: Rectangle, b: Rectangle): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
