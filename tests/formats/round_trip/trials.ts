/** Reads back what pandas, NetworkX and igraph write, with no flag and no file name. */
import { ParseError, parseGraph } from "../../../mod.ts";

const PYTHON = "/usr/bin/python3";
/** One refusal may be about the header, and the next about the columns. */
const MAX_HINTS = 2;

const python = (...args) => new Deno.Command(PYTHON, { args }).output();

export function hasLibraries() {
  return Promise.resolve().then(() => python("-c", "import pandas, networkx, igraph"))
    .then(({ success }) => success, () => false);
}

/**
 * Each file with its verdict: "right"; "refused", with a hint that leads to the right graph;
 * "twin", which is also another graph's file; or "wrong".
 */
export async function* runTrials(firstSeed, seedCount) {
  const script = `${import.meta.dirname}/write_graphs.py`;
  for (let seed = firstSeed; seed < firstSeed + seedCount; seed++) {
    const { success, stdout, stderr } = await python(script, String(seed), "1");
    if (!success) throw new Error(new TextDecoder().decode(stderr));
    for (const line of new TextDecoder().decode(stdout).trim().split("\n")) {
      const { files, ...truth } = JSON.parse(line);
      for (const file of files) yield { ...truth, ...file, ...await judge(file, truth) };
    }
  }
}

async function judge(file, truth) {
  const { graph, message } = await read(file, {});
  if (graph && isRight(graph, file, truth)) return { verdict: "right", message };
  if (!await hintWorks(file, truth, {}, message, MAX_HINTS)) return { verdict: "wrong", message };
  if (!graph) return { verdict: "refused", message };
  // Above numbers, pandas's header 0,1 is byte for byte the first edge of a list without a header.
  const isTwin = /^0(\W)1(?:\1[2])?\n\d/.test(file.text) && message.includes("--header yes");
  return { verdict: isTwin ? "twin" : "wrong", message };
}

async function read({ text }, options) {
  const notes = [];
  try {
    const graph = await parseGraph(text, { ...options, onNote: (note) => notes.push(note) });
    return { graph, message: notes.join("\n") };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { message: error.message };
  }
}

async function hintWorks(file, truth, earlier, message, hintsLeft) {
  const hints = message.matchAll(/--(from|header) (\w+)|--source (\w+) --target (\w+)/g);
  for (const [, name, value, source, target] of hints) {
    const options = { ...earlier, ...(name ? { [name]: value } : { source, target }) };
    const { graph, message: next } = await read(file, options);
    if (graph && isRight(graph, file, truth)) return true;
    if (!graph && hintsLeft > 1 && await hintWorks(file, truth, options, next, hintsLeft - 1)) {
      return true;
    }
  }
  return false;
}

/** The same vertices, and the same edges with the same weights. An arc counts half. */
function isRight(graph, { key = "id", hasIsolates = false, hasWeights = true }, { ids, edges }) {
  const names = graph.ids.map((id, vertex) =>
    String(
      {
        id,
        order: ids[vertex],
        index: ids[id],
        label: graph.vertexAttributes.get("label")?.[vertex],
      }[key],
    )
  );
  const found = new Map();
  graph.sources.forEach((source, edge) => {
    const pair = pairOf(names[source], names[graph.targets[edge]]);
    const weight = (graph.weights?.[edge] ?? 1) / (graph.directed === true ? 2 : 1);
    found.set(pair, (found.get(pair) ?? 0) + weight);
  });
  const vertices = new Set((hasIsolates ? ids : edges.flatMap(([a, b]) => [a, b])).map(String));
  return names.length === vertices.size && names.every((name) => vertices.has(name)) &&
    found.size === edges.length &&
    edges.every(([a, b, weight = 1]) => found.get(pairOf(a, b)) === (hasWeights ? weight : 1));
}

function pairOf(a, b) {
  return [String(a), String(b)].sort().join("\n");
}
