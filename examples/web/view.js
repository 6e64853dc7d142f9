/** In pixels. */
const MARGIN = 70;
const REACH = 16;
const MAX_RADIUS = 6;

/** Paints a drawing on a canvas, and finds what a pointer is on. */
export class View {
  #canvas;
  #ids = [];
  #positions = [];
  #indices;
  /** As pairs of indices. */
  #edges = [];
  #sketch;
  #centre = [0, 0];
  #scale = 1;

  constructor(canvas) {
    this.#canvas = canvas;
    new ResizeObserver(() => this.fit()).observe(canvas);
  }

  /** `positions` is read again at each paint. */
  show(ids, positions, edges) {
    this.#ids = ids;
    this.#positions = positions;
    this.#indices = new Map(ids.map((id, vertex) => [id, vertex]));
    this.#edges = edges.map((ends) => ends.map((id) => this.#indices.get(id)));
    this.paint();
  }

  /** Shows a line from a vertex to a point, or with no arguments takes it away. */
  sketch(id, point) {
    this.#sketch = point && [this.#point(this.#indices.get(id)), point];
    this.paint();
  }

  fit() {
    const { clientWidth, clientHeight } = this.#canvas;
    const scales = [clientWidth, clientHeight].map((side, axis) => {
      const values = this.#positions.filter((_, at) => at % 2 === axis).sort((a, b) => a - b);
      this.#centre[axis] = (values[0] + values.at(-1)) / 2;
      return Math.max(side - 2 * MARGIN, side / 2) / (values.at(-1) - values[0]);
    });
    this.#scale = Math.min(...scales) < Infinity ? Math.min(...scales) : 1;
    this.paint();
  }

  overflows() {
    const { clientWidth, clientHeight } = this.#canvas;
    return this.#ids.some((_, vertex) => {
      const [x, y] = this.#toPixels(this.#point(vertex));
      return x < 0 || y < 0 || x > clientWidth || y > clientHeight;
    });
  }

  /** The point of the drawing under a pointer. */
  pointAt({ offsetX, offsetY }) {
    const { clientWidth, clientHeight } = this.#canvas;
    return [
      this.#centre[0] + (offsetX - clientWidth / 2) / this.#scale,
      this.#centre[1] - (offsetY - clientHeight / 2) / this.#scale,
    ];
  }

  /** The id of the nearest vertex, if a pointer is close to it. */
  vertexAt({ offsetX, offsetY }) {
    let nearest;
    let least = REACH;
    this.#ids.forEach((id, vertex) => {
      const [x, y] = this.#toPixels(this.#point(vertex));
      const distance = Math.hypot(x - offsetX, y - offsetY);
      if (distance < least) [nearest, least] = [id, distance];
    });
    return nearest;
  }

  paint() {
    const canvas = this.#canvas;
    canvas.width = canvas.clientWidth * devicePixelRatio;
    canvas.height = canvas.clientHeight * devicePixelRatio;
    const context = canvas.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    const pixels = this.#ids.map((_, vertex) => this.#toPixels(this.#point(vertex)));
    const lines = this.#edges.map((ends) => ends.map((vertex) => pixels[vertex]));
    if (this.#sketch) lines.push(this.#sketch.map((point) => this.#toPixels(point)));
    context.strokeStyle = "#939aa7";
    for (const [from, to] of lines) {
      context.beginPath();
      context.moveTo(...from);
      context.lineTo(...to);
      context.stroke();
    }
    const radius = Math.min(MAX_RADIUS, 0.5 + 70 / Math.sqrt(pixels.length));
    context.fillStyle = "#0072b2";
    for (const [x, y] of pixels) {
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    }
  }

  #point(vertex) {
    return this.#positions.subarray(2 * vertex, 2 * vertex + 2);
  }

  #toPixels([x, y]) {
    const { width, height } = this.#canvas;
    return [
      width / devicePixelRatio / 2 + this.#scale * (x - this.#centre[0]),
      height / devicePixelRatio / 2 - this.#scale * (y - this.#centre[1]),
    ];
  }
}
