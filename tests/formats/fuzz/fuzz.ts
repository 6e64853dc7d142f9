/** Seeded damage to a sound file of each kind. The outcome must be a graph or a clear error. */
import { assert, assertEquals } from "@std/assert";
import {
  createGraph,
  formatLayout,
  InputError,
  LimitError,
  ParseError,
  parseGraph,
} from "../../../mod.ts";
import { createRandom, randomIndex } from "../../../src/base/random.ts";
import { concatenate } from "../../../src/formats/bytes/source.ts";
import { parsePositions } from "../../../src/formats/positions.ts";
import { readLengths } from "../../../src/graph/constraints/lengths.ts";
import { SAMPLES } from "../samples.ts";
import { compress, encode, given, GRAPH_FORMATS, tar, zip } from "../support.ts";

const INSERTS = [
  ...`\n\r\t ,;:|"'\\<>[]{}()&#%*-=.01\0\x1b`,
  ..."99999999999 1e999 NaN NA -1 null __proto__ é {} {'a': \"\" &alpha; subgraph source".split(
    " ",
  ),
];
const TABLE_OPTIONS = [
  { header: "yes" },
  { header: "no" },
  { source: 2 },
  { source: "1", target: "3" },
  { bipartite: true },
  { undirected: true },
  { weightField: "3" },
  { lengthField: "weight" },
  ...["edges", "csv", "matrix", "adjacency"].map((from) => ({ from })),
];

/** Each is a file, and the format by which it can be named. */
export const ORIGINALS = {
  ...Object.fromEntries(Object.entries(SAMPLES).map(([from, text]) => [from, [text, from]])),
  "a data frame": [
    ',user,friend,Type,km\n0,1,2,Directed,"1,5"\n1,2,3,,NA\n2,3,,,\n3,"a ""b""",1,x,2\n',
  ],
  "numbered edges": [
    "% bip\n% 4 2 2\n1 1 2 1700000000\n1 2 0.5 1700000001\n2 1 1 1700000002\n#2 2 1 1\n",
  ],
  "Python's edges": ["(0, 0) (0, 1) {'weight': 2, 'at': {'x': [1, 'a}']}}\n(0, 1) (1, 1) {}\n"],
  "a square matrix": [";a;b;c\na;0;1,5;1\nb;2;0;NA\nc;;1;0\n", "matrix"],
  "a bare matrix": ["0 1 1 0\n1 0 0 1\n1 0 0 1\n0 1 1 0\n", "matrix"],
  "an incidence matrix": ["species,s1,s2,s3\noak,0,1,1\nelm,1,0,0\nash,1,0,0\n", "matrix"],
  "an adjacency list": ["# GMT Mon Jan  5\na b c d\nb c\nc\nd\n", "adjacency"],
  "a multiline list": ["a 2\nb {'weight': 2}\nc {}\nb 1\nc {}\nc 0\n", "adjacency"],
  sif: ["a pp b\nb pd c d\ne\n", "sif"],
  lgl: ["# a\nb 2\nc\n# b\nc 0.5\n", "lgl"],
  tgf: ["1 Oak\n2 Old elm\n#\n1 2 shades\n", "tgf"],
  clusters: [
    'strict digraph { subgraph cluster_a { label="\\G"; node [shape=record]; a [label="<p> x|{y}", pos="1,2!"] subgraph cluster_b { b } } a:p -> {b c} [label="\\T&rarr;"] }',
    "dot",
  ],
  "compound nodes": [
    '{"style":[{"selector":"node","style":{"width":"9px"}}],"elements":[{"data":{"id":"p"}},{"data":{"id":"a","parent":"p"}},{"data":{"source":"a","target":"p"}}]}',
    "json",
  ],
  "listed groups": [
    '{"groups":[{"id":"g"},{"id":"a","parent":"g","node":true}],"nodes":[{"id":"a","parent":"g"},{"id":"b","parent":"a"}],"adjacency":[[{"id":"b"}],[]]}',
    "json",
  ],
  nodes: ["Id,Label,Size,x,y\na,Oak,1.5,0,1\nb,,NA,2,3\nz,Yew,3,,\n"],
  positions: ['id,x,y,fixed\n"a,b",1,2,true\n\'=c,3,4,\n'],
  gzip: [await compress(SAMPLES.mtx)],
  tar: [tar({ "m/m.mtx": SAMPLES.mtx })],
  zip: [await zip({ "g.gml": SAMPLES.gml })],
};

