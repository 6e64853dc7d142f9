// A drawing as an elastic sheet. Its forces depend on how far vertices are from their homes, so they
// are all 0 until something changes, and only the vertices that the change reaches are ever visited.
import { squaredDistance } from "../../base/geometry/points.ts";
import { PointGrid } from "./point_grid.ts";
import type { Rest } from "./rest.ts";

/** A vertex is held to its home by this share of its edges' stiffness: the least at a change. */
const HOLD = { least: 0.005, most: 4 };
/** How much of the drawing follows a pin. */
const PULL_REACH: Reach = { hops: 10, vertices: 300 };
/** A new edge pulls as if it were at most this share too long. */
const MAX_PULL = 1;
/** The stiffness of a contact, beside 1 for an edge. */
const CONTACT = 4;
/** Gauss–Seidel converges several times faster when it overshoots by this factor. */
const OVER_RELAXATION = 1.5;
/** A move below this share of a vertex's edge length is not made. */
const TOLERANCE = 3e-3;
/** What a visit costs besides its arcs and contacts, each of which costs 1. */
const VISIT_COST = 10;

/** How far from a change the hold becomes as stiff as the edges: by whichever count ends first. */
export interface Reach {
  readonly hops: number;
  readonly vertices: number;
}

export class Elastic {
  /** Each coordinate's pin, or NaN. */
  readonly pins: Float64Array;
  readonly grid: PointGrid;
  /** Vertices too large for the others to find in the grid. */
  #giants: number[] = [];
  /** The vertices that wait for a visit, as a ring. */
  #queue: Int32Array;
  #first = 0;
  #waiting = 0;
  #isWaiting: Uint8Array;
  #isJustPinned: Uint8Array;
  #moves: Uint16Array;
  #nudges: Float32Array;
  #holds: Float32Array;
  /** Each new arc's wanted length, once it is needed. */
  #wantedLengths: Float64Array;
  /** The sum of the forces on the vertex that is being visited. */
  #force: Float64Array;
  /** The vertices that it touches. */
  #touching: number[] = [];

  /** Moves `positions` in place. */
  constructor(readonly rest: Rest, readonly positions: Float64Array) {
    const { rows: { size, offsets }, dimensions, usualRadius, options: { radii } } = rest;
    this.pins = new Float64Array(positions.length).fill(NaN);
    this.grid = new PointGrid(positions, dimensions, 4 * usualRadius);
    radii?.forEach((radius, vertex) => radius > usualRadius && this.#giants.push(vertex));
    this.#queue = new Int32Array(size);
    this.#isWaiting = new Uint8Array(size);
    this.#isJustPinned = new Uint8Array(size);
    this.#moves = new Uint16Array(size);
    this.#nudges = new Float32Array(size);
    this.#holds = new Float32Array(size).fill(HOLD.most);
    this.#wantedLengths = new Float64Array(offsets[size]);
    this.#force = new Float64Array(dimensions);
  }

  get isAtRest(): boolean {
    return this.#waiting === 0;
  }

  /** Holds a vertex at a point. It is free along any axis where that has NaN. */
  pin(vertex: number, point: ArrayLike<number>): void {
    const { dimensions } = this.rest;
    for (let axis = 0, at = vertex * dimensions; axis < dimensions; axis++, at++) {
      this.pins[at] = point[axis];
      if (!Number.isNaN(point[axis])) this.positions[at] = point[axis];
    }
    this.#isJustPinned[vertex] = 1;
    this.disturb(vertex);
  }

  /** Call this when a vertex has moved, or its edges have changed. */
  disturb(vertex: number): void {
    const { offsets, neighbours } = this.rest.rows;
    this.grid.update(vertex);
    this.#wake(vertex);
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) this.#wake(neighbours[arc]);
  }

  /** Lets a vertex's surroundings follow it away from its home. */
  pull(vertex: number): void {
    const vertices = Math.min(PULL_REACH.vertices, this.rest.rows.size);
    this.loosen(vertex, { ...PULL_REACH, vertices });
    this.disturb(vertex);
  }

