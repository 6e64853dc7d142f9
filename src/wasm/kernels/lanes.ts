// Short names for arithmetic on four floats at once.

/** @inline */
export function all(value: f32): v128 {
  return f32x4.splat(value);
}

/** @inline */
export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

/** @inline */
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

/** @inline */
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

/** @inline */
export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

/** a·b + c, rounded twice: a fused operation would differ between processors. @inline */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c);
}

/** Four dot products, of (ax, ay, az) with (bx, by, bz). @inline */
export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  const flat = mulAdd(ax, bx, mul(ay, by));
  return DIM == 2 ? flat : mulAdd(az, bz, flat);
}

/** @inline */
export function squaredLength(x: v128, y: v128, z: v128): v128 {
  return dot3(x, y, z, x, y, z);
}

/** @inline */
export function first(lanes: v128): f32 {
  return f32x4.extract_lane(lanes, 0);
}

/** One lane, which must be a constant, in every lane. @inline */
export function spread(lanes: v128, lane: i32): v128 {
  if (lane == 0) return f32x4.shuffle(lanes, lanes, 0, 0, 0, 0);
  if (lane == 1) return f32x4.shuffle(lanes, lanes, 1, 1, 1, 1);
  if (lane == 2) return f32x4.shuffle(lanes, lanes, 2, 2, 2, 2);
  return f32x4.shuffle(lanes, lanes, 3, 3, 3, 3);
}

/** The sum of the lanes, in every lane. @inline */
export function total(lanes: v128): v128 {
  const pairs = add(lanes, f32x4.shuffle(lanes, lanes, 1, 0, 3, 2));
  return add(pairs, f32x4.shuffle(pairs, pairs, 2, 3, 0, 1));
}

/** The largest of the lanes. @inline */
export function largest(lanes: v128): f32 {
  const pairs = f32x4.pmax(lanes, f32x4.shuffle(lanes, lanes, 1, 0, 3, 2));
  return first(f32x4.pmax(pairs, f32x4.shuffle(pairs, pairs, 2, 3, 0, 1)));
}

/** The length of one vector whose unused lanes are 0, in the first lane. @inline */
export function length(vector: v128): v128 {
  const squares = mul(vector, vector);
  if (DIM == 3) return f32x4.sqrt(total(squares));
  return f32x4.sqrt(add(squares, f32x4.shuffle(squares, squares, 1, 0, 3, 2)));
}

/** The lanes of the entries from `index` on that lie before `end`. @inline */
export function lanesBefore(index: i32, end: i32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(end - index));
}

/** The sums of four vectors' lanes, one in each lane. @inline */
export function totals(a: v128, b: v128, c: v128, d: v128): v128 {
  const ab = add(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(a, b, 2, 6, 3, 7));
  const cd = add(f32x4.shuffle(c, d, 0, 4, 1, 5), f32x4.shuffle(c, d, 2, 6, 3, 7));
  return add(i64x2.shuffle(ab, cd, 0, 2), i64x2.shuffle(ab, cd, 1, 3));
}

/** The first lanes of four vectors. @inline */
export function xsOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return i64x2.shuffle(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(c, d, 0, 4, 1, 5), 0, 2);
}

/** @inline */
export function ysOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return i64x2.shuffle(f32x4.shuffle(a, b, 0, 4, 1, 5), f32x4.shuffle(c, d, 0, 4, 1, 5), 1, 3);
}

/** @inline */
export function zsOf(a: v128, b: v128, c: v128, d: v128): v128 {
  if (DIM == 2) return all(0);
  return i64x2.shuffle(f32x4.shuffle(a, b, 2, 6, 3, 7), f32x4.shuffle(c, d, 2, 6, 3, 7), 0, 2);
}

/** @inline */
export function lastLanesOf(a: v128, b: v128, c: v128, d: v128): v128 {
  return i64x2.shuffle(f32x4.shuffle(a, b, 2, 6, 3, 7), f32x4.shuffle(c, d, 2, 6, 3, 7), 1, 3);
}
