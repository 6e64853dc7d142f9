import { assertEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { LimitError } from "../../src/base/errors.ts";
import { parseGraph } from "../../src/formats/parse.ts";
import { expectedEdges, SAMPLES } from "./samples.ts";
import { assertRefused, compress, encode, readEdges, tar, zip } from "./support.ts";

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

describe("a delimiter of several characters that begins with a control character", () => {
  it("ends a field only where it stands whole", async () => {
    const { ids } = await parseGraph("a\b~~{}\nb\b~~c\b\n", { from: "adjacency" });
    assertEquals(ids.at(-1), "c\b");
    await assertRefused("a\b~~b\b~~{}\nb\b~~c\b\b~~{}\b\n", 2, "text follows a dictionary");
  });
});
