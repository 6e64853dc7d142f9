import { assert, assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LimitError, ParseError } from "../../src/base/errors.ts";
import { formatLayout } from "../../src/output/format_layout.ts";
import { parseGraph } from "../../src/formats/parse.ts";
import { createGraph } from "../../src/graph/create.ts";
import { createRandom, randomIndex } from "../../src/base/random.ts";
import { expectedEdges, SAMPLES } from "./samples.ts";
import {
  assertRefused,
  compress,
  encode,
  given,
  GRAPH_FORMATS,
  join,
  readEdges,
  tar,
  zip,
} from "./support.ts";

const COORDINATES = "%%MatrixMarket matrix array real general\n1 1\n5\n";

describe("archives", () => {
  it("pick the matrix among SuiteSparse's files", async () => {
    const archive = tar({
      "m/m_coord.mtx": COORDINATES,
      "m/m.mtx": SAMPLES.mtx,
      "m/m_b.mtx": COORDINATES,
    });
    assertEquals(await readEdges(await compress(archive)), expectedEdges("mtx"));
  });

  it("pick the graph beside its description, and the edges beside the nodes", async () => {
    assertEquals(
      await readEdges(await zip({ "g.txt": "About", "g.gml": SAMPLES.gml })),
      expectedEdges("gml"),
    );
    assertEquals(
      await readEdges(await zip({ "nodes.csv": "id", "edges.csv": SAMPLES.csv })),
      expectedEdges("csv"),
    );
  });

  it("are refused when they hold several graphs or none", async () => {
    await assertRefused(
      await zip({ "a.gml": SAMPLES.gml, "b.dot": SAMPLES.dot }),
      undefined,
      '"b.dot"',
    );
    await assertRefused(tar({ "README.md": "Hello" }), undefined, "no graph");
  });

  it("are refused when they are cut short or fail their checksum", async () => {
    const gzipped = await compress(SAMPLES.edges);
    const zipped = await zip({ g: SAMPLES.edges });
    await assertRefused(gzipped.slice(0, -5), undefined, "gzip");
    await assertRefused(zipped.slice(0, -30), undefined, "zip");
    await assertRefused(tar({ g: SAMPLES.edges }).slice(0, 520), undefined, "tar");
    const crc = gzipped.slice(-8, -4);
    const spoilt = zipped.map((byte, at) =>
      crc.every((part, i) => zipped[at + i] === part) ? ~byte : byte
    );
    await assertRefused(spoilt, undefined, "zip");
  });
});

describe("limits", () => {
  const assertOverLimit = (data, cause) => assertRejects(() => parseGraph(data), LimitError, cause);

  /** A stream without end, so that a test passes only if the reader gives up by itself. */
  function endless(start, filler) {
    const chunk = encode(filler.repeat((1 << 20) / filler.length));
    return new ReadableStream({
      start: (controller) => controller.enqueue(encode(start)),
      pull: (controller) => controller.enqueue(chunk),
    });
  }

  it("stop data that unpacks without end", async () => {
    await assertOverLimit(
      endless("a b\n", "\n").pipeThrough(new CompressionStream("gzip")),
      "times its size",
    );
  });

  it("stop archives within archives", async () => {
    let data = SAMPLES.mtx;
    for (let level = 0; level < 6; level++) data = await compress(data);
    await assertOverLimit(data, "nested");
  });

  it("stop a line that is too long", async () => {
    await assertOverLimit(endless(SAMPLES.mtx, "%"), "line is longer");
    const long = "x".repeat(17 << 20);
    for (const start of ["a b\nb ", "a,b\nb,", "*Vertices 1\n1 "]) {
      assertEquals((await assertOverLimit(start + long, "line is longer")).line, 2);
    }
  });

  it("stop deep nesting", async () => {
    for (
      const [start, level] of [["", "["], ["graph {", "{"], ["graph [", "a ["], [
        "<graphml>",
        "<a>",
      ]]
    ) {
      await assertOverLimit(start + level.repeat(100_000), "nesting");
    }
  });

  it("stop counts that a small file declares or implies", async () => {
    await assertOverLimit("*Vertices 999999999\n", "vertices");
    await assertRejects(
      () => parseGraph("999999999 1\n", { from: "metis" }),
      LimitError,
      "vertices",
    );
    const many = `{${Array.from({ length: 12_000 }, (_, i) => i).join(" ")}}`;
    await assertOverLimit(`graph { ${many} -- ${many} }`, "edges");
  });

  it("never expand an XML entity, inner or outer", async () => {
    for (const entity of ['"text"', 'SYSTEM "other.txt"']) {
      const text =
        `<!DOCTYPE graphml [<!ENTITY e ${entity}>]>\n<graphml><graph><node id="&e;"/></graph></graphml>`;
      await assertRefused(text, 2, "entities are not expanded");
    }
  });
});

