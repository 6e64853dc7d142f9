import { squaredGap } from "../../base/geometry/gap.ts";
import { squaredDistance } from "../../base/geometry/points.ts";
import { median, root } from "../../base/numbers.ts";
import type { Rows } from "../../graph/adjacency.ts";

/** A graph's edges and, if it has any, their weights. */
export interface WeightedRows extends Rows {
  readonly weights?: ArrayLike<number>;
}

/** What is known of a drawing besides its edges and points. */
export interface RestOptions {
  /** The vertices' sizes. By default each keeps a little less than the usual distance from others. */
  readonly radii?: Float64Array;
  /** 1 for each arc between old vertices that the drawing was made without. */
  readonly newArcs?: Uint8Array;
  /** For a drawing that has no edge to measure. */
  readonly edgeLength?: number;
}

/** Without sizes, a vertex's radius is this share of its edges, or of the usual gap, if that is less. */
const RADIUS = { edge: 0.35, gap: 0.45 };
/** Vertices from which to estimate the usual edge and the usual gap, and arcs for one vertex's. */
const SAMPLE = { edge: 200, gap: 21, arcs: 16 };

/** A drawing that is taken to be at rest, whatever forces made it, and the lengths that are usual in it. */
export class Rest {
  /** A typical vertex's typical edge. */
  readonly edgeLength: number;
  /** No more than a few vertices have a larger radius. */
  readonly usualRadius: number;
  readonly isNew: Uint8Array;
  /** Each vertex's typical edge. It is 0 until it is needed. */
  #lengths: Float64Array;
  #usualWeight: number;

  /** `homes` has each vertex's place, or NaN for one that is new. */
  constructor(
    readonly rows: WeightedRows,
    readonly homes: Float64Array,
    readonly dimensions: number,
    readonly options: RestOptions = {},
  ) {
    const { size, offsets, weights } = rows;
    this.isNew = new Uint8Array(size);
    for (let vertex = 0; vertex < size; vertex++) {
      if (Number.isNaN(homes[vertex * dimensions])) this.isNew[vertex] = 1;
    }
    this.#lengths = new Float64Array(size);
    this.#usualWeight = weights
      ? sampleMedian(offsets[size], SAMPLE.edge, (arc) => weights[arc])
      : 1;
    const gap = sampleMedian(
      size,
      SAMPLE.gap,
      (vertex) => Math.sqrt(squaredGap(homes, dimensions, vertex)),
    );
    this.edgeLength = sampleMedian(size, SAMPLE.edge, (vertex) => this.#medianEdge(vertex)) ||
      options.edgeLength || gap || 1;
    this.usualRadius = options.radii
      ? 2 * sampleMedian(size, SAMPLE.edge, (vertex) => options.radii![vertex]) || this.edgeLength
      : Math.min(RADIUS.gap * (gap || Infinity), this.edgeLength);
  }

  isNewArc(vertex: number, arc: number): boolean {
    const { isNew, rows: { neighbours }, options: { newArcs } } = this;
    return (isNew[vertex] | isNew[neighbours[arc]] | (newArcs ? newArcs[arc] : 0)) !== 0;
  }

  radius(vertex: number): number {
    const { radii } = this.options;
    return radii ? radii[vertex] : Math.min(RADIUS.edge * this.lengthAt(vertex), this.usualRadius);
  }

  /** How long an edge at this vertex usually is. */
  lengthAt(vertex: number): number {
    return this.#lengths[vertex] ||= this.#medianEdge(vertex) || this.edgeLength;
  }

  /** Gives a new vertex the usual length of some others. */
  inherit(vertex: number, others: readonly number[]): void {
    this.#lengths[vertex] = others.reduce((sum, other) => sum + this.lengthAt(other), 0) /
      others.length;
  }

  /** The length that a new arc should have: as those around it, or shorter if it is heavier. */
  wantedLength(vertex: number, arc: number): number {
    const other = this.rows.neighbours[arc];
    const heaviness = (this.rows.weights?.[arc] ?? 1) / this.#usualWeight;
    const usual = (this.lengthAt(vertex) + this.lengthAt(other)) / 2;
    return Math.max(
      heaviness === 1 ? usual : usual / root(heaviness, 3),
      this.radius(vertex) + this.radius(other),
    );
  }

  /** The lower median of a vertex's old edges, if it has any. */
  #medianEdge(vertex: number): number {
    const { rows: { offsets, neighbours }, homes, dimensions } = this;
    const squares: number[] = [];
    const stride = Math.ceil((offsets[vertex + 1] - offsets[vertex]) / SAMPLE.arcs);
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc += stride) {
      if (this.isNewArc(vertex, arc)) continue;
      squares.push(squaredDistance(homes, dimensions, vertex, neighbours[arc]));
    }
    return Math.sqrt(squares.sort((a, b) => a - b)[squares.length - 1 >> 1]);
  }
}

/** The median over evenly spaced indices, of those that have a value. */
function sampleMedian(size: number, most: number, valueOf: (index: number) => number): number {
  const length = Math.min(size, most);
  const values = Float64Array.from({ length }, (_, i) => valueOf(Math.floor(i * size / length)));
  return median(values.filter(Number.isFinite));
}
