// The quadtree (in 3D, octree). Cells split their points evenly rather than their space, so every
// leaf is full, all leaves are in one tier, and cell c's children are FANOUT·c onwards one tier down.
import type { Floats, Ints } from "./arrays.ts";
import { all } from "./lanes.ts";

/** Points in a leaf: two SIMD vectors. */
export const LEAF_SIZE = 8;
export const FANOUT = 1 << DIM;

// A block holds four sibling cells, a lane each. These are the offsets of its fields.
// A cell's centre is its centre of charge; XX to ZZ are its second moments about that centre.
export const X = 0;
export const Y = 4;
export const RADIUS = 8;
export const CHARGE = 12;
export const XX = 16;
export const XY = 20;
export const YY = 24;
export const Z = 28;
export const XZ = 32;
export const YZ = 36;
export const ZZ = 40;
export const BLOCK_FLOATS = DIM == 2 ? 28 : 44;

// A leaf holds its points' charges, then their offsets from its centre, axis by axis.
export const POINT_CHARGE = 0;
export const POINT_X = LEAF_SIZE;
export const POINT_Y = 2 * LEAF_SIZE;
export const POINT_Z = 3 * LEAF_SIZE;
export const LEAF_FLOATS = (DIM + 1) * LEAF_SIZE;

/** The host fills this header, field by field in this order. */
@unmanaged
export class Tree {
  size: i32;
  /** The root's tier. Leaves are tier 0. */
  height: i32;
  /** The index of each tier's first block. */
  tiers: Ints;
  /** The vertices, leaf by leaf. */
  order: Ints;
  blocks: Floats;
  leaves: Floats;
  /** Each leaf's radius when the points were last put in order. */
  orderedRadii: Floats;

  /** The address of a cell's lane, from which its fields are at the offsets above. */
  @inline
  cell(tier: i32, index: i32): Floats {
    return cellIn(this.blocks.after(this.tiers[tier] * BLOCK_FLOATS), index);
  }

  @inline
  leaf(index: i32): Floats {
    return this.leaves.after(index * LEAF_FLOATS);
  }

  @inline
  cellCount(tier: i32): i32 {
    return (((this.size - 1) / LEAF_SIZE) >> (DIM * tier)) + 1;
  }
}

/** A cell of the tier that begins at `blocks`. @inline */
export function cellIn(blocks: Floats, index: i32): Floats {
  return blocks.after((index >> 2) * BLOCK_FLOATS + (index & 3));
}

/** Four values of a field that exists only in 3D. @inline */
export function depth(fields: Floats, offset: i32): v128 {
  return DIM == 2 ? all(0) : fields.four(offset);
}

/** A cell's z in every lane. @inline */
export function depthOf(cell: Floats): v128 {
  return DIM == 2 ? all(0) : cell.splat(Z);
}
