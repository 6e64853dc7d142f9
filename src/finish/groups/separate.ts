import { centroid, overlay } from "../../base/geometry/points.ts";
import type { Steps } from "../../base/run.ts";
import type { Outline } from "../outline.ts";
import { Bodies } from "./bodies.ts";
import { type Nest, outlineOf, type Scene } from "./nests.ts";
import { squeezeApart } from "./squeeze.ts";

/** An outline lies this share of the gap outside those within it. */
const PADDING = 0.5;
const SWEEPS_PER_ROUND = 25;
/** A round that leaves a jam spreads the bodies, by this much at first and then by ever more. */
const SPREADING = { first: 0.02, growth: 1.3 };
/** More near pairs than so many for each body, and so many besides, mean that they lie in heaps. */
const MAX_PAIRS = { each: 20, more: 10_000 };
const MAX_ROUNDS = 40;
const MAX_SQUEEZES = 8;
const PAIRS_BETWEEN_PAUSES = 8192;
const NESTS_BETWEEN_PAUSES = 8;

/**
 * Moves groups as wholes, from the innermost outward, until each one's outline is `gap` from its siblings
 * and from every stranger. Returns whether it got there, which only pins can prevent.
 */
export function* separateGroups(scene: Scene, nests: readonly Nest[], gap: number): Steps<boolean> {
  for (let squeezes = 0;; squeezes++) {
    const outlines = new Map<Nest, Outline>();
    let isClear = true;
    let wasSqueezed = false;
    for (const [index, nest] of nests.entries()) {
      if (index % NESTS_BETWEEN_PAUSES === 0) yield;
      let inner = nest.children.map((child) => outlines.get(child)!);
      if (inner.length > 0 && inner.length + nest.vertices.length > 1) {
        const bodies = new Bodies(scene, nest, inner, gap);
        yield;
        if (!(yield* pushApart(bodies, scene.dimensions))) isClear = false;
        inner = bodies.writeBack();
        yield;
        for (const pair of bodies.stuck) {
          const parting = squeezeApart(scene, pair, gap);
          isClear &&= parting === "apart";
          wasSqueezed ||= parting === "squeezed";
          yield;
        }
      }
      if (nest.isTop) continue;
      outlines.set(nest, surround(outlineOf(scene, nest.vertices), inner, PADDING * gap));
    }
    if (scene.pins) overlay(scene.positions, scene.pins);
    if (!wasSqueezed || squeezes === MAX_SQUEEZES) return isClear;
  }
}

/** Returns whether all that can part have parted. */
function* pushApart(bodies: Bodies, dimensions: number): Steps<boolean> {
  for (let round = 0, spreading = SPREADING.first; round < MAX_ROUNDS; round++) {
    const limit = round === 0
      ? MAX_PAIRS.each * bodies.wasPushed.length + MAX_PAIRS.more
      : Infinity;
    const pairs = yield* bodies.nearPairs(limit);
    if (!pairs) {
      yield* bodies.thinOut();
      continue;
    }
    let sweeps = 0;
    while (sweeps < SWEEPS_PER_ROUND && (yield* sweep(bodies, pairs, sweeps === 0))) sweeps++;
    if (sweeps === 0) return true;
    if (sweeps < SWEEPS_PER_ROUND) continue;
    bodies.spread(1 + spreading, centroid(bodies.centres, dimensions));
    spreading *= SPREADING.growth;
  }
  return false;
}

/** One Gauss–Seidel sweep, over all pairs or those that have just moved. Returns whether any moved. */
function* sweep(bodies: Bodies, pairs: readonly number[], isFirst: boolean): Steps<boolean> {
  const hadMoved = bodies.wasPushed.slice();
  bodies.wasPushed.fill(0);
  bodies.stuck = [];
  let hasMoved = false;
  for (let at = 0; at < pairs.length; at += 2) {
    if (at % PAIRS_BETWEEN_PAUSES === 0) yield;
    const a = pairs[at];
    const b = pairs[at + 1];
    if ((isFirst || hadMoved[a] || hadMoved[b]) && bodies.push(a, b)) hasMoved = true;
  }
  return hasMoved;
}

/** Grows an outline to hold others, with room to spare. */
function surround(outline: Outline, others: readonly Outline[], padding: number): Outline {
  for (const other of others) {
    for (let i = 0; i < outline.length; i += 2) {
      outline[i] = Math.min(outline[i], other[i] - padding);
      outline[i + 1] = Math.max(outline[i + 1], other[i + 1] + padding);
    }
  }
  return outline;
}
