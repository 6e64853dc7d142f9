import type { Pool } from "../wasm/pool.ts";

/** Points below the cell that one thread takes at a time: 512 in both 2D and 3D. */
const BRANCH_POINTS = 512;
/** Ranges up to this length are ordered by one thread, within its cache. */
const ORDER_GRAIN = 2048;
/** When leaves cover this many times their first area, their overlap costs more than reordering. */
const MAX_SWELLING = 1.9;

/** As kernels/law.ts declares and explains them. */
const LAW_FIELDS = [
  "exponent",
  "softening",
  "minDistance",
  "core",
  "contactDistance",
  "contactStiffness",
] as const;

/** How two points repel. A field that is left out is 0. */
export type RepulsionLaw = { readonly [Field in typeof LAW_FIELDS[number]]?: number };

/** Barnes–Hut repulsion among charged points, on the quadtree or octree of kernels/tree.ts. */
export class RepulsionTree {
  /** The last repulsion on each point: its gradient, and its sum of force ÷ distance nearby. */
  readonly fields: Float32Array;
  /** Each vertex's place in `fields`. */
  readonly rank: Uint32Array;
  #pool: Pool;
  #charges: Float32Array;
  #law: Float32Array;
  #header: Uint32Array;
  #order: Uint32Array;
  #branchTier: number;
  #branches: number;
  #scratch: Float32Array;
  #share: number;
  #leafCount: number;
  #isOrdered = false;

  constructor(pool: Pool, charges: Float32Array) {
    const { arena, dimensions, threads } = pool;
    const size = charges.length;
    const fanout = 1 << dimensions;
    const leafSize = pool.constant("LEAF_SIZE");
    const cellCounts = [Math.ceil(size / leafSize)];
    while (cellCounts.at(-1)! > 1) cellCounts.push(Math.ceil(cellCounts.at(-1)! / fanout));
    const height = cellCounts.length - 1;
    const tiers = arena.ints(height + 2);
    cellCounts.forEach((count, tier) => {
      tiers[tier + 1] = tiers[tier] + Math.ceil(count / fanout) * fanout / 4;
    });
    const blocks = arena.floats(tiers[height + 1] * pool.constant("BLOCK_FLOATS"));
    const leaves = arena.floats(cellCounts[0] * leafSize * (dimensions + 1));
    this.#order = arena.ints(size);
    this.rank = arena.ints(size);
    this.fields = arena.floats(4 * cellCounts[0] * leafSize);
    this.#leafCount = cellCounts[0];
    const arrays = [tiers, this.#order, blocks, leaves, arena.floats(this.#leafCount)];
    this.#header = arena.ints(2 + arrays.length);
    this.#header.set([size, height, ...arrays.map((array) => array.byteOffset)]);

    this.#pool = pool;
    this.#charges = charges;
    this.#law = arena.floats(LAW_FIELDS.length);
    this.#branchTier = Math.min(
      height,
      Math.round(Math.log2(BRANCH_POINTS / leafSize) / dimensions),
    );
    this.#branches = cellCounts[this.#branchTier];
    // At worst every cell of every tier is near. Sixteen floats keep the threads a cache line apart.
    this.#share = pool.constant("SERIES_FLOATS") + 16 * (Math.ceil(tiers[height + 1] / 4) + 2);
    this.#scratch = arena.floats(threads * this.#share);
  }

  /** Sets the fields, and returns Σ x·force. */
  repel(positions: Float64Array, law: RepulsionLaw, theta: number): number {
    return this.#pool.parallelFor(
      "repel",
      this.#branches,
      1,
      ...this.#walk(positions, law, theta),
      this.fields,
    );
  }

  /** Σ qᵢ·qⱼ·φ(d) over all pairs, with φ = −ln d for P = 1, or else d¹⁻ᴾ/(P − 1). */
  energy(positions: Float64Array, exponent: number, theta: number): number {
    return this.#pool.parallelFor(
      "repulsiveEnergy",
      this.#branches,
      1,
      ...this.#walk(positions, { exponent }, theta),
    ) / 2;
  }

  /** Makes the tree ready for a walk, and returns the parameters of that. */
  #walk(
    positions: Float64Array,
    law: RepulsionLaw,
    theta: number,
  ): [Uint32Array, number, number, Float32Array, Float32Array, number] {
    this.#fit(positions);
    LAW_FIELDS.forEach((field, index) => this.#law[index] = law[field] ?? 0);
    return [this.#header, this.#branchTier, theta, this.#law, this.#scratch, this.#share];
  }

  /** Points keep their leaves from one call to the next, for as long as the leaves stay compact. */
  #fit(positions: Float64Array): void {
    const fitBranches = (justOrdered: number): number =>
      this.#pool.parallelFor(
        "fitBranches",
        this.#branches,
        1,
        this.#header,
        this.#branchTier,
        positions,
        this.#charges,
        justOrdered,
      );
    if (!this.#isOrdered || !(fitBranches(0) < MAX_SWELLING * this.#leafCount)) {
      this.#reorder(positions);
      fitBranches(1);
    }
    if (this.#branches > 1) this.#pool.call("fitCrown", this.#header, this.#branchTier);
  }

  #reorder(positions: Float64Array): void {
    const pool = this.#pool;
    const size = this.#charges.length;
    // The fields are about to be overwritten in any case.
    const records = this.fields;
    pool.parallelFor("writeRecords", size, ORDER_GRAIN, positions, records);
    let span = 2 ** (32 - Math.clz32(size - 1));
    const shortest = Math.max(ORDER_GRAIN, span / 1024);
    for (; span > shortest; span /= 2) {
      pool.parallelFor("halveRange", size, span, records, span / 2);
    }
    pool.parallelFor("orderRange", size, span, records, span, this.#order);
    pool.serialFor("rankVertices", size, this.#order, this.rank);
    this.#isOrdered = true;
  }
}
