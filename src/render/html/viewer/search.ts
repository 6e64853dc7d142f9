import { isMissing } from "../../../graph/values.ts";
import { formatNumber } from "../../scene/scales.ts";
import { button, byId, element, swatch } from "./dom.ts";
import type { Network } from "./network.ts";
import type { Store } from "./state.ts";

const MAX_LISTED = 30;

interface Field {
  /** Absent for the labels. */
  readonly name?: string;
  readonly values: readonly unknown[];
  readonly folded: readonly string[];
}

interface Match {
  readonly vertex: number;
  readonly field: Field;
  readonly score: number;
}

/** Lists the vertices that match as the user types. Enter chooses the first. */
export function enableSearch(store: Store, choose: (vertex: number) => void): void {
  const { network } = store;
  const input = byId<HTMLInputElement>("search");
  const list = byId("matches");
  const finder = byId("finder");
  let fields: Field[] | undefined;

  function describe({ vertex, field: { name, values } }: Match): HTMLElement {
    const reason = name === undefined ? [] : [element("small", {}, `${name}: ${values[vertex]}`)];
    const onChoice = () => {
      list.hidden = true;
      choose(vertex);
    };
    return button(
      onChoice,
      swatch(store.state.colors.vertices[vertex]),
      network.label(vertex),
      ...reason,
    );
  }

  input.oninput = input.onfocus = () => {
    const query = fold(input.value.trim());
    list.hidden = query === "";
    if (query === "") return list.replaceChildren();
    const matches = findMatches(
      store.state.sizes.byImportance,
      fields ??= listFields(network),
      query,
    );
    const count = matches.length === 1 ? "1 match" : `${formatNumber(matches.length)} matches`;
    list.replaceChildren(
      element("small", {}, matches.length > 0 ? count : "No match"),
      element("div", { className: "list" }, ...matches.slice(0, MAX_LISTED).map(describe)),
    );
  };
  finder.onkeydown = (event) => {
    if (event.isComposing) return;
    const stops = [input, ...list.querySelectorAll("button")];
    const at = stops.indexOf(event.target as HTMLInputElement);
    if (event.key === "Enter" && at === 0) stops[1]?.click();
    else if (event.key === "ArrowDown") stops[at + 1]?.focus();
    else if (event.key === "ArrowUp") stops[at - 1]?.focus();
    else return;
    event.preventDefault();
  };
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, ({ target }) => list.hidden ||= !finder.contains(target as Node));
  }
}

function listFields(network: Network): Field[] {
  const { ids, vertexAttributes } = network.graph;
  const labels = ids.map((_, vertex) => network.label(vertex));
  const columns = [[undefined, labels] as const, ["id", ids] as const, ...vertexAttributes];
  return columns.map(([name, values]) => ({
    name,
    values,
    folded: values.map((value) => isMissing(value) ? "" : fold(String(value))),
  }));
}

/** The best first. "name: text" looks in the attribute of that name alone. */
function findMatches(vertices: Uint32Array, fields: Field[], query: string): Match[] {
  const [, prefix, rest] = /^(.+?)\s*:\s*(.+)$/.exec(query) ?? [];
  const named = fields.filter(({ name }) => name !== undefined && fold(name) === prefix);
  const [searched, text] = named.length > 0 ? [named, rest] : [fields, query];
  const matches: Match[] = [];
  for (const vertex of vertices) {
    let best: Match | undefined;
    for (const field of searched) {
      const value = field.folded[vertex];
      if (!value.includes(text)) continue;
      const score = 4 * +(value === text) + 2 * +(field.name === undefined) +
        +value.startsWith(text);
      if (!best || score > best.score) best = { vertex, field, score };
    }
    if (best) matches.push(best);
  }
  return matches.sort((a, b) => b.score - a.score);
}

/** Without case or accents. */
function fold(text: string): string {
  return text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}
