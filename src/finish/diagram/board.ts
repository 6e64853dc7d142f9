import { type Diagram, GAP, type Rectangle } from "./diagram.ts";

/** The least gap between the outlines of two groups. */
const GROUP_GAP = 18;

/**
 * Where a diagram's boxes are. The vertices, then the groups, then the whole diagram are its
 * rectangles. They form a tree, so nothing overlaps if no two siblings do.
 */
export class Board {
  /** The number of vertices. */
  readonly size: number;
  /** The rectangle round everything. */
  readonly root: number;
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly top: Float64Array;
  readonly bottom: Float64Array;
  readonly parents: Int32Array;
  readonly children: readonly number[][];
  /** The vertices anywhere inside each rectangle. */
  readonly members: readonly number[][];
  /** 1 for a rectangle that holds a pin. */
  readonly isFixed: Uint8Array;
  /** The least gap for each pair of rectangles, row by row. */
  readonly gaps: Float32Array;
  /** Each vertex's links, by index. */
  readonly linksAt: readonly number[][];

  constructor(readonly diagram: Diagram) {
    const { boxes, groups, links } = diagram;
    const size = this.size = boxes.length;
    const root = this.root = size + groups.length;
    const count = root + 1;
    this.xs = Float64Array.from(boxes, ({ x }) => x);
    this.ys = Float64Array.from(boxes, ({ y }) => y);
    this.left = new Float64Array(count);
    this.right = new Float64Array(count);
    this.top = new Float64Array(count);
    this.bottom = new Float64Array(count);
    this.parents = Int32Array.from(
      [...boxes.map(({ group }) => group), ...groups.map(({ parent }) => parent)],
      (group) => group < 0 ? root : size + group,
    );
    this.children = Array.from({ length: count }, () => []);
    this.members = Array.from({ length: count }, () => []);
    this.isFixed = new Uint8Array(count);
    this.parents.forEach((parent, child) => this.children[parent].push(child));
    boxes.forEach(({ isPinned }, vertex) => {
      for (let at: number | undefined = vertex; at !== undefined; at = this.parents[at]) {
        this.members[at].push(vertex);
        if (isPinned) this.isFixed[at] = 1;
      }
    });
    this.gaps = new Float32Array(root * root).fill(GAP);
    for (let group = size; group < root; group++) {
      this.gaps.fill(GROUP_GAP, group * root + size, (group + 1) * root);
    }
    this.linksAt = boxes.map(() => []);
    links.forEach(({ from, to, gap }, link) => {
      this.gaps[from * root + to] = this.gaps[to * root + from] = gap;
      this.linksAt[from].push(link);
      this.linksAt[to].push(link);
    });
    if (diagram.isTight) this.gaps.fill(1);
    this.placeAll(this.xs, this.ys);
  }

  /** Moves one vertex. The rectangles round it must be updated afterwards. */
  place(vertex: number, x: number, y: number): void {
    const box = this.diagram.boxes[vertex];
    this.xs[vertex] = x;
    this.ys[vertex] = y;
    this.left[vertex] = x - box.left;
    this.right[vertex] = x + box.right;
    this.top[vertex] = y - box.top;
    this.bottom[vertex] = y + box.bottom;
  }

  placeAll(xs: ArrayLike<number>, ys: ArrayLike<number>): void {
    for (let vertex = 0; vertex < this.size; vertex++) this.place(vertex, xs[vertex], ys[vertex]);
    for (const group of this.groupsFromInside()) this.enclose(group);
  }

  /** Moves a rectangle with all that is in it. */
  shift(rectangle: number, dx: number, dy: number): void {
    if (rectangle < this.size) {
      return this.place(rectangle, this.xs[rectangle] + dx, this.ys[rectangle] + dy);
    }
    for (const child of this.children[rectangle]) this.shift(child, dx, dy);
    this.enclose(rectangle);
  }

  /** Fits a group's rectangle, or the root's, round its children. */
  enclose(group: number): void {
    const children = this.children[group];
    let left = Infinity;
    let right = -Infinity;
    let top = Infinity;
    let bottom = -Infinity;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if (this.left[child] < left) left = this.left[child];
      if (this.right[child] > right) right = this.right[child];
      if (this.top[child] < top) top = this.top[child];
      if (this.bottom[child] > bottom) bottom = this.bottom[child];
    }
    if (group < this.root) {
      const box = this.diagram.groups[group - this.size];
      const extra = Math.max(0, box.minWidth - (right - left + box.left + box.right)) / 2;
      left -= box.left + extra;
      right += box.right + extra;
      top -= box.top;
      bottom += box.bottom;
    }
    this.left[group] = left;
    this.right[group] = right;
    this.top[group] = top;
    this.bottom[group] = bottom;
  }

  /** The groups, each before the one around it, and then the root. */
  groupsFromInside(): number[] {
    return [...this.diagram.groups.map((_, rank) => this.root - 1 - rank), this.root];
  }

  /** How far two rectangles must part along x to keep their gap. Not positive if they do. */
  depthX(a: number, b: number): number {
    return this.gaps[a * this.root + b] +
      Math.min(this.right[a] - this.left[b], this.right[b] - this.left[a]);
  }

  depthY(a: number, b: number): number {
    return this.gaps[a * this.root + b] +
      Math.min(this.bottom[a] - this.top[b], this.bottom[b] - this.top[a]);
  }

  hasOverlap(): boolean {
    return this.children.some((siblings) =>
      siblings.some((a) => siblings.some((b) => a < b && this.overlap(a, b)))
    );
  }

  overlap(a: number, b: number): boolean {
    return a !== b && this.depthX(a, b) > 0 && this.depthY(a, b) > 0;
  }

  rectangle(at: number): Rectangle {
    return {
      left: this.left[at],
      right: this.right[at],
      top: this.top[at],
      bottom: this.bottom[at],
    };
  }

  width(at: number): number {
    return this.right[at] - this.left[at];
  }

  height(at: number): number {
    return this.bottom[at] - this.top[at];
  }

  area(): number {
    return this.width(this.root) * this.height(this.root);
  }
}