describe("a mutated file", () => {
  const TRIALS = 400;
  /** Only a guard against a hang: a trial takes about a millisecond. */
  const DEADLINE_MS = 30_000;
  const INSERTS = [
    ...`\n\r\t ,;"'\\<>[]{}&#%*-=0\0`,
    "99999999999",
    "1e999",
    "NaN",
    "-1",
    "null",
    "__proto__",
    "é",
  ];

  function mutate(bytes, random) {
    const pick = (bound) => randomIndex(random, bound);
    const from = pick(bytes.length + 1);
    const to = Math.min(from + pick(12), bytes.length);
    const before = bytes.subarray(0, from);
    const span = bytes.subarray(from, to);
    const after = bytes.subarray(to);
    const insert = encode(INSERTS[pick(INSERTS.length)]);
    return [
      () => before,
      () => join(before, after),
      () => join(before, span, span, after),
      () => join(before, insert, after),
      () => join(before, insert, span, after),
      () => join(before, [pick(256)], bytes.subarray(from + 1)),
    ][pick(6)]();
  }

  async function assertGraphOrTypedError(bytes, from, format) {
    const began = performance.now();
    const outcome = await parseGraph(bytes, { from }).catch((error) => error);
    const input = JSON.stringify(String.fromCharCode(...bytes.slice(0, 2000)));
    assert(performance.now() - began < DEADLINE_MS, `no answer in time for ${input}`);
    if (outcome instanceof Error) {
      assert(
        outcome instanceof ParseError || outcome instanceof LimitError,
        `${outcome.stack} for ${input}`,
      );
      return assert(!/[\r\n]/.test(outcome.message), `${outcome.message} is not one line`);
    }
    // A copy is checked in full, and whatever was read must also be writable and readable again.
    const graph = createGraph({ ...outcome });
    if (graph.ids.length > 1000) return;
    const written = await formatLayout(graph, given(new Array(2 * graph.ids.length).fill(0)), {
      format,
    });
    const again = await parseGraph(written).catch((error) =>
      assert(false, `${error} in ${format} of ${input}`)
    );
    assertEquals([...again.sources, ...again.targets], [...graph.sources, ...graph.targets], input);
  }

  const ORIGINALS = {
    ...Object.fromEntries(
      Object.entries(SAMPLES).map(([format, text]) => [format, () => encode(text)]),
    ),
    matrix: () => encode(";a;b\na;0;1,5\nb;2;0\n"),
    gzip: () => compress(SAMPLES.mtx),
    tar: () => tar({ "m/m.mtx": SAMPLES.mtx }),
    zip: () => zip({ "g.gml": SAMPLES.gml }),
  };
  for (const [kind, make] of Object.entries(ORIGINALS)) {
    it(`of ${kind} gives a sound graph or a typed error`, async () => {
      const random = createRandom(4);
      const original = await make();
      for (let trial = 0; trial < TRIALS; trial++) {
        let bytes = original;
        for (let count = 0; count <= trial % 3; count++) bytes = mutate(bytes, random);
        const from = trial % 2 && kind in SAMPLES ? kind : undefined;
        await assertGraphOrTypedError(bytes, from, GRAPH_FORMATS[trial % GRAPH_FORMATS.length]);
      }
    });
  }
});
