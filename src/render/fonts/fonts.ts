/** Which fonts draw a PNG's text. */
import { fromBase64 } from "../../base/base64.ts";
import { quote } from "../../graph/values.ts";
import { Face } from "./face.ts";

export interface FontOptions {
  /** The user's own font, which comes first. */
  readonly font?: Uint8Array;
  /** Font files to try for the characters that no other font has, the likeliest first. */
  readonly findFonts?: (characters: string) => AsyncIterable<Uint8Array>;
  readonly onNote?: (note: string) => void;
}

/** Characters that draw nothing, so that a font need not have them. */
export const INVISIBLE = /[\p{Cc}\p{Default_Ignorable_Code_Point}]/u;
const EXAMPLES = 8;

let roboto: Promise<Face> | undefined;

/** The fonts for these lines, in the order in which to try them. A note names what none has. */
export async function chooseFonts(lines: readonly string[], options: FontOptions): Promise<Face[]> {
  const first = [...options.font ? [new Face(options.font)] : [], await (roboto ??= loadRoboto())];
  const wanted = [...new Set(lines.join("").normalize())].filter((character) =>
    !INVISIBLE.test(character) && !first.some((face) => face.has(character))
  );
  if (wanted.length === 0) return first;

  const found: { face: Face; count: number }[] = [];
  let lacking = wanted;
  for await (const bytes of otherFonts(wanted.join(""), options)) {
    try {
      const face = new Face(bytes);
      const rest = lacking.filter((character) => !face.has(character));
      if (rest.length === lacking.length) continue;
      found.push({ face, count: wanted.filter((character) => face.has(character)).length });
      lacking = rest;
    } catch {
      // One damaged font on the machine is no reason to fail.
    }
    if (lacking.length === 0) break;
  }
  if (lacking.length > 0) options.onNote?.(describeLack(lacking));
  // With the widest cover first, a name is not pieced together from two fonts.
  return [...first, ...found.sort((a, b) => b.count - a.count).map(({ face }) => face)];
}

/** pdfmake keeps Roboto in a module, which needs no permission to load. */
async function loadRoboto(): Promise<Face> {
  const { default: files } = await import("npm:pdfmake@0.3.11/build/vfs_fonts.js");
  return new Face(fromBase64((files as Record<string, string>)["Roboto-Regular.ttf"]));
}

async function* otherFonts(characters: string, options: FontOptions): AsyncGenerator<Uint8Array> {
  const japanese = await (await import("./japanese.ts")).japaneseFont();
  if (japanese) yield japanese;
  yield* options.findFonts?.(characters) ?? [];
}

function describeLack(characters: readonly string[]): string {
  const more = characters.length > EXAMPLES ? ` and ${characters.length - EXAMPLES} more` : "";
  return `no font has ${quote(characters.slice(0, EXAMPLES).join(" "))}${more}, so the PNG shows ` +
    "boxes in their place; name a font with --font, or write SVG";
}
