// The groups and the vertices that lie directly in one nest, as rigid convex bodies that push each other.
import { moveAndScale, squaredDistance } from "../../base/geometry/points.ts";
import type { Steps } from "../../base/run.ts";
import type { Outline } from "../outline.ts";
import { DiscIndex, SEARCHES_PER_STEP } from "../overlap/discs.ts";
import { removeOverlap } from "../overlap/overlap.ts";
import { membersOf, type Nest, type Scene } from "./nests.ts";

const LEAF_SIZE = 8;
/** Bodies within this multiple of their bounding balls may meet before the next search. */
const SEARCH_REACH = 1.2;
/** Bodies count as apart with this share of the gap left, so that a second run moves nothing. */
const MIN_GAP = 0.6;
/** A push goes this share of its depth further, or vertices would line up along an outline. */
const OVERSHOOT = 0.15;
/** A disc of this share of its bounding ball stands for a thin body. */
const INNER_SHARE = 0.5;

export class Bodies {
  /** The groups come first, and then the vertices. */
  readonly centres: Float64Array;
  /** 1 for each body that the last sweep moved. */
  readonly wasPushed: Uint8Array;
  /** Pairs that met in the last sweep, and that pins keep from parting. */
  stuck: [Nest, Nest][] = [];
  readonly #scene: Scene;
  readonly #nest: Nest;
  readonly #gap: number;
  readonly #start: Float64Array;
  /** Each group's outline about its centre. */
  readonly #outlines: Outline[];
  readonly #radii: Float64Array;
  readonly #masses: Float64Array;
  /** For each body, a bit for each coordinate on which it is pinned. */
  readonly #locks: Uint16Array;
  /** For each axis of an outline, a bit for each coordinate that it has. */
  readonly #axisBits: Uint16Array;

