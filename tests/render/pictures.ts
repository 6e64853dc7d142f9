import { Buffer } from "node:buffer";
import { PNG } from "npm:pngjs@7.0.0";
import { createGraph } from "../../src/graph/create.ts";
import { renderPicture } from "../../src/render/render.ts";

export const HOSTILE_LABEL = '</script><b>&"';
export const JAPANESE_LABEL = "東京タワー";

/** A graph from d3-style nodes, each with its place in `at`, and links as pairs or objects. */
export function drawn(nodes, links = [], { directed = false, units = "model" } = {}) {
  const graph = createGraph({
    nodes: nodes.map(({ at: _, ...rest }, id) => ({ id, ...rest })),
    links: links.map((link) => Array.isArray(link) ? { source: link[0], target: link[1] } : link),
  });
  const positions = Float64Array.from(nodes.flatMap(({ at }) => at));
  const dimensions = nodes[0]?.at.length ?? 2;
  return { graph: { ...graph, directed }, drawing: { positions, dimensions, units } };
}

/** A cycle round the unit circle, with the attributes that `describe` gives each vertex. */
export function ring(size, describe = (_) => ({}), settings = {}) {
  const nodes = Array.from({ length: size }, (_, i) => {
    const angle = 2 * Math.PI * i / size;
    return { at: [Math.cos(angle), Math.sin(angle)], ...describe(i) };
  });
  return drawn(nodes, nodes.map((_, i) => [i, (i + 1) % size]), settings);
}

export async function render({ graph, drawing }, format, options = {}) {
  return Buffer.concat(
    Array.from(await renderPicture(graph, drawing, format, options), (chunk) => chunk.slice()),
  );
}

/** Reads a PNG with a decoder that shares no code with the encoder. */
export function decodePng(bytes) {
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  const hex = (x, y) => {
    const at = 4 * (Math.floor(y) * width + Math.floor(x));
    return `#${data.toString("hex", at, at + 3)}`;
  };
  /** How far a pixel's green is from white, from 0 to 1. */
  const ink = (x, y) => 1 - data[4 * (Math.floor(y) * width + Math.floor(x)) + 1] / 255;
  const inkIn = (left, top, right, bottom) => {
    let sum = 0;
    for (let y = top; y < bottom; y++) for (let x = left; x < right; x++) sum += ink(x, y);
    return sum;
  };
  return { width, height, hex, ink, inkIn };
}
