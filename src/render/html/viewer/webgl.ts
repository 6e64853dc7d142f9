import type { Cloud } from "../../picture.ts";
import type { Color } from "../../scene/color.ts";

/** A batch of capsules fills a texture of this side, with two texels for each. */
const SIDE = 256;
const FLOATS_PER_CAPSULE = 8;

/**
 * Edges and dots are both capsules: the points within a radius of a segment. Each is two triangles
 * that look up their data by index, since software renderers are very slow at instancing.
 */
const VERTEX_SHADER = `#version 300 es
uniform highp sampler2D capsules;
uniform vec2 size;
uniform float pixelRatio;
flat out vec2 shape;
flat out vec4 paint;
out vec2 place;
void main() {
  int texel = gl_VertexID / 4 * 2;
  ivec2 at = ivec2(texel % ${SIDE}, texel / ${SIDE});
  vec4 ends = pixelRatio * texelFetch(capsules, at, 0);
  vec4 style = texelFetch(capsules, at + ivec2(1, 0), 0);
  float radius = pixelRatio * style.x;
  float span = distance(ends.xy, ends.zw);
  vec2 along = span > 0.0 ? (ends.zw - ends.xy) / span : vec2(1, 0);
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1) * 2.0 - 1.0;
  shape = vec2(span / 2.0, max(radius, 0.5));
  place = corner * (vec2(shape.x, 0) + shape.y + 0.5);
  // A line thinner than a pixel is a pixel wide, and as much fainter.
  float opacity = style.z * min(2.0 * radius, 1.0);
  paint = opacity * vec4(vec3(ivec3(style.y) >> ivec3(16, 8, 0) & 255) / 255.0, 1);
  vec2 pixel = (ends.xy + ends.zw) / 2.0 + place.x * along + place.y * vec2(-along.y, along.x);
  gl_Position = vec4((2.0 * pixel / size - 1.0) * vec2(1, -1), 0, 1);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
flat in vec2 shape;
flat in vec4 paint;
in vec2 place;
out vec4 color;
void main() {
  float away = length(vec2(max(abs(place.x) - shape.x, 0.0), place.y));
  color = paint * clamp(shape.y + 0.5 - away, 0.0, 1.0);
}`;

/** Paints edges and dots by the hundred thousand, on a clear canvas of its own. */
export class WebGlPainter {
  readonly #gl: WebGL2RenderingContext;
  readonly #program: WebGLProgram;
  readonly #batch = new Float32Array(4 * SIDE * SIDE);
  #filled = 0;

  /** Undefined where the browser has no WebGL 2. */
  static create(): WebGlPainter | undefined {
    const gl = document.createElement("canvas").getContext("webgl2", {
      antialias: false,
      depth: false,
    });
    return gl ? new WebGlPainter(gl) : undefined;
  }

  private constructor(gl: WebGL2RenderingContext) {
    this.#gl = gl;
    const program = this.#program = gl.createProgram();
    for (
      const [type, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [
        gl.FRAGMENT_SHADER,
        FRAGMENT_SHADER,
      ]] as const
    ) {
      const shader = gl.createShader(type)!;
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
    const corners = [0, 1, 2, 2, 1, 3];
    const triangles = new Uint32Array(6 * this.#batch.length / FLOATS_PER_CAPSULE)
      .map((_, i) => 4 * Math.floor(i / 6) + corners[i % 6]);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, triangles, gl.STATIC_DRAW);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  }

  /** False once the browser has taken the context back, or if it refused the shaders. */
  get isUsable(): boolean {
    return this.#gl.getProgramParameter(this.#program, this.#gl.LINK_STATUS) === true;
  }

  paint(
    { strokes, dots, points }: Cloud,
    width: number,
    height: number,
    pixelRatio: number,
  ): CanvasImageSource {
    const gl = this.#gl;
    const { canvas } = gl;
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }
    gl.viewport(0, 0, gl.drawingBufferWidth, gl.drawingBufferHeight);
    gl.uniform2f(gl.getUniformLocation(this.#program, "size"), width, height);
    gl.uniform1f(gl.getUniformLocation(this.#program, "pixelRatio"), pixelRatio);
    gl.clear(gl.COLOR_BUFFER_BIT);

    const { segments: s, colors, opacities } = strokes;
    for (let edge = 0, at = 0; edge < colors.length; edge++, at += 4) {
      this.#add(
        s[at],
        s[at + 1],
        s[at + 2],
        s[at + 3],
        strokes.width / 2,
        colors[edge],
        opacities[edge],
      );
    }
    const { order, radii, rim } = dots;
    const halfRim = (rim?.width ?? 0) / 2;
    for (const vertex of order) {
      const x = points.xs[vertex];
      const y = points.ys[vertex];
      if (rim) this.#add(x, y, x, y, radii[vertex] + halfRim, rim.color, 1);
      this.#add(x, y, x, y, radii[vertex] - halfRim, dots.colors[vertex], 1);
    }
    this.#flush();
    // Reading a pixel waits for the work, so that the caller can tell how long it took.
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    return canvas;
  }

  #add(
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    radius: number,
    color: Color,
    opacity: number,
  ): void {
    const batch = this.#batch;
    const at = this.#filled;
    batch[at] = x0;
    batch[at + 1] = y0;
    batch[at + 2] = x1;
    batch[at + 3] = y1;
    batch[at + 4] = radius;
    batch[at + 5] = color;
    batch[at + 6] = opacity;
    this.#filled += FLOATS_PER_CAPSULE;
    if (this.#filled === batch.length) this.#flush();
  }

  #flush(): void {
    const gl = this.#gl;
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA32F, SIDE, SIDE, 0, gl.RGBA, gl.FLOAT, this.#batch);
    gl.drawElements(gl.TRIANGLES, 6 * this.#filled / FLOATS_PER_CAPSULE, gl.UNSIGNED_INT, 0);
    this.#filled = 0;
  }
}