  /** Loosens the hold around a vertex, ring by ring. A network's rings grow fast, so it gets few. */
  loosen(vertex: number, reach: Reach): void {
    const { offsets, neighbours } = this.rest.rows;
    const seen = new Set([vertex]);
    for (let ring = [vertex], hops = 1, inside = 1; ring.length > 0; hops++) {
      const far = Math.max(hops / reach.hops, (inside + ring.length / 4) / reach.vertices);
      const hold = Math.fround(HOLD.least + far * far * far * far);
      if (hold >= HOLD.most) return;
      inside = seen.size;
      const next: number[] = [];
      for (const member of ring) {
        if (hold >= this.#holds[member]) continue;
        this.#holds[member] = hold;
        for (let arc = offsets[member]; arc < offsets[member + 1]; arc++) {
          if (seen.size < seen.add(neighbours[arc]).size) next.push(neighbours[arc]);
        }
      }
      ring = next;
    }
  }

  /** Puts every vertex back at its home, and holds it firmly there. */
  reset(): void {
    const { positions, rest: { homes, dimensions } } = this;
    this.#holds.fill(HOLD.most);
    for (let i = 0; i < positions.length; i++) {
      if (positions[i] === homes[i]) continue;
      positions[i] = homes[i];
      this.grid.update(Math.floor(i / dimensions));
    }
  }

  /** Lets vertices that have moved often make small moves again. */
  renew(): void {
    this.#moves.fill(0);
  }

  /**
   * Visits the waiting vertices in turn, until none is left or so much work is done. A vertex's tolerance
   * grows with the square of its moves over `patience`, so that all come to rest.
   */
  relax(work: number, patience: number): void {
    while (this.#waiting > 0 && work > 0) {
      const vertex = this.#queue[this.#first];
      this.#first = (this.#first + 1) % this.#queue.length;
      this.#waiting--;
      this.#isWaiting[vertex] = 0;
      this.#nudges[vertex] = 0;
      work -= this.#visit(vertex, patience);
    }
  }

  #wake(vertex: number): void {
    if (this.#isWaiting[vertex]) return;
    this.#isWaiting[vertex] = 1;
    this.#queue[(this.#first + this.#waiting++) % this.#queue.length] = vertex;
  }

  /** Wakes a neighbour once the moves around it could add up to its tolerance. A hub takes many. */
  #nudgeNeighbours(vertex: number, tolerances: number): void {
    const { offsets, neighbours } = this.rest.rows;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      const other = neighbours[arc];
      const hold = this.rest.isNew[other] ? 0 : this.#holds[other];
      this.#nudges[other] += tolerances / ((offsets[other + 1] - offsets[other]) * (1 + hold));
      if (this.#nudges[other] > 1) this.#wake(other);
    }
  }

  /** Moves a vertex by its force over its stiffness. Returns the work that this took. */
  #visit(vertex: number, patience: number): number {
    const rest = this.rest;
    const { dimensions, rows: { offsets } } = rest;
    const force = this.#force;
    const at = vertex * dimensions;
    for (let axis = 0; axis < dimensions; axis++) force[axis] = 0;
    let stiffness = this.#pull(vertex);
    const nearby = this.grid.search(vertex, rest.radius(vertex) + rest.usualRadius);
    this.#touching.length = 0;
    for (let i = 0; i < nearby; i++) stiffness += this.#push(vertex, this.grid.found[i]);
    for (const giant of this.#giants) stiffness += this.#push(vertex, giant);

    let squaredMove = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      force[axis] *= Number.isNaN(this.pins[at + axis]) ? OVER_RELAXATION / stiffness : 0;
      squaredMove += force[axis] * force[axis];
    }
    const weariness = this.#moves[vertex] / patience;
    const tolerance = TOLERANCE * rest.lengthAt(vertex) * (1 + weariness * weariness);
    // A pinned vertex makes no move of its own, but must still wake those that it has been put on.
    if (squaredMove > tolerance * tolerance || this.#isJustPinned[vertex]) {
      this.#isJustPinned[vertex] = 0;
      for (const other of this.#touching) this.#wake(other);
      for (let axis = 0; axis < dimensions; axis++) this.positions[at + axis] += force[axis];
      this.#moves[vertex]++;
      this.grid.update(vertex);
      this.#wake(vertex);
      this.#nudgeNeighbours(vertex, Math.sqrt(squaredMove) / tolerance);
    }
    return VISIT_COST + offsets[vertex + 1] - offsets[vertex] + nearby + this.#giants.length;
  }