function mutate(bytes, pick, repeats) {
  const from = pick(bytes.length + 1);
  const to = Math.min(from + pick(12), bytes.length);
  const [before, span, after] = [[0, from], [from, to], [to]].map((ends) =>
    bytes.subarray(...ends)
  );
  const insert = encode(INSERTS[pick(INSERTS.length)]);
  // Many repeats show the work that grows faster than the file.
  if (repeats > 0) {
    return concatenate([before, ...Array(repeats).fill(pick(2) ? span : insert), after]);
  }
  return concatenate(
    [
      [before],
      [before, after],
      [before, span, span, after],
      [before, insert, after],
      [before, insert, span, after],
      [span, before, after],
      [before, Uint8Array.of(pick(256)), bytes.subarray(from + 1)],
    ][pick(7)],
  );
}

/** Runs one trial, and throws if it shows a fault. With `repeats`, a part of the file is repeated. */
export async function fuzz(kind, seed, repeats = 0) {
  const random = createRandom(seed);
  const pick = (bound) => randomIndex(random, bound);
  const [original, from] = ORIGINALS[kind];
  let bytes = typeof original === "string" ? encode(original) : original;
  for (let count = pick(4); count >= 0; count--) {
    bytes = mutate(bytes, pick, count === 0 ? repeats : 0);
  }
  const options = [{}, { from }, TABLE_OPTIONS[pick(TABLE_OPTIONS.length)]][pick(3)];
  const text = JSON.stringify(String.fromCharCode(...bytes.slice(0, 600)));
  const input = `${kind}, seed ${seed}, ${JSON.stringify(options)}: ${text}`;

  const outcome = await read(kind, bytes, options).catch((error) => error);
  if (outcome instanceof Error) {
    assert(
      outcome instanceof ParseError || outcome instanceof LimitError,
      `${outcome.stack} for ${input}`,
    );
    return assert(
      !/\p{Cc}/u.test(outcome.message),
      `the message is not one plain line for ${input}`,
    );
  }
  if (hasBadLengths(outcome, options)) return;
  await checkIsSound(outcome, GRAPH_FORMATS[pick(GRAPH_FORMATS.length)]).catch((error) =>
    assert(false, `${error.stack} for ${input}`)
  );
}

/** The reader keeps a column of lengths as it is, and the layout then refuses it. */
function hasBadLengths(graph, { lengthField }) {
  if (!graph.edgeAttributes.has(lengthField)) return false;
  try {
    return !readLengths(graph, lengthField);
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

function read(kind, bytes, options) {
  if (kind === "positions") return parsePositions(bytes);
  return kind === "nodes" ? parseGraph("a b\nb c\n", { nodes: bytes }) : parseGraph(bytes, options);
}

/** A copy is checked in full, and whatever was read must also be writable and readable again. */
async function checkIsSound(read, format) {
  const graph = createGraph({ ...read });
  if (graph.ids.length + graph.sources.length > 1000) return;
  const drawing = given(Array(2 * graph.ids.length).fill(0));
  const again = await parseGraph(await formatLayout(graph, drawing, { format }));
  const degrees = ({ sources, targets, ids }) =>
    ids.map((_, vertex) =>
      [sources, targets].map((ends) => ends.filter((end) => end === vertex).length)
    ).sort();
  assertEquals(degrees(again), degrees(graph), format);
}
