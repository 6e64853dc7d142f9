/**
 * A lattice whose nearest sites are 1 apart. A site is named by whole-number coordinates, which
 * `round` finds and `locate` turns back into a point.
 */
export interface Lattice {
  readonly dimensions: number;
  /** Writes the coordinates of the site nearest to a point. */
  round(point: Float64Array, site: Int32Array): void;
  /** Writes the point at which a site lies. */
  locate(site: Int32Array, point: Float64Array): void;
  /** Whether these coordinates name a site. */
  has(site: Int32Array): boolean;
  /** The number of the shell around the origin that a site is in. */
  shell(site: Int32Array): number;
}

const ROW_HEIGHT = Math.sqrt(3) / 2;

/** The paper's lattice: site (q, r) lies at (q + r/2, r·√3/2). Its shells are hexagons. */
const hexagonal: Lattice = {
  dimensions: 2,
  round(point: Float64Array, site: Int32Array): void {
    // Round q, r and s = −q − r, then restore q + r + s = 0 in the one that moved most.
    const r = point[1] / ROW_HEIGHT;
    const q = point[0] - r / 2;
    const s = -q - r;
    const nearQ = Math.floor(q + 0.5);
    const nearR = Math.floor(r + 0.5);
    const nearS = Math.floor(s + 0.5);
    const errorQ = Math.abs(nearQ - q);
    const errorR = Math.abs(nearR - r);
    const errorS = Math.abs(nearS - s);
    const mendsQ = errorQ > errorR && errorQ > errorS;
    site[0] = mendsQ ? -nearR - nearS : nearQ;
    site[1] = !mendsQ && errorR > errorS ? -nearQ - nearS : nearR;
  },
  locate(site: Int32Array, point: Float64Array): void {
    point[0] = site[0] + site[1] / 2;
    point[1] = site[1] * ROW_HEIGHT;
  },
  has: () => true,
  shell: (site: Int32Array) =>
    Math.max(Math.abs(site[0]), Math.abs(site[1]), Math.abs(site[0] + site[1])),
};

/** Dₙ: the whole-number points with an even sum, over √2. D₃ is the face-centred cubic lattice. */
function checkerboard(dimensions: number): Lattice {
  return {
    dimensions,
    round(point: Float64Array, site: Int32Array): void {
      // If the sum comes out odd, round the most doubtful coordinate the other way.
      let sum = 0;
      let worstAxis = 0;
      let worstError = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        const exact = point[axis] * Math.SQRT2;
        sum += site[axis] = Math.floor(exact + 0.5);
        if (Math.abs(exact - site[axis]) <= Math.abs(worstError)) continue;
        worstAxis = axis;
        worstError = exact - site[axis];
      }
      if (sum & 1) site[worstAxis] += worstError < 0 ? -1 : 1;
    },
    locate(site: Int32Array, point: Float64Array): void {
      for (let axis = 0; axis < dimensions; axis++) point[axis] = site[axis] * Math.SQRT1_2;
    },
    has: (site: Int32Array) => (site.reduce((sum, value) => sum + value) & 1) === 0,
    shell: (site: Int32Array) => site.reduce((sum, value) => sum + value * value, 0) / 2,
  };
}

/** The densest packing in 2 to 5 dimensions, and a dense one above. */
export function denseLattice(dimensions: number): Lattice {
  return dimensions === 2 ? hexagonal : checkerboard(dimensions);
}
