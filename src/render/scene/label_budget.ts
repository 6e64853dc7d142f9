/** What there is to write beside the vertices, or that the user wants all or none of it. */
export type LabelKind = "names" | "numbers" | "all" | "none";

/** Bare numbers are worth showing only where a reader could follow them all. */
const MAX_NUMBERED = 100;
/** Among more vertices than this, only the most important few are named. */
export const MAX_NAMED = 300;
const LANDMARKS = 40;

/** How many labels to try, with this many vertices in view. */
export function labelBudget(kind: LabelKind, vertices: number): number {
  switch (kind) {
    case "all":
      return vertices;
    case "names":
      return vertices <= MAX_NAMED ? vertices : LANDMARKS;
    case "numbers":
      return vertices <= MAX_NUMBERED ? vertices : 0;
    case "none":
      return 0;
  }
}
