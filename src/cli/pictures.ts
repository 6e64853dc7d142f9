import { OptionError } from "../base/errors.ts";
import type { FontOptions } from "../render/fonts/fonts.ts";
import { parsePictureFlags, type PictureOptions } from "../render/options.ts";
import type { Arguments } from "./arguments.ts";
import { FileError, withFileErrors } from "./failure.ts";
import { type Flag, optionName } from "./flag.ts";
import { host } from "./host/host.ts";
import { requireAccess } from "./permissions.ts";

export const PICTURE_FLAGS: readonly Flag[] = [
  { name: "size", value: "PIXELS", help: "The longer side, as in 1600, or both, as in 1600x900" },
  {
    name: "color",
    value: "BY",
    help: "auto (default), index, component, community, degree, edge-length, none or an attribute",
  },
  {
    name: "labels",
    value: "WHICH",
    help: "auto (default: the legible ones), all, none, or the attribute to show",
  },
  { name: "size-by", value: "BY", help: "degree or an attribute (default: the file's sizes)" },
  { name: "font", value: "FILE", help: "A font for the text of a PNG" },
  { name: "theme", value: "NAME", help: "light (default) or dark" },
];

/** The picture's options, with the font still a path. */
export interface PictureRequest extends PictureOptions {
  readonly fontPath?: string;
}

export function readPictureFlags(args: Arguments): PictureRequest {
  const texts = PICTURE_FLAGS.map(({ name }) => [optionName(name), args.value(name)]);
  return { ...parsePictureFlags(Object.fromEntries(texts)), fontPath: args.value("font") };
}

/** Reads and checks the user's font, so that a bad one is refused before the layout starts. */
export async function openFonts({ fontPath }: PictureRequest): Promise<FontOptions> {
  if (fontPath === undefined) return { findFonts };
  const font = await withFileErrors(fontPath, "read", async () => {
    requireAccess("read", fontPath);
    if (host.stat(fontPath).isFolder) throw new FileError(fontPath, "cannot read: it is a folder");
    return await host.readFile(fontPath);
  });
  const { Face } = await import("../render/fonts/face.ts");
  try {
    new Face(font).set("a");
  } catch (error) {
    throw error instanceof OptionError ? new FileError(fontPath, `it ${error.problem}`) : error;
  }
  return { font, findFonts };
}

async function* findFonts(characters: string): AsyncGenerator<Uint8Array> {
  yield* (await import("./machine_fonts.ts")).machineFonts(characters);
}
