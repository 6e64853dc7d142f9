import { root } from "../base/numbers.ts";
import { type Outline, outlineAxes } from "./outline.ts";

/** Boxes to pack, the tallest first. Beyond 2D each is as deep as it is high, so that none hides another. */
export interface Boxes {
  readonly widths: Float64Array;
  readonly heights: Float64Array;
  readonly dimensions: number;
}

/** The frame is sought from below, in steps of this factor. */
const GROWTH = 1.03;
/** A row with no room beside the obstacle is tried again this share of its height lower. */
const ROW_STEP = 0.25;
/** Boxes may be any amount smaller than the obstacle. */
const MAX_EMPTY_ROWS = 1000;

/**
 * Packs boxes in rows, into the smallest frame that is `aspect` times as wide as high, and returns each
 * one's lowest corner. The frame is centred on an obstacle in the xy plane, which the rows flow round.
 */
export function packBoxes(boxes: Boxes, aspect: number, obstacle?: Outline): Float64Array {
  const { widths, heights, dimensions } = boxes;
  const [west, east, south, north] = obstacle ?? [0, 0, 0, 0];
  let widest = 0;
  let volume = 0;
  for (let box = 0; box < widths.length; box++) {
    widest = Math.max(widest, widths[box]);
    let share = widths[box] / heights[0];
    for (let axis = 1; axis < dimensions; axis++) share *= heights[box] / heights[0];
    volume += share;
  }
  const packer = new RowPacker(boxes, obstacle);
  const least = Math.min((east - west) / aspect, north - south);
  const first = heights[0] * root(volume / aspect, dimensions);
  for (let side = dimensions === 2 ? Math.max(first, least) : first;; side *= GROWTH) {
    const sides = new Array<number>(dimensions).fill(Math.max(side, heights[0]));
    sides[0] = Math.max(aspect * side, widest, east - west);
    sides[1] = Math.max(sides[1], north - south);
    const centre = [(west + east) / 2, (south + north) / 2];
    const corner = sides.map((side, axis) => (centre[axis] ?? 0) - side / 2);
    if (packer.pack(corner, sides) || !(side < Infinity)) return packer.corners;
  }
}

class RowPacker {
  readonly corners: Float64Array;
  readonly #boxes: Boxes;
  readonly #obstacle?: Outline;
  readonly #axes = outlineAxes(2);
  #next = 0;

  constructor(boxes: Boxes, obstacle?: Outline) {
    this.corners = new Float64Array(boxes.widths.length * boxes.dimensions);
    this.#boxes = boxes;
    this.#obstacle = obstacle;
  }

  /** Returns whether all of the boxes fit. */
  pack(corner: number[], sides: number[]): boolean {
    this.#next = 0;
    this.#fill(corner, sides, sides.length - 1);
    return this.#next === this.#boxes.widths.length;
  }

  /** Fills a space with layers along an axis, each as thick as its first box. */
  #fill(corner: number[], sides: number[], axis: number): void {
    if (axis === 0) return this.#fillRow(corner, sides);
    const { heights } = this.#boxes;
    for (let used = 0; used + heights[this.#next] <= sides[axis];) {
      const first = this.#next;
      const thickness = heights[first];
      this.#fill(corner.with(axis, corner[axis] + used), sides.with(axis, thickness), axis - 1);
      if (this.#next === first && !this.#obstacle) return;
      used += this.#next > first
        ? thickness
        : Math.max(ROW_STEP * thickness, sides[axis] / MAX_EMPTY_ROWS);
    }
  }

  #fillRow(corner: number[], sides: number[]): void {
    const [from, to] = this.#blocked(corner[1], corner[1] + sides[1]);
    const end = corner[0] + sides[0];
    if (!(from < to)) return this.#fillRun(corner, sides);
    this.#fillRun(corner, sides.with(0, Math.min(sides[0], from - corner[0])));
    const start = Math.max(to, corner[0]);
    // Beyond the obstacle the boxes keep to the frame's side, as they do before it.
    this.#fillRun(corner.with(0, start), sides.with(0, end - start), from >= corner[0]);
  }

  #fillRun(corner: number[], sides: number[], isFromEnd: boolean = false): void {
    const { widths, heights, dimensions } = this.#boxes;
    const { corners } = this;
    const [length, height] = sides;
    for (let used = 0, box = this.#next; used + widths[box] <= length; this.#next = ++box) {
      if (2 * heights[box] <= height) {
        const rest = corner.with(0, corner[0] + (isFromEnd ? 0 : used));
        return this.#fill(rest, sides.with(0, length - used), dimensions - 1);
      }
      corners[box * dimensions] = corner[0] + (isFromEnd ? length - used - widths[box] : used);
      for (let axis = 1; axis < dimensions; axis++) corners[box * dimensions + axis] = corner[axis];
      used += widths[box];
    }
  }

  /** The range of x that the obstacle may take up between two values of y. */
  #blocked(bottom: number, top: number): [number, number] {
    const obstacle = this.#obstacle;
    if (!obstacle || top <= obstacle[2] || bottom >= obstacle[3]) return [0, 0];
    let from = -Infinity;
    let to = Infinity;
    for (let i = 0; i < obstacle.length; i += 2) {
      const x = this.#axes[i];
      const y = this.#axes[i + 1];
      if (x === 0) continue;
      from = Math.max(from, (obstacle[i] - Math.max(y * bottom, y * top)) / x);
      to = Math.min(to, (obstacle[i + 1] - Math.min(y * bottom, y * top)) / x);
    }
    return [from, to];
  }
}