  constructor(scene: Scene, nest: Nest, outlines: readonly Outline[], gap: number) {
    const { positions, dimensions, axes, radii, pins } = this.#scene = scene;
    const { children, vertices } = this.#nest = nest;
    const count = children.length + vertices.length;
    const centres = this.centres = new Float64Array(count * dimensions);
    this.wasPushed = new Uint8Array(count);
    this.#gap = gap;
    this.#radii = new Float64Array(count);
    this.#masses = new Float64Array(count).fill(1);
    this.#locks = new Uint16Array(count);
    this.#axisBits = new Uint16Array(axes.length / dimensions);
    axes.forEach((x, i) =>
      this.#axisBits[Math.floor(i / dimensions)] |= +(x !== 0) << i % dimensions
    );

    const lock = (body: number, vertex: number): void => {
      for (let axis = 0; pins && axis < dimensions; axis++) {
        if (!Number.isNaN(pins[vertex * dimensions + axis])) this.#locks[body] |= 1 << axis;
      }
    };
    this.#outlines = outlines.map((outline, body) => {
      let squared = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        const half = (outline[2 * axis + 1] - outline[2 * axis]) / 2;
        centres[body * dimensions + axis] = outline[2 * axis] + half;
        squared += half * half;
      }
      const members = membersOf(children[body]);
      if (pins) { for (const vertex of members) lock(body, vertex); }
      this.#radii[body] = Math.sqrt(squared);
      this.#masses[body] = 1 + members.length;
      return this.#shift(outline, body, -1);
    });
    vertices.forEach((vertex, i) => {
      const body = children.length + i;
      for (let axis = 0; axis < dimensions; axis++) {
        centres[body * dimensions + axis] = positions[vertex * dimensions + axis];
      }
      this.#radii[body] = radii?.[vertex] ?? 0;
      lock(body, vertex);
    });
    this.#start = centres.slice();
  }

  /** Parts the discs that the bodies hold. That spreads a crowd of them far sooner than pushes would. */
  *thinOut(): Steps {
    const radii = this.#radii.slice();
    this.#outlines.forEach((outline, body) => {
      for (let i = 0; i < outline.length; i += 2) {
        radii[body] = Math.min(radii[body], (outline[i + 1] - outline[i]) / 2);
      }
      radii[body] = Math.max(radii[body], INNER_SHARE * this.#radii[body]) + this.#gap / 2;
    });
    const pinned = Uint8Array.from(this.#locks, Math.sign);
    yield* removeOverlap(this.centres, this.#scene.dimensions, radii, pinned);
  }

  /** The pairs that are near each other, as successive entries, the lower first. Undefined if there are more than `limit`. */
  *nearPairs(limit: number = Infinity): Steps<number[] | undefined> {
    const groupCount = this.#outlines.length;
    const radii = this.#radii.map((radius, body) => radius + (body < groupCount ? this.#gap : 0));
    const { dimensions } = this.#scene;
    const discs = { positions: this.centres, dimensions, radii };
    const index = yield* DiscIndex.of(discs, LEAF_SIZE);
    const { order } = index.tree;
    const pairs: number[] = [];
    for (let disc = 0, work = 0; disc < order.length; disc++) {
      if (order[disc] >= groupCount && !this.#scene.radii) continue;
      const count = index.search(disc, SEARCH_REACH);
      for (let i = 0; i < count; i++) {
        if (order[index.found[i]] > order[disc]) pairs.push(order[disc], order[index.found[i]]);
      }
      if (pairs.length > 2 * limit) return undefined;
      work += 1 + count / LEAF_SIZE;
      if (work < SEARCHES_PER_STEP) continue;
      work = 0;
      yield;
    }
    return pairs;
  }

  /** Parts two bodies by the shortest move that their pins allow. Returns whether they moved. */
  push(a: number, b: number): boolean {
    if (a >= this.#outlines.length) return this.#pushVertices(a, b);
    const own = this.#outlines[a];
    const other: Outline | undefined = this.#outlines[b];
    const radius = this.#radii[b];
    const gap = this.#gap;
    let depth = Infinity;
    let best = -1;
    for (let axis = 0; axis < own.length / 2; axis++) {
      const offset = this.#along(b, axis) - this.#along(a, axis);
      const forward = own[2 * axis + 1] - offset - (other ? other[2 * axis] : -radius) + gap;
      const backward = offset + (other ? other[2 * axis + 1] : radius) - own[2 * axis] + gap;
      const least = Math.min(forward, backward);
      if (least <= (1 - MIN_GAP) * gap) return false;
      const bits = this.#axisBits[axis];
      if (least >= Math.abs(depth) || (this.#locks[a] & bits && this.#locks[b] & bits)) continue;
      depth = forward < backward ? forward : -backward;
      best = axis;
    }
    if (best < 0) {
      const { children, vertices } = this.#nest;
      const lone = { children: [], vertices: [vertices[b - children.length]] };
      this.stuck.push([children[a], children[b] ?? lone]);
      return false;
    }
    const { axes, dimensions } = this.#scene;
    const share = this.#shareOf(a, b, this.#axisBits[best]);
    for (let axis = 0; axis < dimensions; axis++) {
      this.#part(a, b, axis, (1 + OVERSHOOT) * depth * axes[best * dimensions + axis], share);
    }
    return true;
  }

  #pushVertices(a: number, b: number): boolean {
    const { dimensions } = this.#scene;
    const { centres } = this;
    const contact = this.#radii[a] + this.#radii[b];
    const distance = Math.sqrt(squaredDistance(centres, dimensions, a, b));
    const locked = this.#locks[a] & this.#locks[b];
    if (distance >= contact || locked === (1 << dimensions) - 1) return false;
    for (let axis = 0; axis < dimensions; axis++) {
      if (locked & 1 << axis) continue;
      const offset = centres[b * dimensions + axis] - centres[a * dimensions + axis];
      const shift = ((1 + OVERSHOOT) * contact - distance) * (offset / distance || OVERSHOOT);
      this.#part(a, b, axis, shift, this.#shareOf(a, b, 1 << axis));
    }
    return true;
  }

  /** The share of a move that the first of two bodies makes. The lighter gives way the more. */
  #shareOf(a: number, b: number, bits: number): number {
    if (this.#locks[a] & bits) return 0;
    return this.#locks[b] & bits ? 1 : this.#masses[b] / (this.#masses[a] + this.#masses[b]);
  }

  #part(a: number, b: number, axis: number, shift: number, share: number): void {
    const { dimensions } = this.#scene;
    this.centres[a * dimensions + axis] -= share * shift;
    this.centres[b * dimensions + axis] += (1 - share) * shift;
    this.wasPushed[a] = this.wasPushed[b] = 1;
  }

  #along(body: number, direction: number): number {
    const { axes, dimensions } = this.#scene;
    let sum = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      sum += axes[direction * dimensions + axis] * this.centres[body * dimensions + axis];
    }
    return sum;
  }

  /** Moves the bodies away from their middle. Among pins, only those that are jammed move. */
  spread(factor: number, middle: readonly number[]): void {
    const { dimensions } = this.#scene;
    if (this.#locks.every((bits) => bits === 0)) {
      return moveAndScale(this.centres, middle, middle, factor);
    }
    this.centres.forEach((x, i) => {
      const body = Math.floor(i / dimensions);
      const axis = i % dimensions;
      if (!this.wasPushed[body] || this.#locks[body] & 1 << axis) return;
      this.centres[i] = middle[axis] + factor * (x - middle[axis]);
    });
  }

  /** Moves each vertex as its body has moved, and returns the groups' outlines where they now are. */
  writeBack(): Outline[] {
    const { positions, dimensions } = this.#scene;
    const { children, vertices } = this.#nest;
    const follow = (vertex: number, body: number): void => {
      for (let axis = 0, at = body * dimensions; axis < dimensions; axis++, at++) {
        positions[vertex * dimensions + axis] += this.centres[at] - this.#start[at];
      }
    };
    children.forEach((child, body) => membersOf(child).forEach((vertex) => follow(vertex, body)));
    vertices.forEach((vertex, i) => follow(vertex, children.length + i));
    return this.#outlines.map((outline, body) => this.#shift(outline, body, 1));
  }

  /** Moves an outline, in place, by a body's centre or by its opposite. */
  #shift(outline: Outline, body: number, sign: 1 | -1): Outline {
    for (let i = 0; i < outline.length; i += 2) {
      const shift = sign * this.#along(body, i / 2);
      outline[i] += shift;
      outline[i + 1] += shift;
    }
    return outline;
  }
}
