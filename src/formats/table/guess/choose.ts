/** The one rule by which every guess about a table is settled. */
import { ParseError } from "../../../base/errors.ts";

/** One way to read a table, or a part of it. */
export interface Candidate<T> {
  readonly value: T;
  /** Points for the evidence. `USUAL` is what the plainest reading has with none either way. */
  readonly score: number;
  /** Completes "… can be read", such as "as a matrix". */
  readonly description: string;
  /** What the user types to choose it. */
  readonly flags: string;
}

export const USUAL = 4;
/** A reading that has the marks of its kind, which others have only by rare chance. */
export const LIKELY = 8;
/** A reading that the file itself declares. */
export const CERTAIN = 20;
/** The lead that a reading needs over every other. */
export const MARGIN = 2;
const MAX_LISTED = 4;

/** The value of the candidate that is clearly best. Otherwise throws, and names the close ones. */
export function choose<T>(subject: string, candidates: readonly Candidate<T>[], line?: number): T {
  const ranked = candidates.toSorted((a, b) => b.score - a.score);
  const close = ranked.filter(({ score }) => score > ranked[0].score - MARGIN);
  if (close.length === 1) return close[0].value;
  const ways = close.slice(0, MAX_LISTED).map(({ description, flags }) =>
    `${description} (${flags})`
  );
  throw new ParseError(`${subject} can be read ${ways.join(" or ")}`, line);
}

/** `points` if the evidence is there. */
export function weigh(points: number, isPresent: unknown): number {
  return isPresent ? points : 0;
}
