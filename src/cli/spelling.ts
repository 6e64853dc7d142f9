/** A word is taken for a misspelling when at most this share of its letters must change. */
const MISSPELT_SHARE = 0.4;
const SHORTEST_ABBREVIATION = 3;

/** The candidate that `typed` abbreviates or misspells, if there is one. */
export function closestWord(typed: string, candidates: readonly string[]): string | undefined {
  const [nearest] = candidates.toSorted((a, b) => editDistance(typed, a) - editDistance(typed, b));
  if (editDistance(typed, nearest) <= MISSPELT_SHARE * nearest.length) return nearest;
  if (typed.length < SHORTEST_ABBREVIATION) return undefined;
  return candidates.find((candidate) => candidate.startsWith(typed));
}

/** Letters to insert, delete, replace or swap with the next, one row of the table at a time. */
function editDistance(a: string, b: string): number {
  let earlier: number[] = [];
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swapped = a[i] === b[j - 1] && a[i - 1] === b[j] ? earlier[j - 1] + 1 : Infinity;
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j]), swapped));
    }
    [earlier, row] = [row, next];
  }
  return row[b.length];
}
