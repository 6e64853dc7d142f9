/** What the names of columns say about them. */

/** Names for an edge's ends, the surest first. */
const END_NAMES = [
  ["source", "target|destination|dest|sink"],
  ["from", "to"],
  ["src", "dst|dest|tgt|trg|target"],
  ["origin", "destination|dest"],
  ["start", "end"],
  ["tail", "head"],
  ["parent", "child"],
  ["sender", "receiver|recipient"],
  ["caller", "callee"],
  ["follower", "followee|followed|following"],
  ["citing", "cited"],
  ["subject", "object"],
  ["ego", "alter"],
].map((pair) =>
  pair.map((name) => new RegExp(`^(?:node|id)?(?:${name})(?:node|vertex)?(?:id|name)?$`))
);
/** The first pairs are seldom anything but ends, so a title may come before them. */
export const SURE_END_NAMES = 3;

const words = (list: string) => new Set(list.split(/\s+/));

const KEY_WORDS = words("id node vertex name label key");
const ROW_NUMBER_WORDS = words("id index idx row rowid no nr num n x edge link suid unnamed");
/** What is measured or said about a vertex or an edge. */
const PROPERTY_WORDS = words(`weight value score count amount total number freq frequency strength
  rating distance dist length len cost capacity duration depth level rank degree probability sign
  time timestamp datetime date year month day hour since age size radius width height population
  x y z lat lon lng latitude longitude label title description color colour shape type kind class
  category group team cluster community role gender sex status interaction relation relationship
  predicate`);
const LENGTH_WORDS = words("distance dist length len km kilometres kilometers miles metres meters");
/** What vertices are, in headers that people write. */
const THING_WORDS = words(`id node vertex name source target from to src dst first second left right
  person people user friend member actor author coauthor character employee manager student teacher
  customer client buyer seller supplier owner player winner loser follower account contact partner
  item product movie film book paper article page url link tag hashtag word term topic event course
  company organisation organization department project package module dependency function file host
  server city country state station airport place site gene protein species predator prey drug
  disease exporter importer col column var field`);

export function simplify(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** "fromUser_2" has "from", "user" and "2". */
export function wordsOf(name: string): string[] {
  return (name.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\p{N}+/gu) ?? [])
    .map((word) => word.toLowerCase());
}

export interface NamedEnds {
  readonly source: number;
  readonly target: number;
  /** The place of their names in the list, from 0. */
  readonly rank: number;
}

/** The columns with the surest names for ends, if there are any. */
export function namedEnds(names: readonly string[]): NamedEnds | undefined {
  const simple = names.map(simplify);
  for (const [rank, pair] of END_NAMES.entries()) {
    const [source, target] = pair.map((pattern) => simple.findIndex((name) => pattern.test(name)));
    if (source >= 0 && target >= 0 && source !== target) return { source, target, rank };
  }
}

/** The words in which two names differ, if that is just one of each. */
function difference(first: string, second: string): [string, string] | undefined {
  const [some, others] = [wordsOf(first), wordsOf(second)];
  const at = some.findIndex((word, index) => word !== others[index]);
  const isOnly = some.length === others.length &&
    some.every((word, index) => index === at || word === others[index]);
  return at >= 0 && isOnly ? [some[at], others[at]] : undefined;
}

/** Such as from_station and to_station, in that order. */
export function areQualifiedEnds(first: string, second: string): boolean {
  const pair = difference(first, second);
  return pair !== undefined && namedEnds(pair)?.source === 0;
}

/** Such as node1 and node2, "Gene A" and "Gene B", or u and v. */
export function arePaired(first: string, second: string): boolean {
  return /^(?:0 1|1 2|a b|i j|u v)$/.test(difference(first, second)?.join(" ") ?? "");
}

/** pandas numbers the columns that have no names from 0, and R calls them V1 or X1 and so on. */
export function areDefaultNames(names: readonly string[], isQuoted: boolean): boolean {
  const prefixes = isQuoted ? ["V", "X"] : ["V"];
  return names.length > 1 && (names.every((name, at) => name === String(at)) ||
    prefixes.some((prefix) => names.every((name, at) => name === prefix + (at + 1))));
}

/** The words of a name, without a number or letter that tells it from its like. */
function mainWords(name: string): string[] {
  const all = wordsOf(name);
  return all.length > 1 ? all.filter((word) => !/^(?:\d+|[ab])$/.test(word)) : all;
}

export function isKeyName(name: string): boolean {
  return KEY_WORDS.has(wordsOf(name).at(-1) ?? "");
}

export function isRowNumberName(name: string): boolean {
  return mainWords(name).every((word) => ROW_NUMBER_WORDS.has(word)) && !/\w[12]$/.test(name);
}

export function isPropertyName(name: string): boolean {
  return PROPERTY_WORDS.has(mainWords(name).at(-1) ?? "");
}

/** Such as "user1" or "geneId", but not "from", which may be anything's. */
export function isThingName(name: string): boolean {
  const isThing = (word: string) =>
    THING_WORDS.has(word) && !/^(?:from|to|first|second|left)$/.test(word);
  return !isPropertyName(name) && wordsOf(name).some(isThing);
}

export function isLengthName(name: string): boolean {
  return wordsOf(name).some((word) => LENGTH_WORDS.has(word));
}

/** Whether every word of it is one that columns are usually named by. */
export function isUsualName(name: string): boolean {
  const isUsual = (word: string) => THING_WORDS.has(word) || PROPERTY_WORDS.has(word);
  const main = mainWords(name);
  return name.length > 1 && main.length > 0 && main.every(isUsual);
}
