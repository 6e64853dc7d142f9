// Typed views of a bare address, so that kernels index memory as the host indexes typed arrays.
// DIM, the number of dimensions, is set by the build: each kernel is compiled for 2 and for 3.

@unmanaged
export class Span<T> {
  @inline @operator("[]")
  get(index: i32): T {
    return load<T>(changetype<usize>(this) + <usize> index * sizeof<T>());
  }

  @inline @operator("[]=")
  set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + <usize> index * sizeof<T>(), value);
  }

  /** The part of this span that begins at `index`. */
  @inline
  after(index: i32): Span<T> {
    return changetype<Span<T>>(changetype<usize>(this) + <usize> index * sizeof<T>());
  }

  /** Four 32-bit entries from `index` on, or two doubles. */
  @inline
  four(index: i32): v128 {
    return v128.load(changetype<usize>(this.after(index)));
  }

  @inline
  setFour(index: i32, values: v128): void {
    v128.store(changetype<usize>(this.after(index)), values);
  }

  /** Sets the first one, two or three entries, where the rest may be another thread's. */
  @inline
  setSome(index: i32, values: v128, count: i32): void {
    const address = changetype<usize>(this.after(index));
    v128.store32_lane(address, values, 0);
    if (count > 1) v128.store32_lane(address, values, 1, 4);
    if (count > 2) v128.store32_lane(address, values, 2, 8);
  }

  /** One 32-bit entry in every lane. */
  @inline
  splat(index: i32): v128 {
    return v128.load32_splat(changetype<usize>(this.after(index)));
  }
}

export type Bytes = Span<u8>;
export type Ints = Span<i32>;
/** For each point of a tree, in its order: the gradient in the first lanes, and the curvature in the last. */
export type Fields = Span<v128>;
/** Signed, where the host sees the sign too. */
export type Ranks = Span<i32>;
export type Floats = Span<f32>;
export type Doubles = Span<f64>;

/** DIM floats per vertex, read into the first DIM lanes. The other lanes mean nothing. */
@unmanaged
export class Vectors {
  @inline @operator("[]")
  get(vertex: i32): v128 {
    const address = changetype<usize>(this) + <usize> vertex * (4 * DIM);
    return DIM == 2 ? v128.load64_zero(address) : v128.load(address);
  }

  @inline @operator("[]=")
  set(vertex: i32, vector: v128): void {
    const address = changetype<usize>(this) + <usize> vertex * (4 * DIM);
    v128.store64_lane(address, vector, 0);
    if (DIM == 3) v128.store32_lane(address, vector, 2, 8);
  }

  /** Sets four vertices from `vertex` on, given a lane each. */
  @inline
  setFour(vertex: i32, x: v128, y: v128, z: v128): void {
    const low = f32x4.shuffle(x, y, 0, 4, 1, 5);
    const high = f32x4.shuffle(x, y, 2, 6, 3, 7);
    this[vertex] = DIM == 2 ? low : f32x4.shuffle(low, z, 0, 1, 4, 4);
    this[vertex + 1] = f32x4.shuffle(low, DIM == 2 ? low : z, 2, 3, 5, 5);
    this[vertex + 2] = DIM == 2 ? high : f32x4.shuffle(high, z, 0, 1, 6, 6);
    this[vertex + 3] = f32x4.shuffle(high, DIM == 2 ? high : z, 2, 3, 7, 7);
  }
}

/** DIM doubles per vertex. Only differences are rounded to floats, so long paths stay precise. */
@unmanaged
export class Points {
  @inline
  xy(vertex: i32): v128 {
    return v128.load(changetype<usize>(this) + <usize> vertex * (8 * DIM));
  }

  @inline
  z(vertex: i32): v128 {
    if (DIM == 2) return f64x2.splat(0);
    return v128.load64_zero(changetype<usize>(this) + <usize> vertex * (8 * DIM), 16);
  }

  /** A vertex's position less the point (xy, z), as floats. Unused lanes are 0. */
  @inline
  offset(vertex: i32, xy: v128, z: v128): v128 {
    const flat = f32x4.demote_f64x2_zero(f64x2.sub(this.xy(vertex), xy));
    if (DIM == 2) return flat;
    return i64x2.shuffle(flat, f32x4.demote_f64x2_zero(f64x2.sub(this.z(vertex), z)), 0, 2);
  }

  @inline
  rounded(vertex: i32): v128 {
    return this.offset(vertex, f64x2.splat(0), f64x2.splat(0));
  }
}

export function clear(address: usize, bytes: usize): void {
  memory.fill(address, 0, bytes);
}

export function move(to: usize, from: usize, bytes: usize): void {
  memory.copy(to, from, bytes);
}

/**
 * Makes the system provide a range's pages, without changing what another thread may be writing there.
 * Only adding is one write. An `or` reads first, so the system maps its page of zeros, and then has to
 * interrupt every thread to replace it.
 */
export function touch(from: usize, to: usize): void {
  for (let address = from; address < to; address += 4096) atomic.add<i32>(address, 0);
}
