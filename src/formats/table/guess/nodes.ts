/** Whether a table lists vertices and their attributes, and no edges. */
import { isKey, numericShare, type Row, type Sample, shareValues } from "../sample.ts";
import { describeColumns } from "./columns.ts";
import { USUAL, weigh } from "./choose.ts";
import { holdsFractions, scoreEnds } from "./ends.ts";
import { headerScore } from "./header.ts";
import { namesRows } from "./matrix.ts";
import { isKeyName, isPropertyName, isRowNumberName } from "./names.ts";

/** A pair of columns with this much evidence, from names or shared values, holds ends. */
const CLEAR_ENDS = 5;
/** With this many rows, a first column in which nothing repeats is seldom one of sources. */
const MANY_ROWS = 5;

/** The evidence for a table of vertices, where a list of edges scores `USUAL`. */
export function nodeTableScore([header, ...below]: readonly Row[], sample: Sample): number {
  if (below.length === 0 || headerScore(header, below, sample) < USUAL - 1) return 0;
  const columns = describeColumns(header, below, sample);
  const { names, body, first, width } = columns;
  const hasTextIndex = first === 1 && numericShare(body, 0) < 1;
  const key = hasTextIndex ? 0 : first;
  if (!names || width < key + 2 || !isKey(body, key)) return 0;
  if (body.length > 1 && namesRows(names.slice(key + 1), body)) return 0;

  const [keyName, nextName] = names.slice(key);
  const isDescribed = isPropertyName(nextName) ||
    (holdsFractions(body, key + 1) && !holdsFractions(body, key)) ||
    (isKeyName(keyName) && /^name$/i.test(nextName));
  const hasEnds = scoreEnds(columns, false).some(({ source, target, score }) =>
    score >= CLEAR_ENDS ||
    (source > key && shareValues(body, source, target) && numericShare(body, source) < 1)
  );
  if (hasEnds || (!isDescribed && shareValues(body, key, key + 1))) return 0;
  if (/^weight$/i.test(nextName) && !isKeyName(keyName)) return 0;
  const isWeighted = names.slice(key + 2).some((name) => /^(?:weight|value)$/i.test(name));
  const isNamedAsKey = hasTextIndex || isKeyName(keyName) || isRowNumberName(keyName);
  return weigh(3, isNamedAsKey && !isKeyName(nextName)) + weigh(4, isDescribed) +
    weigh(3, isNamedAsKey && /^(?:name|label)$/i.test(nextName)) +
    weigh(sample.isWhole && body.length >= MANY_ROWS ? 3 : 2, width > key + 2 && !isWeighted);
}
