/** The fonts that are installed on this machine, for the characters that the built-in ones lack. */
import { host } from "./host/host.ts";

const SYSTEM_FOLDERS = [
  "/usr/share/fonts",
  "/usr/local/share/fonts",
  "/System/Library/Fonts",
  "/Library/Fonts",
];
const HOME_FOLDERS = [
  ".local/share/fonts",
  ".fonts",
  "Library/Fonts",
  "AppData/Local/Microsoft/Windows/Fonts",
];
/** Also ends a cycle of links. */
const MAX_DEPTH = 5;
const FONT_FILE = /\.(?:ttf|otf|ttc|otc)$/i;

const EAST_ASIAN = /[\u1100-\u11ff\u2e80-\ud7af\uf900-\ufaff\u{20000}-\u{3ffff}]/u;
const EAST_ASIAN_FONT = /cjk|han|hei|pingfang|hiragino|gothic|msyh|msjh|malgun|wqy|nanum|fallback/i;
/** What speaks against a file, by its name. Labels want plain upright letters. */
const DRAWBACKS = [
  /bold|black|heavy|light|thin|condensed|narrow/i,
  /italic|oblique/i,
  /serif|mono|math/i,
];

/** The files that may be read, one at a time, and the likeliest first. */
export async function* machineFonts(characters: string): AsyncGenerator<Uint8Array> {
  const home = host.homeFolder();
  const folders = [
    ...host.isWindows ? ["C:/Windows/Fonts"] : SYSTEM_FOLDERS,
    ...home ? HOME_FOLDERS.map((folder) => `${home}/${folder}`) : [],
  ];
  const isEastAsian = EAST_ASIAN.test(characters);
  const penalty = (path: string) => {
    const name = path.slice(path.lastIndexOf("/"));
    return DRAWBACKS.filter((pattern) => pattern.test(name)).length +
      (EAST_ASIAN_FONT.test(name) === isEastAsian ? 0 : 0.5);
  };
  const paths = folders.flatMap((folder) => fontFiles(folder, 0)).sort();
  for (const path of paths.sort((a, b) => penalty(a) - penalty(b))) {
    try {
      yield await host.readFile(path);
    } catch {
      // The next may serve.
    }
  }
}

function fontFiles(path: string, depth: number): string[] {
  if (!host.isAllowed("read", path) || depth > MAX_DEPTH) return [];
  if (FONT_FILE.test(path)) return [path];
  try {
    return host.listFolder(path).flatMap((name) => fontFiles(`${path}/${name}`, depth + 1));
  } catch {
    return [];
  }
}
