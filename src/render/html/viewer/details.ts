import type { PageData } from "../page_data.ts";
import { button, element } from "./dom.ts";

const MAX_NEIGHBOURS_LISTED = 100;

/** A vertex's label and attributes, and its neighbours as buttons that call `choose`. */
export function describeVertex(
  { labels, attributes }: PageData["vertices"],
  vertex: number,
  neighbours: readonly number[],
  choose: (vertex: number) => void,
): HTMLElement[] {
  const rows = attributes.filter(([, texts]) => texts[vertex])
    .flatMap(([name, texts]) => [element("dt", name), element("dd", texts[vertex])]);
  const listed = neighbours.slice(0, MAX_NEIGHBOURS_LISTED);
  const unlisted = neighbours.length - listed.length;
  return [
    element("h1", labels[vertex]),
    element("dl", ...rows),
    element("h2", `${neighbours.length} neighbour${neighbours.length === 1 ? "" : "s"}`),
    ...listed.map((other) => button(labels[other], () => choose(other))),
    ...(unlisted > 0 ? [element("h2", `and ${unlisted} more`)] : []),
  ];
}
