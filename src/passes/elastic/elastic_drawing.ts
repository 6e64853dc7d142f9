import { overlay } from "../../base/geometry/points.ts";
import type { Rows } from "../../graph/adjacency.ts";
import { Elastic } from "./elastic.ts";
import { Rest, type RestOptions } from "./rest.ts";
import { tieGroups } from "./ties.ts";

/** The work of one step: a millisecond or two. */
const WORK_PER_STEP = 40_000;
/** A pull takes about this many sweeps to spread over its reach. */
const PATIENCE = 60;
/** The share of its way that a vertex goes in a step. The least applies to long ways only. */
const EASING = { most: 0.35, least: 0.04 };
/** In edge lengths: the speed that the easing keeps to, and the way that is too short to show. */
const MAX_SPEED = 0.7;
const MIN_LAG = 0.005;

export interface ElasticOptions extends RestOptions {
  /** Each vertex's group, or −1. A group's members follow one another. */
  readonly membership?: Int32Array;
}

/** A finished drawing that follows its pins, a frame at a time, and goes back when they let go. */
export class ElasticDrawing {
  /** What to show. It glides towards the place where the forces balance. */
  readonly positions: Float64Array;
  /** Whether a step would move nothing. */
  isSettled = true;
  readonly elastic: Elastic;
  #isDisturbed = false;

  constructor(rows: Rows, homes: Float64Array, dimensions: number, options: ElasticOptions = {}) {
    const tied = options.membership ? tieGroups(rows, options.membership) : rows;
    this.positions = homes.slice();
    this.elastic = new Elastic(new Rest(tied, homes.slice(), dimensions, options), homes.slice());
  }

  /** Holds a vertex at a point, which it takes at once. It is free along any axis that has NaN. */
  pin(vertex: number, point: ArrayLike<number>): void {
    const { elastic } = this;
    const { dimensions } = elastic.rest;
    const at = vertex * dimensions;
    elastic.pin(vertex, point);
    overlay(this.positions.subarray(at), elastic.pins.subarray(at, at + dimensions));
    this.isSettled = false;
    this.#isDisturbed = true;
  }

  unpin(vertex: number): void {
    this.pin(vertex, new Array(this.elastic.rest.dimensions).fill(NaN));
  }

  /** Sends the free vertices to other places. Unless they `mayRelax`, they stay there. */
  glideTo(goal: Float64Array, mayRelax: boolean = true): void {
    const { elastic } = this;
    const { positions, pins, rest: { dimensions } } = elastic;
    for (let i = 0; i < goal.length; i++) {
      if (goal[i] === positions[i] || !Number.isNaN(pins[i])) continue;
      positions[i] = goal[i];
      const vertex = Math.floor(i / dimensions);
      if (mayRelax) elastic.disturb(vertex);
      else elastic.grid.update(vertex);
    }
    this.isSettled = false;
    this.#isDisturbed ||= mayRelax;
  }

  step(): void {
    if (this.isSettled) return;
    const { elastic } = this;
    if (this.#isDisturbed) this.#restart();
    elastic.relax(WORK_PER_STEP, PATIENCE);
    this.isSettled = this.#glide() && elastic.isAtRest;
  }

  /** With no pin pulling, the answer is known, and no vertex is left caught behind another. */
  #restart(): void {
    const { elastic } = this;
    const { pins, rest: { homes, dimensions } } = elastic;
    let isPulled = false;
    for (let i = 0; i < pins.length; i++) {
      if (!(Math.abs(pins[i] - homes[i]) > 0)) continue;
      elastic.pull(Math.floor(i / dimensions));
      isPulled = true;
    }
    if (!isPulled) elastic.reset();
    elastic.renew();
    this.#isDisturbed = false;
  }

  /** Returns whether it has arrived. All vertices go the same share of their way, to keep in formation. */
  #glide(): boolean {
    const { positions: shown, elastic: { positions: goal, rest: { edgeLength, dimensions } } } =
      this;
    let lag = 0;
    for (let i = 0; i < shown.length; i++) {
      if (goal[i] !== shown[i]) lag = Math.max(lag, Math.abs(goal[i] - shown[i]));
    }
    lag *= Math.sqrt(dimensions) / edgeLength;
    const share = Math.min(Math.max(MAX_SPEED / lag, EASING.least), EASING.most);
    for (let i = 0; i < shown.length; i++) {
      const next = shown[i] + share * (goal[i] - shown[i]);
      // Far from the origin, a share of a short way is lost to rounding.
      shown[i] = lag < MIN_LAG || next === shown[i] ? goal[i] : next;
    }
    return lag < MIN_LAG;
  }
}
