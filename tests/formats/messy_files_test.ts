import { assertEquals, assertStringIncludes } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { parseGraph } from "../../src/formats/parse.ts";
import { expectedEdges, SAMPLES } from "./samples.ts";
import {
  assertRefused,
  compress,
  encode,
  join,
  latin1,
  readEdges,
  readWithNotes,
  streamOf,
  tar,
  zip,
} from "./support.ts";

const utf16 = (text, isLittleEndian) =>
  Uint8Array.from([...text].flatMap((letter) => {
    const bytes = [letter.charCodeAt(0) >> 8, letter.charCodeAt(0) & 255];
    return isLittleEndian ? bytes.reverse() : bytes;
  }));

const WAYS_TO_SAVE = {
  "as it is": (text) => text,
  "as an ArrayBuffer": (text) => encode(text).buffer,
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "as UTF-16LE": (text) => utf16(`\ufeff${text}`, true),
  "as UTF-16BE": (text) => utf16(`\ufeff${text}`, false),
  "as UTF-16 without a mark": (text) => utf16(text, true),
  "as Windows-1252": latin1,
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "without a last newline": (text) => text.trimEnd(),
  "with blank lines": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
  "with trailing spaces": (text) => text.replaceAll("\n", "  \n"),
  "with tabs for spaces": (text) => text.replaceAll(" ", "\t"),
  "with runs of spaces": (text) => text.replaceAll(" ", "   "),
  "gzipped": compress,
  "in a tar.gz": (text) => compress(tar({ "g/README": "Read me", "g/graph": text })),
  "in a zip": (text) => zip({ "__MACOSX/._graph": "\0", graph: text }),
  "a byte at a time": (text) => streamOf(encode(text.replaceAll("\n", "\r\n")), 1),
  "as gzipped UTF-16, in pieces": async (text) => streamOf(await compress(utf16(text, true)), 7),
};

describe("a file as people save it", () => {
  for (const [way, save] of Object.entries(WAYS_TO_SAVE)) {
    it(`gives the same graph in every format, ${way}`, async () => {
      for (const format of Object.keys(SAMPLES)) {
        for (const from of [undefined, format]) {
          const edges = await readEdges(await save(SAMPLES[format]), { from }).catch(String);
          assertEquals({ format, edges }, { format, edges: expectedEdges(format) });
        }
      }
    });
  }

  it("says when it takes the text for Windows-1252", async () => {
    const { graph, notes } = await readWithNotes(latin1("\x80uro caf\xe9\n"));
    assertEquals(graph.ids, ["€uro", "café"]);
    assertStringIncludes(notes, "Windows-1252");
  });

  it("follows the encoding that the file declares", async () => {
    const xml = '<?xml version="1.0" encoding="windows-1251"?><graphml><graph><node id="\xc6"/>';
    assertEquals((await parseGraph(latin1(`${xml}</graph></graphml>`))).ids, ["Ж"]);
  });

  it("refuses UTF-8 with a broken byte, rather than garble every name", async () => {
    await assertRefused(join(encode("a b\nZoë Åsa\nb "), [0xff], encode("\n")), 3, "invalid byte");
  });

  it("is not misled by its name", async () => {
    assertEquals(await readEdges(SAMPLES.gml, { fileName: "g.dot" }), expectedEdges("gml"));
  });

  it("names what it is when it is not a graph", async () => {
    await assertRefused("", undefined, "empty");
    await assertRefused(
      "<!DOCTYPE html><html><body>Not found</body></html>",
      undefined,
      "web page",
    );
    await assertRefused(latin1("BZh91AY&SY"), undefined, "bunzip2");
    await assertRefused(Uint8Array.of(7, 0, 0, 1, 200, 3), 1, "binary");
    await assertRefused("This is a letter.\nIt goes on for a while.\nBye\n", 1, "can be read as");
  });
});
