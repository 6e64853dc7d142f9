import { assertEquals, assertRejects } from "@std/assert";
import { ParseError } from "../../src/base/errors.ts";
import { formatLayout } from "../../src/output/format_layout.ts";
import { parseGraph } from "../../src/formats/parse.ts";

export const GRAPH_FORMATS = ["json", "dot", "graphml", "gexf", "gml"];

export const encode = (text) => new TextEncoder().encode(text);
export const decode = (bytes) => new TextDecoder().decode(bytes);
export const latin1 = (text) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

/** Each edge as [source id, target id], and its weight if the graph has weights. */
export function edgesOf({ ids, sources, targets, weights }) {
  return Array.from(sources, (source, edge) => {
    const ends = [ids[source], ids[targets[edge]]];
    return weights ? [...ends, weights[edge]] : ends;
  });
}

export async function readEdges(data, options?) {
  return edgesOf(await parseGraph(data, options));
}

export async function readWithNotes(data, options?) {
  const notes = [];
  const graph = await parseGraph(data, { ...options, onNote: (note) => notes.push(note) });
  return { graph, edges: edgesOf(graph), notes: notes.join("\n") };
}

export async function assertRefused(data, line, cause, options?) {
  const error = await assertRejects(() => parseGraph(data, options), ParseError, cause);
  assertEquals(error.line, line, `"${error.message}" is on line ${error.line}, not ${line}`);
}

export function given(coordinates, dimensions = 2) {
  return { positions: Float64Array.from(coordinates), dimensions, units: "given" };
}

export async function writeText(graph, drawing, format, options?) {
  return decode(await formatLayout(graph, drawing, { format, ...options }));
}

export function streamOf(bytes, chunkSize) {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at < bytes.length) controller.enqueue(bytes.slice(at, at += chunkSize));
      else controller.close();
    },
  });
}

export async function compress(data, method = "gzip") {
  const stream = new Blob([data]).stream().pipeThrough(new CompressionStream(method));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export function join(...parts) {
  return Uint8Array.from(parts.flatMap((part) => [...part]));
}

/** A ustar archive of { name: text }. */
export function tar(files) {
  const blocks = Object.entries(files).flatMap(([name, text]) => {
    const content = encode(text);
    const header = new Uint8Array(512);
    header.set(encode(name));
    header.set(encode(content.length.toString(8).padStart(11, "0")), 124);
    header.set(encode("        0"), 148);
    header.set(encode("ustar\x0000"), 257);
    const sum = header.reduce((a, b) => a + b);
    header.set(encode(`${sum.toString(8).padStart(6, "0")}\0`), 148);
    return [header, content, new Uint8Array(-content.length & 511)];
  });
  return join(...blocks, new Uint8Array(1024));
}

/** A zip archive of { name: text }. Gzip supplies each file's deflated bytes and CRC. */
export async function zip(files) {
  const short = (value) => [value & 255, value >> 8 & 255];
  const long = (value) => [...short(value), ...short(value >> 16)];
  const entries = [];
  const directory = [];
  for (const [path, text] of Object.entries(files)) {
    const gzipped = await compress(text);
    const name = encode(path);
    const deflated = gzipped.slice(10, -8);
    const facts = [
      ...[20, 0, 8, 0, 0x21].flatMap(short),
      ...gzipped.slice(-8, -4),
      ...long(deflated.length),
      ...gzipped.slice(-4),
      ...[name.length, 0].flatMap(short),
    ];
    directory.push(...encode("PK\x01\x02\x14\0"), ...facts, ...new Uint8Array(10));
    directory.push(...long(entries.length), ...name);
    entries.push(...encode("PK\x03\x04"), ...facts, ...name, ...deflated);
  }
  const count = short(Object.keys(files).length);
  const end = [...count, ...count, ...long(directory.length), ...long(entries.length), 0, 0];
  return join(entries, directory, encode("PK\x05\x06\0\0\0\0"), end);
}
