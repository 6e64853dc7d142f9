import { clamp } from "./numbers.ts";

/** In pixels, with y downward. */
export interface Rectangle {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

const CELLS_PER_EM = 8;

/** Which parts of a picture are taken, on a grid that is fine beside the text. */
export class Occupancy {
  readonly #cellSize: number;
  readonly #columns: number;
  readonly #rows: number;
  readonly #taken: Uint8Array;

  constructor({ width, height }: { width: number; height: number }, fontSize: number) {
    this.#cellSize = fontSize / CELLS_PER_EM;
    this.#columns = Math.ceil(width / this.#cellSize);
    this.#rows = Math.ceil(height / this.#cellSize);
    this.#taken = new Uint8Array(this.#columns * this.#rows);
  }

  mark(area: Rectangle): void {
    this.#eachRow(area, (from, to) => this.#taken.fill(1, from, to));
  }

  markDisc(x: number, y: number, radius: number): void {
    for (let dy = -radius; dy <= radius; dy += this.#cellSize / 2) {
      const half = Math.sqrt(radius * radius - dy * dy);
      this.mark({ left: x - half, right: x + half, top: y + dy, bottom: y + dy });
    }
  }

  markLine(fromX: number, fromY: number, toX: number, toY: number): void {
    const steps = Math.ceil(Math.hypot(toX - fromX, toY - fromY) / this.#cellSize);
    for (let step = 0; step < steps; step++) {
      const x = fromX + (toX - fromX) * step / steps;
      const y = fromY + (toY - fromY) * step / steps;
      this.mark({ left: x, right: x, top: y, bottom: y });
    }
  }

  /** How much of a rectangle is taken, in square ems. */
  takenArea(area: Rectangle): number {
    let taken = 0;
    this.#eachRow(area, (from, to) => {
      for (let cell = from; cell < to; cell++) taken += this.#taken[cell];
    });
    return taken / CELLS_PER_EM ** 2;
  }

  #eachRow(area: Rectangle, visit: (from: number, to: number) => void): void {
    const cell = (pixel: number, count: number) =>
      clamp(Math.floor(pixel / this.#cellSize), 0, count - 1);
    const first = cell(area.left, this.#columns);
    const end = cell(area.right, this.#columns) + 1;
    for (let row = cell(area.top, this.#rows); row <= cell(area.bottom, this.#rows); row++) {
      visit(row * this.#columns + first, row * this.#columns + end);
    }
  }
}
