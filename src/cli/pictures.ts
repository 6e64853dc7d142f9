import { parsePictureFlags, type PictureOptions } from "../render/options.ts";
import type { Arguments } from "./arguments.ts";
import type { Flag } from "./flag.ts";

export const PICTURE_FLAGS: readonly Flag[] = [
  { name: "size", value: "PIXELS", help: "The longer side, as in 1600, or both, as in 1600x900" },
  {
    name: "color",
    value: "BY",
    help: "auto (default), index, component, degree, edge-length, none or an attribute",
  },
  {
    name: "labels",
    value: "WHICH",
    help: "auto (default: the legible ones), all, none, or the attribute to show",
  },
  { name: "theme", value: "NAME", help: "light (default) or dark" },
];

export function readPictureFlags(args: Arguments): PictureOptions {
  return parsePictureFlags(
    Object.fromEntries(PICTURE_FLAGS.map(({ name }) => [name, args.value(name)])),
  );
}
