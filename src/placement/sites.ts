import { denseLattice, type Lattice } from "./lattice.ts";

/** The sites of a lattice's innermost shells, numbered from the centre outward. */
export class Sites {
  readonly count: number;
  /** Site by site. */
  readonly points: Float64Array;
  #lattice: Lattice;
  #numbers = new Map<number, number>();
  #site: Int32Array;
  /** No coordinate is larger than this. */
  #reach = 0;

  /** Takes whole shells until there are `atLeast` sites. */
  constructor(dimensions: number, atLeast: number) {
    const lattice = this.#lattice = denseLattice(dimensions);
    this.#site = new Int32Array(dimensions);
    const sites = innermostSites(lattice, atLeast);
    this.count = sites.length;
    this.points = new Float64Array(sites.length * dimensions);
    for (const site of sites) {
      for (let axis = 0; axis < dimensions; axis++) {
        this.#reach = Math.max(this.#reach, Math.abs(site[axis]));
      }
    }
    sites.forEach((site, number) => {
      this.#numbers.set(this.#key(site), number);
      lattice.locate(site, this.points.subarray(number * dimensions));
    });
  }

  /** The number of the lattice site nearest to a point, or −1 if that site is not among these. */
  nearest(point: Float64Array): number {
    this.#lattice.round(point, this.#site);
    return this.#numbers.get(this.#key(this.#site)) ?? -1;
  }

  /** Puts a vertex on a site. */
  copyPoint(site: number, positions: Float64Array, vertex: number): void {
    const { dimensions } = this.#lattice;
    for (let axis = 0; axis < dimensions; axis++) {
      positions[vertex * dimensions + axis] = this.points[site * dimensions + axis];
    }
  }

  #key(site: Int32Array): number {
    let key = 0;
    for (let axis = 0; axis < site.length; axis++) {
      if (Math.abs(site[axis]) > this.#reach) return -1;
      key = key * (2 * this.#reach + 1) + site[axis] + this.#reach;
    }
    return key;
  }
}

/** Graphs with many components ask for the same few small sets again and again. */
const smallSets = new Map<string, Sites>();
const LARGEST_KEPT = 128;

/** Two sites or more for each vertex, as the paper's authors have it. */
export function sitesFor(vertices: number, dimensions: number): Sites {
  const key = `${vertices} in ${dimensions}`;
  const sites = smallSets.get(key) ?? new Sites(dimensions, 2 * vertices);
  if (vertices <= LARGEST_KEPT) smallSets.set(key, sites);
  return sites;
}

function innermostSites(lattice: Lattice, atLeast: number): Int32Array[] {
  for (let outermost = 1;; outermost *= 2) {
    const sites = sitesWithin(lattice, outermost).map((site) => ({
      site,
      shell: lattice.shell(site),
    }));
    if (sites.length < atLeast) continue;
    sites.sort((a, b) => a.shell - b.shell);
    return sites.filter(({ shell }) => shell <= sites[atLeast - 1].shell).map(({ site }) => site);
  }
}

/** Every site up to a shell. It lies within twice that shell's number on each axis. */
function sitesWithin(lattice: Lattice, outermost: number): Int32Array[] {
  const found: Int32Array[] = [];
  const site = new Int32Array(lattice.dimensions);
  const extend = (axis: number): void => {
    if (axis === site.length) {
      if (lattice.has(site)) found.push(site.slice());
      return;
    }
    for (site[axis] = -2 * outermost; site[axis] <= 2 * outermost; site[axis]++) {
      if (lattice.shell(site) <= outermost) extend(axis + 1);
    }
    site[axis] = 0;
  };
  extend(0);
  return found;
}
