import { existsSync } from "node:fs";
import { assertEquals, assertMatch, assertNotEquals, assertRejects } from "@std/assert";
import { describe, it } from "@std/testing/bdd";
import { OptionError } from "../../src/base/errors.ts";
import { japaneseFont } from "../../src/render/fonts/japanese.ts";
import { Folder } from "../cli/harness.ts";
import { drawn, render } from "./pictures.ts";

const DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";
const NOTO_CJK = "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc";
const withFile = (path) => existsSync(path) ? it : it.skip;

async function lettered(label, options = {}) {
  const notes = [];
  const onNote = (note) => notes.push(note);
  const png = await render(drawn([{ at: [0, 0], label }]), "png", { onNote, ...options });
  return { png, notes };
}

describe("a PNG's text", () => {
  it("has Latin, Greek, Cyrillic, arrows, kana and kanji without a note", async () => {
    assertEquals((await lettered("éßŁệ Ω Ж … → ひらがな澤鬱ｱ")).notes, []);
  });

  it("names in a note the characters that no font has", async () => {
    const { notes } = await lettered("Seoul 서울");
    assertEquals(notes.length, 1);
    assertMatch(notes[0], /"서 울".*--font/);
  });

  it("comes from the user's font first", async () => {
    const own = await lettered("abc", { font: await japaneseFont() });
    assertNotEquals(own.png, (await lettered("abc")).png);
  });

  withFile(DEJAVU)(
    "comes from another font for what the first lack, past a damaged one",
    async () => {
      const findFonts = () => ReadableStream.from([new Uint8Array(99), Deno.readFileSync(DEJAVU)]);
      const found = await lettered("سلام", { findFonts });
      assertEquals(found.notes, []);
      assertNotEquals(found.png, (await lettered("سلام")).png);
    },
  );

  it("is refused with a font that is cut short, or is none", async () => {
    const whole = await japaneseFont();
    for (const font of [whole.subarray(0, 5000), new Uint8Array(0), new Uint8Array(500).fill(65)]) {
      await assertRejects(() => lettered("abc", { font }), OptionError, "damaged");
    }
    await assertRejects(() => lettered("abc", { font: "a.ttf" }), OptionError, "bytes");
  });
});

describe("the command line's fonts", () => {
  withFile(NOTO_CJK)("are found on the machine", async () => {
    using folder = new Folder({ "cities.csv": "source,target\n서울,东莞\n" });
    const { status, stderr } = await folder.untwist("cities.csv -o out.png");
    assertEquals([status, stderr], [0, ""]);
  });

  it("refuse a damaged --font by name, and write nothing", async () => {
    using folder = new Folder({ "bad.ttf": "not a font" });
    const { status, stderr } = await folder.untwist("square.mtx -o out.png --font bad.ttf");
    assertEquals([status, folder.list()], [1, ["bad.ttf", "square.mtx"]]);
    assertMatch(stderr, /bad\.ttf: it is damaged/);
  });
});
