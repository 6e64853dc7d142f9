/** What the layout uses of Cytoscape, which is thus no dependency. */

export interface Point {
  x: number;
  y: number;
}

export interface Node {
  id(): string;
  data(name: string): unknown;
  position(): Point;
  locked(): boolean;
  isParent(): boolean;
  style(name: string): unknown;
  layoutDimensions(options: { nodeDimensionsIncludeLabels?: boolean }): { w: number; h: number };
}

export interface Edge {
  data(): Record<string, unknown> & { source: string; target: string };
}

export interface Elements {
  nodes(): { toArray(): Node[] };
  edges(): { toArray(): Edge[] };
  /** Moves or animates the nodes, fits the view, and emits the layout's events on `events`. */
  layoutPositions(events: LayoutEvents, options: object, place: (node: Node) => Point): void;
}

export interface LayoutEvents {
  /** `layoutPositions` sets it. */
  animations?: { stop(): void }[];
  one(type: string, listener?: unknown): void;
  emit(event: { type: string }): void;
}