  /** Adds the forces of a vertex's edges and of its hold. Returns their stiffness. */
  #pull(vertex: number): number {
    const rest = this.rest;
    const { rows: { offsets, neighbours }, homes, dimensions, edgeLength } = rest;
    const positions = this.positions;
    const force = this.#force;
    const at = vertex * dimensions;
    let stiffness = 0;
    let mass = 0;
    for (let arc = offsets[vertex]; arc < offsets[vertex + 1]; arc++) {
      if (rest.isNewArc(vertex, arc)) {
        stiffness += this.#pullNew(vertex, arc);
        continue;
      }
      // An old edge resists any change to its offset: less if it is long, and more as it is strained,
      // which spreads a pull over the surroundings.
      const other = neighbours[arc] * dimensions;
      let squaredLength = 0;
      let squaredChange = 0;
      for (let axis = 0; axis < dimensions; axis++) {
        const offset = homes[other + axis] - homes[at + axis];
        const change = positions[other + axis] - positions[at + axis] - offset;
        squaredLength += offset * offset;
        squaredChange += change * change;
      }
      const length = Math.max(Math.sqrt(squaredLength), edgeLength);
      const strain = Math.sqrt(squaredChange) / length;
      const weight = edgeLength / length;
      for (let axis = 0; axis < dimensions; axis++) {
        force[axis] += weight * (1 + strain) *
          (positions[other + axis] - homes[other + axis] - positions[at + axis] + homes[at + axis]);
      }
      stiffness += weight * (1 + 2 * strain);
      mass += weight;
    }
    if (rest.isNew[vertex]) return stiffness + HOLD.least;
    const hold = this.#holds[vertex] * Math.max(mass, 1);
    for (let axis = 0; axis < dimensions; axis++) {
      force[axis] += hold * (homes[at + axis] - positions[at + axis]);
    }
    return stiffness + hold;
  }

  /** A new edge seeks its length. Its pull is bounded, or one that spans the drawing would fold it. */
  #pullNew(vertex: number, arc: number): number {
    const { dimensions, rows: { neighbours } } = this.rest;
    const wanted = this.#wantedLengths[arc] ||= this.rest.wantedLength(vertex, arc);
    const length = Math.sqrt(squaredDistance(this.positions, dimensions, vertex, neighbours[arc]));
    // The pull of a long edge sinks to half, so that a new vertex stays by the neighbour that it is near.
    const excess = Math.max(1, (length - wanted) / (MAX_PULL * wanted));
    const weight = (1 + 1 / excess) / (2 * excess);
    this.#attract(vertex, neighbours[arc], length > 0 ? weight * (1 - wanted / length) : 0);
    return weight;
  }

  /** Two vertices push each other if they touch, and are nearer than they were at rest. */
  #push(vertex: number, other: number): number {
    const rest = this.rest;
    const { homes, dimensions, isNew } = rest;
    const squared = squaredDistance(this.positions, dimensions, vertex, other);
    let room = rest.radius(vertex) + rest.radius(other);
    if (!(squared < room * room && squared > 0)) return 0;
    if (!isNew[vertex] && !isNew[other]) {
      room = Math.min(room, Math.sqrt(squaredDistance(homes, dimensions, vertex, other)));
    }
    const distance = Math.sqrt(squared);
    if (distance >= room) return 0;
    this.#attract(vertex, other, CONTACT * (1 - room / distance));
    this.#touching.push(other);
    return CONTACT;
  }

  #attract(vertex: number, other: number, factor: number): void {
    const { dimensions } = this.rest;
    const positions = this.positions;
    for (let axis = 0; axis < dimensions; axis++) {
      this.#force[axis] += factor *
        (positions[other * dimensions + axis] - positions[vertex * dimensions + axis]);
    }
  }
}
